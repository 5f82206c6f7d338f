using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A step function of one operand: a <see cref="SelectionFunction"/> among numbers. It needs no form for each of them,
/// so it may have many thousands.
/// </summary>
/// <example>For k in 0..3, k! has the steps k ≤ 1 → 1, k = 2 → 2 and k ≥ 3 → 6.</example>
internal sealed record TableFunction : ValueFunction
{
    /// <summary>The last operand of each step. The first step and the last go on for ever.</summary>
    private readonly BigInteger[] _ends;

    private readonly BigInteger[] _results;
    private readonly int _hash;

    /// <param name="entries">At least one, by rising operands. Neighbours with one result become one step.</param>
    public TableFunction(IReadOnlyList<(BigInteger Operand, BigInteger Result)> entries)
    {
        var steps = entries.Where((entry, i) => i + 1 == entries.Count || entry.Result != entries[i + 1].Result);
        _ends = [.. steps.Select(step => step.Operand)];
        _results = [.. steps.Select(step => step.Result)];
        _hash = Vectors.Hash(_ends) ^ Vectors.Hash(_results);
    }

    public IReadOnlyList<BigInteger> Results => _results;

    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands) => _results[StepAt(operands[0])];

    public override Extent RangeOf(IReadOnlyList<Extent> operands)
    {
        var first = operands[0].Low is { } low ? StepAt(low) : 0;
        var last = operands[0].High is { } high ? StepAt(high) : _ends.Length - 1;
        var reached = new ArraySegment<BigInteger>(_results, first, Math.Max(last - first, 0) + 1);
        return new(reached.Min(), reached.Max());
    }

    public override List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget)
    {
        budget.Keep(WorkBudget.BigBytes * result.Arity * _ends.Length);
        return AsSelection(operands[0]).Cases(result, budget);
    }

    /// <summary>The same local with a form for each result.</summary>
    public Local AsSelection(AffineForm operand)
    {
        var selection = new SelectionFunction(new(_ends.Select(end => new Alternative(end, BigInteger.One))));
        return selection.Of([operand, .. _results.Select(result => AffineForm.Of(operand.Arity, result))]);
    }

    public bool Equals(TableFunction? other) => ReferenceEquals(this, other)
        || (_hash == other?._hash && _ends.SequenceEqual(other._ends) && _results.SequenceEqual(other._results));

    public override int GetHashCode() => _hash;

    private int StepAt(BigInteger operand)
    {
        var found = Array.BinarySearch(_ends, operand);
        return Math.Min(found >= 0 ? found : ~found, _ends.Length - 1);
    }
}
