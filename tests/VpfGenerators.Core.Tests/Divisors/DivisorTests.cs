using VpfGenerators.Entrance;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Plans;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Divisors;

/// <summary>Arguments as factors and divisors, through the library.</summary>
public sealed class DivisorTests
{
    private const long Modulus = 360_000_000_000;
    private const int RandomTexts = 12;

    [Theory]
    [MemberData(nameof(TileCounts.Names), MemberType = typeof(TileCounts))]
    public void A_tile_count_is_one_formula_for_arguments_of_any_size(string name)
    {
        var count = TileCounts.Named(name);
        var function = CountingFunction.FromConstraints(count.Text, count.ParameterNames);
        var reduced = CountingFunction.FromConstraints(count.Text, count.ParameterNames, modulus: Modulus);
        Assert.Equal(CountingForm.Composite, function.Form);
        foreach (var row in count.Known)
        {
            Assert.True(function.TryEvaluate(row[..^1], out var value));
            Assert.Equal(row[^1], value);
        }

        foreach (var arguments in count.ExtremeArguments())
        {
            Assert.Equal(count.ByHand(arguments), function.Evaluate(arguments));
            Assert.Equal(count.ByHand(arguments) % Modulus, reduced.Evaluate(arguments));
        }
    }

    [Theory]
    [InlineData("0 <= j <= i < n; floor(i/k) = floor(j/k)")]
    [InlineData("0 <= i < n; floor(i/k) % t = m")]
    [InlineData("0 <= i*k < n; 0 <= j <= i")]
    [InlineData("o >= 0; o*k + m <= n")]
    [InlineData("o >= 0; o*k + m <= n; k >= -1")]
    [InlineData("0 <= y <= n; x >= 0; x*k <= y")]
    [InlineData("exists i, j: 0 <= j <= i < n; i - j < m; a = floor(i/k); b = floor(j/k)")]
    [InlineData("exists b: m <= b < n; page = floor(b/k)")]
    [InlineData("0 <= x < n; not (exists h: x = h*k)")]
    [InlineData("0 <= i < n; floor(i/ceil(k/t)) = m")]
    [InlineData("0 <= i < k*t; i % k <= m")]
    [InlineData("0 <= i < n; floor(i/k/t) = m")]
    [InlineData("0 <= i < n; floor(i/(k*t)) <= m; i % k = 0")]
    [InlineData("0 <= i < n; floor(i % k / t) >= m")]
    [InlineData("0 <= r < t; 0 <= c < k; m <= r*k + c < n")]
    [InlineData("0 <= a < n; 0 <= b < t; 0 <= c < k; (a*t + b)*k + c <= m")]
    [InlineData("0 <= i < n; i % (2*k) < k")]
    [InlineData("0 <= i < n; i % (k + 1) = k or i < m")]
    [InlineData("0 <= i, j < n; i = j + m mod k")]
    [InlineData("0 <= x <= n; x*k + x <= m")]
    [InlineData("0 <= x <= n; x*k^2 <= m")]
    [InlineData("0 <= b < ceil(n/k); b*k <= i < min(b*k + k, n); i >= m")]
    [InlineData("0 <= b < floor((n + k - 1)/k); 0 <= i < n % k")]
    [InlineData("dice(3, 6) % k = m")]
    [InlineData("d[1..8] in 1..10; count(d[1..8] >= 8) >= ceil(n/k)")]
    [InlineData("0 <= x[1..2] < n; x[i] % k = 0 for i in 1..2")]
    [InlineData("0 <= x < n; (x > m ? x % k : 1) = 1")]
    [InlineData("0 <= x < n; x % k = 0; k >= 1")]
    [InlineData("1 <= a, b <= 3; 0 <= x*k <= n + a*b")]
    public void A_call_gives_what_the_text_gives_with_the_numbers_written_in(string text) =>
        Assert.True(IsCompiledAndAgrees(text), "It has no formula.");

