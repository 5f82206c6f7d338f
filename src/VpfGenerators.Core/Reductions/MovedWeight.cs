using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Reductions;

/// <summary>
/// Carries a weight through the reductions that move the solutions: to essential parameters, and past upper bounds.
/// Each shift of the kernel gets the weight moved by as much as its solutions were, and those of equal shifts add up.
/// The moved weights are then written in a few common ones, and only these are summed over the kernel.
/// </summary>
/// <example>
/// With x = a + y, the sum of x over a ≤ x ≤ b is a · Σ 1 + Σ y, both over the kernel 0 ≤ y ≤ u at u = b − a.
/// </example>
internal sealed class MovedWeight
{
    private const long ShiftEntryPrice = 200;
    private const long StoredNumberPrice = 4000;

    private readonly NormalForm _system;
    private readonly Weight _weight;
    private readonly WorkBudget _budget;
    private readonly NormalForm _kernel;
    private readonly BigInteger _determinant;

    /// <summary>The <see cref="SlackCoordinates"/> of each of the weight's forms.</summary>
    private readonly List<List<RowValue>> _forms;

    /// <summary>
    /// The kernel's arguments, and the weight's numerator there. Its variables are the unknowns' part of each form, in
    /// the kernel's coordinates, and then the system's parameters.
    /// </summary>
    private List<MovedShift> _shifts;

    /// <param name="system">The system that the essential parameters were found for.</param>
    /// <param name="kernel">That system in those parameters.</param>
    /// <param name="arguments">Their values.</param>
    /// <param name="weight">In the system's unknowns and parameters.</param>
    /// <param name="budget">Pays for the shifts.</param>
    public MovedWeight(NormalForm system, NormalForm kernel, AffineForm[] arguments, Weight weight, WorkBudget budget)
    {
        (_system, _kernel, _weight, _budget) = (system, kernel, weight, budget);
        var coordinates = new SlackCoordinates(system, budget);
        _determinant = coordinates.Determinant;
        _forms = [.. weight.Forms.Select(coordinates.Of)];

        // A slack is G y + h in the system and G y′ + h′ in the kernel, so G y = G y′ + (h′ − h).
        AffineForm Excess(int slack) =>
            kernel.Offset(kernel.Slacks[slack]).Substitute(arguments, system.Arity)
                - system.Offset(system.Slacks[slack]);
        AffineForm Displacement(int form) => system.Offset(weight.Forms[form]) + ChangeOf(form, Excess);

        var moved = weight.Numerator.Substitute(form => Displaced(form, Displacement(form)), Arity, budget);
        _shifts = [new(new(arguments), moved)];
    }

    public int ShiftCount => _shifts.Count;

    private int Arity => _forms.Count + _system.Arity;

    /// <summary>Subtracts the solutions that lie beyond an upper bound.</summary>
    /// <param name="step">A change in the offsets of the slacks.</param>
    /// <param name="coordinates">That step in the essential parameters.</param>
    /// <param name="stepCount">How many such steps lower the offsets on the way past the bound.</param>
    public void Cross(BigInteger[] step, BigInteger[] coordinates, AffineForm stepCount)
    {
        AffineForm Excess(int slack) =>
            (step[slack] - Vectors.Dot(coordinates, _kernel.Offset(_kernel.Slacks[slack]).Entries)) * stepCount;

        var images = Enumerable.Range(0, _forms.Count).Select(form => Displaced(form, ChangeOf(form, Excess))).ToList();
        images.AddRange(AffineForm.Variables(_system.Arity).Select(InParameters));
        var movesWeight = images.Exists(image => image.Terms.Count > 1);
        MovedShift Crossed(MovedShift shift)
        {
            _budget.Spend(ShiftEntryPrice * coordinates.Length * (_system.Arity + 2));
            _budget.Spend(2 * IntegerPolynomial.TermPrice * shift.Numerator.Terms.Count);
            var arguments = shift.Arguments.Select((argument, i) => argument.Plus(-coordinates[i], stepCount));
            var numerator = movesWeight ? shift.Numerator.Substitute(i => images[i], Arity, _budget) : shift.Numerator;
            return new(new(arguments), numerator.Times(BigInteger.MinusOne));
        }

        var merged = _shifts.Concat(_shifts.Select(Crossed))
            .GroupBy(shift => shift.Arguments, shift => shift.Numerator)
            .Select(equal => new MovedShift(equal.Key, equal.Aggregate((sum, next) => sum.Plus(next))));
        _shifts = [.. merged.Where(shift => !shift.Numerator.IsZero)];
    }

