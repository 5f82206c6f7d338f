using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>⌊form / divisor⌋ mod modulus: the index into a table of periodic coefficients. The divisor is usually 1.</summary>
internal sealed record Residue(AffineForm Form, BigInteger Divisor, int Modulus)
{
    public int Evaluate(BigInteger[] point) => (int)Integers.Mod(Integers.FloorDivide(Form.Evaluate(point), Divisor), Modulus);

    /// <summary>The step in one variable after which the residue repeats.</summary>
    public BigInteger PeriodIn(int variable) => Divisor * Modulus / Integers.Gcd(Form[variable], Divisor * Modulus);

    /// <summary>
    /// This residue in terms of the one that stands for all with the same information: w·p mod q, where w/q is the
    /// least generator of its cyclic subgroup. One that needs its divisor is only reduced.
    /// </summary>
    public Reindexing Canonical()
    {
        var common = Integers.Gcd(Vectors.Content(Form.Entries, Form.Arity), Divisor);
        var linear = Vectors.Divide(Form.WithConstant(0).Entries, common);
        var constant = Integers.FloorDivide(Form.Constant, common);
        if (common != Divisor)
        {
            var period = Divisor / common * Modulus;
            linear[Form.Arity] = constant;
            return new(new(new(Array.ConvertAll(linear, entry => Integers.Mod(entry, period))), Divisor / common, Modulus), 0, 1, Modulus);
        }

        var content = (int)Integers.Gcd(Vectors.Content(linear, linear.Length), Modulus);
        var order = Modulus / content;
        var weights = new long[linear.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = (long)Integers.Mod(linear[i] / content, order);
        }

        var unit = LeastMultiple(weights, order);
        var entries = new BigInteger[weights.Length];
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i] = weights[i] * unit % order;
        }

        var step = content * (int)Integers.Inverse(unit, order);
        return new(new(new(entries), BigInteger.One, order), (int)Integers.Mod(constant, Modulus), step, Modulus);
    }

    /// <summary>The unit that turns the first invertible weight into 1 or, if there is none, makes the weights least.</summary>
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
            long order = 0;
            for (var i = 0; order == 0 && i < weights.Length; i++)
            {
                order = (weights[i] * unit % modulus) - (weights[i] * best % modulus);
            }

            best = order < 0 && Integers.Gcd(unit, modulus) == 1 ? unit : best;
        }

        return best;
    }
}

/// <summary>A residue as a function of another: (start + step·target) mod modulus.</summary>
internal sealed class Reindexing(Residue target, int start, int step, int modulus)
{
    public Residue Target { get; } = target;

    public int Modulus { get; } = modulus;

    public int SourceOf(int targetValue) => (int)((start + ((long)step * targetValue)) % Modulus);
}
