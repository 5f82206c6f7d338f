namespace VpfGenerators.Formulas;

/// <summary>
/// A polynomial in factors that are spelled already, such as names and binomials. Like terms are gathered, so that a
/// printed formula has t − 1 where it would have t − n·1 + n − 1.
/// </summary>
internal sealed class Symbolic
{
    private Symbolic(IEnumerable<(BigInteger Coefficient, ValueList<string> Factors)> terms)
    {
        var gathered = terms
            .GroupBy(term => new ValueList<string>(term.Factors.OrderBy(factor => factor, StringComparer.Ordinal)))
            .Select(like => (
                Coefficient: like.Select(term => term.Coefficient).Aggregate(BigInteger.Add), like.First().Factors))
            .Where(term => !term.Coefficient.IsZero);
        Terms = [.. gathered.OrderBy(term => term.Factors.Count == 0).ThenBy(term => term.Coefficient.Sign < 0)];
    }

    /// <summary>Those that are added come first, and the constant last.</summary>
    public IReadOnlyList<(BigInteger Coefficient, ValueList<string> Factors)> Terms { get; }

    /// <summary>The value, if it has no factors.</summary>
    public BigInteger? Number => Terms switch
    {
        [] => BigInteger.Zero,
        [{ Factors.Count: 0 } only] => only.Coefficient,
        _ => null,
    };

    /// <summary>Whether it needs no parentheses anywhere.</summary>
    public bool IsAtom => Number is { Sign: >= 0 } || Terms is [{ Coefficient.IsOne: true, Factors.Count: 1 }];

    public static implicit operator Symbolic(BigInteger number) => new([(number, ValueList<string>.Empty)]);

    public static implicit operator Symbolic(int number) => (BigInteger)number;

    public static Symbolic operator +(Symbolic a, Symbolic b) => new(a.Terms.Concat(b.Terms));

    public static Symbolic operator -(Symbolic a, Symbolic b) => a + (-1 * b);

    public static Symbolic operator *(Symbolic a, Symbolic b) => new(
        from left in a.Terms
        from right in b.Terms
        select (left.Coefficient * right.Coefficient, new ValueList<string>(left.Factors.Concat(right.Factors))));

    public static Symbolic Factor(string spelled) => new([(BigInteger.One, new([spelled]))]);
}
