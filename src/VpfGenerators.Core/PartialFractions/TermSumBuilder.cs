using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Gathers bases and their terms into an unexpanded formula. A basis becomes a cone of arguments, and every wall,
/// offset and factor is listed once, however many terms have it.
/// </summary>
/// <example>The paper's example has six bases, with two walls and two factors each.</example>
/// <param name="graph">The bases' system.</param>
/// <param name="bound">On the count.</param>
/// <param name="tieBreak">A point on a wall belongs to the side on which this one lies.</param>
/// <param name="weighting">What made the terms those of a sum, or null for a count.</param>
/// <param name="budget">Pays for the size of the formula.</param>
internal sealed class TermSumBuilder(
    BasisGraph graph, SimplexBound bound, GenericPoint tieBreak, TermWeighting? weighting, WorkBudget budget)
{
    /// <summary>The formula may end up in a user's assembly. This holds the default budget to about 10 MB.</summary>
    public const int BitPrice = 300;

    private const int WallPrice = 400, FewestBits = 5;
    private const int TableEntryPrice = 20;

    private readonly Numbering<Offset> _offsets = new();
    private readonly Numbering<Factor> _factors = new();
    private int _termCount;

    /// <summary>How many table entries a call may have to compute for each prime.</summary>
    private long _tableSize;

    /// <summary>The bases of a single equation share their cone, and one term with a factor for each unknown.</summary>
    public TermSum Build(List<Basis> bases, Term merged) => Build([bases[0]], _ => [merged], bases.Count);

    private static BigInteger[] AsForm(Offset offset) => Vectors.Concat(offset.Form.Entries, offset.Divisor);

    /// <summary>Orders lists of one length lexicographically.</summary>
    private static int Compare(int[] first, int[] second)
    {
        var shared = ConeIndex.SharedLength(first, second);
        return shared < first.Length ? first[shared] - second[shared] : 0;
    }

    public TermSum Build(List<Basis> bases, Func<Basis, List<Term>> termsOf, int basisCount)
    {
        Func<string> growth = () => Describe(basisCount);
        const string Advice = "Use fewer unknowns, fewer arguments or smaller coefficients";
        budget.Enter(growth, Advice);
        var walls = NumberWalls(bases);

        var cones = new List<TermData.Cone>();
        int[] NumbersOfWalls(Basis basis) => [.. WallsOf(basis).Select(walls.Of).OrderBy(number => number)];

        var wallLists = bases.Select(basis => (Basis: basis, Walls: NumbersOfWalls(basis)));
        foreach (var (basis, ownWalls) in wallLists.OrderBy(cone => cone.Walls, Comparer<int[]>.Create(Compare)))
        {
            var terms = termsOf(basis);
            budget.Enter(growth, Advice);
            var shared = cones.Count == 0 ? 0 : ConeIndex.SharedLength(cones[^1].Walls, ownWalls);
            var numbered = terms is [{ Copies: not null } only] ? NumberCopies(only) : [.. terms.Select(Number)];
            Store([shared, .. ownWalls.Skip(shared), numbered.Length]);
            cones.Add(new(ownWalls, numbered));
        }

        var weight = weighting is null ? null : Number(weighting);
        var data = new TermData
        {
            Dimension = bound.Dimension,
            BoundSide = AsForm(new(bound.Side, BigInteger.One)),
            BoundShift = bound.Shift,
            Walls = [.. walls.Items.Select(wall => AsForm(new(tieBreak.HalfOpen(wall.Form), BigInteger.One)))],
            Offsets = [.. _offsets.Items.Select(AsForm)],
            Factors = [.. _factors.Items.Select(factor => new TermData.Factor(factor.Offset, factor.Marker))],
            Cones = [.. cones],
            Weight = weight,
        };
        Store(data.Walls.Concat(data.Offsets).SelectMany(form => form));
        Store(data.Factors.SelectMany(factor => new[] { factor.Offset, factor.Marker }));
        return new(graph.System.Arity, data, bound, basisCount) { IsNonnegative = weighting is null };
    }

    private IEnumerable<Wall> WallsOf(Basis basis) =>
        Enumerable.Range(0, basis.Basic.Length).Select(row => graph.WallOf(basis, row));

    /// <summary>The commonest walls come first, as they rule out the most cones.</summary>
    private Numbering<Wall> NumberWalls(List<Basis> bases)
    {
        budget.Spend((long)WallPrice * bases.Count * graph.Start.Basic.Length);
        var numbering = new Numbering<Wall>();
        var usesOfWalls = bases.SelectMany(WallsOf).GroupBy(wall => wall);
        foreach (var uses in usesOfWalls.OrderByDescending(uses => uses.Count()))
        {
            numbering.Of(uses.Key);
        }

        return numbering;
    }

    private TermData.Weighting Number(TermWeighting sum)
    {
        TermData.Moment NumberMoment(Moment moment) =>
            new(_offsets.Of(new(moment.Offset, BigInteger.One)), moment.Coefficients);

        Store(sum.Moments.SelectMany(moment => moment.Coefficients));
        return new(sum.Weight.Denominator, sum.Reach(), [.. sum.Moments.Select(NumberMoment)]);
    }

    private TermData.Term Number(Term term)
    {
        var factors = new int[term.Markers.Length];
        for (var j = 0; j < factors.Length; j++)
        {
            factors[j] = _factors.Of(new(_offsets.Of(term.Offsets[j]), term.Markers[j]));
        }

        return Number(term, factors, term.Subgroups);
    }

    /// <summary>The first column of a class has the offset of the class, and the others have none.</summary>
    private TermData.Term[] NumberCopies(Term term)
    {
        var copies = term.Copies!;
        var system = graph.System;
        int OffsetOf(AffineForm form) => _offsets.Of(new(form, BigInteger.One));

        var none = OffsetOf(AffineForm.Of(system.Arity, BigInteger.Zero));
        var ofBasic = Array.ConvertAll(copies.BasicClasses, k => OffsetOf(system.Offset(system.Slacks[k])));
        var nonbasic = copies.NonbasicSizes.SelectMany(
            (size, j) => Enumerable.Repeat(none, size - 1).Prepend(_offsets.Of(term.Offsets[j])));
        int[] offsets = [.. nonbasic, .. copies.BasicSizes.SelectMany(size => Enumerable.Repeat(none, size - 1))];
        CyclicSubgroup[] subgroups = [.. term.Subgroups.Select(copies.Widen)];
        var terms = new List<TermData.Term>();
        foreach (var (choice, markers) in copies.Terms())
        {
            for (int digit = choice.Length - 1, first = offsets.Length; digit >= 0; digit--)
            {
                first -= copies.BasicSizes[digit] - 1;
                offsets[first] = choice[digit] == 0 ? none : ofBasic[digit];
            }

            var factors = new int[offsets.Length];
            for (var j = 0; j < factors.Length; j++)
            {
                factors[j] = _factors.Of(new(offsets[j], markers[j]));
            }

            terms.Add(Number(term, factors, subgroups));
        }

        return [.. terms];
    }

    private TermData.Term Number(Term term, int[] factors, IReadOnlyList<CyclicSubgroup> subgroups)
    {
        _termCount++;
        var waves = new TermData.Wave[subgroups.Count - 1];
        for (var i = 0; i < waves.Length; i++)
        {
            var subgroup = subgroups[i + 1];
            var entries = (long)subgroup.Order * (term.DegreeOf(subgroup) + 1);
            _tableSize += entries;
            budget.Spend(TableEntryPrice * entries * factors.Length);
            Store([subgroup.Order, .. subgroup.Shifts]);
            waves[i] = new(subgroup.Order, subgroup.Shifts);
        }

        Store([(int)term.SignedIndex, .. factors]);
        return new((int)term.SignedIndex, factors, waves);
    }

    /// <summary>Pays for numbers by their length. A short one costs as much as one of four bits and a sign.</summary>
    private void Store(int[] numbers)
    {
        long bits = 0;
        foreach (var number in numbers)
        {
            bits += Math.Max(TermBlock.BitLength(number) + 1, FewestBits);
        }

        budget.Spend(BitPrice * bits);
    }

    private void Store(IEnumerable<BigInteger> numbers) =>
        budget.Spend(BitPrice * numbers.Sum(number => (long)Math.Max(Integers.BitLength(number) + 1, FewestBits)));

    private string Describe(int basisCount)
    {
        var form = $"the unexpanded form of {basisCount.Grouped()} bases";
        var tables = _tableSize > 0 ? $" with {_tableSize.Grouped()} table entries" : "";
        var terms = Plural.Of(_termCount, "term");
        return _termCount == 0 ? $"{form} would be too long" : $"{form} reached {terms}{tables}";
    }

    private readonly record struct Factor(int Offset, BigInteger Marker);
}
