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
    public const int CharacterPrice = 1500;

    private readonly Pool<Offset> _offsets = new();
    private readonly Pool<Factor> _factors = new();
    private readonly StringBuilder _terms = new();

    /// <summary>How many table entries a call may have to compute for each prime.</summary>
    private long _tableSize;

    public TermSum Pack(List<Basis> bases, Func<Basis, List<Term>> termsOf) => Pack(bases, termsOf, graph.System.Dimension, bases.Count);

    /// <summary>The bases of a single equation share their cone and one term, which has a factor for every unknown.</summary>
    public TermSum Pack(List<Basis> bases, Term merged) => Pack([bases[0]], _ => [merged], merged.Markers.Length, bases.Count);

    private static void Write(StringBuilder text, params BigInteger[] values) => Array.ForEach(values, value => PackedIntegers.Append(text, value));

    private static void WriteForms(StringBuilder text, List<Offset> forms)
    {
        Write(text, forms.Count);
        forms.ForEach(form => Write(text, Vectors.Concat(form.Form.Entries, form.Divisor)));
    }

    private TermSum Pack(List<Basis> bases, Func<Basis, List<Term>> termsOf, int factorCount, int basisCount)
    {
        var system = graph.System;
        var termCount = 0;
        void Enter() => budget.Enter(
            () => $"the unexpanded form of {basisCount.Grouped()} bases reached {Plural.Of(termCount, "term")}" +
                (_tableSize > 0 ? $" with {_tableSize.Grouped()} table entries" : ""),
            "Use fewer unknowns, fewer arguments or smaller coefficients");

        Enter();
        var bound = Bound(system);
        var text = new StringBuilder();
        Write(text, system.Arity, system.Dimension, factorCount, bound.Shift);
        WriteForms(text, [new(bound.Side, BigInteger.One)]);
        foreach (var basis in WriteCones(text, bases))
        {
            var terms = termsOf(basis);
            Enter();
            var length = _terms.Length;
            PackedIntegers.Append(_terms, terms.Count);
            termCount += terms.Count;
            terms.ForEach(Write);
            budget.Spend(CharacterPrice * (long)(_terms.Length - length));
        }

        WriteForms(text, _offsets.Items);
        Write(text, _factors.Items.Count);
        _factors.Items.ForEach(factor => Write(text, factor.Offset, factor.Marker));
        budget.Spend(CharacterPrice * (long)text.Length);
        return new(system.Arity, text.Append(_terms).ToString(), bound, basisCount, termCount);
    }

    /// <summary>Writes a <see cref="ConeIndex"/> and gives the bases in its order. The commonest walls come first, as they rule out most.</summary>
    private List<Basis> WriteCones(StringBuilder text, List<Basis> bases)
    {
        var width = graph.Start.Basic.Length;
        budget.Spend(400L * bases.Count * width);
        IEnumerable<Wall> WallsOf(Basis basis) => Enumerable.Range(0, width).Select(row => graph.WallOf(basis, row));
        var walls = bases.SelectMany(WallsOf).GroupBy(wall => wall).OrderByDescending(uses => uses.Count()).Select(uses => uses.Key).ToList();
        var indices = Enumerable.Range(0, walls.Count).ToDictionary(index => walls[index]);
        var cones = bases.ConvertAll(basis => new WallList(basis, [.. WallsOf(basis).Select(wall => indices[wall])])).OrderBy(cone => cone).ToList();

        WriteForms(text, walls.ConvertAll(wall => new Offset(tieBreak.HalfOpen(wall.Form), BigInteger.One)));
        Write(text, cones.Count, width);
        for (var i = 0; i < cones.Count; i++)
        {
            var shared = i == 0 ? 0 : cones[i].SharedWith(cones[i - 1]);
            Write(text, [shared, .. cones[i].Walls.Skip(shared)]);
        }

        return cones.ConvertAll(cone => cone.Basis);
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

    /// <summary>A basis with the indices of its walls, rising. The lists sort lexicographically.</summary>
    private sealed class WallList : IComparable<WallList>
    {
        public WallList(Basis basis, int[] walls)
        {
            Array.Sort(walls);
            (Basis, Walls) = (basis, walls);
        }

        public Basis Basis { get; }

        public int[] Walls { get; }

        public int SharedWith(WallList other)
        {
            var shared = 0;
            while (shared < Walls.Length && Walls[shared] == other.Walls[shared])
            {
                shared++;
            }

            return shared;
        }

        public int CompareTo(WallList? other) => SharedWith(other!) is var shared && shared < Walls.Length ? Walls[shared] - other!.Walls[shared] : 0;
    }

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
