using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// Infinitely many solutions, each of which has finitely many before it. Cut off at x ≤ m, where x is the first
/// unknown, they are a finite system with one more argument, and every solution keeps its index. So an index needs m =
/// x, and a search doubles m until there are enough solutions.
/// </summary>
/// <remarks>
/// For some arguments there may be few solutions or none, and the search must notice. Each case of the system is a
/// pointed polyhedron in n variables. If Δ bounds the minors of its constraints, each integer point is one within (n +
/// 1)Δ of 0 plus whole multiples of rays that raise x by 1 to Δ (Schrijver, Theory of Linear and Integer Programming,
/// 17.1). So for m ≥ (n + 1)Δ, either some solution has m &lt; x ≤ 2m, or none has x &gt; m.
/// </remarks>
/// <example>
/// 0 ≤ j ≤ i has 1, 3, 6 and 15 solutions with i ≤ 0, 1, 2 and 4. So index 7 is found among those with i ≤ 4.
/// </example>
/// <param name="HorizonBits">(n + 1)Δ is at most (1 + Σ |argument|) · 2 to this power.</param>
internal sealed record EndlessOrder(int HorizonBits)
{
    /// <summary>
    /// If the sizes of the entries of any row add up to at most r, a minor without the constants is at most r^n. One
    /// with them has n + 1 such minors, each times a constant of at most r · (1 + Σ |argument|).
    /// </summary>
    public static EndlessOrder Of(ConstraintSystem system)
    {
        // A row is a comparison or its complement, or ties a local to some of the forms that define it.
        static BigInteger SizeOf(IEnumerable<AffineForm> forms) =>
            forms.Aggregate(BigInteger.One, (sum, form) => sum + form.Reach(1));
        static BigInteger SizeOfLocal(Local local) => SizeOf(local.Forms()) + (2 * local switch
        {
            Quotient quotient => quotient.Divisor,
            FunctionCall(SelectionFunction selection, _) =>
                selection.Alternatives.Max(alternative => alternative.Divisor + BigInteger.Abs(alternative.Value)),
            FunctionCall(TableFunction table, var operands) => SizeOfLocal(table.AsSelection(operands[0])),
            _ => BigInteger.One,
        });

        var rows = system.Body.Forms().Select(form => SizeOf([form])).Concat(system.Locals.Select(SizeOfLocal));
        var rowBits = Integers.BitLength(rows.DefaultIfEmpty().Max());
        var side = system.Space.Sought + 1;
        return new(checked((side * rowBits) + (2 * Integers.BitLength(side))));
    }

    /// <summary>The system with a last argument m, and unknown ≤ m.</summary>
    public static ConstraintSystem CutOff(ConstraintSystem system, int unknown)
    {
        var space = system.Space;
        var wider = space with { Arguments = space.Arguments + 1 };
        AffineForm Move(AffineForm form) => space.Move(form, wider, variable => variable);

        var room = wider.FormOf(Variable.Argument(space.Arguments)) - wider.FormOf(Variable.Unknown(unknown));
        var body = new AllOf(new([.. system.Body.Map(Move).Conjuncts(), new Comparison(room, Relation.NonNegative)]));
        var locals = system.Locals.Select(local => local.Map(Move));
        return system with { Locals = new(locals), ParameterCount = wider.Arguments, Body = body };
    }
}
