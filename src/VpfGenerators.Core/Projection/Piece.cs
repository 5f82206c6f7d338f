using VpfGenerators.Arithmetic;

namespace VpfGenerators.Projection;

/// <summary>The points of a <see cref="PieceSpace"/> that lie in all of some strips.</summary>
/// <example>The even x from 4 on are the strips x − 2⌊x/2⌋ = 0 and x ≥ 4.</example>
/// <param name="Strips">Sorted by their directions, which differ. No range is without ends.</param>
internal sealed record Piece(ValueList<Strip> Strips)
{
    public static Piece Everything { get; } = new(ValueList<Strip>.Empty);

    public static Piece Of(IEnumerable<Strip> strips)
    {
        var bounding = strips.Where(strip => strip.Range != Extent.Everything);
        return new(new ValueList<Strip>(bounding.OrderBy(strip => strip.Direction)));
    }

    /// <summary>The range of its strip with this direction, if it has one.</summary>
    public Extent RangeOf(AffineForm direction) =>
        Strips.FirstOrDefault(strip => strip.Direction.Equals(direction))?.Range ?? Extent.Everything;

    public Piece Without(AffineForm direction) =>
        new(new ValueList<Strip>(Strips.Where(strip => !strip.Direction.Equals(direction))));

    /// <summary>The piece with a strip in place of any that it has in that direction.</summary>
    public Piece Replace(Strip strip) => Of([.. Without(strip.Direction).Strips, strip]);

    public Piece Intersect(Strip strip) =>
        Replace(strip with { Range = strip.Range.Intersect(RangeOf(strip.Direction)) });

    public Piece Intersect(Piece other) => other.Strips.Aggregate(this, (both, strip) => both.Intersect(strip));

    /// <summary>Whether two parallel strips keep the pieces apart, which takes no linear program to see.</summary>
    public bool IsPlainlyApartFrom(Piece other) =>
        Strips.Any(strip => strip.Range.Intersect(other.RangeOf(strip.Direction)).IsEmpty);
}
