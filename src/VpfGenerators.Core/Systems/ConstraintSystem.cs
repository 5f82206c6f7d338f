using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// What every attribute asks: for given arguments, which integer values of the unknowns satisfy the body? Its forms are
/// in its <see cref="Space"/>. It holds no names, so texts that differ only in spelling give equal systems.
/// </summary>
internal sealed record ConstraintSystem(int UnknownCount, ValueList<Local> Locals, int ParameterCount, Predicate Body)
{
    /// <summary>Set for a dilated polytope of which only the relative interior counts.</summary>
    public bool IsInterior { get; init; }

    public Space Space => new(UnknownCount, Locals.Count, ParameterCount);

    public int Arity => UnknownCount + Locals.Count + ParameterCount;

    /// <summary>The forms of the locals and then of the body.</summary>
    public IEnumerable<AffineForm> Forms() => Locals.SelectMany(local => local.Forms()).Concat(Body.Forms());

    /// <summary>The same system in another space. The forms are changed in the order of <see cref="Forms"/>.</summary>
    public ConstraintSystem Map(Space target, Func<AffineForm, AffineForm> change) => this with
    {
        UnknownCount = target.Unknowns,
        Locals = new(Locals.Select(local => local.Map(change))),
        ParameterCount = target.Arguments,
        Body = Body.Map(change),
    };

    /// <summary>A system with the same variables whose body never holds.</summary>
    public ConstraintSystem WithoutSolutions() =>
        this with { Body = new AllOf(new([new Comparison(AffineForm.Of(Arity, -1), Relation.NonNegative)])) };

    /// <summary>0 ≤ dividend − divisor·k ≤ divisor − 1, which makes the local k that floor.</summary>
    public AffineForm[] DefinitionOfFloor(int local)
    {
        var (dividend, divisor) = (Quotient)Locals[local];
        return new FloorFunction(divisor).Bounds(Space.FormOf(Variable.Local(local)), dividend);
    }

    /// <summary>Whether the unknowns are a solution at the arguments, straight from the definitions.</summary>
    public bool Holds(IEnumerable<BigInteger> unknowns, IEnumerable<BigInteger> arguments)
    {
        BigInteger[] point = [.. unknowns, .. new BigInteger[Locals.Count], .. arguments];
        for (var local = 0; local < Locals.Count; local++)
        {
            point[Space.ColumnOf(Variable.Local(local))] = Locals[local].Evaluate(point);
        }

        return Body.Holds(point);
    }

    /// <summary>
    /// The same system with its first unknowns rearranged: unknown i becomes the old unknown order[i].
    /// </summary>
    public ConstraintSystem WithOrder(IReadOnlyList<int> order)
    {
        var space = Space;
        var positions = Enumerable.Range(0, UnknownCount).ToArray();
        for (var i = 0; i < order.Count; i++)
        {
            positions[order[i]] = i;
        }

        Variable Image(Variable old) => old.Kind == VariableKind.Unknown ? Variable.Unknown(positions[old.Index]) : old;
        return Map(space, form => space.Move(form, space, Image));
    }
}
