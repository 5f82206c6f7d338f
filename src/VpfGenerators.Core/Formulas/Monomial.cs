namespace VpfGenerators.Formulas;

/// <summary>
/// A product of powers of the arguments. Only the variables that occur are held, so no operation takes longer for a
/// larger arity. Monomials sort as they are printed: by falling degree, then by name.
/// </summary>
/// <example>In a and b the order is a², ab, b², a, b, 1.</example>
internal sealed class Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    private const int HashFactor = 1_000_003;

    /// <summary>By rising variable. Every exponent is positive.</summary>
    private readonly Power[] _powers;

    private readonly int _hash;

    private Monomial(int arity, Power[] powers)
    {
        (Arity, _powers) = (arity, powers);
        foreach (var power in powers)
        {
            Degree += power.Exponent;
            _hash = unchecked((_hash * HashFactor) + power.Variable);
            _hash = unchecked((_hash * HashFactor) + power.Exponent);
        }
    }

    public int Arity { get; }

    public int Degree { get; }

    /// <summary>The variables that occur, in rising order, with their exponents.</summary>
    public IReadOnlyList<Power> Powers => _powers;

    /// <summary>The last variable that occurs, or −1.</summary>
    public int LastVariable => _powers.Length == 0 ? -1 : _powers[_powers.Length - 1].Variable;

    /// <summary>The exponent of a variable.</summary>
    public int this[int variable]
    {
        get
        {
            foreach (var power in _powers)
            {
                if (power.Variable == variable)
                {
                    return power.Exponent;
                }
            }

            return 0;
        }
    }

    public static Monomial operator *(Monomial a, Monomial b)
    {
        var powers = a._powers;
        foreach (var power in b._powers)
        {
            powers = Multiply(powers, power.Variable, power.Exponent);
        }

        return new(a.Arity, powers);
    }

    public static Monomial One(int arity) => new(arity, []);

    /// <summary>The monomial times a power of one variable. A negative power must divide it.</summary>
    public Monomial Times(int variable, int power = 1) =>
        power == 0 ? this : new(Arity, Multiply(_powers, variable, power));

    /// <summary>The factor with the chosen variables, and the one with the others.</summary>
    public (Monomial Chosen, Monomial Others) Split(Func<int, bool> isChosen) => (
        new(Arity, Array.FindAll(_powers, power => isChosen(power.Variable))),
        new(Arity, Array.FindAll(_powers, power => !isChosen(power.Variable))));

    public BigInteger Evaluate(BigInteger[] point)
    {
        var value = BigInteger.One;
        foreach (var power in _powers)
        {
            value *= BigInteger.Pow(point[power.Variable], power.Exponent);
        }

        return value;
    }

    public int CompareTo(Monomial? other)
    {
        if (other is null)
        {
            return 1;
        }

        if (Degree != other.Degree)
        {
            return other.Degree - Degree;
        }

        // With equal degrees, neither list of powers can end before they differ.
        for (var i = 0; i < _powers.Length; i++)
        {
            var (own, others) = (_powers[i], other._powers[i]);
            if (own.Variable != others.Variable)
            {
                return own.Variable - others.Variable;
            }

            if (own.Exponent != others.Exponent)
            {
                return others.Exponent - own.Exponent;
            }
        }

        return 0;
    }

    public bool Equals(Monomial? other) => ReferenceEquals(this, other) || CompareTo(other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => _hash;

    /// <summary>A copy of the powers, with the exponent of one variable raised by a step that is not 0.</summary>
    private static Power[] Multiply(Power[] powers, int variable, int step)
    {
        var before = 0;
        while (before < powers.Length && powers[before].Variable < variable)
        {
            before++;
        }

        var occurs = before < powers.Length && powers[before].Variable == variable;
        var exponent = occurs ? powers[before].Exponent + step : step;
        Invariant.Assert(exponent >= 0, "A monomial was divided by a power that it lacks.");

        var after = powers.Length - before - (occurs ? 1 : 0);
        var product = new Power[before + (exponent > 0 ? 1 : 0) + after];
        Array.Copy(powers, product, before);
        Array.Copy(powers, powers.Length - after, product, product.Length - after, after);
        if (exponent > 0)
        {
            product[before] = new(variable, exponent);
        }

        return product;
    }

    internal readonly record struct Power(int Variable, int Exponent);
}
