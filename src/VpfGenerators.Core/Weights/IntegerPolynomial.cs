using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Weights;

/// <summary>
/// A sparse polynomial with integer coefficients, in numbered variables. Immutable, and equal by value.
/// </summary>
internal sealed class IntegerPolynomial : IEquatable<IntegerPolynomial>
{
    /// <summary>Making one term, and finding its place among the others.</summary>
    public const long TermPrice = 400;

    private const long BytesPerTerm = 40;

    /// <summary>Adds up terms with equal monomials, and drops those that cancel.</summary>
    public IntegerPolynomial(int arity, IEnumerable<IntegerTerm> terms)
    {
        var sums = new Dictionary<Monomial, BigInteger>();
        foreach (var (monomial, coefficient) in terms)
        {
            sums[monomial] = sums.TryGetValue(monomial, out var earlier) ? earlier + coefficient : coefficient;
        }

        var kept = sums.Where(sum => !sum.Value.IsZero).Select(sum => new IntegerTerm(sum.Key, sum.Value)).ToList();
        kept.Sort((a, b) => a.Monomial.CompareTo(b.Monomial));
        (Arity, Terms) = (arity, kept);
    }

    public int Arity { get; }

    /// <summary>By falling degree. None is 0.</summary>
    public IReadOnlyList<IntegerTerm> Terms { get; }

    public bool IsZero => Terms.Count == 0;

    public int Degree => IsZero ? 0 : Terms[0].Monomial.Degree;

    /// <summary>The greatest common divisor of the coefficients.</summary>
    public BigInteger Content => Terms.Aggregate(BigInteger.Zero, (gcd, term) => Integers.Gcd(gcd, term.Coefficient));

    public static IntegerPolynomial operator +(IntegerPolynomial a, IntegerPolynomial b) => a.Plus(b);

    public static IntegerPolynomial operator +(IntegerPolynomial a, BigInteger b) => a + Constant(a.Arity, b);

    public static IntegerPolynomial operator -(IntegerPolynomial a) => a.Times(BigInteger.MinusOne);

    public static IntegerPolynomial operator -(IntegerPolynomial a, IntegerPolynomial b) => a + -b;

    public static IntegerPolynomial operator -(IntegerPolynomial a, BigInteger b) => a + -b;

    public static IntegerPolynomial Constant(int arity, BigInteger value) =>
        new(arity, [new(Monomial.One(arity), value)]);

    /// <summary>factor · variable + constant.</summary>
    public static IntegerPolynomial Linear(int arity, int variable, BigInteger factor, BigInteger constant) =>
        new(arity, [new(Monomial.One(arity).Times(variable), factor), new(Monomial.One(arity), constant)]);

    /// <summary>A form whose variable i is variable <paramref name="first"/> + i of the polynomial.</summary>
    public static IntegerPolynomial Of(AffineForm form, int arity, int first = 0)
    {
        var one = Monomial.One(arity);
        IntegerTerm TermOf(int column) => new(column < form.Arity ? one.Times(first + column) : one, form[column]);

        return new(arity, form.Support.Select(TermOf));
    }

    public IntegerPolynomial Plus(IntegerPolynomial other) => new(Arity, Terms.Concat(other.Terms));

    public IntegerPolynomial Times(BigInteger factor) =>
        factor.IsOne ? this : new(Arity, Terms.Select(term => term with { Coefficient = term.Coefficient * factor }));

    /// <summary>The divisor must divide every coefficient.</summary>
    public IntegerPolynomial DividedBy(BigInteger divisor) =>
        divisor.IsOne ? this : new(Arity, Terms.Select(term => term with { Coefficient = term.Coefficient / divisor }));

    public IntegerPolynomial Times(IntegerPolynomial other, WorkBudget budget) =>
        new(Arity, Multiply(Terms, other.Terms, budget));

    public IntegerPolynomial Power(int exponent, WorkBudget budget)
    {
        var power = Constant(Arity, BigInteger.One);
        for (var i = 0; i < exponent; i++)
        {
            power = power.Times(this, budget);
        }

        return power;
    }

    /// <summary>Puts a polynomial of the given arity in the place of each variable.</summary>
    public IntegerPolynomial Substitute(Func<int, IntegerPolynomial> imageOf, int arity, WorkBudget budget)
    {
        // For each variable, the powers of its image from the first on.
        var powers = new Dictionary<int, List<IntegerPolynomial>>();
        IntegerPolynomial ImageOf(Monomial.Power power)
        {
            if (!powers.TryGetValue(power.Variable, out var known))
            {
                powers[power.Variable] = known = [imageOf(power.Variable)];
            }

            while (known.Count < power.Exponent)
            {
                known.Add(known[known.Count - 1].Times(known[0], budget));
            }

            return known[power.Exponent - 1];
        }

        return ReplacePowers(ImageOf, arity, budget);
    }

    /// <summary>
    /// Puts a polynomial of the given arity in the place of each power of a variable, and multiplies out.
    /// </summary>
    public IntegerPolynomial ReplacePowers(
        Func<Monomial.Power, IntegerPolynomial> imageOf, int arity, WorkBudget budget)
    {
        var sum = new List<IntegerTerm>();
        foreach (var (monomial, coefficient) in Terms)
        {
            IReadOnlyList<IntegerTerm> product = [new(Monomial.One(arity), coefficient)];
            foreach (var power in monomial.Powers)
            {
                var factor = imageOf(power).Terms;
                var mayRepeat = product.Count > 1 && factor.Count > 1;
                var products = Multiply(product, factor, budget);
                product = mayRepeat ? new IntegerPolynomial(arity, products).Terms : products;
            }

            sum.AddRange(product);
        }

        return new(arity, sum);
    }

    public BigInteger Evaluate(BigInteger[] point) =>
        Terms.Aggregate(BigInteger.Zero, (sum, term) => sum + (term.Coefficient * term.Monomial.Evaluate(point)));

    /// <summary>The largest size of a value, where no variable is larger in size than its entry of the box.</summary>
    public BigInteger Reach(BigInteger[] box) => Terms.Aggregate(
        BigInteger.Zero, (sum, term) => sum + (BigInteger.Abs(term.Coefficient) * term.Monomial.Evaluate(box)));

    public bool Equals(IntegerPolynomial? other) => other is not null && Terms.SequenceEqual(other.Terms);

    public override bool Equals(object? obj) => Equals(obj as IntegerPolynomial);

    public override int GetHashCode() =>
        Terms.Aggregate(Terms.Count, (hash, term) => unchecked((hash * 1_000_003) + term.GetHashCode()));

    public override string ToString() => string.Join(" + ", Terms);

    /// <summary>Each term of one times each of the other, not yet added up.</summary>
    private static List<IntegerTerm> Multiply(
        IReadOnlyList<IntegerTerm> a, IReadOnlyList<IntegerTerm> b, WorkBudget budget)
    {
        var products = new List<IntegerTerm>();
        foreach (var left in a)
        {
            budget.Keep(BytesPerTerm * b.Count);
            foreach (var right in b)
            {
                budget.Spend(WorkBudget.PriceOfProduct(left.Coefficient, right.Coefficient));
                products.Add(new(left.Monomial * right.Monomial, left.Coefficient * right.Coefficient));
            }
        }

        return products;
    }
}

internal readonly record struct IntegerTerm(Monomial Monomial, BigInteger Coefficient)
{
    public override string ToString() =>
        Coefficient.Text() + string.Concat(Monomial.Powers.Select(power => $" v{power.Variable}^{power.Exponent}"));
}