    /// <summary>Parts that add up to the sum.</summary>
    public List<KernelSum> Parts()
    {
        var basis = IntegerBasis.For(_weight.Denominator, _budget);
        var entries = new List<(Monomial InParameters, MatrixEntry Entry)>();
        for (var shift = 0; shift < _shifts.Count; shift++)
        {
            var inBasis = basis.CoordinatesOf(_shifts[shift].Numerator, _weight.Denominator);
            foreach (var (monomial, coefficient) in inBasis.Terms)
            {
                var (inForms, inParameters) = monomial.Split(variable => variable < _forms.Count);
                entries.Add((inParameters, new(shift, inForms, coefficient)));
            }
        }

        AffineForm InKernel(AffineForm form) =>
            new(Vectors.Concat(_system.Normal(form), new BigInteger[_kernel.Arity + 1]));

        var kernelForms = _weight.Forms.Select(InKernel).ToList();
        var nothing = AffineForm.Of(_system.Arity, BigInteger.Zero);
        AffineForm[] parameters = [.. _forms.Select(_ => nothing), .. AffineForm.Variables(_system.Arity)];
        var parts = new List<KernelSum>();
        foreach (var matrix in entries.GroupBy(entry => entry.InParameters, entry => entry.Entry))
        {
            var factor = basis.WeightOf(_system.Arity, parameters, [new(matrix.Key, BigInteger.One)]);
            foreach (var (vector, terms) in Separation.OuterProducts(matrix, _budget))
            {
                _budget.Spend(StoredNumberPrice * vector.Count * (1 + (_kernel.Arity * (_system.Arity + 1))));
                var content = Separation.TakeContent(terms);
                var inner = basis.WeightOf(_kernel.Dimension + _kernel.Arity, kernelForms, terms);
                var shifts = vector.Select(row => new Shift(content * row.Value, _shifts[row.Index].Arguments));
                parts.Add(new(factor, inner, [.. shifts]));
            }
        }

        return parts;
    }

    /// <summary>How much the unknowns' part of a form changes, if that of each slack changes as given.</summary>
    private AffineForm ChangeOf(int form, Func<int, AffineForm> changeOfSlack)
    {
        _budget.Spend(ShiftEntryPrice * (_forms[form].Count + 1) * (_system.Arity + _kernel.Arity + 1));
        var sum = AffineForm.Of(_system.Arity, BigInteger.Zero);
        foreach (var (slack, coordinate) in _forms[form])
        {
            sum = sum.Plus(coordinate, changeOfSlack(slack));
        }

        return sum.DividedBy(_determinant);
    }

    /// <summary>
    /// The variable of a form plus a displacement. A form without unknowns is its displacement alone.
    /// </summary>
    private IntegerPolynomial Displaced(int form, AffineForm displacement) =>
        InParameters(displacement).Plus(IntegerPolynomial.Linear(Arity, form, _forms[form].Count == 0 ? 0 : 1, 0));

    private IntegerPolynomial InParameters(AffineForm form) => IntegerPolynomial.Of(form, Arity, first: _forms.Count);

    private sealed record MovedShift(ValueList<AffineForm> Arguments, IntegerPolynomial Numerator);
}

/// <summary>
/// A polynomial in the parameters, times a signed sum of shifts of the sum of a weight over the kernel.
/// </summary>
internal sealed record KernelSum(Weight Factor, Weight Weight, IReadOnlyList<Shift> Shifts);
