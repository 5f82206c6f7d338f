using VpfGenerators.CSharp;
using VpfGenerators.Derivation;
using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Plans;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Unexpanded sums in each type of result, in a checked project, at both ends of the type.</summary>
public sealed class UnexpandedCallTests
{
    private static readonly IntegerType[] Results =
    [
        IntegerType.Int, IntegerType.UInt, IntegerType.Long, IntegerType.ULong, IntegerType.Int128, IntegerType.UInt128,
    ];

    /// <summary>There are a/3 + 1 solutions if 3 divides a = b ≥ 0, and otherwise none.</summary>
    [Theory]
    [InlineData(nameof(Strategies.Unexpanded))]
    [InlineData(nameof(Strategies.Decomposed))]
    public void A_count_is_given_up_to_the_end_of_its_type(string strategy)
    {
        var text = new ProblemText(Notation.Constraints, "x, y >= 0; 3x + 3y = a; a = b", new(["a", "b"]));
        var formula = Planner.Derive(ProblemReader.Read(text, new()).System, new(), Strategies.Named(strategy));
        Assert.NotEmpty(TermPath.Of(formula)!.Changes);
        var arguments = new ValueList<Argument>([new("a", IntegerType.Big), new("b", IntegerType.Big)]);
        var methods = Results.SelectMany((type, i) => new[]
        {
            Printed.Method($"Count{i}", new(MethodShape.Count, arguments, type), formula),
            Printed.Method($"Try{i}", new(MethodShape.TryCount, arguments, type) { LastParameter = "low" }, formula),
        });
        var options = new BuildOptions { Checked = true, Symbols = ["NET5_0_OR_GREATER"] };
        var built = GeneratedAssembly.Build(Printed.File([.. methods]), options);
        foreach (var (i, type) in Results.Index())
        {
            var greatest = type.Range!.Greatest;
            var last = 3 * (greatest - 1);
            Assert.Equal(greatest, built.Count($"Count{i}", last, last));
            Assert.Equal(3, built.TryCount($"Try{i}", 6, 6));
            Assert.Equal(0, built.Count($"Count{i}", 7, 7) + built.Count($"Count{i}", 6, 9));
            Assert.Equal(0, built.Count($"Count{i}", -3, -3) + built.Count($"Count{i}", last + 4, last + 4));
            Assert.Throws<OverflowException>(() => built.Count($"Count{i}", last + 3, last + 3));
            Assert.Null(built.TryCount($"Try{i}", last + 3, last + 3));
            Assert.Null(built.TryCount($"Try{i}", last << 200, last << 200));
        }
    }

    /// <summary>Without the symbols of a newer framework, the support classes take their portable branches.</summary>
    [Fact]
    public void A_call_in_words_allocates_nothing_on_any_framework()
    {
        var source = Harness.Source.InClass("""
            [VectorPartition("13429 26850 26855 40280 40281 53711 53714 67141")]
            public static partial long Count(long n);
            """);
        var built = GeneratedAssembly.Build(source, new() { Checked = true, Framework = Frameworks.NetStandard20 });
        var count = built.Delegate<Func<long, long>>("Count");
        Assert.Equal(0, count(45_094_583));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var first = count(45_094_584);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(1, first);
        Assert.Throws<OverflowException>(() => count(long.MaxValue));
    }
}
