using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Puts in the values of one short unknown. Neighbouring values that leave the same state are taken together: a range
/// is halved until the conditions no longer depend on where in it the value lies.
/// </summary>
/// <example>
/// For c in 0..61, the state "c &lt; 10 or d &lt; 10" has two branches: 0..9 leaves nothing, 10..61 leaves d &lt; 10.
/// </example>
/// <param name="nodes">Makes the conditions.</param>
/// <param name="unknown">Whose values are put in.</param>
/// <param name="level">Its place in the sweep.</param>
/// <param name="range">Holds its values.</param>
/// <param name="entering">The condition that first matters at this level, and so joins every state.</param>
/// <param name="budget">Pays for the branches.</param>
internal sealed class Branching(
    NodeTable nodes, Variable unknown, int level, Extent range, Condition entering, WorkBudget budget)
{
    /// <summary>A range of up to this many values is not halved but gone through.</summary>
    private const int FewValues = 16;

    private const int BranchPrice = 120;
    private const int PartPrice = 25;
    private const int BytesPerRun = 16;

    private readonly long _first = (long)range.Low!.Value;
    private readonly long _last = (long)range.High!.Value;
    private readonly Dictionary<(long First, long Last), Rewriter> _rewriters = [];
    private readonly Dictionary<Condition, List<Run>> _runs = [];

    // Scratch space for one call of Add.
    private readonly List<Condition> _waiting = [];
    private readonly List<Condition> _parts = [];
    private readonly List<List<Run>> _changing = [];
    private readonly List<int> _positions = [];

    /// <summary>The intervals of the values that the entering condition allows, such as the members of a set.</summary>
    public List<(long First, long Last)> Possible => field ??= FindPossible();

    /// <summary>
    /// Adds the branches of a state to a list, in rising order of their values. Contradictions are left out.
    /// </summary>
    /// <param name="branches">Receives them.</param>
    /// <param name="state">The parts of a conjunction.</param>
    /// <param name="only">A value, if only the branch that starts at it is wanted.</param>
    public void Add(List<Branch> branches, Condition[] state, long? only = null)
    {
        Prepare(state);
        for (var first = only ?? _first; first <= (only ?? _last);)
        {
            var (last, isPossible) = GatherParts(first);
            budget.Spend(BranchPrice + ((long)PartPrice * (_parts.Count + _changing.Count)));
            if (isPossible && nodes.Conditions.Conjoin(_parts) is { } next)
            {
                branches.Add(new(first, last, next));
            }

            first = last + 1;
        }
    }

    private void Prepare(Condition[] state)
    {
        _waiting.Clear();
        _changing.Clear();
        _positions.Clear();
        Begin(entering);
        foreach (var part in state)
        {
            if (part.Level == level)
            {
                Begin(part);
            }
            else
            {
                _waiting.Add(part);
            }
        }
    }

    private void Begin(Condition condition)
    {
        _changing.Add(RunsOf(condition));
        _positions.Add(0);
    }

    /// <summary>Any other condition is looked at only where the entering one allows, and is false between.</summary>
    private List<Run> RunsOf(Condition condition)
    {
        if (_runs.TryGetValue(condition, out var runs))
        {
            return runs;
        }

        runs = [];
        foreach (var (first, last) in condition == entering ? [(_first, _last)] : Possible)
        {
            if (first > _first)
            {
                runs.Add(new(first - 1, nodes.Conditions.False));
            }

            AddRuns(runs, condition, first, last);
        }

        if (runs.Count == 0 || runs[^1].Last < _last)
        {
            runs.Add(new(_last, nodes.Conditions.False));
        }

        budget.Keep((long)BytesPerRun * runs.Count);
        return _runs[condition] = runs;
    }

    private List<(long First, long Last)> FindPossible()
    {
        var possible = new List<(long First, long Last)>();
        var first = _first;
        foreach (var (last, result) in RunsOf(entering))
        {
            if (result != nodes.Conditions.False && possible.Count > 0 && possible[^1].Last == first - 1)
            {
                possible[^1] = (possible[^1].First, last);
            }
            else if (result != nodes.Conditions.False)
            {
                possible.Add((first, last));
            }

            first = last + 1;
        }

        return possible;
    }

    /// <summary>
    /// Collects what the conditions become at a value, and says up to which value that stays the same.
    /// </summary>
    private (long Last, bool IsPossible) GatherParts(long value)
    {
        _parts.Clear();
        var last = _last;
        for (var i = 0; i < _changing.Count; i++)
        {
            while (_changing[i][_positions[i]].Last < value)
            {
                _positions[i]++;
            }

            var run = _changing[i][_positions[i]];
            if (run.Result == nodes.Conditions.False)
            {
                return (run.Last, false);
            }

            last = Math.Min(last, run.Last);
            ConditionTable.AddParts(_parts, run.Result, needsAll: true);
        }

        _parts.AddRange(_waiting);
        return (last, true);
    }

    private void AddRuns(List<Run> runs, Condition condition, long first, long last)
    {
        // Each half goes on from what the whole range leaves of the condition, so a long set shrinks on the way down.
        var isWorthTrying = first == last || last - first >= FewValues;
        var result = isWorthTrying ? Within(first, last).Apply(condition) : condition;
        if (isWorthTrying && result.Level > level)
        {
            if (runs.Count > 0 && runs[^1].Result == result)
            {
                runs.RemoveAt(runs.Count - 1);
            }

            runs.Add(new(last, result));
            return;
        }

        var middle = first + ((last - first) / 2);
        AddRuns(runs, result, first, middle);
        AddRuns(runs, result, middle + 1, last);
    }

    private Rewriter Within(long first, long last)
    {
        if (!_rewriters.TryGetValue((first, last), out var rewriter))
        {
            var value = nodes.Variable(unknown, level, new(first, last));
            _rewriters[(first, last)] = rewriter = Rewriter.Substituting(nodes, level, value);
        }

        return rewriter;
    }

    /// <summary>What a condition becomes for the values after the run before, up to the last.</summary>
    private readonly record struct Run(long Last, Condition Result);
}

/// <summary>The values from first to last of an unknown, and the parts of the conjunction that they leave.</summary>
internal readonly record struct Branch(long First, long Last, Condition[] State);
