using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// How to evaluate one formula in one ring. It gives 0 unless the arguments pass its <see cref="Guard"/>, and otherwise
/// what its kind says. A part that occurs twice is one object.
/// </summary>
internal abstract class Routine(Formula formula, Guard guard)
{
    /// <summary>What it evaluates.</summary>
    public Formula Formula { get; } = formula;

    public Guard Guard { get; } = guard;

    /// <summary>
    /// The one way to take a routine apart. A new kind adds a parameter, so no back end overlooks it.
    /// </summary>
    public abstract T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure);
}

/// <summary>Arguments pass if they meet every congruence, and no wall is negative at them.</summary>
internal sealed record Guard(IReadOnlyList<Congruence> Lattice, IReadOnlyList<AffineForm> Walls)
{
    public static Guard None { get; } = new([], []);
}

/// <summary>Follows the tree to a leaf, and gives that chamber's own polynomial, or 0 outside.</summary>
internal sealed class BranchingRoutine(PiecewisePlan plan, Guard guard, IReadOnlyList<Polynomial?> polynomials)
    : Routine(plan.Formula, guard)
{
    public PiecewisePlan Plan { get; } = plan;

    public DecisionTree Tree => Plan.Tree;

    /// <summary>By <see cref="Leaf.Number"/>. Null for a chamber that no leaf leads to.</summary>
    public IReadOnlyList<Polynomial?> Polynomials { get; } = polynomials;

    /// <summary>What is evaluated in place of some branches, if the plan has shortcuts.</summary>
    public Dictionary<Branch, Polynomial> Jumps { get; } = [];

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => branching(this);
}

/// <summary>
/// Finds the chamber's number by the tree. Gives 0 outside, and otherwise the one polynomial, whose lookups start at
/// that chamber's rows.
/// </summary>
internal sealed class TabulatedRoutine(PiecewisePlan plan, Guard guard, Polynomial polynomial)
    : Routine(plan.Formula, guard)
{
    public PiecewisePlan Plan { get; } = plan;

    public DecisionTree Tree => Plan.Tree;

    public Polynomial Polynomial { get; } = polynomial;

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => tabulated(this);
}

/// <summary>
/// Σ coefficient · inner(arguments / divisor) over the shifts. Past the guard each division is exact.
/// </summary>
internal sealed class ShiftsRoutine(ShiftedSum sum, Guard guard, Routine? inner) : Routine(sum, guard)
{
    /// <summary>Null where <see cref="Binomials"/> take its place.</summary>
    public Routine? Inner { get; } = inner;

    public IReadOnlyList<Shift> Shifts { get; } = sum.Binomials?.Shifts ?? sum.Shifts;

    /// <summary>Only the unbounded ring has them.</summary>
    public BinomialShifts? Binomials { get; } = inner is null ? sum.Binomials : null;

    public BigInteger Divisor { get; } = sum.Divisor;

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => shifts(this);
}

/// <summary>Σ coefficient · Π factors, all at the same arguments.</summary>
internal sealed class ProductsRoutine(Combination combination, IReadOnlyList<Product> summands)
    : Routine(combination, Guard.None)
{
    public IReadOnlyList<Product> Summands { get; } = summands;

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => products(this);
}

internal sealed record Product(BigInteger Coefficient, IReadOnlyList<Routine> Factors);

/// <summary>Hands unexpanded terms to a <see cref="Runtime.TermTable"/>. Only the unbounded ring has these.</summary>
internal sealed class TermsRoutine(TermSum sum) : Routine(sum, Guard.None)
{
    public TermSum Sum { get; } = sum;

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => terms(this);
}

/// <summary>Finds the row on each axis, and gives 0 if one has none. Otherwise it gives that cell's value.</summary>
internal sealed class TableRoutine(Table source) : Routine(source, Guard.None)
{
    public Table Table { get; } = source;

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => table(this);
}

/// <summary>
/// Computes each value in turn, and gives the inner routine's value at those and the arguments. A divisor in the
/// arguments alone is positive past the guard. Any other gives 0 if it is not.
/// </summary>
internal sealed class FloorsRoutine(Floored floored, Guard guard, Routine inner) : Routine(floored, guard)
{
    private const int MostShortSize = 16;

    public IReadOnlyList<ComputedValue> Values { get; } = floored.Values;

    /// <summary>It has no other caller, and assumes that each remainder is within its range.</summary>
    public Routine Inner { get; } = inner;

    /// <summary>Whether a formula divides and then does so little that a call would cost about as much.</summary>
    public static bool IsShort(Formula formula) => formula is Floored { Inner: Piecewise, Size: <= MostShortSize };

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => floors(this);
}

/// <summary>
/// Computes the inputs, and hands them to a <see cref="Runtime.Calculator"/>. In words it may give
/// <see cref="Runtime.Calculator.NoWord"/>, so there it is no part of another routine.
/// </summary>
internal sealed class ProcedureRoutine(Procedure procedure, Guard guard, IReadOnlyList<Routine?> inputs)
    : Routine(procedure, guard)
{
    public Procedure Procedure { get; } = procedure;

    /// <summary>Null stands for 0.</summary>
    public IReadOnlyList<Routine?> Inputs { get; } = inputs;

    public override T Match<T>(
        Func<BranchingRoutine, T> branching,
        Func<TabulatedRoutine, T> tabulated,
        Func<ShiftsRoutine, T> shifts,
        Func<ProductsRoutine, T> products,
        Func<TermsRoutine, T> terms,
        Func<TableRoutine, T> table,
        Func<FloorsRoutine, T> floors,
        Func<ProcedureRoutine, T> procedure) => procedure(this);
}
