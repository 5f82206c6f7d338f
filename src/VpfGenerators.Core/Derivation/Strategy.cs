namespace VpfGenerators.Derivation;

/// <summary>What a formula is wanted for, and by which ways it may be found. No strategy changes a count.</summary>
/// <param name="Goal">What the caller will do with the formula.</param>
/// <param name="Ways">The first that applies starts at once, and the <see cref="Race"/> gives the others turns.</param>
/// <param name="Thresholds">The numbers by which the elimination chooses its own steps.</param>
internal sealed record Strategy(Goal Goal, IReadOnlyList<Way> Ways, Thresholds Thresholds)
{
    /// <summary>All ways. Of two whose turns come at the same time, the earlier in the list goes first.</summary>
    public static Strategy Usual { get; } = new(
        Goal.Calls,
        [
            new EliminationWay(),
            new TriangulationWay(),
            new FloorsWay(),
            new ComplementWay(),
            new ColouringWay(),
            new ClassWay(),
            new DistinctOrderWay(),
            new WalkWay(),
            new DiceWay(),
            new SweepWay(solvesPrograms: false),
            new SweepWay(solvesPrograms: true),
            new DigitWay(),
        ],
        new Thresholds());

    public static Strategy Chambers { get; } = Usual with { Goal = Goal.Chambers };

    public bool Allows<TWay>()
        where TWay : Way => Ways.Any(way => way is TWay);
}

internal enum Goal
{
    /// <summary>Any closed form that is small and quick to call.</summary>
    Calls,

    /// <summary>Chambers and their quasi-polynomials, however many.</summary>
    Chambers,

    /// <summary>The chamber at one point. Each normal form becomes a <see cref="LazyFormula"/>.</summary>
    OneChamber,
}
