using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Carries leave many chambers that lie in a hyperplane, such as "the remainder is 0". This lets a chamber grow over
/// its neighbours, and over the gaps between them, wherever its own quasi-polynomial gives the same count there.
/// </summary>
/// <example>The count q·t for r = 0 and the count q·t + r for r ≥ 1 become q·t + r for r ≥ 0.</example>
internal sealed class ChamberJoining(WorkBudget budget)
{
    private const long Allowance = 300_000_000;

    private static readonly QuasiPolynomial Nothing = new([]);

    /// <summary>For each region, its integer points as forms in as few coordinates as they need.</summary>
    private readonly Dictionary<Polyhedron, SolutionLattice?> _spans = [];

    /// <summary>The same function, with as many chambers joined as a short time allows.</summary>
    public Piecewise Apply(Piecewise formula)
    {
        var pieces = formula.Chambers
            .Select(chamber => new Piece(Polyhedron.Of(chamber.Cell, formula.Arity, budget), chamber.QuasiPolynomial))
            .ToList();
        List<Piece> JoinAll()
        {
            while (Joins(pieces).FirstOrDefault() is { } fewer)
            {
                pieces = fewer;
            }

            return pieces;
        }

        budget.Attempt(Allowance, JoinAll);
        return formula.With(pieces.ConvertAll(piece => piece.ToChamber(budget)));
    }

    private IEnumerable<List<Piece>> Joins(List<Piece> pieces) =>
        pieces.SelectMany(_ => pieces, (host, guest) => Join(host, guest, pieces)).OfType<List<Piece>>();

    /// <summary>The pieces after a host has grown over a guest, or null if that would change a count.</summary>
    private List<Piece>? Join(Piece host, Piece guest, List<Piece> pieces)
    {
        if (host == guest || !AgreeOn(guest.Region, host.Count, guest.Count))
        {
            return null;
        }

        var grown = host.Region.Envelope(guest.Region, budget);
        var covered = pieces.FindAll(piece => !HasNoPoint(piece.Region.Intersect(grown.Inequalities, budget)));
        bool IsTakenOver(Piece piece) => grown.Inequalities.All(wall => piece.Region.Side(wall, budget) > 0)
            && AgreeOn(piece.Region, host.Count, piece.Count);
        if (!covered.Except([host, guest]).All(IsTakenOver))
        {
            return null;
        }

        List<Polyhedron> gaps = [grown];
        covered.ForEach(piece => gaps = [.. gaps.SelectMany(gap => gap.Subtract(piece.Region, budget))]);
        return gaps.TrueForAll(gap => AgreeOn(gap, host.Count, Nothing))
            ? [new(grown, host.Count), .. pieces.Except([host, guest, .. covered])]
            : null;
    }

    private bool HasNoPoint(Polyhedron region) => region.IsEmpty || SpanOf(region) is null;

    private bool AgreeOn(Polyhedron region, QuasiPolynomial first, QuasiPolynomial second)
    {
        if (HasNoPoint(region))
        {
            return true;
        }

        var span = SpanOf(region)!;
        var difference = first.Plus(second.Times(-1), budget);
        return difference.IsZero || (span.Dimension < region.Arity
            && new Substitution(span.Variables, span.Dimension, BigInteger.One, budget).Apply(difference).IsZero);
    }

    private SolutionLattice? SpanOf(Polyhedron region)
    {
        if (!_spans.TryGetValue(region, out var span))
        {
            var space = new Space(Unknowns: region.Arity, Locals: 0, Arguments: 0);
            var points = new Conjunction(space, ValueList<AffineForm>.Empty, new(region.Inequalities));
            _spans[region] = span = Normalization.Of(points, budget)?.Lattice;
        }

        return span;
    }
}
