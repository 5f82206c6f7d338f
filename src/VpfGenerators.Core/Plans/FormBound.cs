using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// One bound, slope · radius + offset, on all the affine forms that a routine computes exactly: its congruences, walls,
/// residues and shifted arguments. It bounds their partial sums too.
/// </summary>
/// <example>2a − b + 1 and a + 7 are both at most 3r + 7 in size, if a and b are at most r.</example>
/// <param name="Slope">The largest sum of the sizes of a form's coefficients.</param>
/// <param name="Offset">The largest size of a constant.</param>
/// <param name="LargestOperand">The largest number that a form is divided by or compared with.</param>
internal sealed record FormBound(BigInteger Slope, BigInteger Offset, BigInteger LargestOperand)
{
    public static FormBound None { get; } = new(0, 0, 0);

    /// <summary>A jump is only for words, where its variables after the distance may wrap as its terms do.</summary>
    public static FormBound Of(PiecewisePlan plan) => Union(
    [
        .. plan.Formula.Lattice.Select(OfCongruence),
        .. plan.Walls.Select(OfWall),
        .. plan.Shortcuts.Jumps.Values.Select(jump => OfForm(jump.Variables[0].Form, BigInteger.One)),
        .. plan.Shortcuts.Sheared.Values.SelectMany(shear => shear.Variables).Select(each => OfForm(each.Form, 1)),
        .. plan.Residues.Select(residue => OfForm(residue.Form, residue.Divisor)),
        plan.Shortcuts.List is { } list ? Of(list) : None,
    ]);

    public static FormBound Of(ShiftedSum sum) => Union(
    [
        .. sum.Lattice.Select(OfCongruence),
        .. sum.Domain.Select(OfWall),
        .. sum.Shifts.SelectMany(shift => shift.Arguments).Select(argument => OfForm(argument, sum.Divisor)),
    ]);

    public static FormBound OfWalls(IEnumerable<AffineForm> walls) => Union([.. walls.Select(OfWall)]);

    public static FormBound Of(Table table) => Union([.. table.Axes.Select(axis => OfForm(axis.Row, axis.Length))]);

    public BigInteger Reach(BigInteger radius) => (Slope * radius) + Offset;

    public bool FitsLong(BigInteger radius) => Integers.FitsLong(Reach(radius)) && Integers.FitsLong(LargestOperand);

    private static FormBound OfForm(AffineForm form, BigInteger operand) =>
        new(form.WithConstant(0).Reach(1), BigInteger.Abs(form.Constant), operand);

    private static FormBound OfCongruence(Congruence congruence) => OfForm(congruence.Form, congruence.Modulus);

    /// <summary>
    /// A back end may test the complement, whose constant differs by 1. It must test a wall in one variable by
    /// comparing that term with the constant, because their sum is not bounded here.
    /// </summary>
    private static FormBound OfWall(AffineForm wall)
    {
        var constant = BigInteger.Abs(wall.Constant) + 1;
        return OfForm(wall.WithConstant(ArgumentFacts.IsInOneVariable(wall) ? 0 : constant), constant);
    }

    private static FormBound Union(List<FormBound> bounds) => bounds.Aggregate(None, (a, b) => new(
        BigInteger.Max(a.Slope, b.Slope),
        BigInteger.Max(a.Offset, b.Offset),
        BigInteger.Max(a.LargestOperand, b.LargestOperand)));
}
