using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// ⌊form / divisor⌋ mod modulus: the index into a table of periodic coefficients. The divisor is usually 1.
/// </summary>
internal sealed record Residue(AffineForm Form, BigInteger Divisor, int Modulus)
{
    public int Evaluate(BigInteger[] point)
    {
        var quotient = Integers.FloorDivide(Form.Evaluate(point), Divisor);
        return (int)Integers.Mod(quotient, Modulus);
    }

    /// <summary>The step in one variable after which the residue repeats.</summary>
    public BigInteger PeriodIn(int variable) => Divisor * Modulus / Integers.Gcd(Form[variable], Divisor * Modulus);

    /// <summary>
    /// This residue in terms of the one that stands for all with the same information: w·p mod q, where w/q is the
    /// least generator of its cyclic subgroup. One that needs its divisor is only reduced.
    /// </summary>
    /// <example>(4n + 1) mod 6 depends only on r = n mod 3, and is (1 + 4r) mod 6.</example>
    public Reindexing Canonical()
    {
        var common = Integers.Gcd(Vectors.Content(Form.Entries, Form.Arity), Divisor);
        var form = Form.FloorDividedBy(common);
        return common == Divisor ? OnLeastGenerator(form) : WithSmallEntries(form, Divisor / common);
    }

    /// <summary>The unit that turns the first invertible weight into 1, or else makes the weights least.</summary>
    private static long LeastMultiple(long[] weights, int modulus)
    {
        foreach (var weight in weights)
        {
            if (Integers.Gcd(weight, modulus) == 1)
            {
                return (long)Integers.Inverse(weight, modulus);
            }
        }

        long best = 1;
        for (long unit = 2; unit < modulus; unit++)
        {
            long comparison = 0;
            for (var i = 0; comparison == 0 && i < weights.Length; i++)
            {
                comparison = (weights[i] * unit % modulus) - (weights[i] * best % modulus);
            }

            if (comparison < 0 && Integers.Gcd(unit, modulus) == 1)
            {
                best = unit;
            }
        }

        return best;
    }

    /// <summary>⌊form / divisor⌋ mod modulus keeps its value if an entry changes by divisor · modulus.</summary>
    private Reindexing WithSmallEntries(AffineForm form, BigInteger divisor)
    {
        var period = divisor * Modulus;
        var entries = Array.ConvertAll(form.Entries, entry => Integers.Mod(entry, period));
        return new(new Residue(new(entries), divisor, Modulus), start: 0, step: 1, Modulus);
    }

    /// <summary>Writes form mod modulus as constant + content · unit⁻¹ · (unit · weights · p mod order).</summary>
    private Reindexing OnLeastGenerator(AffineForm form)
    {
        var content = (int)Integers.Gcd(Vectors.Content(form.Entries, form.Arity), Modulus);
        var order = Modulus / content;
        var weights = new long[form.Arity];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = (long)Integers.Mod(form[i] / content, order);
        }

        var unit = LeastMultiple(weights, order);
        var generator = new BigInteger[form.Arity + 1];
        for (var i = 0; i < weights.Length; i++)
        {
            generator[i] = weights[i] * unit % order;
        }

        var start = (int)Integers.Mod(form.Constant, Modulus);
        var step = content * (int)Integers.Inverse(unit, order);
        return new(new Residue(new(generator), BigInteger.One, order), start, step, Modulus);
    }
}

/// <summary>A residue as a function of another: (start + step·target) mod modulus.</summary>
internal sealed class Reindexing(Residue target, int start, int step, int modulus)
{
    public Residue Target { get; } = target;

    public int Modulus { get; } = modulus;

    public int SourceOf(int targetValue) => (int)((start + ((long)step * targetValue)) % Modulus);
}