    [Theory]
    [InlineData("x, y >= 0; k*x + t*y <= n; k, t >= 1")]
    [InlineData("x >= 0; k*x <= y; x + y <= n; k >= 1")]
    [InlineData("0 <= x < n; floor(x/k) = floor(x/t)")]
    [InlineData("0 <= x < n; floor(max(x/k, 2)) = m")]
    [InlineData("0 <= x < n; 1000*x % k = 1")]
    [InlineData("x >= 0; k*x <= n; x <= 9 or k >= -2")]
    [InlineData("0 <= x[1..2] < n; x[i] % k = 0 for i in 1..2 if k >= i")]
    [InlineData("0 <= y*k < n; x[i] in 0..1 for i in 1..5 if i <= k")]
    public void What_the_digits_cannot_do_is_derived_for_each_value(string text) =>
        Assert.False(IsCompiledAndAgrees(text), "It has a formula.");

    [Fact]
    public void A_sum_of_floors_with_two_long_factors_is_derived_for_each_value()
    {
        var sum = CountingFunction.FromSum("0 <= i < n", "floor((a*i + b)/m)", "n", "m", "a", "b");
        Assert.Equal(CountingForm.ForEachValue, sum.Form);
        Assert.Equal(3, sum.Evaluate(4, 10, 6, 3));
    }

    [Theory]
    [InlineData("0 <= x < n; x % k = 0", 0, "The modulus 'k' must be positive.")]
    [InlineData("0 <= x < n; floor(x/(k + 1)) = 0", -1, "must not be 0.")]
    [InlineData("x >= 0; x*k < n", -5, "The solutions are infinitely many where k ≤ 0.")]
    public void An_argument_that_makes_the_text_an_error_is_named(string text, int k, string message)
    {
        var function = CountingFunction.FromConstraints(text, "n", "k");
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => function.Evaluate(10, k));
        Assert.Equal("k", error.ParamName);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0 <= j <= i < n; floor(i/k) = floor(j/k)")]
    [InlineData("0 <= i < n*k; floor(i/k) % 2 = 0")]
    [InlineData("0 <= i < n; i % ceil(k/2) = 0")]
    public void The_formula_around_a_point_keeps_the_divisors_as_they_are_there(string text)
    {
        var work = new Work(new WorkBudget());
        var request = CountingRequest.Read(new(Notation.Constraints, text, new(["n", "k"])), new(), work);
        var whole = request.Total(work).Value;
        List<BigInteger[]> box =
            [.. from n in Enumerable.Range(-2, 40) from k in Enumerable.Range(-4, 11) select new BigInteger[] { n, k }];
        foreach (var point in (BigInteger[][])[[20, 3], [7, 1], [-1, 4], [19, -3]])
        {
            var local = request.TotalAround(point, work).Value;
            Assert.True(local.Contains(point));
            var region = box.FindAll(local.Contains);
            Assert.Equal(region.Select(whole.Evaluate), region.Select(local.Count.Evaluate));
        }
    }

    [Fact]
    public void A_forgotten_bound_beside_a_factor_is_an_error_of_the_text() => Assert.Equal(
        "VPF002",
        Assert.Throws<CountingException>(() => CountingFunction.FromConstraints("x <= n; x % k = 0", "n", "k")).Id);

    [Fact]
    public void The_pairs_in_one_chunk_have_the_formula_of_a_textbook() => Assert.Contains(
        "qt²/2 + qt/2 + r²/2 + r/2 if",
        CountingFunction.FromConstraints("0 <= j <= i < n; floor(i/t) = floor(j/t)", "n", "t").ToString(),
        StringComparison.Ordinal);

