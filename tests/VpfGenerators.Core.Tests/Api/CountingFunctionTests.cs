using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Api;

public class CountingFunctionTests
{
    private const string Example = "1 2 1 0; 1 1 0 1";

    [Theory]
    [InlineData("paper", CountingForm.Expanded)]
    [InlineData("single-point", CountingForm.Expanded)]
    [InlineData("dice-7d6", CountingForm.Expanded)]
    [InlineData("knapsack-cuww1", CountingForm.Unexpanded)]
    public void Known_counts_are_given_on_many_threads(string name, CountingForm form)
    {
        var problem = KnownProblem.Named(name);
        foreach (var (notation, text) in problem.Statements)
        {
            var function = notation switch
            {
                "matrix" => CountingFunction.FromMatrix(text),
                "vertices" => CountingFunction.FromVertices(text),
                _ => CountingFunction.FromConstraints(text, problem.Parameters),
            };

            Assert.Equal(form, function.Form);
            Parallel.For(0, 40, _ =>
                Assert.All(problem.Values, value => Assert.Equal(value.Count, function.Evaluate(value.Arguments))));
        }
    }

    [Fact]
    public void Options_mean_what_they_do_on_the_attributes()
    {
        Assert.Equal(60, CountingFunction.FromMatrix("1 5 10 25", positive: true).Evaluate(100));
        Assert.Equal(242 % 8, CountingFunction.FromMatrix("1 5 10 25", modulus: 8).Evaluate(100));
        Assert.Equal(3, CountingFunction.FromConstraints("0 <= i < j < n", "n", modulus: 7).Evaluate(5));
        Assert.Equal(2, CountingFunction.FromConstraints("0 <= i <= 5", modulus: 4).Evaluate());
        Assert.Equal(33, CountingFunction.FromPolytope(Example, "5 4", workLimit: 2).Evaluate(2));
        Assert.Equal(15, CountingFunction.FromPolytope(Example, "5 4", interior: true).Evaluate(2));
    }

    [Fact]
    public void An_array_is_read_entry_by_entry_and_not_kept()
    {
        long[,] matrix = { { 1, 500, long.MinValue }, { 1, 1, 1 } };
        string[] names = ["sum", "parts"];
        var function = CountingFunction.FromMatrix(matrix, parameters: names);
        (matrix[0, 0], names[0]) = (7, "other");

        Assert.Equal(1, function.Evaluate(501 + (2 * (BigInteger)long.MinValue), 4));
        Assert.Equal(["sum", "parts"], function.Parameters);
    }

    [Fact]
    public void Chambers_give_the_counts_and_obey_reciprocity()
    {
        var random = new Random(6);
        for (var i = 0; i < 100; i++)
        {
            // The first row is positive, so the counts are finite. The last may be a multiple of it.
            var columns = Enumerable.Range(0, random.Next(1, 6))
                .Select(_ => (A: random.Next(1, 5), B: random.Next(-2, 4)))
                .ToList();
            var rank = columns.Exists(column => column.A * columns[0].B != column.B * columns[0].A) ? 2 : 1;
            var firstRow = string.Join(' ', columns.Select(column => column.A));
            var secondRow = string.Join(' ', columns.Select(column => column.B));
            var function = CountingFunction.FromMatrix($"{firstRow}; {secondRow}");
            for (var j = 0; j < 40; j++)
            {
                var (a, b) = (random.Next(-3, 12), random.Next(-6, 12));
                var containing = function.Chambers.Where(chamber => chamber.Contains(a, b)).ToList();

                Assert.Equal(
                    Enumerate(columns, a, b),
                    containing.Select(chamber => chamber.QuasiPolynomial.Evaluate(a, b)).Distinct().SingleOrDefault());
                Assert.Equal(containing, function.Chambers.Where(chamber => chamber.Inequalities.All(
                    wall => (wall.Coefficients[0] * a) + (wall.Coefficients[1] * b) + wall.Constant >= 0)));
                Assert.All(function.Chambers.Select(chamber => chamber.QuasiPolynomial), count =>
                {
                    Assert.Equal(columns.Count - rank, count.Degree);
                    Assert.Equal(
                        count.Evaluate(a, b),
                        BigInteger.Pow(-1, count.Degree) * count.Evaluate(
                            -a - columns.Sum(column => column.A), -b - columns.Sum(column => column.B)));
                });
            }
        }
    }

