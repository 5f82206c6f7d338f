using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reading;

public class IslTests
{
    [Fact]
    public void A_set_stands_in_every_attribute_that_takes_constraints()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            const int Step = 2;
            const string Pairs = "[n] -> { S[i, j] : 0 <= i < j < n }";
            [CountSolutions("card [lo, hi] -> { [i] : lo <= i <= hi and i mod {Step} = 0 }")]
            public static partial long Evens(long hi, long lo);
            [SumOver(Pairs, "i * j")] public static partial long Products(long n);
            [Maximum(Pairs, "i + j")] public static partial long? Largest(long n);
            [NthSolution(Pairs)] public static partial (long j, long i) At(long n, long index);
            [SolutionIndex(Pairs, Unknowns = "i, j")] public static partial long IndexOf(long n, long i, long j);
            [CountSolutions(Pairs)] public static partial long Row(long n, long i);
            """));

        Assert.Equal(3, built.Count("Evens", 7, 1));
        Assert.Equal(2 + 3 + 6, built.Count("Products", 4));
        Assert.Equal(5L, built.Call("Largest", 4L));
        Assert.Equal((1L, 0L), built.Call("At", 4L, 0L));
        Assert.Equal(3, built.Count("IndexOf", 4, 1, 2));
        Assert.Equal(2, built.Count("Row", 4, 1));
    }

    [Theory]
    [InlineData("[n] -> { [i] :\\n0 <= i < «m» }", "long n", "VPF010", "'m' is not declared")]
    [InlineData("[n] -> { [i, «j»] : 0 <= i < n and j > i }", "long n", "VPF002", "can be added to (j)")]
    [InlineData("[n] -> { [i] : 0 <= i < n and i != «-2 mod 3» }", "long n", "VPF011", "with parentheses")]
    public void An_error_lies_at_its_place_in_the_set(string text, string parameters, string id, string phrase) =>
        AssertOnly($"""[CountSolutions("{text}")] public static partial long Count({parameters});""", id, phrase);

    [Fact]
    public void A_method_must_have_each_parameter_of_its_set() => AssertOnly(
        """[CountSolutions("[n] -> { [i] : 0 <= i < n }")] public static partial long Count«()»;""",
        "VPF005",
        "'n' is a parameter of the set");
}
