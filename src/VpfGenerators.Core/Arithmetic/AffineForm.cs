namespace VpfGenerators.Arithmetic;

/// <summary>a₁v₁ + … + aₙvₙ + c with integer coefficients. As an inequality it stands for "form ≥ 0".</summary>
/// <param name="entries">a₁, …, aₙ, c. The form keeps the array, so nobody may change it afterwards.</param>
internal sealed class AffineForm(BigInteger[] entries) : IEquatable<AffineForm>, IComparable<AffineForm>
{
    private int _hash;
    private int _leading = -1;

    /// <summary>The coefficients, then the constant: a linear form in homogeneous coordinates.</summary>
    public BigInteger[] Entries { get; } = entries;

    public int Arity => Entries.Length - 1;

    public BigInteger Constant => Entries[Arity];

    /// <summary>The first variable that occurs, or at least <see cref="Arity"/> if none does.</summary>
    public int Leading
    {
        get
        {
            if (_leading < 0)
            {
                _leading = Vectors.Leading(Entries);
            }

            return _leading;
        }
    }

    public bool IsConstant => Leading >= Arity;

    /// <summary>The indices of the nonzero entries. A form in a thousand variables often has only two.</summary>
    public int[] Support => field ??= Vectors.Support(Entries);

    public BigInteger this[int variable] => Entries[variable];

    public static AffineForm operator +(AffineForm a, AffineForm b) => a.Plus(BigInteger.One, b);

    public static AffineForm operator -(AffineForm a, AffineForm b) => a.Plus(BigInteger.MinusOne, b);

    public static AffineForm operator -(AffineForm a) => BigInteger.MinusOne * a;

    public static AffineForm operator *(BigInteger factor, AffineForm a) => new(Vectors.Scale(a.Entries, factor));

    public static AffineForm operator +(AffineForm a, BigInteger constant) => a.WithConstant(a.Constant + constant);

    public static AffineForm operator -(AffineForm a, BigInteger constant) => a.WithConstant(a.Constant - constant);

    public static AffineForm Variable(int arity, int index) => new(Vectors.Unit(arity + 1, index));

    /// <summary>v₁, …, vₙ: the substitution that changes nothing.</summary>
    public static AffineForm[] Variables(int arity)
    {
        var variables = new AffineForm[arity];
        for (var i = 0; i < arity; i++)
        {
            variables[i] = Variable(arity, i);
        }

        return variables;
    }

    public static AffineForm Of(int arity, BigInteger constant) => new(Vectors.Concat(new BigInteger[arity], constant));

    /// <summary>The form with these coefficients and the constant 0.</summary>
    public static AffineForm Linear(BigInteger[] coefficients) => new(Vectors.Concat(coefficients, BigInteger.Zero));

    /// <summary>The divisor must divide every entry.</summary>
    public AffineForm DividedBy(BigInteger divisor) => new(Vectors.Divide(Entries, divisor));

    /// <summary>⌊form / divisor⌋ at integer points, for a positive divisor of every coefficient.</summary>
    public AffineForm FloorDividedBy(BigInteger divisor) =>
        divisor.IsOne ? this : (this - Integers.Mod(Constant, divisor)).DividedBy(divisor);

    public AffineForm Plus(BigInteger factor, AffineForm other) =>
        factor.IsZero ? this : new(Vectors.Combine(BigInteger.One, Entries, factor, other.Entries));

    public AffineForm WithConstant(BigInteger constant)
    {
        if (constant == Constant)
        {
            return this;
        }

        var copy = (BigInteger[])Entries.Clone();
        copy[Arity] = constant;
        return new(copy);
    }

    /// <summary>The same form without its first <paramref name="count"/> variables.</summary>
    public AffineForm Drop(int count) =>
        count == 0 ? this : new(Vectors.Slice(Entries, count, Entries.Length - count));

    /// <summary>Whether a variable with an index in [start, end) occurs.</summary>
    public bool Involves(int start, int end)
    {
        var found = Array.BinarySearch(Support, start);
        var next = found >= 0 ? found : ~found;
        return next < Support.Length && Support[next] < end;
    }

    public BigInteger Evaluate(BigInteger[] point) => Vectors.Dot(point, Entries) + Constant;

    /// <summary>divisor · form(arguments / divisor), where each argument is a form of the given arity.</summary>
    public AffineForm Substitute(IReadOnlyList<AffineForm> arguments, int arity, BigInteger divisor)
    {
        var result = new BigInteger[arity + 1];
        result[arity] = Constant * divisor;
        for (var i = 0; i < Arity; i++)
        {
            if (Entries[i].IsZero)
            {
                continue;
            }

            var argument = arguments[i];
            foreach (var j in argument.Support)
            {
                result[j] += Entries[i] * argument[j];
            }
        }

        return new(result);
    }

    public AffineForm Substitute(IReadOnlyList<AffineForm> arguments, int arity) =>
        Substitute(arguments, arity, BigInteger.One);

    /// <summary>The same inequality over the rationals, with coprime entries.</summary>
    public AffineForm Primitive() => new(Vectors.Primitive(Entries));

    /// <summary>The same inequality over the integers, with coprime coefficients: 2x − 1 becomes x − 1.</summary>
    public AffineForm Tighten()
    {
        var content = Vectors.Content(Entries, Arity);
        return content.IsZero ? this : FloorDividedBy(content);
    }

    /// <summary>The inequality that holds at exactly those integer points where this one fails.</summary>
    public AffineForm Complement() => -this - BigInteger.One;

    /// <summary>The largest |form| where no variable exceeds <paramref name="radius"/> in size.</summary>
    public BigInteger Reach(BigInteger radius)
    {
        var norm = BigInteger.Zero;
        for (var i = 0; i < Arity; i++)
        {
            norm += BigInteger.Abs(Entries[i]);
        }

        return (norm * radius) + BigInteger.Abs(Constant);
    }

    public int CompareTo(AffineForm? other) => other is null ? 1 : Vectors.Compare(Entries, other.Entries);

    public bool Equals(AffineForm? other) =>
        ReferenceEquals(this, other) || (GetHashCode() == other?.GetHashCode() && CompareTo(other) == 0);

    public override bool Equals(object? obj) => Equals(obj as AffineForm);

    public override int GetHashCode()
    {
        if (_hash == 0)
        {
            _hash = Vectors.Hash(Entries);
        }

        return _hash;
    }

    public override string ToString() => Vectors.Text(Entries, " ");
}
