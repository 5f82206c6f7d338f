using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>Writes bases and their terms as the text that <see cref="TermTable"/> reads. What repeats is stored once.</summary>
internal sealed class TermPacking(BasisGraph graph, GenericPoint tieBreak, WorkBudget budget)
{
    /// <summary>A character takes two bytes of the user's assembly. This price holds the default budget to about 8 MB.</summary>
    private const int CharacterPrice = 1500;

    private readonly Pool<Offset> _walls = new();
    private readonly Pool<Offset> _offsets = new();
    private readonly Pool<Factor> _factors = new();
    private readonly Dictionary<Wall, int> _wallIndices = [];
    private readonly StringBuilder _cones = new();
    private readonly StringBuilder _terms = new();

    /// <summary>How many table entries a call may have to compute for each prime.</summary>
    private long _tableSize;

    public TermSum Pack(List<Basis> bases, Func<Basis, List<Term>> termsOf)
    {
        var system = graph.System;
        var termCount = 0;
        foreach (var basis in bases)
        {
            var terms = termsOf(basis);
            budget.Enter(
                () => $"the unexpanded form of {bases.Count.Grouped()} bases reached {termCount.Grouped()} terms with {_tableSize.Grouped()} table entries",
                "Use fewer unknowns, fewer arguments or smaller coefficients");
            var length = _cones.Length + _terms.Length;
            for (var row = 0; row < basis.Basic.Length; row++)
            {
                PackedIntegers.Append(_cones, IndexOf(graph.WallOf(basis, row)));
            }

            PackedIntegers.Append(_terms, terms.Count);
            termCount += terms.Count;
            terms.ForEach(Write);
            budget.Spend(CharacterPrice * (long)(_cones.Length + _terms.Length - length));
        }

        var bound = Bound(system);
        var text = new StringBuilder();
        Write(text, system.Arity, system.Dimension, bound.Shift);
        WriteForms(text, [new(bound.Side, BigInteger.One)]);
        WriteForms(text, _walls.Items);
        WriteForms(text, _offsets.Items);
        Write(text, _factors.Items.Count);
        _factors.Items.ForEach(factor => Write(text, factor.Offset, factor.Marker));
        Write(text, bases.Count, graph.Start.Basic.Length);
        budget.Spend(CharacterPrice * (long)text.Length);
        return new(system.Arity, text.Append(_cones).Append(_terms).ToString(), bound, bases.Count, termCount);
    }

    private static void Write(StringBuilder text, params BigInteger[] values) => Array.ForEach(values, value => PackedIntegers.Append(text, value));

    private static void WriteForms(StringBuilder text, List<Offset> forms)
    {
        Write(text, forms.Count);
        forms.ForEach(form => Write(text, Vectors.Concat(form.Form.Entries, form.Divisor)));
    }

    private void Write(Term term)
    {
        Write(_terms, term.SignedIndex);
        for (var j = 0; j < term.Markers.Length; j++)
        {
            PackedIntegers.Append(_terms, _factors.IndexOf(new(_offsets.IndexOf(term.Offsets[j]), term.Markers[j])));
        }

        foreach (var subgroup in term.Subgroups.Skip(1))
        {
            var entries = (long)subgroup.Order * (term.DegreeOf(subgroup) + 1);
            _tableSize += entries;
            budget.Spend(20 * entries * term.Markers.Length);
            Write(_terms, [subgroup.Order, .. subgroup.Shifts.Select(shift => (BigInteger)shift)]);
        }

        Write(_terms, BigInteger.Zero);
    }

    private int IndexOf(Wall wall) => _wallIndices.TryGetValue(wall, out var index)
        ? index
        : _wallIndices[wall] = _walls.IndexOf(new(tieBreak.HalfOpen(wall.Form), BigInteger.One));

    /// <summary>Positive weights w with w·x = w·h(p) confine the non-basic unknowns of any one basis to a simplex.</summary>
    private SimplexBound Bound(NormalForm system)
    {
        var weights = Recession.Of(system, budget).Weights!;
        var total = AffineForm.Of(system.Arity, BigInteger.Zero);
        for (var k = 0; k < weights.Length; k++)
        {
            total = system.IsCondition(system.Slacks[k]) ? total : total.Plus(weights[k], system.Offset(system.Slacks[k]));
        }

        return SimplexBound.Of(total, [.. graph.Start.Nonbasic.Select(k => weights[k])]);
    }

    private sealed record Factor(int Offset, BigInteger Marker);

    private sealed class Pool<T>
        where T : class
    {
        private readonly Dictionary<T, int> _indices = [];

        public List<T> Items { get; } = [];

        public int IndexOf(T item)
        {
            if (!_indices.TryGetValue(item, out var index))
            {
                _indices[item] = index = Items.Count;
                Items.Add(item);
            }

            return index;
        }
    }
}
