using VpfGenerators.Polyhedra;

namespace VpfGenerators.Formulas;

/// <summary>
/// Constants in a system leave chambers that matter to real arguments only. This drops the small ones that count 0,
/// and joins two where their union is convex and one formula is right on both. The pieces must share no integer point.
/// </summary>
/// <example>The count 1 on 0 ≤ n ≤ 0 and the count n + 1 on n ≥ 1 become n + 1 on n ≥ 0.</example>
internal sealed class Coarsening(WorkBudget budget)
{
    /// <summary>Joining compares all pairs, and a formula with more cases is unreadable anyway.</summary>
    private const int MostPieces = 48;

    /// <summary>A region with up to this many integer points is tested point by point.</summary>
    private const int MostPoints = 64;

    private const long PointPrice = 2000;
    private const long TermPrice = 200;

    public List<Piece> Apply(List<Piece> pieces)
    {
        var kept = pieces.FindAll(piece => !CountsNothing(piece));
        if (kept.Count > MostPieces)
        {
            return kept;
        }

        for (var host = kept.Count - 1; host >= 0; host--)
        {
            while (FindJoin(kept, host) is var (guest, union))
            {
                kept[host] = new(union, kept[host].Count);
                kept.RemoveAt(guest);
                if (guest < host)
                {
                    host--;
                }
            }
        }

        return kept;
    }

    private bool CountsNothing(Piece piece) =>
        piece.Count.IsZero || AllPoints(piece.Region, piece.Count, point => piece.Count.Numerator(point).IsZero);

    /// <summary>The last piece that the host's formula can take over, with their union; null if none.</summary>
    private (int Guest, Polyhedron Union)? FindJoin(List<Piece> pieces, int host)
    {
        for (var guest = pieces.Count - 1; guest >= 0; guest--)
        {
            if (guest == host || !IsRightOn(pieces[host].Count, pieces[guest]))
            {
                continue;
            }

            if (Union(pieces[host].Region, pieces[guest].Region) is { } union)
            {
                return (guest, union);
            }
        }

        return null;
    }

    /// <summary>Whether a formula has a piece's values at its few points, or is the same as the piece's.</summary>
    private bool IsRightOn(QuasiPolynomial count, Piece piece)
    {
        var other = piece.Count;
        bool AgreeAt(BigInteger[] point) =>
            count.Numerator(point) * other.Denominator == other.Numerator(point) * count.Denominator;

        if (AllPoints(piece.Region, count, AgreeAt))
        {
            return true;
        }

        if (count.Size != other.Size || count.Denominator != other.Denominator)
        {
            return false;
        }

        var difference = count.Plus(other.Times(-1), budget);
        return difference.IsZero;
    }

    /// <summary>Whether a region has few integer points and each passes a test, which evaluates the count.</summary>
    private bool AllPoints(Polyhedron region, QuasiPolynomial count, Func<BigInteger[], bool> passes)
    {
        if (region.IntegerPoints(MostPoints) is not { } points)
        {
            return false;
        }

        foreach (var point in points)
        {
            budget.Spend(PointPrice + (TermPrice * count.TermCount));
            if (!passes(point))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The envelope of two regions, if it adds no integer point.</summary>
    private Polyhedron? Union(Polyhedron a, Polyhedron b)
    {
        var envelope = a.Envelope(b, budget);
        var added = envelope.Subtract(a, budget).SelectMany(rest => rest.Subtract(b, budget));
        var addsNoPoint = added.All(rest => rest.IntegerPoints(MostPoints) is []);
        return addsNoPoint ? envelope : null;
    }
}
