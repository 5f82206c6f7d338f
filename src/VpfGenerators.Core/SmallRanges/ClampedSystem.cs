using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// A system whose unknowns all have constant ranges, with its arguments turned into more of them. A sum of arguments
/// that is only compared with bounded values matters within a window alone. So each such sum is an axis: it is clamped
/// to its window, and becomes an unknown before all others.
/// </summary>
/// <example>
/// a + b ≥ k for two dice is the same for all k ≤ 1, and for all k ≥ 13. So k becomes an unknown in 1..13.
/// </example>
/// <param name="System">It has no arguments. Its unknowns are the axes, and then the old ones.</param>
/// <param name="Ranges">One for each of those.</param>
/// <param name="Axes">In the old system's space.</param>
internal sealed record ClampedSystem(
    ConstraintSystem System, IReadOnlyList<Extent> Ranges, IReadOnlyList<GraphAxis> Axes)
{
    /// <summary>The most that a graph allows.</summary>
    private static readonly BigInteger LargestValue = BigInteger.One << 61;

    /// <summary>The number of ways to choose a value on each axis.</summary>
    public BigInteger CellCount => Axes.Aggregate(BigInteger.One, (product, axis) => product * axis.Length);

    /// <summary>
    /// Null where an argument is more than compared, as in a floor, or where a window is too far out.
    /// </summary>
    /// <param name="system">Any system.</param>
    /// <param name="ranges">For each unknown a finite range that holds it in all solutions.</param>
    public static ClampedSystem? Of(ConstraintSystem system, IReadOnlyList<Extent> ranges)
    {
        var space = system.Space;
        bool HasArgument(AffineForm form) => space.Involves(form, VariableKind.Argument);
        var computed = system.Locals.SelectMany(local => local is Choice c ? [c.Then, c.Otherwise] : local.Forms());
        if (computed.Any(HasArgument))
        {
            return null;
        }

        var extents = WithLocals(system, ranges);
        var compared = system.Body.Forms().Concat(system.Locals.SelectMany(local => local.Forms())).Where(HasArgument);
        var windows = compared
            .GroupBy(form => SumOf(form, space).Sum, form => WindowOf(form, space, extents))
            .Select(group => (Sum: group.Key, Window: group.Aggregate((a, b) => a.Hull(b))))
            .ToList();
        List<Extent> all = [.. windows.Select(axis => axis.Window), .. ranges];
        if (all.Exists(range => range.Low < -LargestValue || range.High > LargestValue))
        {
            return null;
        }

        var axes = windows.ConvertAll(axis => new GraphAxis(axis.Sum, (long)axis.Window.Low!, (long)axis.Window.High!));
        return new(WithoutArguments(system, axes), all, axes);
    }

    /// <summary>The part of a form in the arguments, as a multiple of a primitive sum that starts positive.</summary>
    private static (AffineForm Sum, BigInteger Multiple) SumOf(AffineForm form, Space space)
    {
        var terms = space.TermsOf(form).Where(term => term.Variable.Kind == VariableKind.Argument).ToList();
        var (variable, coefficient) = terms[0];
        var sum = (coefficient.Sign * space.FormOf(terms, BigInteger.Zero)).Primitive();
        return (sum, coefficient / space.Coefficient(sum, variable));
    }

    /// <summary>
    /// The form m·s + rest is 0 at s = −rest / m. At and beyond an end of the window its sign is fixed.
    /// </summary>
    private static Extent WindowOf(AffineForm form, Space space, List<Extent> extents)
    {
        var multiple = SumOf(form, space).Multiple;
        var roots = (-multiple.Sign * ExtentOf(form, extents)).FloorDivide(BigInteger.Abs(multiple));
        return new(roots.Low - 1, roots.High + 1);
    }

    /// <summary>The ranges by column. Those of the locals must hold at all points, not only at solutions.</summary>
    private static List<Extent> WithLocals(ConstraintSystem system, IReadOnlyList<Extent> ranges)
    {
        List<Extent> extents = [.. ranges];
        foreach (var local in system.Locals)
        {
            extents.Add(local.RangeOf(form => ExtentOf(form, extents)));
        }

        return extents;
    }

    /// <summary>The extent of a form without its arguments.</summary>
    private static Extent ExtentOf(AffineForm form, List<Extent> extents) => form.Support
        .Where(column => column < extents.Count)
        .Aggregate(Extent.Exactly(form.Constant), (sum, column) => sum + (form[column] * extents[column]));

    private static ConstraintSystem WithoutArguments(ConstraintSystem system, List<GraphAxis> axes)
    {
        var space = system.Space;
        var target = new Space(axes.Count + space.Unknowns, space.Locals, Arguments: 0);
        Variable Image(Variable old) => old.Kind == VariableKind.Local ? old : Variable.Unknown(axes.Count + old.Index);
        AffineForm Restate(AffineForm form)
        {
            var sought = space.TermsOf(form).Where(term => term.Variable.Kind != VariableKind.Argument);
            var terms = sought.Select(term => (Image(term.Variable), term.Coefficient)).ToList();
            if (space.Involves(form, VariableKind.Argument))
            {
                var (sum, multiple) = SumOf(form, space);
                terms.Add((Variable.Unknown(axes.FindIndex(axis => axis.Sum.Equals(sum))), multiple));
            }

            return target.FormOf(terms, form.Constant);
        }

        var locals = system.Locals.Select(local => local.Map(Restate));
        return space.Arguments == 0 ? system : new(target.Unknowns, new(locals), 0, system.Body.Map(Restate));
    }
}

/// <summary>A sum of arguments, which counts as the nearer end wherever it lies outside a window.</summary>
internal sealed record GraphAxis(AffineForm Sum, long Low, long High)
{
    public long Length => High - Low + 1;
}
