using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Reductions;

/// <summary>
/// Writes a sum as a few counts, for the two kinds of count that have no markers to carry a weight: the merged term of
/// a single equation, and a polytope that is cut into simplices. A value x ≥ 0 is a sum of e + 1 parts in C(x + e, e)
/// ways. So repeating its column e times, which makes a multiple pole of Euler's product, weighs each solution by that.
/// </summary>
/// <example>
/// Over x + 2y = n, the weight y is C(y + 1, 1) − 1: the count of x + 2y + 2z = n less that of x + 2y = n.
/// </example>
internal sealed class RepeatedColumns
{
    private readonly NormalForm _system;
    private readonly WorkBudget _budget;

    /// <summary>Forms that no solution makes negative.</summary>
    private readonly IReadOnlyList<AffineForm> _values;

    private RepeatedColumns(NormalForm system, IReadOnlyList<AffineForm> values, WorkBudget budget) =>
        (_system, _values, _budget) = (system, values, budget);

    /// <summary>
    /// Null unless the system, which must have no conditions, is one equation in nonnegative unknowns.
    /// </summary>
    public static List<WeightedCount>? OfEquation(NormalForm system, Weight weight, WorkBudget budget)
    {
        if (system.Slacks.Count != system.Dimension + 1)
        {
            return null;
        }

        var equation = system.Relations(budget)[0];
        var coordinates = new SlackCoordinates(system, budget);
        if (coordinates.Determinant != equation[system.Dimension])
        {
            // The slacks lie on a sublattice, which is a second condition.
            return null;
        }

        var unit = new Lattice(Vectors.Identity(equation.Length), budget).Extract(equation)!;
        var combinations = weight.Forms.Select(form => InIntegers(coordinates.Of(form), equation, unit)).ToList();

        // Unknowns with equal coefficients are interchangeable, so the first of them can stand for the others.
        var alike = Enumerable.Range(0, equation.Length).ToLookup(k => equation[k]);
        Monomial OnFirstUnknowns(Monomial repeats) => repeats.Powers
            .GroupBy(power => equation[power.Variable], power => power.Exponent)
            .SelectMany(group => alike[group.Key].Zip(group.OrderBy(e => e), (k, e) => new Monomial.Power(k, e)))
            .Aggregate(Monomial.One(repeats.Arity), (product, power) => product.Times(power.Variable, power.Exponent));

        return new RepeatedColumns(system, system.Slacks, budget).Counts(weight, combinations, OnFirstUnknowns);
    }

    /// <summary>
    /// Counts that are dilations again. Null if the dilation has its solutions at a negative argument.
    /// </summary>
    public static List<WeightedCount>? OfDilation(NormalForm system, Weight weight, WorkBudget budget)
    {
        var dimension = system.Dimension;
        var polytope = system.Slacks.Select(slack => new AffineForm(Vectors.Slice(slack.Entries, 0, dimension + 1)));
        var forms = weight.Forms.Select(form => AffineForm.Linear(system.Normal(form))).ToList();
        if (LinearProgram.Extents([.. polytope], forms, dimension, budget) is not { } extents)
        {
            return null;
        }

        // The least value is rounded up, so one less lies below the form on the whole polytope.
        AffineForm Lifted(AffineForm form, int i) => new([.. system.Normal(form), 1 - extents[i].Low!.Value, 0]);
        var combinations =
            forms.Select((form, i) => form.IsConstant ? new BigInteger[forms.Count] : Vectors.Unit(forms.Count, i));
        return new RepeatedColumns(system, [.. forms.Select(Lifted)], budget).Counts(weight, [.. combinations], e => e);
    }

