namespace VpfGenerators.Arithmetic;

/// <summary>form ≡ 0 (mod modulus), where the modulus 0 stands for the equation form = 0.</summary>
internal sealed record Congruence(AffineForm Form, BigInteger Modulus)
{
    public bool IsEquation => Modulus.IsZero;

    public bool IsTrivial => Vectors.IsZero(Form.Entries);

    /// <summary>The same condition with small, coprime numbers and a positive leading coefficient.</summary>
    /// <example>4n + 2 ≡ 0 (mod 6) becomes n − 1 ≡ 0 (mod 3).</example>
    public static Congruence Reduced(AffineForm form, BigInteger modulus)
    {
        var entries = (BigInteger[])form.Entries.Clone();
        for (var i = 0; i < entries.Length && !modulus.IsZero; i++)
        {
            entries[i] = Integers.BalancedMod(entries[i], modulus);
        }

        if (Vectors.IsZero(entries))
        {
            return new(new(entries), BigInteger.Zero);
        }

        var common = Integers.Gcd(Vectors.Content(entries, entries.Length), modulus);
        var sign = entries[Vectors.Leading(entries)].Sign;
        return new(new(Vectors.Divide(entries, sign * common)), modulus / common);
    }

    public bool Holds(BigInteger[] point)
    {
        var value = Form.Evaluate(point);
        return IsEquation ? value.IsZero : (value % Modulus).IsZero;
    }
}
