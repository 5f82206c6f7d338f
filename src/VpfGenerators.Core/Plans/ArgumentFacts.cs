using VpfGenerators.Arithmetic;

namespace VpfGenerators.Plans;

/// <summary>What is known of the arguments at some point of a routine, because earlier steps have checked it.</summary>
/// <param name="Naturals">The arguments that are not negative.</param>
/// <param name="Radius">No argument is larger in size, if this is known.</param>
internal sealed record ArgumentFacts(IReadOnlyList<int> Naturals, long? Radius)
{
    public static ArgumentFacts None { get; } = new([], null);

    /// <summary>Further forms that are not negative.</summary>
    private IReadOnlyList<AffineForm> Walls { get; init; } = [];

    /// <summary>What is known where none of these walls is negative.</summary>
    public static ArgumentFacts Of(IReadOnlyList<AffineForm> walls) => new(NaturalsOf(walls), null) { Walls = walls };

    /// <summary>The variables that some of the walls bound from below by 0 or more.</summary>
    public static IReadOnlyList<int> NaturalsOf(IEnumerable<AffineForm> walls)
    {
        var single = walls.Where(IsInOneVariable);
        var lowerBounds = single.Where(wall => wall[wall.Leading].Sign > 0 && wall.Constant.Sign <= 0);
        return [.. lowerBounds.Select(wall => wall.Leading).Distinct()];
    }

    public static bool IsInOneVariable(AffineForm form) => form.Support.Count(column => column < form.Arity) == 1;

    /// <summary>What is known once none of these walls was negative.</summary>
    public ArgumentFacts Inside(IEnumerable<AffineForm> walls) =>
        this with { Naturals = [.. Naturals.Union(NaturalsOf(walls))] };

    /// <summary>Whether the form cannot be negative, because it is a known wall or none of its terms can.</summary>
    public bool ProveNatural(AffineForm form) => Walls.Contains(form)
        || form.Support.All(column => form[column].Sign > 0 && (column == form.Arity || Naturals.Contains(column)));

    public ProvedRange RangeOf(AffineForm form)
    {
        if (!ProveNatural(form))
        {
            return ProvedRange.Signed;
        }

        var isSmall = Radius is { } radius && form.Reach(radius) <= uint.MaxValue;
        return isSmall ? ProvedRange.Natural32 : ProvedRange.Natural;
    }
}
