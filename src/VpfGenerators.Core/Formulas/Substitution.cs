using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// Replaces variable i by arguments[i] / divisor, a form in new variables. The result is right wherever that division
/// is exact. Each monomial is multiplied out once, as a smaller one times an argument.
/// </summary>
/// <example>With u = (n − 1)/2, the count u² + 1 becomes (n² − 2n + 5)/4, and u ≥ 0 becomes n − 1 ≥ 0.</example>
internal sealed class Substitution(
    IReadOnlyList<AffineForm> arguments, int arity, BigInteger divisor, WorkBudget budget)
{
    /// <summary>Multiplying one term of a polynomial by one of an argument, and collecting the product.</summary>
    private const long ProductPrice = 300;

    /// <summary>Scaling a table by one term of a power pays once, and for a few operations on each row.</summary>
    private const long TablePrice = 100, RowOperations = 3;

    /// <summary>Each monomial in the arguments' numerators, multiplied out. The tables have one row.</summary>
    private readonly Dictionary<Monomial, List<PeriodicTerm>> _powers = new()
    {
        [Monomial.One(arguments.Count)] = [new(Monomial.One(arity), [BigInteger.One])],
    };

    public AffineForm Inequality(AffineForm inequality) => Apply(inequality).Tighten();

    /// <summary>
    /// Like <see cref="Inequality"/>, but complements stay complements: points off the lattice go to one side.
    /// </summary>
    public AffineForm Wall(AffineForm wall) =>
        wall[wall.Leading].Sign > 0 ? Inequality(wall) : Inequality(wall.Complement()).Complement();

    public Congruence Apply(Congruence congruence) =>
        Congruence.Reduced(Apply(congruence.Form), congruence.Modulus * divisor);

    public QuasiPolynomial Apply(QuasiPolynomial polynomial) => new(polynomial.Waves.Select(Apply));

    /// <summary>The form in the new variables, times the divisor.</summary>
    private AffineForm Apply(AffineForm form) => form.Substitute(arguments, arity, divisor);

    private Residue Apply(Residue residue) => new(Apply(residue.Form), residue.Divisor * divisor, residue.Modulus);

    /// <summary>All terms are brought over the denominator divisor^degree.</summary>
    private Wave Apply(Wave wave)
    {
        var degree = wave.Terms[0].Monomial.Degree;
        var price = TablePrice + (RowOperations * wave.Period * WorkBudget.PriceOf(wave.Denominator));
        var terms = new List<PeriodicTerm>();
        foreach (var term in wave.Terms)
        {
            var power = Power(term.Monomial);
            budget.Spend(price * power.Count);
            var scale = BigInteger.Pow(divisor, degree - term.Monomial.Degree);
            var table = scale.IsOne ? term.Table : Vectors.Scale(term.Table, scale);
            foreach (var part in power)
            {
                terms.Add(new(part.Monomial, Vectors.Scale(table, part.Table[0])));
            }
        }

        var residues = new ValueList<Residue>(wave.Residues.Select(Apply));
        var denominator = wave.Denominator * BigInteger.Pow(divisor, degree);
        return new Wave(residues, Wave.Collect(terms), denominator).Canonical();
    }

    private List<PeriodicTerm> Power(Monomial monomial)
    {
        // Divide by the last variable until the rest is known, and then multiply back up.
        var missing = new Stack<Monomial>();
        List<PeriodicTerm>? power;
        while (!_powers.TryGetValue(monomial, out power))
        {
            missing.Push(monomial);
            monomial = monomial.Times(monomial.LastVariable, -1);
        }

        foreach (var next in missing)
        {
            var products = Multiply(power, arguments[next.LastVariable]);
            power = [.. Wave.Collect(products)];
            _powers[next] = power;
        }

        return power;
    }

    /// <summary>Each term of a polynomial times each of a form, not yet collected.</summary>
    private IEnumerable<PeriodicTerm> Multiply(List<PeriodicTerm> polynomial, AffineForm form)
    {
        foreach (var variable in form.Support)
        {
            var factor = form[variable];
            budget.Spend(ProductPrice * polynomial.Count);
            PayForLength(polynomial, factor);
            foreach (var term in polynomial)
            {
                var monomial = variable < arity ? term.Monomial.Times(variable) : term.Monomial;
                yield return new(monomial, factor.IsOne ? term.Table : Vectors.Scale(term.Table, factor));
            }
        }
    }

    /// <summary>The powers of a factor beyond a word soon take far longer than the flat price allows for.</summary>
    private void PayForLength(List<PeriodicTerm> polynomial, BigInteger factor)
    {
        if (!Integers.FitsLong(factor))
        {
            budget.Spend(polynomial.Sum(term => WorkBudget.PriceOfProduct(term.Table[0], factor)));
        }
    }
}
