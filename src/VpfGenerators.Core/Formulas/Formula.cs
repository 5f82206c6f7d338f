using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>A closed form for an integer function of integer arguments. Immutable.</summary>
internal abstract class Formula(int arity)
{
    public int Arity { get; } = arity;

    /// <summary>Set where the value is known never to be negative, as that of a count is.</summary>
    public required bool IsNonnegative { get; init; }

    /// <summary>Whether the value is known to be 0 for all arguments.</summary>
    public virtual bool IsZero => false;

    /// <summary>The formula itself if it is expanded, and otherwise null.</summary>
    public virtual Piecewise? Expanded => null;

    /// <summary>Whether it is or holds a part that is described, and never written out.</summary>
    public virtual bool IsUnexpanded => Parts.Distinct().Any(part => part.IsUnexpanded);

    /// <summary>Whether it holds a part that no polynomial in words can evaluate.</summary>
    public bool NeedsBigIntegers => Descendants().Exists(part => part is TermSum or Binomial or Procedure);

    public bool HasProcedure => Descendants().Exists(part => part is Procedure);

    /// <summary>The formulas that this one is built from.</summary>
    public virtual IEnumerable<Formula> Parts => [];

    /// <summary>About how many numbers it takes to write the formula down.</summary>
    public abstract long Size { get; }

    /// <summary>Which form this is and how large, as a noun phrase.</summary>
    public abstract string Summary { get; }

    /// <summary>Takes a formula apart. A new form adds a parameter, so that no caller can overlook it.</summary>
    public abstract T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure);

    /// <summary>The value, straight from the definition of the form. A plan gives the same far sooner.</summary>
    public BigInteger Evaluate(BigInteger[] arguments) => Evaluate(arguments, CancellationToken.None);

    /// <inheritdoc cref="Evaluate(BigInteger[])"/>
    public abstract BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation);

    /// <summary>Bounds on the value, wherever no argument exceeds the radius in size. They include 0.</summary>
    public Bounds BoundsWithin(BigInteger radius)
    {
        var bounds = BoundsOfForm(radius).OrZero();
        return IsNonnegative ? bounds with { Least = BigInteger.Zero } : bounds;
    }

    /// <summary>This formula and all below it, each once, and each after some formula that it is a part of.</summary>
    public List<Formula> Descendants()
    {
        List<Formula> all = [this];
        HashSet<Formula> seen = [this];
        for (var i = 0; i < all.Count; i++)
        {
            foreach (var part in all[i].Parts)
            {
                if (seen.Add(part))
                {
                    all.Add(part);
                }
            }
        }

        return all;
    }

    /// <summary>The bounds that follow from the form alone.</summary>
    protected abstract Bounds BoundsOfForm(BigInteger radius);
}
