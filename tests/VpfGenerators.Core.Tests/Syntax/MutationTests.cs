using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Counters;
using VpfGenerators.Syntax.Matrices;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>
/// Damages good texts at random. Whatever comes of it must be a result or a fault that an editor can show.
/// </summary>
public class MutationTests
{
    private const int Mutants = 6_000;
    private const int WorkPerMutant = 2_000_000;
    private const int Argument = 2;
    private const int MostEnumerated = 200;

    private static readonly string[] Tables =
    [
        "1 2 1 0; 1 1 0 1",
        "np.array([[1., 2, -1],\n [0, 1e0, 3]], dtype=int)",
        @"\begin{array}{cc} 1 & \frac{4}{2} \\[2pt] 3 & −1 \end{array}",
        "| 1 | 2 |\n|--|--|\n| 3 | 1 | # rows",
        "(0, 0), (4, 0), (3, 1), (0, 5/2)",
        "{{1, {Two}}, {{Two}, 1}}",
    ];

    private static readonly string[] Systems =
    [
        "x + 2y <= n; x + y <= size; x, y >= 0",
        "d1 + ... + d3 = n; 1 <= d1, ..., d3 <= 6",
        "0 <= i < j < floor(n/2) && (i % 3 == 1 or j ≡ 2 (mod 4))",
        "-n <= x <= n\nx != 1/2 size, 2(x - 1) = 1 mod 3 # odd",
        "0 <= x1 < ... < x3 <= ⌈n/3⌉ + 2^2",
        "2d4 + 2e0 = n + {Two} + Two; 1 <= d4 <= 4",
        "x11 + ... + x21 = n; 0 <= x11, ..., x21 <= 1",
    ];

    private static readonly string[] Language =
    [
        "0 <= i, j < n; |i - j| <= min(size, 1)",
        "d[1..2] in 0..3; count(d[1..2] >= 2) = 1 -> not distinct(d[1], d2 % 2)",
        "x[i] + x[j] <= n for i in 1..{Two} for j in i..2 if i != j; x[1..2] >= 0",
        "sum(k * x[k] for k in {1, 3}) = n; all(0 <= x[1], x[3] <= 4)",
        "a, b in {0, 2..3}; n >= (a == 2 ? Math.Max(a, b) : highest(1, a, b))",
        "dice(2, 3) not in 3..n + 1 || !(any(size > 1))",
    ];

    private static readonly string[] Hiding =
    [
        "exists i, j: x = 2i + 3j; 0 <= i < n; 0 <= j < size",
        "0 <= m <= n; not (exists a, b >= 0: m = 2a + 5b)",
        "exists b[1..2] in 0..1: t = sum(k * b[k] for k in 1..2) + max(n, size)",
        "0 <= x <= n; count((∃ k: x = 2k), x > size) = 1 or exists (j : x = 3j)",
        "x in 0..n; exists a: 0 <= a <= x; not exists b: floor(a/2) + size = 3b",
    ];

    private static readonly string[] ForeignPieces =
    [
        .. "0123456789 \n\r;:,./-*#[]()=<~'".Select(sign => sign.ToString()),
        "0 ", "1 ", "-1 ", "99999999999", "e9", "..", "/*", "->", " mod ", " or ", "exists e : ", "\nE 1\n", "\nend\n",
        "\nlinearity 1 1\n", "\nhull\n", " sparse ", " transpose ", "\nnonnegative\n", "\ntotal_degree\n",
    ];

    private static readonly string[] Pieces =
    [
        .. "0123456789 \n;,.+-*/%^()[]{}<>=!&|\\#$@_'exynN−≤≠≡…⌊⌋₁\0\u200B\uD83D".Select(sign => sign.ToString()),
        "...", " or ", " and ", " mod ", "floor(", "<=", ">=", "//", "x1", ",000", "0x", "\\begin", "\\frac{",
        "dtype", "new ", "e999",
        "..", "?", ":", "->", " in ", " not ", " for i in 1..2", " if ", "max(", "count(", "[1]", "[1..2]", "||",
    ];

    [Theory]
    [InlineData(Notation.Matrix)]
    [InlineData(Notation.Dilation)]
    [InlineData(Notation.Vertices)]
    internal void A_mutant_of_a_table_gives_a_result_or_a_fault(Notation notation) => CheckMutants(notation, Tables);

    [Fact]
    public void A_mutant_of_constraints_gives_a_result_or_a_fault() => CheckMutants(Notation.Constraints, Systems);

    [Fact]
    public void A_mutant_of_functions_and_repetition_does_too() => CheckMutants(Notation.Constraints, Language);

    [Fact]
    public void A_mutant_with_hidden_unknowns_does_too() => CheckMutants(Notation.Constraints, Hiding);

