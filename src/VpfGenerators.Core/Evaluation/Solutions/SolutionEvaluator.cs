using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Ordering;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>Runs a <see cref="SolutionPlan"/>. Safe to share between threads, unlike the cursors it gives.</summary>
internal sealed class SolutionEvaluator
{
    private readonly SolutionPlan _plan;
    private readonly FlatLevel<Word>[] _inWords;
    private readonly FlatLevel<Unbounded>[] _unbounded;
    private readonly Func<Unbounded[], Unbounded>[] _locals, _axes;
    private readonly Func<Unbounded[], bool> _isSolution;

    /// <exception cref="FaultException">The budget ran out.</exception>
    public SolutionEvaluator(Ranking ranking, WorkBudget budget)
    {
        // A point is checked in unbounded integers. A solution then has the same range as one that is searched for.
        _plan = SolutionPlan.Of(ranking, Walks.Search, new PlanBuilder(CountEvaluator.HasDoubleWords, budget));
        Total = new(_plan.Total);
        var tails = _plan.Levels.OfType<SearchedLevel>().Select(level => level.Tail).OfType<FormulaTail>().Distinct();
        var formulas = tails.ToDictionary(tail => tail, tail => new CountEvaluator(tail.Count));
        CountEvaluator? FormulaOf(LevelPlan level) =>
            level is SearchedLevel { Tail: FormulaTail tail } ? formulas[tail] : null;

        _inWords = [.. _plan.Levels.Select(level => new FlatLevel<Word>(_plan, level, FormulaOf(level)))];
        _unbounded = [.. _plan.Levels.Select(level => new FlatLevel<Unbounded>(_plan, level, FormulaOf(level)))];
        _axes = [.. (_plan.Graph?.Axes ?? []).Select(Quantities<Unbounded>.Function)];
        _locals = [.. _plan.Locals.Select(Quantities<Unbounded>.Function)];
        _isSolution = Quantities<Unbounded>.Test(new AllOf(new(_plan.Conditions)));
    }

    /// <summary>Gives the number of all solutions.</summary>
    public CountEvaluator Total { get; }

    /// <summary>A cursor that stands at no solution yet.</summary>
    /// <param name="arguments">The system's.</param>
    /// <param name="total">The number of solutions for them.</param>
    public Cursor NewCursor(BigInteger[] arguments, BigInteger total)
    {
        if (_plan.Graph is { Paths: var graph })
        {
            return new GraphCursor(graph, StartIn(graph, arguments));
        }

        var fitsWords = _plan.SearchRadius != Radius.None && Integers.FitsLong(total);
        foreach (var argument in arguments)
        {
            fitsWords &= BigInteger.Abs(argument) <= _plan.SearchRadius;
        }

        return fitsWords
            ? new WordCursor(_plan.Space, _inWords, arguments, total)
            : new UnboundedCursor(_plan.Space, _unbounded, arguments, total);
    }

    /// <summary>What a solution shows of the place at which a cursor stands.</summary>
    public long[] SolutionAt(Cursor cursor)
    {
        var levels = cursor.Solution();
        if (levels.Length == _plan.Shown.Count)
        {
            return levels;
        }

        var solution = new long[_plan.Shown.Count];
        for (var i = 0; i < solution.Length; i++)
        {
            solution[i] = levels[_plan.Shown[i]];
        }

        return solution;
    }

    /// <summary>The value of each level at the first place that shows a solution, or null if it is none.</summary>
    public long[]? LevelsOf(long[] solution, BigInteger[] arguments)
    {
        if (solution.Length != _plan.Shown.Count)
        {
            return null;
        }

        var levels = new long[_plan.Space.Unknowns];
        for (var i = 0; i < solution.Length; i++)
        {
            levels[_plan.Shown[i]] = solution[i];
        }

        return IsSolution(levels, arguments) ? levels : null;
    }

    private bool IsSolution(long[] unknowns, BigInteger[] arguments)
    {
        var space = _plan.Space;
        var point = PointWith(arguments);
        for (var i = 0; i < unknowns.Length; i++)
        {
            point[space.ColumnOf(Variable.Unknown(i))] = new(unknowns[i]);
        }

        for (var i = 0; i < _locals.Length; i++)
        {
            point[space.ColumnOf(Variable.Local(i))] = _locals[i](point);
        }

        return _isSolution(point);
    }

    private int StartIn(PathGraph graph, BigInteger[] arguments)
    {
        var point = _axes.Length == 0 ? [] : PointWith(arguments);
        var node = graph.Root;
        foreach (var axis in _axes)
        {
            node = graph.Follow(node, (long)axis(point).Value);
        }

        return node;
    }

    private Unbounded[] PointWith(BigInteger[] arguments)
    {
        var point = new Unbounded[_plan.Space.Arity + 1];
        for (var i = 0; i < arguments.Length; i++)
        {
            point[_plan.Space.ColumnOf(Variable.Argument(i))] = new(arguments[i]);
        }

        return point;
    }
}
