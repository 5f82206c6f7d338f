using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// What every attribute asks: for given parameters, which integer values of the unknowns satisfy the body?
/// The variables of its forms are the unknowns, then the quotients, then the parameters. It holds no names,
/// so texts that differ only in spelling give equal systems.
/// </summary>
internal sealed record ConstraintSystem(int UnknownCount, ValueList<Quotient> Quotients, int ParameterCount, Predicate Body)
{
    /// <summary>Set for a dilated polytope of which only the relative interior counts.</summary>
    public bool IsInterior { get; init; }

    public int Arity => UnknownCount + Quotients.Count + ParameterCount;
}

/// <summary>The variable ⌊dividend / divisor⌋. The divisor is positive, and the dividend holds only earlier quotients.</summary>
internal sealed record Quotient(AffineForm Dividend, BigInteger Divisor)
{
    /// <summary>0 ≤ dividend − divisor·k ≤ divisor − 1, which makes the variable k this quotient.</summary>
    public AffineForm[] Inequalities(int variable)
    {
        var remainder = Dividend.Plus(-Divisor, AffineForm.Variable(Dividend.Arity, variable));
        return [remainder, -remainder + (Divisor - 1)];
    }
}
