using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

public class PartialFixTests
{
    [Theory]
    [InlineData(
        "public static long {|VPF004:{|CS0501:Count|}|}(long n);",
        "public static partial long Count(long n);",
        "Make 'Count' partial")]
    [InlineData(
        "static long {|VPF004:Count|}(long n) => 0; // so far",
        "private static partial long Count(long n); // so far",
        "Make 'Count' partial and remove its body")]
    [InlineData(
        "long {|VPF004:Count|}(long n)\n    {\n        return 0;\n    }",
        "private partial long Count(long n);",
        "Make 'Count' partial and remove its body")]
    [InlineData(
        "static partial long {|VPF004:{|CS8796:Count|}|}(long n);",
        "private static partial long Count(long n);",
        "Make 'Count' partial")]
    public Task A_method_becomes_partial(string before, string after, string title)
    {
        static string File(string method) =>
            $"{Source.Usings}partial class Counts\n{{\n    [VectorPartition(\"1 2\")]\n    {method}\n}}\n";

        return new FixTest<PartialFix>(File(before), File(after), title).RunAsync();
    }

    [Fact]
    public Task Every_type_around_the_methods_becomes_partial() => new FixTest<PartialFix>(
        Source.Usings + """
        /// <summary>Stays in front.</summary>
        class Outer
        {
            [Serializable]
            public readonly record struct Inner
            {
                [VectorPartition("1 2")] public static long {|VPF004:First|}(long n) => 0;
                [VectorPartition("1 3")] public static long {|VPF004:Second|}(long n) => 0;
            }
        }
        """,
        Source.Usings + """
        /// <summary>Stays in front.</summary>
        partial class Outer
        {
            [Serializable]
            public readonly partial record struct Inner
            {
                [VectorPartition("1 2")] public static partial long First(long n);
                [VectorPartition("1 3")] public static partial long Second(long n);
            }
        }
        """).RunAsync();

    [Fact]
    public Task Nothing_is_offered_where_partial_would_not_help()
    {
        const string File = Source.Usings +
            """file class Counts { [VectorPartition("1 2")] public static long {|VPF004:Count|}(long n) => 0; }""";
        return new FixTest<PartialFix>(File, File).RunAsync();
    }
}
