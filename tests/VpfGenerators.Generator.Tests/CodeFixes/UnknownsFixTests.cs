using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

public class UnknownsFixTests
{
    [Theory]
    [InlineData(0, "i, j, k")]
    [InlineData(1, "k")]
    public Task The_option_is_added_for_each_reading(int index, string unknowns)
    {
        static string Method(string option, string last) => Source.InClass(
            $"""
            [SolutionIndex("0 <= i <= j <= k < n"{option})]
            public static partial int F(int n, int i, int j, int {last});
            """);

        return new FixTest<UnknownsFix>(Method("", "{|VPF018:k|}"), Method($", Unknowns = \"{unknowns}\"", "k"))
        {
            CodeActionIndex = index,
        }.RunAsync();
    }
}
