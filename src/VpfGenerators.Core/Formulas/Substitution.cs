using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>Replaces variable i by arguments[i] / divisor, a form in new variables, wherever that division is exact.</summary>
internal sealed class Substitution(IReadOnlyList<AffineForm> arguments, int arity, BigInteger divisor, WorkBudget budget)
{
    /// <summary>Each monomial in the arguments' numerators, multiplied out. The tables have one row.</summary>
    private readonly Dictionary<Monomial, List<PeriodicTerm>> _powers = new()
    {
        [Monomial.One(arguments.Count)] = [new(Monomial.One(arity), [BigInteger.One])],
    };

    public AffineForm Inequality(AffineForm inequality) => Apply(inequality).Tighten();

    /// <summary>Like <see cref="Inequality"/>, but complements stay complements: points off the lattice go to one side.</summary>
    public AffineForm Wall(AffineForm wall) =>
        wall[wall.Leading].Sign > 0 ? Inequality(wall) : Inequality(wall.Complement()).Complement();

    public Congruence Apply(Congruence congruence) => Congruence.Reduced(Apply(congruence.Form), congruence.Modulus * divisor);

    public QuasiPolynomial Apply(QuasiPolynomial polynomial) => new(polynomial.Waves.Select(Apply));

    private AffineForm Apply(AffineForm form) => form.Substitute(arguments, arity, divisor);

    private Wave Apply(Wave wave)
    {
        var degree = wave.Terms[0].Monomial.Degree;
        var price = 100 + (3 * wave.Period * WorkBudget.PriceOf(wave.Denominator));
        var terms = new List<PeriodicTerm>();
        foreach (var term in wave.Terms)
        {
            var power = Power(term.Monomial);
            budget.Spend(price * power.Count);
            var scale = BigInteger.Pow(divisor, degree - term.Monomial.Degree);
            terms.AddRange(power.Select(part => new PeriodicTerm(part.Monomial, Vectors.Scale(term.Table, scale * part.Table[0]))));
        }

        var residues = wave.Residues.Select(residue => new Residue(Apply(residue.Form), residue.Divisor * divisor, residue.Modulus));
        return new Wave(new(residues), Wave.Collect(terms), wave.Denominator * BigInteger.Pow(divisor, degree)).Canonical();
    }

    private List<PeriodicTerm> Power(Monomial monomial)
    {
        var missing = new Stack<Monomial>();
        List<PeriodicTerm>? power;
        for (; !_powers.TryGetValue(monomial, out power); monomial = monomial.Times(monomial.LastVariable, -1))
        {
            missing.Push(monomial);
        }

        foreach (var next in missing)
        {
            _powers[next] = power = [.. Wave.Collect(Multiply(power, arguments[next.LastVariable]))];
        }

        return power;
    }

    private IEnumerable<PeriodicTerm> Multiply(List<PeriodicTerm> polynomial, AffineForm form)
    {
        for (var i = 0; i <= arity; i++)
        {
            if (!form[i].IsZero)
            {
                budget.Spend(300L * polynomial.Count);
                foreach (var term in polynomial)
                {
                    yield return new(i < arity ? term.Monomial.Times(i) : term.Monomial, Vectors.Scale(term.Table, form[i]));
                }
            }
        }
    }
}