    [Theory]
    [InlineData(ForeignFormat.Isl)]
    [InlineData(ForeignFormat.PolyLib)]
    [InlineData(ForeignFormat.Latte)]
    [InlineData(ForeignFormat.LatteVertices)]
    [InlineData(ForeignFormat.Cdd)]
    [InlineData(ForeignFormat.Normaliz)]
    [InlineData(ForeignFormat.FourTiTwo)]
    internal void A_mutant_of_another_counters_file_does_too(ForeignFormat format)
    {
        var seeds = ForeignSamples.All.Where(sample => sample.Format == format).ToList();
        CheckMutants((i, random) =>
        {
            // One file of a project is damaged at a time.
            var seed = seeds[i % seeds.Count].ToText();
            var companions = ((CounterFile)seed.Reader!).Companions;
            var victim = random.Next(companions.Count + 1);
            string Damage(string file, int index) => index == victim ? Mutate(file, random, ForeignPieces) : file;
            return seed with
            {
                Text = Damage(seed.Text, companions.Count),
                Reader = new CounterFile(
                    Companions: new(companions.Select((file, j) => file with { Text = Damage(file.Text, j) }))),
                FixedSet = (FixedSet)random.Next(3),
                Interior = random.Next(10) == 0,
            };
        });
    }

    private static void CheckMutants(Notation notation, string[] seeds) => CheckMutants((i, random) =>
        new(notation, Mutate(seeds[i % seeds.Length], random, Pieces), new(["n", "size"]))
        {
            RightHandSide = i % 3 == 0 ? Mutate("5 4", random, Pieces) : "5 4",
            Interior = i % 5 == 0,
            Constants = new([new("Two", 2)]),
        });

    private static void CheckMutants(Func<int, Random, ProblemText> mutant)
    {
        var random = new Random(2004);
        var outcomes = new List<Outcome>();
        for (var i = 0; i < Mutants; i++)
        {
            var text = mutant(i, random);
            var exception = Record.Exception(() => outcomes.Add(Check(text)));
            Assert.True(exception is null, $"{text}: {exception}");
        }

        // A mutant that is not counted proves nothing about counts, so most of those that can be must be.
        var accepted = outcomes.Count(outcome => outcome != Outcome.Refused);
        Assert.InRange(accepted, Mutants / 50, Mutants / 2);
        Assert.InRange(outcomes.Count(outcome => outcome == Outcome.TooHard), 0, accepted / 4);
        Assert.InRange(outcomes.Count(outcome => outcome == Outcome.Confirmed), accepted / 4, accepted);
    }

    private static string Mutate(string text, Random random, string[] pieces)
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
                4 or 5 => text.Remove(start, Math.Min(length, 1)).Insert(start, pieces[random.Next(pieces.Length)]),
                _ => text.Insert(start, pieces[random.Next(pieces.Length)]),
            };
        }

        return text;
    }

    private static Outcome Check(ProblemText text)
    {
        ProblemReader.NotationOf(text.Text);
        var format = FormatRecognition.Of(text.Text);
        try
        {
            var problem = Reading.Read(text);
            Assert.True(format is null || problem is not ConstraintProblem, $"Constraints were taken for {format}.");
            Assert.NotEmpty(problem.Describe([.. Enumerable.Repeat("n", problem.System.ParameterCount)]));
            Assert.All(problem.Warnings, warning => AssertPresentable(warning, text));
            return Count(problem);
        }
        catch (FaultException exception)
        {
            AssertPresentable(exception.Fault, text);
            return Outcome.Refused;
        }
    }

    /// <summary>A mutant may be a hard problem, so each gets only a little work.</summary>
    private static Outcome Count(Problem problem)
    {
        try
        {
            var budget = new WorkBudget();
            if (budget.Attempt(WorkPerMutant, () => Planner.Derive(problem.System, budget)) is not { } formula)
            {
                return Outcome.TooHard;
            }

            int[] arguments = [.. Enumerable.Repeat(Argument, problem.System.ParameterCount)];
            var count = formula.Evaluate([.. arguments.Select(argument => (BigInteger)argument)]);
            var found = problem.System.IsInterior ? 0 : CountNearOrigin(problem, arguments);
            Assert.True(count >= found, $"The count is {count}, but enumeration finds {found}.");
            return count == found && !problem.System.IsInterior ? Outcome.Confirmed : Outcome.Plausible;
        }
        catch (UnboundedException unbounded)
        {
            AssertPresentable(problem.Explain(unbounded), problem.Text);
            return Outcome.Plausible;
        }
    }

    /// <summary>Counts in a small box, which holds all solutions of most mutants.</summary>
    private static int CountNearOrigin(Problem problem, int[] arguments)
    {
        var side = (int)Math.Pow(MostEnumerated, 1.0 / Math.Max(problem.Unknowns.Count, 2));
        var low = problem is MatrixProblem ? 0 : -side / 3;
        return Reading.Count(problem, low, low + side - 1, arguments);
    }

    private static void AssertPresentable(Fault fault, ProblemText text)
    {
        Assert.NotEqual(FaultKind.InternalError, fault.Kind);
        Assert.DoesNotContain(fault.Message, char.IsControl);
        var ranges = fault.Fixes.SelectMany(fix => fix.Splices).Select(splice => splice.Range);
        foreach (var range in ranges.Append(fault.Range).OfType<TextRange>())
        {
            Assert.InRange(range.Start, 0, range.End());
            var holder = fault.OtherText ?? text.TextOf(range.Part)!;
            Assert.InRange(range.End(), 0, holder.Length);
        }
    }

    private enum Outcome
    {
        Refused,
        TooHard,

        /// <summary>Infinite, or a count that enumeration does not contradict.</summary>
        Plausible,

        /// <summary>The count equals that of enumeration.</summary>
        Confirmed,
    }
}
