using System.Security.Cryptography;
using System.Text;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Benchmarks.Peers;

/// <summary>Runs barvinok's programs, and checks what they answer against the known values.</summary>
internal sealed class Barvinok(Installation installation)
{
    private readonly HashSet<string> _withoutFormula = [];
    private double? _startUp;

    /// <summary>The seconds that <c>barvinok_count</c> takes for an interval, which are those of starting it.</summary>
    public double StartUp => _startUp ??= installation.Time("barvinok_count", [], "2 3\n1 1 0\n1 -1 1\n").Seconds;

    private string Card => field ??= CompileCard();

    /// <summary>How long <c>iscc</c> takes to derive the formula.</summary>
    public Execution Derive(Subject subject)
    {
        var execution = installation.Time("iscc", [], $"card {Set(subject)};");

        // iscc exits with 0 after an error too.
        if (execution.Succeeded && !execution.Output.Contains('}'))
        {
            return execution with { ExitCode = 1 };
        }

        if (execution.Succeeded && Formula(subject) is { } formula)
        {
            Agreement.Require("barvinok's formula", subject, new BigIntegerFormula(formula, subject.Arity).Evaluate);
        }

        return execution;
    }

    /// <summary>
    /// The formula as a C expression in p0, p1, …, or null if there is none within the cap. It is kept for later runs.
    /// </summary>
    public string? Formula(Subject subject)
    {
        var set = Set(subject);
        var path = Path.Combine(Checkout.Scratch("barvinok"), $"{subject.Name}-{Fingerprint(set)}.txt");
        if (!File.Exists(path))
        {
            if (_withoutFormula.Contains(set)
                || Execution.Of([Card], set, installation.Cap) is not { Succeeded: true } execution)
            {
                _withoutFormula.Add(set);
                return null;
            }

            File.WriteAllText(path, execution.Output);
        }

        return File.ReadAllText(path);
    }

    /// <summary>How long <c>barvinok_count</c> takes for one known value.</summary>
    public Execution Count(Subject subject, BigInteger[] arguments, BigInteger expected)
    {
        // PolyLib's matrix: 0 for an equation or 1 for an inequality, the coefficients, the constant.
        var rows = subject.Constraints
            .Select(constraint => string.Join(" ", [
                constraint.IsEquation ? 0 : 1,
                .. constraint.Form.Entries[..subject.UnknownCount],
                constraint.Form.Drop(subject.UnknownCount).Evaluate(arguments)]))
            .ToList();
        var execution = installation.Time(
            "barvinok_count", [], $"{rows.Count} {subject.UnknownCount + 2}\n{string.Join("\n", rows)}\n");
        if (execution.Succeeded)
        {
            Agreement.Require($"barvinok_count for {subject.Name}", arguments, $"{expected}",
                execution.Output.Trim().Split('\n')[^1].Trim());
        }

        return execution;
    }

    /// <summary>How long <c>iscc</c> takes to derive a sum, whose value at n is known.</summary>
    public Execution Sum(WeightedProblem problem, int n, BigInteger expected)
    {
        var execution = installation.TimeProcessor("iscc", [], $"{problem.InIsl};");
        if (execution.Succeeded)
        {
            var point = $"[n] -> {{ : n = {n} }}";
            var value = Execution.Of([installation.Locate("bin", "iscc")], $"f := {problem.InIsl}; f @ {point};");
            var printed = $"[n] -> {{ {expected} : n = {n} }}";
            Agreement.Require($"iscc for {problem.Name}", [n], printed, value.Output.Trim());
        }

        return execution;
    }

    public static string Fingerprint(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..8];

    /// <summary>The problem in isl's notation: [p0] -> { [x0, x1] : 1*x0 + 2*x1 + -1*p0 + 0 = 0 and … }.</summary>
    private static string Set(Subject subject)
    {
        var unknowns = Enumerable.Range(0, subject.UnknownCount).Select(i => $"x{i}").ToList();
        var parameters = Enumerable.Range(0, subject.Arity).Select(i => $"p{i}").ToList();
        var constraints = subject.Constraints.Select(
            constraint => $"{Sum(constraint.Form)} {(constraint.IsEquation ? "=" : ">=")} 0");
        var condition = string.Join(" and ", constraints);
        return $"[{string.Join(", ", parameters)}] -> {{ [{string.Join(", ", unknowns)}] : {condition} }}";

        string Sum(AffineForm form) =>
            string.Concat(unknowns.Concat(parameters)
                .Select((name, i) => form[i].IsZero ? "" : $"{form[i]}*{name} + ")) + form.Constant;
    }

    private string CompileCard()
    {
        var (program, libraries) = (Path.Combine(Checkout.Scratch("barvinok"), "card"), installation.Locate("lib"));
        Execution.Require(
            "gcc", Checkout.Source("Peers/card.c"), "-o", program, $"-I{installation.Locate("include")}",
            $"-L{libraries}", $"-Wl,-rpath,{libraries}",
            "-lbarvinok", "-lisl", "-lpolylibgmp", "-lgmp");
        return program;
    }
}
