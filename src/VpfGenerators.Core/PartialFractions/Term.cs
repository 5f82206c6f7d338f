using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// What the elimination leaves of a basis: the constant term in t of
/// (1 / signed index) · Σ_χ χ(−h) e^(−t μ·h) / Π (1 − χⱼ e^(tμⱼ)), where h are the offsets of the non-basic unknowns
/// and χ runs through a group of roots of unity whose order is the index. The μ are held times the index, which
/// makes them integers and keeps the constant term.
/// </summary>
/// <example>In 0 ≤ x ≤ n the vertex x = 0 has the index 1 and h = 0. Its term 1/(1 − e^(tμ)) gives 1/2.</example>
internal sealed class Term(
    BigInteger signedIndex,
    BigInteger[] markers,
    IReadOnlyList<Offset> offsets,
    IReadOnlyList<CyclicSubgroup> subgroups)
{
    public BigInteger SignedIndex { get; } = signedIndex;

    public BigInteger[] Markers { get; } =
        Array.Exists(markers, marker => marker.IsZero) ? throw new UnluckyMarkersException() : markers;

    public IReadOnlyList<Offset> Offsets { get; } = offsets;

    /// <summary>Each gives one wave. The trivial subgroup comes first.</summary>
    public IReadOnlyList<CyclicSubgroup> Subgroups { get; } = subgroups;

    /// <summary>Set where the residue at t = 0 is wanted in place of the constant term.</summary>
    public bool IsResidue { get; init; }

    /// <summary>For a sum, each form of the weight in the coordinates and the scale of the markers.</summary>
    public BigInteger[][] Slopes { get; init; } = [];

    /// <summary>Set where this combination of higher coefficients is wanted in place of the constant term.</summary>
    public Moment? Moment { get; init; }

    /// <summary>Set where the factors are classes of columns, and the term stands for these.</summary>
    public Copies? Copies { get; set; }

    /// <summary>The power of t whose coefficient is wanted.</summary>
    public int Power => IsResidue ? -1 : Moment?.Order ?? 0;

    /// <summary>
    /// The degree of a subgroup's wave: the order of its pole at t = 0, plus the power of t that is wanted.
    /// </summary>
    public int DegreeOf(CyclicSubgroup subgroup)
    {
        var degree = Power;
        foreach (var shift in subgroup.Shifts)
        {
            degree += shift == 0 ? 1 : 0;
        }

        return degree;
    }

    /// <summary>Σ weightⱼ·hⱼ. No offset may have a divisor.</summary>
    public AffineForm Combine(Func<int, BigInteger> weight, int arity)
    {
        var sum = new BigInteger[arity + 1];
        for (var j = 0; j < Offsets.Count; j++)
        {
            var entries = Offsets[j].Form.Entries;
            for (var i = 0; i <= arity; i++)
            {
                if (!entries[i].IsZero)
                {
                    sum[i] += weight(j) * entries[i];
                }
            }
        }

        return new(sum);
    }

    /// <summary>u = −μ·h plus the moment's offset, in the markers' scale. No offset may have a divisor.</summary>
    public AffineForm Exponent(int arity)
    {
        var exponent = Combine(j => -Markers[j], arity);
        return Moment is null ? exponent : exponent.Plus(BigInteger.Abs(SignedIndex), Moment.Offset);
    }

    /// <summary>The residue that indexes a subgroup's wave.</summary>
    public Residue ResidueOf(CyclicSubgroup subgroup, int arity)
    {
        var form = subgroup.Order == 1 ? AffineForm.Of(arity, 0) : Combine(j => subgroup.Shifts[j], arity);
        return new(form, BigInteger.One, subgroup.Order);
    }
}

/// <summary>⌊form / divisor⌋, a function of the parameters.</summary>
internal sealed record Offset(AffineForm Form, BigInteger Divisor)
{
    /// <summary>The same function with the least divisor: ⌊(2n + 1)/4⌋ becomes ⌊n/2⌋.</summary>
    public static Offset Reduced(AffineForm form, BigInteger divisor)
    {
        var common = Integers.Gcd(Vectors.Content(form.Entries, form.Arity), divisor);
        return new(form.FloorDividedBy(common), divisor / common);
    }
}
