using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

public class UnknownsFixTests
{
    [Fact]
    public Task The_option_is_added()
    {
        static string Method(string option, string last) => Source.InClass(
            $"""
            [SolutionIndex("0 <= i <= j <= k < n"{option})]
            public static partial int F(int n, int i, int j, int {last});
            """);

        return new FixTest<UnknownsFix>(Method("", "{|VPF018:k|}"), Method(", Unknowns = \"i, j, k\"", "k")).RunAsync();
    }
}
