using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

public sealed class ConstantFixTests
{
    [Theory]
    [InlineData("const int Sum = 9;", "Total", "Sum")]
    [InlineData("const int Other = 1, GrandTotal = 9;", "Total", "GrandTotal")]
    [InlineData("const int Other = 1, Totals = 9;", "Total", "Totals")]
    [InlineData("static class Board { public const int Side = 8; }", "Board.Size", "Board.Side")]
    [InlineData("static class Grid { public const int Size = 8; }", "Board.Size", "Grid.Size")]
    public Task A_renamed_constant_gets_its_new_name_in_both_texts(string constants, string old, string renamed)
    {
        string Class(string first, string later) => Source.InClass($"""
            {constants}
            [SumOver("{first} <= x <= n + {later}", "x + {later}")] public static partial long F(long n);
            """);

        var (before, after) = ($"{{{old}}}", $"{{{renamed}}}");
        var test = new FixTest<ConstantFix>(
            Class($"{{|VPF010:{before}|}}", before), Class(after, after), $"Write '{after}'");
        return test.RunAsync();
    }

    [Fact]
    public Task A_constant_that_the_matrix_lacks_comes_first()
    {
        static string Class(string entry) => Source.InClass($$"""
            const int Dime = 10, Quarter = 25;
            [VectorPartition("1 {Dime} {{entry}}")] public static partial long F(long n);
            """);

        return new FixTest<ConstantFix>(Class("{|VPF001:{Big}|}"), Class("{Quarter}")).RunAsync();
    }
}