    /// <summary>
    /// Makes slack coordinates integers, and as many as possible 0, by adding a multiple of the equation.
    /// </summary>
    /// <param name="coordinates">Over the equation's last coefficient.</param>
    /// <param name="equation">Coprime coefficients a, under which the slacks' unknowns cancel.</param>
    /// <param name="unit">A vector with a·unit = 1.</param>
    private static BigInteger[] InIntegers(List<RowValue> coordinates, BigInteger[] equation, BigInteger[] unit)
    {
        var scaled = new BigInteger[equation.Length];
        coordinates.ForEach(entry => scaled[entry.Index] = entry.Value);
        var divisible = Vectors.Combine(BigInteger.One, scaled, -Vectors.Dot(unit, scaled), equation);
        var integers = Vectors.Divide(divisible, equation[equation.Length - 1]);
        var commonestRatio = integers.Select((entry, k) => entry / equation[k])
            .GroupBy(ratio => ratio)
            .OrderByDescending(equal => equal.Count())
            .First().Key;
        return Vectors.Combine(BigInteger.One, integers, -commonestRatio, equation);
    }

    /// <param name="weight">What to sum.</param>
    /// <param name="combinations">For each of its forms, multiples of the values that have the same unknowns.</param>
    /// <param name="representative">Given how often each value is repeated, repeats with the same count.</param>
    private List<WeightedCount> Counts(
        Weight weight, List<BigInteger[]> combinations, Func<Monomial, Monomial> representative)
    {
        // With v = −x − 1 for each value x, the coordinate of C(v, e) is (−1)^e times that of C(x + e, e).
        var arity = _values.Count + _system.Arity;
        IntegerPolynomial InValues(int form)
        {
            var rest = _system.Offset(weight.Forms[form]);
            foreach (var k in Vectors.Support(combinations[form]))
            {
                rest = rest.Plus(-combinations[form][k], _system.Offset(_values[k]) + 1);
            }

            return IntegerPolynomial.Of(new([.. Vectors.Scale(combinations[form], -1), .. rest.Entries]), arity);
        }

        var basis = IntegerBasis.Binomial(_budget);
        var coordinates =
            basis.CoordinatesOf(weight.Numerator.Substitute(InValues, arity, _budget), weight.Denominator);
        var terms = new List<(Monomial Repeats, IntegerTerm Factor)>();
        foreach (var (monomial, coefficient) in coordinates.Terms)
        {
            _budget.Spend(2 * IntegerPolynomial.TermPrice);
            var (repeats, inParameters) = monomial.Split(variable => variable < _values.Count);
            terms.Add(
                (representative(repeats), new(inParameters, repeats.Degree % 2 == 0 ? coefficient : -coefficient)));
        }

        var nothing = AffineForm.Of(_system.Arity, BigInteger.Zero);
        AffineForm[] parameters = [.. _values.Select(_ => nothing), .. AffineForm.Variables(_system.Arity)];
        var counts = terms.GroupBy(term => term.Repeats, term => term.Factor)
            .Select(group => new WeightedCount(basis.WeightOf(_system.Arity, parameters, group), Repeat(group.Key)));
        return [.. counts.Where(count => !count.Factor.IsZero)];
    }

    /// <summary>
    /// The system with e more unknowns z ≥ 0 for a value x with the exponent e, and with x − Σ z ≥ 0.
    /// </summary>
    private NormalForm Repeat(Monomial repeats)
    {
        var dimension = _system.Dimension + repeats.Degree;
        _budget.Keep(
            WorkBudget.BigBytes * (_system.Slacks.Count + (2L * repeats.Degree)) * (dimension + _system.Arity));
        AffineForm Widen(AffineForm form) =>
            new([.. _system.Normal(form), .. new BigInteger[repeats.Degree], .. _system.Offset(form).Entries]);

        var slacks = _system.Slacks.Select(Widen).ToList();
        var next = _system.Dimension;
        foreach (var (value, exponent) in repeats.Powers)
        {
            var rest = Widen(_values[value]);
            slacks.Remove(rest);
            for (var i = 0; i < exponent; i++)
            {
                var part = AffineForm.Variable(dimension + _system.Arity, next++);
                slacks.Add(part);
                rest -= part;
            }

            slacks.Add(rest);
        }

        return new(dimension, _system.Arity, new(slacks));
    }
}

/// <summary>A polynomial in the parameters, times the count of a system.</summary>
internal sealed record WeightedCount(Weight Factor, NormalForm System);
