namespace VpfGenerators.Core.Tests.Api;

public class InputFileTests
{
    private const string Triangle = "3 3\n2 -1 -1\n0 1 0\n0 0 1";

    [Fact]
    public void A_fixed_polytope_has_a_count_dilations_and_a_volume()
    {
        var file = InputFile.FromText(Triangle, InputFormat.Latte);

        Assert.Equal(6, file.ToCountingFunction().Evaluate());
        Assert.Equal(21 * 22 / 2, file.ToCountingFunction(dilate: true).Evaluate(10));
        Assert.Equal(21 * 22 / 2 % 100, file.ToCountingFunction(dilate: true, modulus: 100).Evaluate(10));
        Assert.Equal("2", file.ToVolume().ToString());
    }

    [Fact]
    public void A_format_is_recognised_or_asked_for()
    {
        Assert.Equal(InputFormat.Normaliz, InputFile.FromText("amb_space 2 total_degree").Format);
        Assert.Equal("VPF011", Assert.Throws<CountingException>(() => InputFile.FromText(Triangle)).Id);
        Assert.Throws<ArgumentOutOfRangeException>(() => InputFile.FromText(Triangle, (InputFormat)7));
        Assert.Equal(Enum.GetNames<VpfGenerators.Syntax.ForeignFormat>(), Enum.GetNames<InputFormat>());
    }

    [Fact]
    public void Each_file_of_a_project_counts()
    {
        // x + y ≤ 4 with x ≥ 0 and −1 ≤ y ≤ 2.
        var file = InputFile.From4ti2("1 2 1 1", "1 1 <", "1 2 1 2", rhs: "1 1 4", lb: "1 2 0 -1", ub: "1 2 * 2");
        var error = Assert.Throws<CountingException>(() => InputFile.From4ti2("1 1 1", ub: "1 1 x").ToVolume());

        Assert.Equal(6 + 5 + 4 + 3, file.ToCountingFunction().Evaluate());
        Assert.Equal(("1 1 x", 4), (error.Text, error.Position));
    }

    [Fact]
    public void A_set_of_isl_stands_wherever_constraints_do()
    {
        const string Set = "[lo, hi] -> { [i] : lo <= i <= hi }";

        Assert.Equal(["lo", "hi"], CountingFunction.FromConstraints(Set).Parameters);
        Assert.Equal(4, CountingFunction.FromConstraints(Set, "hi", "lo").Evaluate(5, 2));
        Assert.Equal(4 + 9 + 16, CountingFunction.FromSum(Set, "i^2").Evaluate(2, 4));
        Assert.Equal(5, ExtremeFunction.FromMaximum(Set, "i + 1").Evaluate(2, 4));
        Assert.Equal("VPF005", Assert.Throws<CountingException>(() => CountingFunction.FromConstraints(Set, "lo")).Id);
    }
}
