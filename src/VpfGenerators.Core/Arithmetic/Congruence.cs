namespace VpfGenerators.Arithmetic;

/// <summary>form ≡ 0 (mod modulus), where the modulus 0 stands for the equation form = 0.</summary>
internal sealed record Congruence(AffineForm Form, BigInteger Modulus)
{
    public bool IsEquation => Modulus.IsZero;

    public bool IsTrivial => Vectors.IsZero(Form.Entries);

    /// <summary>The same condition with small, coprime numbers and a positive leading coefficient.</summary>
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
        return new(new(Vectors.Divide(entries, common * entries[Vectors.Leading(entries)].Sign)), modulus / common);
    }

    public bool Holds(BigInteger[] point) => (IsEquation ? Form.Evaluate(point) : Form.Evaluate(point) % Modulus).IsZero;
}
