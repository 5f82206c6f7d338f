using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Weights;

/// <summary>
/// What a sum adds up: a polynomial in a few linear forms of a system's variables. A power of a long form stays one
/// term that way, and a change of coordinates touches only the forms. The value is an integer for all integer values of
/// the forms, so every partial sum is an integer too.
/// </summary>
/// <example>(a + b + 1)(a + b)/2 has the one form v = a + b, the numerator v² + v and the denominator 2.</example>
internal sealed record Weight
{
    private const long FormEntryPrice = 20;

    /// <summary>A weight whose terms have no more moments each stays in its own forms.</summary>
    private const int FewMoments = 16;

    private Weight(int arity, ValueList<AffineForm> forms, IntegerPolynomial numerator, BigInteger denominator) =>
        (Arity, Forms, Numerator, Denominator) = (arity, forms, numerator, denominator);

    /// <summary>The number of variables of each form.</summary>
    public int Arity { get; }

    /// <summary>All differ and all occur. Each has coprime coefficients, the first positive, and no constant.</summary>
    public ValueList<AffineForm> Forms { get; }

    /// <summary>Its variable i stands for form i.</summary>
    public IntegerPolynomial Numerator { get; }

    /// <summary>Coprime to the numerator's coefficients, and so a divisor of the degree's factorial.</summary>
    public BigInteger Denominator { get; }

    public int Degree => Numerator.Degree;

    public bool IsZero => Numerator.IsZero;

    public static Weight One(int arity) =>
        new(arity, ValueList<AffineForm>.Empty, IntegerPolynomial.Constant(0, BigInteger.One), BigInteger.One);

    /// <summary>numerator(forms) / denominator for any forms. It must be an integer whatever their values.</summary>
    public static Weight Of(
        int arity,
        IReadOnlyList<AffineForm> forms,
        IntegerPolynomial numerator,
        BigInteger denominator,
        WorkBudget budget)
    {
        var directions = new Numbering<AffineForm>();
        IntegerPolynomial InItsDirection(int index)
        {
            budget.Spend(IntegerPolynomial.TermPrice + (FormEntryPrice * arity));
            var form = forms[index];
            if (form.IsConstant)
            {
                return IntegerPolynomial.Constant(forms.Count, form.Constant);
            }

            var multiple = form[form.Leading].Sign * Vectors.Content(form.Entries, arity);
            var direction = directions.Of(form.WithConstant(0).DividedBy(multiple));
            return IntegerPolynomial.Linear(forms.Count, direction, multiple, form.Constant);
        }

        var merged = numerator.Substitute(InItsDirection, forms.Count, budget);

        // Some directions may have cancelled. The others go into one order, so that equal weights look alike.
        var occurring = merged.Terms
            .SelectMany(term => term.Monomial.Powers)
            .Select(power => power.Variable)
            .Distinct();
        var order = occurring.OrderByDescending(direction => directions.Items[direction]).ToList();
        var places = Enumerable.Range(0, order.Count).ToDictionary(place => order[place]);
        IntegerPolynomial InItsPlace(int direction) => IntegerPolynomial.Linear(order.Count, places[direction], 1, 0);

        var sorted = merged.Substitute(InItsPlace, order.Count, budget);
        var common = denominator.IsOne ? denominator : Integers.Gcd(sorted.Content, denominator);
        var kept = new ValueList<AffineForm>(order.Select(direction => directions.Items[direction]));
        return new(arity, kept, sorted.DividedBy(common), denominator / common);
    }

    /// <summary>Whether a variable with an index in [start, end) occurs.</summary>
    public bool Involves(int start, int end) => Forms.Any(form => form.Involves(start, end));

    public BigInteger Evaluate(BigInteger[] point) =>
        Numerator.Evaluate([.. Forms.Select(form => form.Evaluate(point))]) / Denominator;

    /// <summary>The weight in other coordinates, given what becomes of a form. Those have the given arity.</summary>
    public Weight Map(int arity, Func<AffineForm, AffineForm> change, WorkBudget budget) =>
        Of(arity, [.. Forms.Select(change)], Numerator, Denominator, budget);

