using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>Which unknowns of a system a sweep goes through, and in which order.</summary>
/// <param name="Ranges">For each unknown its values, or null if it is long and left to the elimination.</param>
/// <param name="Order">The short unknowns.</param>
/// <param name="Steps">About the most steps that the sweep takes.</param>
internal sealed record ShortUnknowns(IReadOnlyList<Extent?> Ranges, IReadOnlyList<int> Order, BigInteger Steps)
{
    /// <summary>A sweep follows definitions by recursion, which must not exhaust the stack.</summary>
    private const int GreatestDepth = 256;

    private const int WorkPerStep = 800;

    /// <summary>The faces of those that are dice. Any other unknown has each of its values once.</summary>
    public Dictionary<int, ValueList<FaceRun>> Dice { get; init; } = [];

    /// <summary>About the most work that the sweep takes.</summary>
    public BigInteger Work => Steps * WorkPerStep;

    /// <summary>Whether no unknown is long.</summary>
    public bool AreAll => Order.Count == Ranges.Count;

    /// <summary>Null if no unknown is short.</summary>
    /// <param name="system">What to sweep.</param>
    /// <param name="ranges">A range for each unknown.</param>
    /// <param name="mostValues">How many values an unknown may have, if all then have few enough.</param>
    /// <param name="mostValuesBesideLong">
    /// How many it may have otherwise, where each makes another shift of a count.
    /// </param>
    /// <param name="budget">Pays for choosing the order.</param>
    public static ShortUnknowns? Of(
        ConstraintSystem system,
        IReadOnlyList<Extent> ranges,
        long mostValues,
        long mostValuesBesideLong,
        WorkBudget budget)
    {
        if (!ranges.Any(range => range.Size is not null) || DepthOfLocals(system) > GreatestDepth)
        {
            return null;
        }

        var kinds = KindsOfValues(system, ranges);
        var most = kinds.All(count => count <= mostValues) ? mostValues : mostValuesBesideLong;
        long[] sizes = [.. kinds.Select(count => count <= most ? (long)BigInteger.Max(count!.Value, 1) : 0)];
        if (Array.TrueForAll(sizes, size => size == 0))
        {
            return null;
        }

        var (order, steps) = new SweepOrder(system, sizes, budget).Choose();
        return new([.. ranges.Select((range, unknown) => sizes[unknown] > 0 ? range : (Extent?)null)], order, steps);
    }

    /// <summary>The longest chain of locals of which each is defined by the one before.</summary>
    private static int DepthOfLocals(ConstraintSystem system)
    {
        var depths = new List<int>();
        foreach (var local in system.Locals)
        {
            var variables = local.Forms().SelectMany(system.Space.TermsOf).Select(term => term.Variable);
            var earlier = variables.Where(variable => variable.Kind == VariableKind.Local);
            depths.Add(1 + earlier.Select(variable => depths[variable.Index]).DefaultIfEmpty().Max());
        }

        return depths.DefaultIfEmpty().Max();
    }

    /// <summary>
    /// How many values of each unknown must be told apart. One that is only ever compared with numbers has at most two
    /// kinds for each comparison, however wide its range. One that lies in a set has only its members.
    /// </summary>
    private static BigInteger?[] KindsOfValues(ConstraintSystem system, IReadOnlyList<Extent> ranges)
    {
        var space = system.Space;
        IEnumerable<int> UnknownsIn(AffineForm form) => form.Support.Where(column => column < space.Unknowns);

        var choices = system.Locals.OfType<Choice>().ToList();
        var compared = system.Body.Forms().Concat(choices.SelectMany(choice => choice.Condition.Forms())).ToList();
        var isAlone = compared.ToLookup(form => space.TermsOf(form).Count() == 1);
        var computedWith = system.Locals
            .SelectMany(local => local is Choice choice ? [choice.Then, choice.Otherwise] : local.Forms())
            .Concat(isAlone[false]);

        var needsEveryValue = new HashSet<int>(computedWith.SelectMany(UnknownsIn));
        var comparisons = isAlone[true].SelectMany(UnknownsIn).ToLookup(unknown => unknown);
        BigInteger? Kinds(Extent range, int unknown) => range.Size is { } size && !needsEveryValue.Contains(unknown)
            ? BigInteger.Min(size, (2 * comparisons[unknown].Count()) + 1)
            : range.Size;

        BigInteger?[] kinds = [.. ranges.Select(Kinds)];
        foreach (var any in system.Body.Conjuncts().OfType<AnyOf>())
        {
            if (SetOf(any, space) is var (unknown, size) && size < kinds[unknown])
            {
                kinds[unknown] = size;
            }
        }

        return kinds;
    }

    /// <summary>
    /// The unknown of a condition such as x in {7, 11..13}, and the size of the set. Null for any other.
    /// </summary>
    private static (int Unknown, BigInteger Size)? SetOf(AnyOf any, Space space)
    {
        var variables = any.Forms().SelectMany(space.TermsOf).Select(term => term.Variable).Distinct().Take(2).ToList();
        if (variables is not [{ Kind: VariableKind.Unknown, Index: var unknown }])
        {
            return null;
        }

        BigInteger? size = BigInteger.Zero;
        foreach (var part in any.Parts)
        {
            var bounds = part.Conjuncts().OfType<Comparison>().SelectMany(comparison => comparison.Inequalities());
            var extent = Extent.Everything;
            foreach (var form in bounds.Where(form => !form.IsConstant))
            {
                extent = extent.Intersect(Extent.Solving(form[unknown], -form.Constant));
            }

            size += extent.IsEmpty ? 0 : extent.Size;
        }

        return size is { } finite ? (unknown, finite) : null;
    }
}