    [Fact]
    public void Asking_for_chambers_expands_once_and_leaves_the_function_as_it_was()
    {
        var function = CountingFunction.FromConstraints("d1 + ... + d60 = n; 0 <= d1, ..., d60 <= 9", "n");

        Assert.Throws<OperationCanceledException>(() => function.Expand(new(canceled: true)));
        var found = function.Chambers.First(chamber => chamber.Contains(108));
        Assert.Equal(function.Evaluate(108), found.QuasiPolynomial.Evaluate(108));
        Assert.Same(function.Expand(), function.Expand());
        Assert.Equal((CountingForm.Table, CountingForm.Expanded), (function.Form, function.Expand().Form));
    }

    [Fact]
    public void Chambers_beyond_the_work_limit_are_that_error()
    {
        var function = CountingFunction.FromMatrix("1000000000039 1000000000061 1000000000063");

        Assert.Equal("VPF007", Assert.Throws<CountingException>(() => function.Chambers).Id);
        Assert.Equal(1, function.Evaluate(2000000000100));
    }

    [Fact]
    public void A_fault_has_its_id_and_its_place()
    {
        static void AssertFault(string id, string? marked, Func<object> action)
        {
            var error = Assert.Throws<CountingException>(action);
            var actual = error.Text?.Insert(error.Position!.Value + error.Length, "»")
                .Insert(error.Position.Value, "«");
            Assert.Equal((id, marked), (error.Id, actual));
        }

        AssertFault("VPF001", "1 «x» 2", () => CountingFunction.FromMatrix("1 x 2"));
        AssertFault("VPF001", "«»", () => CountingFunction.FromMatrix(new long[0, 0]));
        AssertFault("VPF002", "1, «0»", () => CountingFunction.FromMatrix(new long[,] { { 1, 0 } }));
        AssertFault("VPF001", "5 «y»", () => CountingFunction.FromPolytope(Example, "5 y"));
        AssertFault("VPF012", "0 <= x <= «N»", () => CountingFunction.FromConstraints("0 <= x <= N", "n"));
        AssertFault("VPF005", null, () => CountingFunction.FromMatrix(Example).Evaluate(5));
        var first = CountingFunction.FromMatrix(Example).Chambers[0].QuasiPolynomial;
        AssertFault("VPF005", null, () => first.Evaluate(5, 4, 3));
        AssertFault("VPF008", null, () => CountingFunction.FromMatrix(Example, modulus: 0));
        AssertFault("VPF008", null, () => CountingFunction.FromMatrix(Example, workLimit: 0));
        AssertFault("VPF008", null, () => CountingFunction.FromMatrix(Example, parameters: ["a", "b\n"]));
        AssertFault("VPF008", null, () => CountingFunction.FromConstraints("0 <= x <= n", "n", "n"));
        AssertFault("VPF008", null, () => CountingFunction.FromConstraints("a <= x <= b", "a, b"));
        Assert.Throws<ArgumentNullException>("vertices", () => CountingFunction.FromVertices(null!));
        Assert.Throws<OperationCanceledException>(
            () => CountingFunction.FromMatrix(Example, cancellationToken: new(canceled: true)));
    }

    private static BigInteger Enumerate(IEnumerable<(int A, int B)> columns, int a, int b) =>
        a < 0 ? 0
        : columns.FirstOrDefault() is not { A: > 0 } first ? (a == 0 && b == 0 ? 1 : 0)
        : Enumerate(columns.Skip(1), a, b) + Enumerate(columns, a - first.A, b - first.B);
}
