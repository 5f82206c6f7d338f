using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// Turns a <see cref="CoefficientLayout"/> into steps: find the rows, run Horner's rule, divide. A rounded layout needs
/// a division that rounds down.
/// </summary>
/// <example>(n² + 3n + 2)/2 in words becomes ((n + 3)·n + 2) >> 1.</example>
/// <param name="arity">The number of arguments.</param>
/// <param name="facts">What is known of them where the polynomial is evaluated.</param>
/// <param name="mayFold">Whether <see cref="Reciprocity"/> or <see cref="PairedHorner"/> may regroup terms.</param>
internal sealed class PolynomialBuilder(int arity, ArgumentFacts facts, bool mayFold)
{
    /// <summary>
    /// A JIT stops optimizing a longer method, and gives each of its temporaries a place on the stack.
    /// </summary>
    private const int MostTermsPerPart = 500;

    /// <summary>Those that the layout has after the arguments.</summary>
    public IReadOnlyList<DerivedVariable> Variables { get; init; } = [];

    private int SlotCount => arity + Variables.Count;

    public Polynomial Build(CoefficientLayout layout, Ring ring, bool isSigned)
    {
        var division = ring.DivisionBy(layout.Denominator) with { IsSigned = isSigned };
        if (layout.ColumnCount > MostTermsPerPart)
        {
            var parts = Split(layout.Tables).Select(part => WithWordsIn(ring, SumOf(part)));
            return new([.. parts], division, layout.ColumnCount) { Variables = Variables };
        }

        var sum = SumOf(layout.Tables);
        var numerator = WithoutSmallSubtrahend(sum.Value, layout.Slack);
        if (numerator is Constant constant)
        {
            numerator = new Constant(Integers.FloorDivide(constant.Value, layout.Denominator));
            division = Division.None;
        }

        sum = WithWordsIn(ring, sum with { Value = numerator });
        return new([sum], division, layout.ColumnCount) { Variables = Variables };
    }

    public Polynomial Build(FloorFormula floor)
    {
        var range = facts.RangeOf(AffineForm.Variable(arity, 0));
        Invariant.Assert(range != ProvedRange.Signed, "A floor formula's argument may be negative.");
        var division = new Division(BigInteger.One, floor.Layout.Denominator, DivisionKind.Unsigned);
        return new([SumOf(floor.Layout.Tables)], division, floor.Layout.ColumnCount) { Floor = new(floor.Step, range) };
    }

    /// <summary>If D divides P − c and 0 &lt; c &lt; D, then (P − c) / D = ⌊P / D⌋.</summary>
    private static Expression WithoutSmallSubtrahend(Expression numerator, BigInteger slack) =>
        numerator is Operation { Operator: Operator.Subtract, Right: Constant { Value.Sign: > 0 } last } difference
        && last.Value <= slack
            ? difference.Left
            : numerator;

    /// <summary>Horner's rule reads the coefficients in falling lexicographic order of their exponents.</summary>
    private static List<PeriodicTerm> InRisingOrder(IEnumerable<PeriodicTerm> columns)
    {
        List<PeriodicTerm> sorted = [.. columns];
        sorted.Sort((a, b) =>
        {
            var order = 0;
            for (var i = 0; order == 0 && i < a.Monomial.Arity; i++)
            {
                order = a.Monomial[i] - b.Monomial[i];
            }

            return order;
        });
        return sorted;
    }

    /// <summary>
    /// Deals the columns out to parts of equal size. Neighbours stay together, and share their products.
    /// </summary>
    private static IEnumerable<IReadOnlyList<CoefficientTable>> Split(IReadOnlyList<CoefficientTable> tables)
    {
        List<CoefficientTable> part = [];
        var room = MostTermsPerPart;
        foreach (var table in tables)
        {
            var columns = InRisingOrder(table.Columns);
            for (var start = 0; start < columns.Count;)
            {
                if (room == 0)
                {
                    yield return part;
                    (part, room) = ([], MostTermsPerPart);
                }

                var taken = Math.Min(room, columns.Count - start);
                part.Add(table with { Columns = columns.GetRange(start, taken) });
                start += taken;
                room -= taken;
            }
        }

        yield return part;
    }

    /// <summary>
    /// Bounds the size of each operation by those of its operands, and notes the ones that fit a word.
    /// </summary>
    private HornerSum WithWordsIn(Ring ring, HornerSum sum)
    {
        if (ring != Ring.DoubleWord || facts.Radius is not { } radius || sum.Shared is not null)
        {
            return sum;
        }

        BigInteger[] sizes =
        [
            .. Enumerable.Repeat<BigInteger>(radius, arity),
            .. Variables.Select(variable => variable.Form.Reach(radius)),
            .. sum.Lookups.SelectMany(lookup => lookup.Columns).Select(column => column.Max(BigInteger.Abs)),
        ];
        BigInteger SizeOf(Operation operation, BigInteger left, BigInteger right)
        {
            var size = operation.Operator == Operator.Multiply ? left * right : left + right;
            if (Integers.FitsLong(size))
            {
                sum.InWords.Add(operation);
            }

            return size;
        }

        sum.Value.Fold(constant => BigInteger.Abs(constant.Value), input => sizes[input.Slot], SizeOf);
        return sum;
    }

    private HornerSum SumOf(IReadOnlyList<CoefficientTable> tables)
    {
        var terms = new List<(Monomial Monomial, Expression Coefficient)>();
        var lookups = new List<Lookup>();
        var nextSlot = SlotCount;
        foreach (var table in tables)
        {
            var varying = InRisingOrder(table.Columns.Where(CoefficientTable.Varies));
            if (varying.Count > 0)
            {
                var digits = table.Residues.Select(residue => new RowDigit(residue, facts.RangeOf(residue.Form)));
                lookups.Add(new([.. digits], table.FirstRows, [.. varying.Select(column => column.Table)]));
            }

            foreach (var column in varying)
            {
                terms.Add((column.Monomial, new Input(nextSlot++)));
            }

            foreach (var column in table.Columns.Except(varying))
            {
                terms.Add((column.Monomial, new Constant(column.Table[0])));
            }
        }

        List<int> used = [.. Enumerable.Range(0, SlotCount).Where(i => terms.Exists(term => term.Monomial[i] > 0))];
        if (mayFold && SlotCount == 1 && lookups.Count == 0 && Fold(terms, new(nextSlot)) is var (shared, value))
        {
            return new(used, lookups, shared, value);
        }

        return new(used, lookups, null, Expression.Horner(terms));
    }

    /// <summary>The terms have one variable and constant coefficients.</summary>
    private static (Expression, Expression)? Fold(List<(Monomial Monomial, Expression Coefficient)> terms, Input shared)
    {
        var degree = terms.Select(term => term.Monomial.Degree).DefaultIfEmpty().Max();
        var coefficients = new BigInteger[degree + 1];
        foreach (var (monomial, coefficient) in terms)
        {
            coefficients[monomial.Degree] += ((Constant)coefficient).Value;
        }

        var mayGain = degree >= Reciprocity.LeastDegree && !coefficients[degree].IsZero;
        return mayGain
            ? Reciprocity.Fold(coefficients, new(0), shared) ?? PairedHorner.Fold(coefficients, new(0), shared)
            : null;
    }
}
