using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Holds the place of a normal form's count or sum under <see cref="FormChoice.Deferred"/>. It is no closed form: the
/// <see cref="ChamberPlanner"/>, which alone asks for it, replaces it by the chambers that it needs.
/// </summary>
internal sealed class Unsolved(NormalForm system, Weight? weight) : Formula(system.Arity)
{
    public NormalForm System { get; } = system;

    public Weight? Weight { get; } = weight;

    public override long Size => System.Slacks.Count;

    public override string Summary => $"a system of {Plural.Of(System.Slacks.Count, "inequality", "inequalities")}";

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored) => throw NoClosedForm();

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation) => throw NoClosedForm();

    protected override Bounds BoundsOfForm(BigInteger radius) => throw NoClosedForm();

    private static InvalidOperationException NoClosedForm() => new("An unsolved system has no closed form yet.");
}
