using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>
/// A problem in the forms that the contestants take: a marked method, or the constraints that the generator reads from
/// it.
/// </summary>
internal sealed class Subject(KnownProblem problem)
{
    private readonly ProblemText _text = new(
        Enum.Parse<Notation>(problem.Statements.First().Notation, ignoreCase: true), problem.Statements.First().Text,
        new(problem.Parameters));

    public string Name => problem.Name;

    /// <summary>The name as a C# identifier.</summary>
    public string Method => string.Concat(Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    public string Batch => Method + "Batch";

    public int Arity => problem.Parameters.Length;

    /// <summary>Whether the problem is a corner case from another counter's bug reports.</summary>
    public bool IsCornerCase => problem.Credit?.StartsWith("a report in", StringComparison.Ordinal) == true;

    public IEnumerable<(BigInteger[] Arguments, BigInteger Count)> Values => problem.Values;

    public int UnknownCount => System.UnknownCount;

    /// <summary>Forms in the unknowns and then the parameters, each of which is zero or nonnegative.</summary>
    public IEnumerable<(AffineForm Form, bool IsEquation)> Constraints => Flatten(System.Body);

    /// <summary>The formula as chambers, whichever form the generator chooses.</summary>
    public Piecewise Expanded => field ??= Planner.Derive(System, new WorkBudget(), Strategy.Chambers).Expanded!;

    private ConstraintSystem System => field ??= ProblemReader.Read(_text, new WorkBudget()).System;

    public static IEnumerable<Subject> Known(string size) =>
        KnownProblem.All.Where(known => known.Size == size).Select(known => new Subject(known));

    public static Subject Named(string name) => new(KnownProblem.Named(name));

    /// <summary>From the text to the formula, as in the generator and with nothing remembered.</summary>
    public Formula Derive()
    {
        var budget = new WorkBudget();
        return Planner.Derive(ProblemReader.Read(_text, budget).System, budget);
    }

    public string Attribute(int workLimit = 1)
    {
        var option = workLimit == 1 ? "" : $", WorkLimit = {workLimit}";
        return _text.Notation switch
        {
            Notation.Matrix => $"[VectorPartition(\"{_text.Text}\"{option})]",
            Notation.Constraints => $"[CountSolutions(\"{_text.Text}\"{option})]",
            _ => $"[Ehrhart(Vertices = \"{_text.Text}\"{option})]",
        };
    }

    public string Parameters(string type = "long") =>
        string.Join(", ", problem.Parameters.Select(name => $"{type} {name}"));

    public string Declaration(string resultType, string? method = null, int workLimit = 1) =>
        $"{Attribute(workLimit)}\npublic static partial {resultType} {method ?? Method}({Parameters()});\n";

    /// <summary>The marked method with the loop that times it.</summary>
    public string DeclarationAndSweep(string resultType, string? method = null, int workLimit = 1) =>
        Declaration(resultType, method, workLimit) + Sweep.Source(method ?? Method, Arity, resultType);

    /// <summary>The marked method for spans, with a caller that takes what a loop does.</summary>
    public string BatchAndSweep() => $"""
        {Attribute()}
        public static partial void {Batch}({Parameters("ReadOnlySpan<long>")}, Span<long> counts);
        {Sweep.SourceOfBatch(Batch, Arity)}
        """;

    private IEnumerable<(AffineForm, bool)> Flatten(Predicate predicate) => predicate switch
    {
        AllOf all when System.Locals.Count == 0 => all.Parts.SelectMany(Flatten),
        Comparison { Relation: not Relation.NonZero } comparison =>
            [(comparison.Form, comparison.Relation == Relation.Zero)],
        _ => throw new BenchmarkException($"The peers are given polyhedra only, and {Name} is none."),
    };
}
