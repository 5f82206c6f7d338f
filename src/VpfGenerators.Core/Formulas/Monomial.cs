namespace VpfGenerators.Formulas;

/// <summary>A product of powers of the arguments. Monomials sort as they are printed: by falling degree, then by name.</summary>
internal sealed class Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    private readonly int[] _exponents;
    private readonly int _hash;

    private Monomial(int[] exponents)
    {
        _exponents = exponents;
        foreach (var exponent in exponents)
        {
            Degree += exponent;
            _hash = unchecked((_hash * 1009) + exponent);
        }
    }

    public int Arity => _exponents.Length;

    public int Degree { get; }

    /// <summary>The last variable that occurs, or −1.</summary>
    public int LastVariable
    {
        get
        {
            var variable = Arity - 1;
            while (variable >= 0 && _exponents[variable] == 0)
            {
                variable--;
            }

            return variable;
        }
    }

    public int this[int variable] => _exponents[variable];

    public static Monomial operator *(Monomial a, Monomial b)
    {
        var exponents = new int[a.Arity];
        for (var i = 0; i < exponents.Length; i++)
        {
            exponents[i] = a[i] + b[i];
        }

        return new(exponents);
    }

    public static Monomial One(int arity) => new(new int[arity]);

    /// <summary>The monomial times a power, possibly negative, of one variable.</summary>
    public Monomial Times(int variable, int power = 1)
    {
        var exponents = (int[])_exponents.Clone();
        exponents[variable] += power;
        return new(exponents);
    }

    public BigInteger Evaluate(BigInteger[] point)
    {
        var value = BigInteger.One;
        for (var i = 0; i < Arity; i++)
        {
            value = _exponents[i] == 0 ? value : value * BigInteger.Pow(point[i], _exponents[i]);
        }

        return value;
    }

    public int CompareTo(Monomial? other)
    {
        var order = other is null ? 1 : other.Degree - Degree;
        for (var i = 0; order == 0 && i < Arity; i++)
        {
            order = other![i] - this[i];
        }

        return order;
    }

    public bool Equals(Monomial? other) => ReferenceEquals(this, other) || CompareTo(other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => _hash;
}
