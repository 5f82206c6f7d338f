using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// How large the variables of a <see cref="Floored"/> formula get, where no argument exceeds a radius in size.
/// </summary>
/// <example>
/// With q = ⌊n/t⌋, each of q and t can be as large as the radius r. But q·t is at most 2r, and q·t² at most 2r².
/// </example>
internal sealed class ComputedSizes
{
    private readonly IReadOnlyList<ComputedValue> _values;

    /// <summary>For each variable of the inner formula, and then 1 for the constant of a form.</summary>
    private readonly BigInteger[] _sizes;

    public ComputedSizes(Floored floored, BigInteger radius)
    {
        _values = floored.Values;
        _sizes = [.. new BigInteger[_values.Count], .. Enumerable.Repeat(radius, floored.Arity), BigInteger.One];
        for (var i = 0; i < _values.Count; i++)
        {
            var (kind, left, right) = _values[i];
            _sizes[i] = kind switch
            {
                ComputedKind.Floor when right.IsConstant => (SizeOf(left) / right.Constant) + 1,
                ComputedKind.Floor => SizeOf(left),
                ComputedKind.Remainder => SizeOf(right),
                _ => SizeOf(left) * SizeOf(right),
            };
        }
    }

    /// <summary>The largest size of an argument of the inner formula.</summary>
    public BigInteger InnerRadius => _sizes.Max();

    /// <summary>The largest size of any number that a call meets while it computes the values.</summary>
    public BigInteger Reach =>
        _values.SelectMany(value => new[] { value.Left, value.Right }).Select(SizeOf).Append(InnerRadius).Max();

    /// <summary>The largest size of a quasi-polynomial in the inner formula's variables.</summary>
    public BigInteger SizeOf(QuasiPolynomial count)
    {
        var terms =
            from wave in count.Waves
            from term in wave.Terms
            select Vectors.Height(term.Table) * SizeOf(term.Monomial) * (count.Denominator / wave.Denominator);
        return terms.Aggregate(BigInteger.Zero, BigInteger.Add) / count.Denominator;
    }

    private BigInteger SizeOf(AffineForm form) => Vectors.Dot(Array.ConvertAll(form.Entries, BigInteger.Abs), _sizes);

    /// <summary>Each floor is paired with a factor that it is small beside, if there is one.</summary>
    private BigInteger SizeOf(Monomial monomial)
    {
        var floorsFirst = monomial.Powers.OrderBy(power => !IsFloor(power.Variable));
        var factors = floorsFirst.SelectMany(power => Enumerable.Repeat(power.Variable, power.Exponent)).ToList();
        var size = BigInteger.One;
        while (factors.Count > 0)
        {
            var first = factors[0];
            factors.RemoveAt(0);
            var partner = factors.FindIndex(other => SizeOfProduct(first, other) < _sizes[first] * _sizes[other]);
            size *= partner < 0 ? _sizes[first] : SizeOfProduct(first, factors[partner]);
            if (partner >= 0)
            {
                factors.RemoveAt(partner);
            }
        }

        return size;
    }

    private bool IsFloor(int variable) => variable < _values.Count && _values[variable].Kind == ComputedKind.Floor;

    /// <summary>For q = ⌊e/d⌋ it uses |q·d| ≤ |e| + |d|, and else |q| ≤ |e|.</summary>
    private BigInteger SizeOfProduct(int variable, int partner)
    {
        var plain = _sizes[variable] * _sizes[partner];
        if (!IsFloor(variable))
        {
            return plain;
        }

        var (_, dividend, divisor) = _values[variable];
        if (ExcessOver(divisor, partner) is { } excess)
        {
            return BigInteger.Min(plain, SizeOf(dividend) + SizeOf(divisor) + (excess * _sizes[variable]));
        }

        var terms = dividend.Support.Select(term => BigInteger.Abs(dividend[term]) * SizeOfProduct(term, partner));
        return BigInteger.Min(plain, terms.Aggregate(BigInteger.Zero, BigInteger.Add));
    }

    /// <summary>How much larger in size than a divisor a variable can be, or null if the two are unrelated.</summary>
    private BigInteger? ExcessOver(AffineForm divisor, int variable)
    {
        if (variable < _values.Count && _values[variable] is { Kind: ComputedKind.Remainder } remainder)
        {
            return remainder.Right.Equals(divisor) ? 0 : null;
        }

        var isItsOnlyVariable = divisor.Leading == variable && !divisor.Involves(variable + 1, divisor.Arity);
        return isItsOnlyVariable ? BigInteger.Abs(divisor.Constant) : null;
    }
}