    /// <summary>The same function in other forms, given each of its own as a polynomial in those.</summary>
    public Weight InForms(IReadOnlyList<AffineForm> forms, Func<int, IntegerPolynomial> imageOf, WorkBudget budget) =>
        Of(Arity, forms, Numerator.Substitute(imageOf, forms.Count, budget), Denominator, budget);

    /// <summary>The same function in forms of which each keeps to one group of the variables.</summary>
    /// <example>With x and y in different groups, (x + y)² becomes x² + 2xy + y².</example>
    public Weight SplitForms(Func<int, int> groupOf, WorkBudget budget)
    {
        var parts = new List<AffineForm>();
        var partsOfForms = new List<List<int>>();
        foreach (var form in Forms)
        {
            var own = new List<int>();
            foreach (var group in form.Support.GroupBy(groupOf))
            {
                budget.Keep(WorkBudget.BigBytes * Arity);
                var entries = new BigInteger[Arity + 1];
                foreach (var column in group)
                {
                    entries[column] = form[column];
                }

                own.Add(parts.Count);
                parts.Add(new(entries));
            }

            partsOfForms.Add(own);
        }

        var one = Monomial.One(parts.Count);
        IntegerPolynomial SumOfParts(int form) =>
            new(parts.Count, partsOfForms[form].Select(part => new IntegerTerm(one.Times(part), BigInteger.One)));

        return parts.Count == Forms.Count ? this : InForms(parts, SumOfParts, budget);
    }

    /// <summary>A triangular basis of the lattice that the forms generate.</summary>
    public List<AffineForm> IndependentForms(WorkBudget budget)
    {
        var basis = Lattice.Echelon(Forms.Select(form => form.Entries), Arity, budget);
        return [.. basis.OfType<BigInteger[]>().Select(entries => new AffineForm(entries))];
    }

    /// <summary>The same function in its <see cref="IndependentForms"/>.</summary>
    public Weight InBasis(List<AffineForm> basis, WorkBudget budget)
    {
        IntegerPolynomial CoordinatesOf(int index)
        {
            var rest = Forms[index];
            var coordinates = new BigInteger[basis.Count];
            for (var i = 0; i < basis.Count; i++)
            {
                coordinates[i] = rest[basis[i].Leading] / basis[i][basis[i].Leading];
                rest = rest.Plus(-coordinates[i], basis[i]);
            }

            return IntegerPolynomial.Of(AffineForm.Linear(coordinates), basis.Count);
        }

        return InForms(basis, CoordinatesOf, budget);
    }

    /// <summary>The numerator, multiplied out in the variables themselves.</summary>
    public IntegerPolynomial MultipliedOut(WorkBudget budget) =>
        Numerator.Substitute(index => IntegerPolynomial.Of(Forms[index], Arity), Arity, budget);

    /// <summary>The weight as a formula whose arguments are its variables.</summary>
    public Piecewise ToFormula(WorkBudget budget)
    {
        var terms = MultipliedOut(budget).Terms.Select(term => new PeriodicTerm(term.Monomial, [term.Coefficient]));
        var polynomial = new QuasiPolynomial([new Wave(ValueList<Residue>.Empty, terms, Denominator)]);
        IReadOnlyList<Chamber> chambers = polynomial.IsZero ? [] : [new([], polynomial)];
        return new(Arity, ValueList<Congruence>.Empty, chambers) { IsNonnegative = false };
    }

    public override string ToString() => $"({Numerator}) / {Denominator.Text()} at {string.Join("; ", Forms)}";

    /// <summary>
    /// The same weight, perhaps in other forms. A product of many forms has a moment for each of its divisors, and in
    /// fewer, independent forms it may have fewer.
    /// </summary>
    public Weight WithFewMoments(WorkBudget budget)
    {
        static BigInteger Divisors(IntegerTerm term) =>
            term.Monomial.Powers.Aggregate(BigInteger.One, (product, power) => product * (power.Exponent + 1));

        var mostDivisors = Numerator.Terms.Max(Divisors);
        if (mostDivisors <= FewMoments)
        {
            return this;
        }

        var basis = IndependentForms(budget);
        var monomialsInBasis = Integers.Binomial(Degree + basis.Count, basis.Count);
        return monomialsInBasis < mostDivisors ? InBasis(basis, budget) : this;
    }
}
