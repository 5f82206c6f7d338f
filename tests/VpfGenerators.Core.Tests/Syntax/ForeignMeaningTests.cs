using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Counters;
using static VpfGenerators.Syntax.ForeignFormat;

namespace VpfGenerators.Core.Tests.Syntax;

public class ForeignMeaningTests
{
    private const int Reach = 7;

    public static TheoryData<int> Samples => [.. Enumerable.Range(0, ForeignSamples.All.Count)];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_has_the_points_that_its_manual_gives_it(int index)
    {
        var sample = ForeignSamples.All[index];
        var problem = Reading.Read(sample.ToText());
        var count = Planner.Derive(problem.System, new WorkBudget());

        var names = $"{string.Join(' ', problem.Unknowns)};{string.Join(' ', problem.Text.Parameters)}";
        Assert.Equal(sample.Variables, names);
        Assert.Empty(problem.Warnings);
        foreach (var arguments in Reading.Box(problem.System.ParameterCount, -1, 3))
        {
            var box = Reading.Box(problem.Unknowns.Count, -Reach, Reach).ToList();
            var points = box.FindAll(point => sample.Holds([.. point, .. arguments]));
            Assert.Equal(points, box.FindAll(point => Reading.Holds(problem.System, point, arguments)));
            Assert.Equal(points.Count, count.Evaluate([.. arguments.Select(argument => (BigInteger)argument)]));
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Other_line_ends_and_spacing_change_neither_a_sample_nor_its_recognition(int index)
    {
        var sample = ForeignSamples.All[index];
        var system = Reading.Read(sample.ToText()).System;
        string[] variants =
        [
            sample.Text,
            "\uFEFF" + sample.Text.Replace("\n", "\r\n"),
            sample.Text.Replace('\n', '\r'),
            "\n\t" + sample.Text.Replace("\n", " \n\n\u00A0").Replace(" ", " \t"),
        ];

        Assert.All(variants.Select(variant => ForeignSample.ToText(sample.Format, variant)), text =>
        {
            Assert.Equal(system, Reading.Read(text).System);
            Assert.Equal(sample.IsUnmistakable ? sample.Format : null, FormatRecognition.Of(text.Text));
        });
    }

    /// <summary>The counts are those for t = −1, 0, 1, 2 and 3.</summary>
    [Theory]
    [InlineData(Latte, "2 2\n-1 2\n5 -2", false, "0 1 2 5 6")]
    [InlineData(Latte, "2 2\n-2 1\n1 -1", false, "0 0 0 0 0")]
    [InlineData(Latte, "4 3\n0 1 0\n0 -1 0\n0 0 1\n2 0 -1", true, "0 0 1 3 5")]
    [InlineData(LatteVertices, "1 2\n2 1", true, "0 1 0 1 0")]
    [InlineData(Isl, "{ [i] : 0 <= i < 2; [i] : 3 <= i <= 4 }", false, "0 1 4 6 8")]
    [InlineData(Isl, "{ [i, j] : 0 <= i, j <= 2 }", true, "0 0 1 9 25")]
    [InlineData(PolyLib, "3 4\n0 1 -2 0\n1 0 1 0\n1 0 -1 1\nE 1", false, "0 1 2 3 4")]
    [InlineData(Normaliz, "amb_space 1 inhom_excluded_faces 1 1 0 inhom_inequalities 1 -1 2", false, "0 0 2 4 6")]
    [InlineData(Normaliz, "amb_space 1 vertices 2 0 1 2 1 total_degree", false, "0 1 3 5 7")]
    [InlineData(FourTiTwo, "1 2 1 2|.rhs 1 1 2|.sign 1 2 1 1", false, "0 1 2 3 4")]
    internal void A_fixed_polytope_is_dilated(ForeignFormat format, string text, bool isInterior, string counts)
    {
        var dilated = ForeignSample.ToText(format, text) with { FixedSet = FixedSet.Dilated, Interior = isInterior };
        var count = Planner.Derive(Reading.Read(dilated).System, new WorkBudget());

        Assert.Equal(counts, string.Join(' ', Enumerable.Range(-1, 5).Select(t => count.Evaluate([t]))));
    }

    [Theory]
    [InlineData(Isl, "{ [i] : 0 <= i < 7/2 }", 3)]
    [InlineData(Isl, "{ [i] : 0 <= i <= 5 and 2i mod 3 = 4 }", 2)]
    [InlineData(Normaliz, "amb_space 1 nonnegative constraints 1 1/2 < 2", 3)]
    [InlineData(Cdd, "begin 2 2 integer 0 1 3 -1 end\r\n\r\nmystery 4", 4)]
    [InlineData(PolyLib, "1 3\n0 1 0\n0 2\n1 3\n0 1 -1", 1)]
    [InlineData(PolyLib, "A segment\n2 3\n1 1 0\n1 -1 4\n", 5)]
    [InlineData(PolyLib, "2 3\n1 1 0\n1 -1 4\nits context\n1 2\n1 -1\n", 0)]
    [InlineData(PolyLib, "2 3\n1 1 0\n1 -1 4\nhidden\nE 1\n", 1)]
    [InlineData(PolyLib, "2 3\n1 1 0\n1 -1 4\nIts points\n0 1 2 3 4\n", 5)]
    [InlineData(PolyLib, "2 3\n1 1 0\n1 -1 4\nP 1 is the result\n", 5)]
    [InlineData(Cdd, "Gr\uFFFD\uFFFDe\nbegin 2 2 real 0 1 2.500000000E+00 # 0.3333333\n-1 end", 3)]
    internal void A_file_means_what_its_own_program_makes_of_it(ForeignFormat format, string text, int count)
    {
        var problem = Reading.Read(ForeignSample.ToText(format, text));

        Assert.Equal(count, Reading.Count(problem, -Reach, Reach));
        Assert.Empty(problem.Warnings);
    }

    [Theory]
    [InlineData("1 -2 cone <= 5; cone <= 9")]
    [InlineData("0 <= begin <= 3 real")]
    [InlineData("{Size} = x[1] + x[2]")]
    [InlineData("amb_space <= 4")]
    [InlineData("[[1, 2], [3, 4]]")]
    [InlineData("1 2\n1 1\n0 2")]
    [InlineData("x y\n0 3\n0 2\n5 1")]
    public void Constraints_and_matrices_are_no_other_format(string text) => Assert.Null(FormatRecognition.Of(text));
}
