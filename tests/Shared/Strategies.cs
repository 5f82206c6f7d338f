using System.Reflection;
using VpfGenerators.Derivation;

namespace VpfGenerators.Tests;

/// <summary>
/// Strategies that take a small system down a path which the usual one keeps for large systems. Each filters the list
/// of ways, and may set a threshold of the elimination to an extreme.
/// </summary>
internal static class Strategies
{
    public static Strategy Usual => Strategy.Usual;

    public static Strategy Chambers => Strategy.Chambers;

    public static Strategy Eliminated { get; } = Only(way => way is EliminationWay);

    /// <summary>Floors of arguments as arguments, and a sweep through every short unknown.</summary>
    public static Strategy Swept { get; } = Usual with { Ways = [new FloorsWay(), new SweepWay(solvesPrograms: true)] };

    public static Strategy Walked { get; } = Only(way => way is WalkWay);

    public static Strategy ByDigits { get; } = Only(way => way is DigitWay);

    /// <summary>Shifts for every upper bound, no chambers for their sum, and fixed-size counts for ranks.</summary>
    public static Strategy Shifted { get; } = Eliminating(new()
    {
        FewestBoundsToShift = 1,
        HighestRankToShift = int.MaxValue,
        TermsPerShift = 1,
        OverlayAllowance = (0, 0),
        LowestDimensionToCut = int.MaxValue,
        ManyUnknownsToOrder = 0,
        ManyUnknownsInOtherBlocks = 1,
    });

    /// <summary>Simplices for every dilation whose volume and denominators allow it.</summary>
    public static Strategy Triangulated { get; } = Eliminating(new()
    {
        LowestDimensionToCut = 0,
        FacetsPerDimension = 0,
        VerticesPerFacet = 1000,
        SimplexPointsAllowance = 40_000_000,
    });

    /// <summary>A sum over bases, with tables for small determinants, and the terms of one equation merged.</summary>
    public static Strategy Unexpanded { get; } = Eliminating(new()
    {
        MostChambers = 0,
        LowestDimensionToCut = int.MaxValue,
        SplittingAllowance = (0, 0),
    });

    /// <summary>A sum over bases, each split into unimodular terms.</summary>
    public static Strategy Decomposed { get; } = Eliminating(Unexpanded.Thresholds with
    {
        LongestTable = 1,
        SplittingAllowance = (long.MaxValue, long.MaxValue),
    });

    public static Strategy DepthFirst { get; } = Eliminating(new() { FewBases = 0 });

    public static Strategy[] All { get; } =
        [Usual, Chambers, Shifted, Triangulated, Unexpanded, Decomposed, Eliminated, Swept, Walked, DepthFirst];

    private static PropertyInfo[] Properties => typeof(Strategies).GetProperties();

    /// <summary>For the data of a theory, which can only name a strategy.</summary>
    public static Strategy Named(string name) => (Strategy)Properties.Single(each => each.Name == name).GetValue(null)!;

    /// <summary>For the message of a failure.</summary>
    public static string Name(this Strategy strategy) =>
        Properties.First(each => strategy.Equals(each.GetValue(null))).Name;

    /// <summary>The elimination still takes a system that none of these ways counts.</summary>
    public static Strategy Only(Func<Way, bool> filter) => Usual with { Ways = [.. Usual.Ways.Where(filter)] };

    private static Strategy Eliminating(Thresholds thresholds) => Eliminated with { Thresholds = thresholds };
}