    [Theory]
    [InlineData(nameof(Question.Count), 0)]
    [InlineData(nameof(Question.Sum), 1000)]
    [InlineData(nameof(Question.Probability), 2000)]
    public void Random_texts_agree_with_the_numbers_written_in(string name, int firstSeed)
    {
        var question = Enum.Parse<Question>(name);
        string? SecondText(RandomTiling random) => question switch
        {
            Question.Sum => random.Weight,
            Question.Probability => random.Event,
            _ => null,
        };

        var texts = Enumerable.Range(firstSeed, RandomTexts).Select(seed => new RandomTiling(seed));
        var compiled = texts.Count(random => IsCompiledAndAgrees(random.Constraints, question, SecondText(random)));
        Assert.InRange(compiled, RandomTexts / 2, RandomTexts);
    }

    [Fact]
    public void A_mean_and_a_probability_take_a_size_as_an_argument()
    {
        var tileLength = RatioFunction.FromMean("0 <= t < ceil(n/size)", "min(size, n - t*size)", "n", "size");
        Assert.Contains("divided by", tileLength.ToString(), StringComparison.Ordinal);
        Assert.Equal((100, 7), tileLength.EvaluateExactly(100, 16));

        var crossing = RatioFunction.FromProbability("0 <= x < n", "floor(x/page) != floor((x + 1)/page)", "n", "page");
        Assert.Contains("divided by", crossing.ToString(), StringComparison.Ordinal);
        Assert.Equal((1, 5000), crossing.EvaluateExactly(10_000, 4096));
    }

    /// <summary>Fails if a call differs from the oracle, in its value or in being an error.</summary>
    private static bool IsCompiledAndAgrees(string text, Question question = Question.Count, string? of = null)
    {
        var names = RandomTiling.ParametersOf($"{text}; {of}");
        var problem = new ProblemText(Notation.Constraints, text, new(names)) { Question = question, Of = of };
        var compiled = Compile(problem);
        if (compiled is null)
        {
            return false;
        }

        var random = new Random(1);
        foreach (var k in (int[])[-3, -1, 0, 1, 2, 5, 24])
        {
            var t = random.Next(4) == 0 ? random.Next(-2, 1) : random.Next(1, 4);
            var written = Compile(problem with
            {
                Text = RandomTiling.With(text, k, t),
                Parameters = new(names.Except(["k", "t"])),
                Of = of is null ? null : RandomTiling.With(of, k, t),
            });
            for (var i = 0; i < 40; i++)
            {
                var point = RandomTiling.Point(random, k, t);
                var (expected, actual) = (written?.Invoke(point), compiled(point));
                Assert.True(expected == actual, $"{text} | {of} at {string.Concat(point)}: {actual} for {expected}");
            }
        }

        return true;
    }

    /// <summary>
    /// Null if the text is an error or has no formula. A call gives a numerator and a denominator, or null if the
    /// arguments are refused.
    /// </summary>
    private static Func<Dictionary<string, BigInteger>, (BigInteger, BigInteger)?>? Compile(ProblemText text)
    {
        var work = new Work(new WorkBudget());
        try
        {
            var request = CountingRequest.Read(text, new(), work);
            var parts = text.Question == Question.Probability
                ? [request.TrySum(Summed.SecondText, work), request.TrySum(Summed.Solutions, work)]
                : new[] { request.TrySum(Summed.SecondText, work) };
            if (parts.Contains(null))
            {
                return null;
            }

            var requirements = parts.SelectMany(part => part!.Requirements).ToList();
            var plans = new PlanBuilder(CountEvaluator.HasDoubleWords, work.Budget);
            var evaluators = Array.ConvertAll(parts, part => new CountEvaluator(plans.Plan(part!.Formula)));
            (BigInteger, BigInteger)? At(BigInteger[] arguments) =>
                requirements.TrueForAll(requirement => requirement.Condition.Holds(arguments))
                    ? (evaluators[0].Evaluate(arguments, default), evaluators[^1].Evaluate(arguments, default))
                    : null;

            return point => At([.. text.Parameters.Select(name => point[name])]);
        }
        catch (FaultException exception) when (exception.Fault.Kind != FaultKind.WorkLimit)
        {
            return null;
        }
    }
}
