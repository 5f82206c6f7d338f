using System.Diagnostics.CodeAnalysis;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// The count or the sum of a normal form, which is derived only when it is taken apart or evaluated.
/// <see cref="OneChamber"/> does neither, and solves the normal form just at the points that it needs.
/// </summary>
internal sealed class LazyFormula : Formula
{
    private readonly WorkBudget _budget;

    [SetsRequiredMembers]
    public LazyFormula(NormalForm system, Weight? weight, WorkBudget budget)
        : base(system.Arity) => (System, Weight, _budget, IsNonnegative) = (system, weight, budget, weight is null);

    public NormalForm System { get; }

    public Weight? Weight { get; }

    public override long Size => System.Slacks.Count;

    public override string Summary => $"a system of {Plural.Of(System.Slacks.Count, "inequality", "inequalities")}";

    private Formula Derived => field ??= TermForms.Solve(System, Weight, Strategy.Usual, _budget);

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) =>
        Derived.Match(piecewise, shiftedSum, combination, termSum, table, floored, binomial, procedure);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation) =>
        Derived.Evaluate(arguments, cancellation);

    protected override Bounds BoundsOfForm(BigInteger radius) => Derived.BoundsWithin(radius);
}
