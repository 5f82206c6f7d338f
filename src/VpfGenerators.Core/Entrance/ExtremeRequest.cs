using VpfGenerators.Derivation;
using VpfGenerators.Extremes;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>The questions about an objective: its best value, and the solutions that have it. Immutable.</summary>
internal sealed class ExtremeRequest
{
    private const string Caveat = " There may instead be no solution at all, which was too hard to decide.";

    private readonly Problem _problem;
    private readonly Objective _objective;

    /// <param name="problem">Asks for a minimum or a maximum.</param>
    public ExtremeRequest(Problem problem)
    {
        var (system, value, divisor) = (ObjectiveReading)problem.Second!;
        _problem = problem;
        _objective = new(problem.System, system, value, IsMaximum: problem.Text.Question == Question.Maximum);
        Divisor = divisor;
    }

    /// <summary>All values here are those of the objective times this, which is 1 unless it has fractions.</summary>
    public BigInteger Divisor { get; }

    private ValueList<string> Parameters =>
        _problem is FixedProblem ? ValueList<string>.Empty : _problem.Text.Parameters;

    private string Noun => _objective.IsMaximum ? "maximum" : "minimum";

    private TextRange WholeObjective => new(0, _problem.Text.Of!.Length, TextPart.Second);

    /// <summary>The error for a caller who wants an integer, or null if the objective has no fractions.</summary>
    /// <param name="advice">How to ask for a ratio, as a sentence without its full stop.</param>
    public Fault? FaultAsInteger(string advice) => Divisor.IsOne
        ? null
        : new(
            FaultKind.WrongSignature,
            $"The objective has fractions, so its {Noun} is a ratio. {advice}, or multiply it by {Divisor.Text()}.",
            WholeObjective);

    /// <summary>What is the best value? The system may have infinitely many solutions.</summary>
    public Answer<Optimum> Optimize(Work work, Strategy? strategy = null)
    {
        try
        {
            var optimum = work.Run(new OptimizingStage(_objective, strategy ?? Strategy.Usual), Parameters);
            var warnings = _problem.Warnings;
            warnings = optimum.Solvable.IsZero ? new([_problem.NoSolutions(), .. warnings]) : warnings;
            return SlowCalls.Checked(new Answer<Optimum>(optimum, warnings));
        }
        catch (UnboundedObjectiveException unbounded)
        {
            var trend = _objective.IsMaximum ? "grows" : "falls";
            var endless = new UnboundedException(unbounded.Direction) { MayBeEmpty = unbounded.MayBeEmpty };
            throw Explain($"The objective has no {Noun}, since it {trend} without end.", endless);
        }
    }

    /// <summary>Which solutions have a given value? That value is one more argument, after the others.</summary>
    /// <param name="order">The unknown in each position of a solution.</param>
    /// <param name="work">Pays for it.</param>
    /// <param name="strategy">The ways for every count.</param>
    public Ranking RankByValue(IReadOnlyList<int> order, Work work, Strategy? strategy = null) =>
        Rank(_objective.WithValueGiven(), order, work, strategy ?? Strategy.Usual);

    /// <summary>The same for one value, in a problem without arguments.</summary>
    public Ranking RankAt(BigInteger value, IReadOnlyList<int> order, Work work, Strategy strategy) =>
        Rank(new FixedArguments(_objective.WithValueGiven(), [value]).System, order, work, strategy);

    private Ranking Rank(ConstraintSystem system, IReadOnlyList<int> order, Work work, Strategy strategy)
    {
        try
        {
            return work.Run(RankingStage.Of(_problem, system, order, strategy), Parameters);
        }
        catch (UnboundedException unbounded)
        {
            throw Explain($"The {Noun} can be found, but not the first of the solutions that have it.", unbounded);
        }
    }

    /// <summary>The advice is that for infinitely many solutions in the same direction.</summary>
    private FaultException Explain(string finding, UnboundedException unbounded)
    {
        var fault = _problem.Explain(unbounded);
        return new(fault with { Message = $"{finding} {fault.Message}{(unbounded.MayBeEmpty ? Caveat : "")}" });
    }
}

internal sealed record OptimizingStage(Objective Objective, Strategy Strategy) : Stage<Optimum>
{
    public override object Subject => Objective.System;

    public override Optimum Run(Work work) => Optimum.Derive(Objective, work.Budget, Strategy);
}
