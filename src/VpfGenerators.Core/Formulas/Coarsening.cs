using VpfGenerators.Polyhedra;

namespace VpfGenerators.Formulas;

/// <summary>
/// Constants in a system leave chambers that matter to real arguments only. This drops the small ones that count 0,
/// and joins two where their union is convex and one formula is right on both.
/// </summary>
internal sealed class Coarsening(WorkBudget budget)
{
    /// <summary>Joining is quadratic, and nobody reads a formula with more cases.</summary>
    private const int MostPieces = 48;

    private const int MostPoints = 64;

    public List<Piece> Apply(List<Piece> pieces)
    {
        pieces = pieces.FindAll(piece => !piece.Count.IsZero && !AllPoints(piece.Region, piece.Count, point => piece.Count.Numerator(point).IsZero));
        for (var i = pieces.Count <= MostPieces ? pieces.Count - 1 : -1; i >= 0; i--)
        {
            for (var j = pieces.Count - 1; j >= 0; j--)
            {
                if (j != i && Agree(pieces[i].Count, pieces[j]) && Union(pieces[i].Region, pieces[j].Region) is { } union)
                {
                    pieces[i] = new(union, pieces[i].Count);
                    pieces.RemoveAt(j);
                    i -= j < i ? 1 : 0;
                    j = pieces.Count;
                }
            }
        }

        return pieces;
    }

    private bool Agree(QuasiPolynomial count, Piece piece)
    {
        var other = piece.Count;
        return AllPoints(piece.Region, count, point => count.Numerator(point) * other.Denominator == other.Numerator(point) * count.Denominator)
            || (count.Size == other.Size && count.Denominator == other.Denominator && count.Plus(other.Times(-1), budget).IsZero);
    }

    /// <summary>Whether a region has few integer points and each passes a test that evaluates <paramref name="count"/>.</summary>
    private bool AllPoints(Polyhedron region, QuasiPolynomial count, Func<BigInteger[], bool> passes)
    {
        var points = region.IntegerPoints(MostPoints);
        return points is not null && points.All(point =>
        {
            budget.Spend(2000 + (200 * count.Waves.Sum(wave => (long)wave.Terms.Count)));
            return passes(point);
        });
    }

    /// <summary>The region within those walls of each that hold on the other, if it adds no integer point.</summary>
    private Polyhedron? Union(Polyhedron a, Polyhedron b)
    {
        var walls = a.Inequalities.Where(wall => b.Side(wall, budget) > 0).Concat(b.Inequalities.Where(wall => a.Side(wall, budget) > 0));
        var envelope = Polyhedron.Of(walls, a.Arity, budget);
        var added = envelope.Subtract(a, budget).SelectMany(rest => rest.Subtract(b, budget));
        return added.All(rest => rest.IntegerPoints(MostPoints) is []) ? envelope : null;
    }
}
