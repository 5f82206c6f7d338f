using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// What every attribute asks: for given arguments, which integer values of the unknowns satisfy the body? Its forms are
/// in its <see cref="Space"/>, whose locals are the quotients. It holds no names, so texts that differ only in spelling
/// give equal systems.
/// </summary>
internal sealed record ConstraintSystem(int UnknownCount, ValueList<Quotient> Quotients, int ParameterCount, Predicate Body)
{
    /// <summary>Set for a dilated polytope of which only the relative interior counts.</summary>
    public bool IsInterior { get; init; }

    public Space Space => new(UnknownCount, Quotients.Count, ParameterCount);

    public int Arity => UnknownCount + Quotients.Count + ParameterCount;

    /// <summary>0 ≤ dividend − divisor·k ≤ divisor − 1, which makes the local k its quotient.</summary>
    public AffineForm[] DefinitionOf(int local)
    {
        var (dividend, divisor) = Quotients[local];
        var remainder = dividend.Plus(-divisor, Space.FormOf(Variable.Local(local)));
        return [remainder, -remainder + (divisor - 1)];
    }

    /// <summary>The same system with its unknowns rearranged: unknown i becomes the old unknown order[i].</summary>
    public ConstraintSystem WithOrder(IReadOnlyList<int> order)
    {
        var space = Space;
        var positions = new int[UnknownCount];
        for (var i = 0; i < positions.Length; i++)
        {
            positions[order[i]] = i;
        }

        Variable Image(Variable old) => old.Kind == VariableKind.Unknown ? Variable.Unknown(positions[old.Index]) : old;
        AffineForm Rearrange(AffineForm form) => space.Move(form, space, Image);
        return this with
        {
            Quotients = new(Quotients.Select(quotient => quotient with { Dividend = Rearrange(quotient.Dividend) })),
            Body = Body.Map(Rearrange),
        };
    }
}

/// <summary>⌊dividend / divisor⌋ for a positive divisor. The dividend of a local holds only earlier locals.</summary>
internal sealed record Quotient(AffineForm Dividend, BigInteger Divisor);
