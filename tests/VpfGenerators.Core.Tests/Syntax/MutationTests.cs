using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>Damages good texts at random. Whatever comes of it must be a result or a fault that an editor can show.</summary>
public class MutationTests
{
    private const int Mutants = 6_000;
    private const int WorkPerMutant = 2_000_000;

    private static readonly string[] Tables =
    [
        "1 2 1 0; 1 1 0 1",
        "np.array([[1., 2, -1],\n [0, 1e0, 3]], dtype=int)",
        @"\begin{array}{cc} 1 & \frac{4}{2} \\[2pt] 3 & −1 \end{array}",
        "| 1 | 2 |\n|--|--|\n| 3 | 1 | # rows",
        "(0, 0), (4, 0), (3, 1), (0, 5/2)",
    ];

    private static readonly string[] Systems =
    [
        "x + 2y <= n; x + y <= size; x, y >= 0",
        "d1 + ... + d3 = n; 1 <= d1, ..., d3 <= 6",
        "0 <= i < j < floor(n/2) && (i % 3 == 1 or j ≡ 2 (mod 4))",
        "-n <= x <= n\nx != 1/2 size, 2(x - 1) = 1 mod 3 # odd",
        "0 <= x1 < ... < x3 <= ⌈n/3⌉ + 2^2",
    ];

    private static readonly string[] Pieces =
    [
        .. "0123456789 \n;,.+-*/%^()[]{}<>=!&|\\#$@_'exynN−≤≠≡…⌊⌋₁\0\u200B\uD83D".Select(character => character.ToString()),
        "...", " or ", " and ", " mod ", "floor(", "<=", ">=", "//", "x1", ",000", "0x", "\\begin", "\\frac{", "dtype", "new ", "e999",
    ];

    [Theory]
    [InlineData(Notation.Matrix)]
    [InlineData(Notation.Constraints)]
    [InlineData(Notation.Dilation)]
    [InlineData(Notation.Vertices)]
    internal void A_mutant_gives_a_result_or_a_fault(Notation notation)
    {
        var random = new Random(2004);
        var accepted = 0;
        for (var i = 0; i < Mutants; i++)
        {
            var seeds = notation == Notation.Constraints ? Systems : Tables;
            var text = new ProblemText(notation, Mutate(seeds[i % seeds.Length], random), new(["n", "size"]))
            {
                RightHandSide = i % 3 == 0 ? Mutate("5 4", random) : "5 4",
                Interior = i % 2 == 0,
            };
            var exception = Record.Exception(() => accepted += IsAccepted(text) ? 1 : 0);
            Assert.True(exception is null, $"{text}: {exception}");
        }

        Assert.InRange(accepted, Mutants / 50, Mutants / 2);
    }

    private static string Mutate(string text, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var start = random.Next(text.Length + 1);
            var length = random.Next(Math.Min(4, text.Length - start) + 1);
            text = random.Next(10) switch
            {
                0 => text[..start],
                1 => text.Insert(random.Next(text.Length + 1), text.Substring(start, length)),
                2 or 3 => text.Remove(start, length),
                4 or 5 => text.Remove(start, Math.Min(length, 1)).Insert(start, Pieces[random.Next(Pieces.Length)]),
                _ => text.Insert(start, Pieces[random.Next(Pieces.Length)]),
            };
        }

        return text;
    }

    private static bool IsAccepted(ProblemText text)
    {
        ProblemReader.NotationOf(text.Text);
        try
        {
            var problem = Reading.Read(text);
            Assert.NotEmpty(problem.Describe([.. Enumerable.Repeat("n", problem.System.ParameterCount)]));
            Count(problem);
            return true;
        }
        catch (FaultException exception)
        {
            AssertPresentable(exception.Fault, text);
            return false;
        }
    }

    /// <summary>A mutant may be a hard problem, so each gets only a little work.</summary>
    private static void Count(Problem problem)
    {
        try
        {
            var budget = new WorkBudget();
            var formula = budget.Attempt(WorkPerMutant, () => Derivation.Derive(problem.System, budget));
            var count = formula?.Evaluate([.. Enumerable.Repeat<BigInteger>(7, problem.System.ParameterCount)]);
            Assert.False(count < 0);
        }
        catch (UnboundedException unbounded)
        {
            AssertPresentable(problem.Explain(unbounded), problem.Text);
        }
    }

    private static void AssertPresentable(Fault fault, ProblemText text)
    {
        Assert.NotEqual(FaultKind.InternalError, fault.Kind);
        Assert.DoesNotContain(fault.Message, char.IsControl);
        foreach (var range in new[] { fault.Range, fault.Fix?.Range }.OfType<TextRange>())
        {
            Assert.InRange(range.Start, 0, range.End());
            Assert.InRange(range.End(), 0, (range.InRightHandSide ? text.RightHandSide! : text.Text).Length);
        }
    }
}
