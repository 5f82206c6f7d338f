using System.Runtime.CompilerServices;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>A running program takes real patches, after it has read its tables.</summary>
public sealed class HotReloadTests
{
    private static readonly int[] Amounts = [7, 33, 100, 101, 200_000];

    /// <summary>
    /// Other tables, the first again, none, a floor, the same code from another text, and packed tables twice, which
    /// add support classes.
    /// </summary>
    private static readonly int[][] ToPackedTables =
    [
        [2, 5, 10, 25],
        [2, 5, 10, 50],
        [2, 5, 10, 25],
        [1, 1],
        [1, 5, 10, 25],
        [25, 10, 5, 1],
        [1, 2, 5, 10, 20, 50, 100, 200],
        [1, 2, 5, 10, 20, 50, 100, 500],
    ];

    private static readonly int[][] ToUnexpandedTerms =
    [
        [2, 5, 10, 25],
        [7, 12223, 12224, 36674, 61119, 85569],
        [11, 12223, 12224, 36674, 61119, 85569],
    ];

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Each_edit_reaches_the_counts_without_a_restart(bool isOldFramework, bool endsUnexpanded)
    {
        var edits = endsUnexpanded ? ToUnexpandedTerms : ToPackedTables;
        var framework = isOldFramework ? Frameworks.NetStandard20 : Frameworks.Current;
        var options = new BuildOptions { IsProgram = true, IsDebug = true, Framework = framework };
        var built = GeneratedAssembly.Build(Program(edits[0], edits.Length), options);
        using var session = new EditSession(built);
        var patches = new Dictionary<string, byte[]>();
        for (var i = 1; i < edits.Length; i++)
        {
            (patches[$"{i}.metadata"], patches[$"{i}.code"]) = session.Edit(Program(edits[i], edits.Length));
        }

        var output = ChildProgram.Run(built.Image, "DOTNET_MODIFIABLE_ASSEMBLIES", "debug", patches);
        Assert.Equal(edits.Select(Counts), output.Split(';', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Hot Reload cannot delete a class, so it asks for a restart and applies nothing.</summary>
    [Fact]
    public void An_edit_that_drops_a_support_class_needs_a_restart()
    {
        var options = new BuildOptions { IsProgram = true, IsDebug = true };
        using var session = new EditSession(GeneratedAssembly.Build(Program(ToUnexpandedTerms[^1], 2), options));
        Assert.Throws<Xunit.Sdk.EmptyException>(() => session.Edit(Program(ToUnexpandedTerms[0], 2)));
    }

    /// <summary>Deleting a field needs a restart, unless its class is replaced.</summary>
    [Fact]
    public void An_edit_to_a_list_of_solutions_needs_a_restart()
    {
        static List<string> Fields(string matrix)
        {
            var method = $"""[Solutions("{matrix}")] public static partial IEnumerable<int[]> All(long n);""";
            var types = GeneratedAssembly.Build(Source.InClass(method)).Assembly.GetTypes();
            var helper = types.Single(type => type.DeclaringType?.Name == "Counts");
            Assert.False(helper.IsDefined(typeof(CreateNewOnMetadataUpdateAttribute), inherit: false));
            return [.. helper.GetFields().Select(field => field.Name)];
        }

        Assert.NotEmpty(Fields("2 5 10 25").Except(Fields("2 5 10 50")));
    }

    /// <summary>Replacing such a class would crash the watcher.</summary>
    [Fact]
    public void No_class_to_be_replaced_lies_inside_a_generic_type()
    {
        var built = GeneratedAssembly.Build(Source.Usings + """
            public partial class Outer<T>
            {
                public partial class Inner { [VectorPartition("2 5")] public static partial long Ways(long n); }
            }
            """);
        var replaced = built.Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(CreateNewOnMetadataUpdateAttribute), inherit: false))
            .ToList();
        Assert.NotEmpty(replaced);
        Assert.DoesNotContain(replaced, type => type.IsGenericType);
    }

    private static string Counts(int[] coins)
    {
        var ways = Oracle.Change(coins, Amounts[^1]);
        return string.Join(' ', Amounts.Select(amount => ways[amount]));
    }

    /// <summary>It reaches the updater by reflection, because .NET Standard has none.</summary>
    private static string Program(int[] coins, int versions) => Source.InClass($$"""
        [VectorPartition("{{string.Join(' ', coins)}}")] public static partial BigInteger Ways(long n);
        static void Show() => Console.Write(
            string.Join(" ", {{string.Join(", ", Amounts.Select(amount => $"Ways({amount})"))}}) + ";");
        public static void Main()
        {
            Show();
            for (var i = 1; i < {{versions}}; i++)
            {
                Apply(System.IO.File.ReadAllBytes(i + ".metadata"), System.IO.File.ReadAllBytes(i + ".code"));
                Show();
            }
        }
        static void Apply(byte[] metadata, byte[] code)
        {
            var apply = Type.GetType("System.Reflection.Metadata.MetadataUpdater")!.GetMethod("ApplyUpdate")!;
            var span = apply.GetParameters()[1].ParameterType;
            Expression Span(byte[] bytes) => Expression.Convert(Expression.Constant(bytes), span);
            var assembly = Expression.Constant(typeof(Counts).Assembly);
            var call = Expression.Call(apply, assembly, Span(metadata), Span(code), Span(new byte[0]));
            Expression.Lambda<Action>(call).Compile()();
        }
        """).Insert(0, "using System.Linq.Expressions;\n");
}
