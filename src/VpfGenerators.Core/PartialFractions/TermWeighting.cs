using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Turns the terms of a count into those of a sum. With the markers L, the terms add up to Σ e^(tL) over the solutions,
/// whose coefficient of t^m is Σ L^m / m!. So a sum has the same bases, chambers and waves as the count, with each
/// series carried further. The markers must be generic, and a weight's forms v seldom are. But for the generic λ of the
/// count and a monomial of degree m,
/// <code>v^e = Σₐ (−1)^(m − |a|) · C(e, a) · (λ + a·v)^m / m!</code>
/// over all a ≤ e, since that difference leaves only v^e of the multiplied-out power. Each a gives one moment.
/// </summary>
/// <example>v² = ((λ + 2v)² − 2(λ + v)² + λ²)/2, so each term of the count becomes three.</example>
internal sealed class TermWeighting
{
    private const long BytesPerMoment = 200, BytesPerTerm = 150, BytesPerMarker = 48;

    private readonly NormalForm _system;
    private readonly WorkBudget _budget;
    private readonly SlackCoordinates _coordinates;

    /// <summary>The <see cref="SlackCoordinates"/> of each of the weight's forms.</summary>
    private readonly List<List<RowValue>> _forms;

    public TermWeighting(NormalForm system, Weight weight, WorkBudget budget)
    {
        (_system, Weight, _budget) = (system, weight, budget);
        _coordinates = new(system, budget);
        _forms = [.. weight.Forms.Select(_coordinates.Of)];
        Moments = FindMoments();
    }

    public Weight Weight { get; }

    public IReadOnlyList<Moment> Moments { get; }

    /// <summary>
    /// An R for which the weight's size is at most R · max(1, |p₁|, |p₂|, …)^degree in every solution.
    /// </summary>
    public BigInteger Reach() => (Weight.Numerator.Reach(_coordinates.Reaches(Weight.Forms)) / Weight.Denominator) + 1;

    /// <summary>Each of the weight's forms in the non-basic unknowns of a basis, times its determinant.</summary>
    public BigInteger[][] SlopesIn(Basis basis)
    {
        var dimension = _system.Dimension;
        BigInteger[] RowOf(int slack) => basis.Columns.Contains(slack)
            ? basis.Tableau.Row(basis.RowOf(slack), 0, dimension)
            : Vectors.Scale(Vectors.Unit(dimension, Array.IndexOf(basis.Nonbasic, slack)), basis.Tableau.Determinant);

        var slopes = new BigInteger[_forms.Count][];
        for (var i = 0; i < slopes.Length; i++)
        {
            var form = _forms[i];
            _budget.Spend(2 * WorkBudget.PriceOf(basis.Tableau.Determinant) * dimension * (form.Count + 1));
            var sum = Vectors.WeightedSum(form.Select(entry => RowOf(entry.Index)), k => form[k].Value, dimension);
            slopes[i] = Vectors.Divide(sum, _coordinates.Determinant);
        }

        return slopes;
    }

    /// <summary>One term for each moment, in their order. The given term must have its slopes.</summary>
    public IEnumerable<Term> Weigh(Term term)
    {
        foreach (var moment in Moments)
        {
            _budget.Keep(BytesPerTerm + (BytesPerMarker * term.Markers.Length));
            var markers = term.Markers;
            foreach (var (form, multiple) in moment.Point.Powers)
            {
                markers = Vectors.Combine(BigInteger.One, markers, multiple, term.Slopes[form]);
            }

            yield return new(term.SignedIndex, markers, term.Offsets, term.Subgroups) { Moment = moment };
        }
    }

    private List<Moment> FindMoments()
    {
        var points = new Numbering<Monomial>();
        var moments = new List<Moment>();
        _budget.Enter(
            () => $"a weight of degree {Weight.Degree.Text()} in {Plural.Of(Weight.Forms.Count, "value")} " +
                $"reached {Plural.Of(moments.Count, "power")}",
            "Use a weight of lower degree, or with fewer factors");
        IntegerPolynomial Difference(Monomial.Power power) =>
            IntegerPolynomial.Linear(Weight.Forms.Count, power.Variable, 1, -1).Power(power.Exponent, _budget);

        // The coefficient of z^a in Π (zᵢ − 1)^eᵢ is (−1)^(m − |a|) · C(e, a).
        foreach (var ofOneDegree in Weight.Numerator.Terms.GroupBy(term => term.Monomial.Degree))
        {
            var part = new IntegerPolynomial(Weight.Forms.Count, ofOneDegree);
            foreach (var (point, coefficient) in part.ReplacePowers(Difference, part.Arity, _budget).Terms)
            {
                var number = points.Of(point);
                if (number == moments.Count)
                {
                    moments.Add(NewMoment(point));
                }

                moments[number].Coefficients[ofOneDegree.Key] = coefficient;
            }
        }

        return moments;
    }

    private Moment NewMoment(Monomial point)
    {
        _budget.Keep(BytesPerMoment + (WorkBudget.BigBytes * (Weight.Degree + _system.Arity)));
        var offset = AffineForm.Of(_system.Arity, BigInteger.Zero);
        foreach (var (form, multiple) in point.Powers)
        {
            offset = offset.Plus(multiple, _system.Offset(Weight.Forms[form]));
        }

        return new(point, offset, new BigInteger[Weight.Degree + 1], Weight.Denominator);
    }
}

/// <summary>Σₘ cₘ · (λ + a·v)^m / m!, divided by the weight's denominator.</summary>
/// <param name="point">The a, as exponents.</param>
/// <param name="offset">The part of a·v that belongs to the parameters.</param>
/// <param name="coefficients">The cₘ, up to the weight's degree.</param>
/// <param name="denominator">The weight's.</param>
internal sealed class Moment(Monomial point, AffineForm offset, BigInteger[] coefficients, BigInteger denominator)
{
    public Monomial Point { get; } = point;

    public AffineForm Offset { get; } = offset;

    public BigInteger[] Coefficients { get; } = coefficients;

    public BigInteger Denominator { get; } = denominator;

    /// <summary>How many orders further than for a count the series are carried.</summary>
    public int Order => Coefficients.Length - 1;
}
