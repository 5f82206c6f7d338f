namespace VpfGenerators.Formulas;

/// <summary>A closed form for a count, as a function of integer arguments. Immutable.</summary>
internal abstract class Formula(int arity)
{
    public int Arity { get; } = arity;

    /// <summary>Whether the count is known to be 0 for all arguments.</summary>
    public virtual bool IsZero => false;

    /// <summary>Whether it is or holds a <see cref="TermSum"/>.</summary>
    public bool IsUnexpanded => Descendants().Exists(part => part is TermSum);

    /// <summary>The formulas that this one is built from.</summary>
    public virtual IEnumerable<Formula> Parts => [];

    /// <summary>About how many numbers it takes to write the formula down.</summary>
    public abstract long Size { get; }

    /// <summary>Which form this is and how large, as a noun phrase.</summary>
    public abstract string Summary { get; }

    public abstract BigInteger Evaluate(BigInteger[] arguments);

    /// <summary>A number that the count does not exceed where no argument exceeds <paramref name="radius"/> in size.</summary>
    public abstract BigInteger Bound(BigInteger radius);

    /// <summary>This formula and all below it, each once, and each before its parts.</summary>
    public List<Formula> Descendants()
    {
        List<Formula> all = [this];
        HashSet<Formula> seen = [this];
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange(all[i].Parts.Where(seen.Add));
        }

        return all;
    }
}
