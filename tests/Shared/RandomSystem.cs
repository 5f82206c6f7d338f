using VpfGenerators.Syntax;

namespace VpfGenerators.Tests;

/// <summary>
/// A seeded system in the unknowns x1, x2, …, with a weight, an event and an objective. Each piece is drawn as a text
/// and as the C# that it means, so nested loops give an oracle that shares nothing with the product. This file has the
/// options and the oracle. The other two draw the ranges and the expressions.
/// </summary>
internal sealed partial class RandomSystem
{
    /// <summary>The greatest value that <see cref="NextArguments"/> draws.</summary>
    public const int LargestArgument = 7;

    private readonly Random _random;
    private readonly SystemKinds _kind;

    /// <summary>One for each unknown. They pass through every solution, and the conditions reject the others.</summary>
    private readonly List<Loop> _loops = [];
    private readonly List<Drawn<bool>> _conditions = [];

    /// <param name="seed">Decides all that the other options leave open.</param>
    /// <param name="kinds">What bounds the unknowns.</param>
    /// <param name="unknowns">Their number.</param>
    /// <param name="parameters">Their names. A matrix has a row for each.</param>
    /// <param name="conditions">How many constraints to draw beside the ranges.</param>
    /// <param name="hides">Whether each of those has an "exists". Only for long ranges.</param>
    public RandomSystem(
        int seed,
        SystemKinds kinds,
        int? unknowns = null,
        string[]? parameters = null,
        int? conditions = null,
        bool hides = false)
    {
        (_random, _hides) = (new(seed), hides);
        var single = Enum.GetValues<SystemKinds>().Where(kind => int.IsPow2((int)kind) && kinds.HasFlag(kind)).ToList();
        _kind = single[seed % single.Count];

        var usual = UsualSizes();
        Parameters = parameters ?? ((string[])["p", "q", "r", "s"])[..usual.Parameters];
        UnknownCount = unknowns ?? usual.Unknowns;
        _names = [.. Enumerable.Range(1, UnknownCount).Select(i => $"x{i}"), .. Parameters];
        Text = _kind switch
        {
            SystemKinds.Matrix => DrawMatrix(),
            SystemKinds.Equations => DrawEquations(),
            SystemKinds.Vertices => DrawVertices(),
            _ => DrawConstraints(conditions ?? usual.Conditions),
        };
        (Weight, Event, Objective) = (Polynomial(), Condition(), OneIn(3) ? Linear() : Plus(Linear(), Function()));
    }

    public ProblemText Text { get; }

    public string Constraints => Text.Text;

    /// <summary>The constraints that give the <see cref="Candidates"/> of long ranges.</summary>
    public string Ranges => Joined(_conditions.Take(UnknownCount));

    public int UnknownCount { get; }

    public string[] Parameters { get; }

    public Drawn<long> Weight { get; }

    public Drawn<bool> Event { get; }

    public Drawn<long> Objective { get; }

    /// <summary>A box of arguments that is small enough for the loops. It reaches beyond the walls.</summary>
    public IEnumerable<long[]> Arguments => Grid(Parameters.Length, _arguments.Low, _arguments.High);

    /// <summary>The number of solutions at each of the <see cref="Arguments"/>.</summary>
    public List<(long[] Arguments, long Count)> Counts =>
        field ??= [.. Arguments.Select(arguments => (arguments, (long)Solutions(arguments).Count))];

    public static IEnumerable<long[]> Grid(int dimension, int low, int high) => dimension == 0
        ? [[]]
        : Grid(dimension - 1, low, high).SelectMany(
            _ => Enumerable.Range(low, high - low + 1), (start, last) => (long[])[.. start, last]);

    public long[] NextArguments() => Array.ConvertAll(Parameters, _ => (long)Between(-3, LargestArgument));

    /// <summary>In lexicographic order.</summary>
    public List<long[]> Solutions(params long[] arguments) => Enumerate(arguments, _conditions);

    /// <summary>All points that the loops pass through.</summary>
    public List<long[]> Candidates(params long[] arguments) => Enumerate(arguments, []);

    public bool Holds(long[] unknowns, params long[] arguments) => AllHold(_conditions, Point(unknowns, arguments));

    /// <summary>The number of solutions, of those that meet the event, and the sum of their weights.</summary>
    public List<(BigInteger[] Arguments, long Count, long Events, BigInteger Sum)> Totals() =>
    [
        .. from arguments in Arguments
           let points = Solutions(arguments).ConvertAll(solution => Point(solution, arguments))
           let sum = (BigInteger)points.Sum(Weight.At)
           select ((BigInteger[])[.. arguments], (long)points.Count, points.LongCount(Event.At), sum),
    ];

    /// <summary>The best value of the objective, or null without solutions, and the solutions that have it.</summary>
    public (long? Value, List<long[]> Solutions) Best(bool isMaximum, params long[] arguments)
    {
        long? ValueOf(long[] solution) => Objective.At(Point(solution, arguments));
        var solutions = Solutions(arguments);
        var best = isMaximum ? solutions.Max(ValueOf) : solutions.Min(ValueOf);
        return (best, solutions.FindAll(solution => ValueOf(solution) == best));
    }

    public override string ToString() =>
        $"\"{Text.Text}\" {Text.RightHandSide}{(Text.Interior ? " (interior)" : "")}{(Text.Positive ? " (> 0)" : "")}";

    /// <summary>Runs the loops, from one level inwards, until it reaches a point that is wanted.</summary>
    private static bool Search(List<Loop> loops, long[] point, Func<long[], bool> isWanted, int level = 0)
    {
        if (level == loops.Count)
        {
            return isWanted(point);
        }

        var (index, low, high) = loops[level];
        for (point[index] = low(point); point[index] <= high(point); point[index]++)
        {
            if (Search(loops, point, isWanted, level + 1))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AllHold(List<Drawn<bool>> conditions, long[] point) =>
        conditions.TrueForAll(condition => condition.At(point));

    /// <summary>The values of the names, with room for the hidden ones at the end.</summary>
    private static long[] Point(long[] unknowns, long[] arguments) =>
        [.. unknowns, .. arguments, .. new long[MostHidden]];

    private List<long[]> Enumerate(long[] arguments, List<Drawn<bool>> conditions)
    {
        var found = new List<long[]>();
        Search(_loops, Point(new long[UnknownCount], arguments), point =>
        {
            if (AllHold(conditions, point))
            {
                found.Add(point[..UnknownCount]);
            }

            return false;
        });
        return found;
    }

    private int Between(int least, int greatest) => _random.Next(least, greatest + 1);

    private bool OneIn(int count) => _random.Next(count) == 0;

    private int Pick(params int[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>A piece of text, and its value at a <see cref="Point"/>.</summary>
    internal sealed record Drawn<T>(string Text, Func<long[], T> At)
    {
        public override string ToString() => Text;
    }

    private sealed record Loop(int Index, Func<long[], long> Low, Func<long[], long> High);
}
