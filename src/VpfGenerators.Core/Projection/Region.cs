using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Projection;

/// <summary>
/// A set of integer arguments, as pieces that are disjoint unless that was too dear. It is what a projection gives: the
/// arguments at which a system has a solution, in terms of floors and inequalities alone.
/// </summary>
/// <example>
/// The x = 3a + 2b with a, b ≥ 0 are the even x ≥ 0 and the odd x ≥ 3. The complement has x = 1 and x ≤ −1.
/// </example>
internal sealed class Region
{
    /// <summary>The price of comparing two strips, and of hashing or copying one.</summary>
    private const long ComparisonPrice = 30, StripPrice = 200;

    private readonly PieceSpace _space;
    private readonly WorkBudget _budget;
    private readonly List<Piece> _pieces;

    private Region(PieceSpace space, List<Piece> pieces, WorkBudget budget) =>
        (_space, _pieces, _budget) = (space, pieces, budget);

    public int PieceCount => _pieces.Count;

    private bool MayOverlap { get; init; }

    /// <param name="arguments">How many there are.</param>
    /// <param name="groups">
    /// Fibres without hidden unknowns. Those of one group are disjoint, but groups may overlap.
    /// </param>
    /// <param name="budget">Pays for the union, and later for the complement.</param>
    /// <param name="allowance">If it takes more than this to make the pieces disjoint, they stay as they are.</param>
    public static Region Union(int arguments, List<List<Fibre>> groups, WorkBudget budget, long? allowance = null)
    {
        var fibres = groups.SelectMany(group => group).ToList();
        budget.Enter(
            () => $"joining the {fibres.Count.Grouped()} cases of an 'exists' took too many steps",
            "Hide fewer unknowns, or use smaller coefficients and fewer alternatives");
        var region = new Region(new(arguments, fibres, budget), [], budget);
        var tidied = groups.ConvertAll(group => region.Tidied(group.ConvertAll(region._space.PieceOf)));

        // Single pieces often differ in one constant only, and then they merge without a subtraction.
        var singles = region.Merged([.. tidied.Where(group => group.Count == 1).Select(group => group[0])]);
        List<List<Piece>> parts = [.. singles.OrderBy(Narrowness).Select(piece => new List<Piece> { piece })];
        parts.AddRange(tidied.Where(group => group.Count > 1));

        List<Piece> Disjoint() => parts.Count == 1 ? parts[0] : region.Tidied(region.Separated(parts));
        var disjoint = allowance is { } units ? budget.Attempt(units, Disjoint) : Disjoint();
        var pieces = disjoint ?? [.. parts.SelectMany(part => part)];
        return new(region._space, pieces, budget) { MayOverlap = disjoint is null };
    }

    /// <summary>The same region, with another budget to pay for its complement.</summary>
    public Region PaidBy(WorkBudget budget) => new(_space.PaidBy(budget), _pieces, budget) { MayOverlap = MayOverlap };

    /// <summary>All other arguments, or null if that takes more than some units of the region's own budget.</summary>
    public Region? TryComplement(long allowance)
    {
        Region Complement() => new(_space, Tidied(Subtract([Piece.Everything], _pieces)), _budget);

        // Pieces that were too dear to separate are no cheaper to subtract.
        var isWorthTrying = !MayOverlap && _budget.Remaining > allowance;
        return isWorthTrying ? _budget.Attempt(allowance, Complement) : null;
    }

    /// <summary>
    /// The system without unknowns that has its one solution in the region. Some of its floors may be unused.
    /// </summary>
    public ConstraintSystem ToSystem()
    {
        if (_pieces.Count == 0)
        {
            var never = new Comparison(AffineForm.Of(_space.Everything.Arity, -1), Relation.NonNegative);
            return _space.Everything with { Body = new AllOf(new([never])) };
        }

        var shared =
            _pieces[0].Strips.Where(strip => _pieces.TrueForAll(piece => piece.Strips.Contains(strip))).ToList();
        List<Predicate> conjuncts = [.. shared.SelectMany(strip => strip.Comparisons())];
        if (_pieces.Count > 1)
        {
            var own = _pieces.Select(piece => piece.Strips.Except(shared));
            var alternatives = own.Select(strips => new AllOf(new(strips.SelectMany(strip => strip.Comparisons()))));
            conjuncts.Add(new AnyOf(new(alternatives)) { IsDisjoint = !MayOverlap });
        }

        return _space.Everything with { Body = new AllOf(new(conjuncts)) };
    }

    /// <summary>
    /// The system of all other arguments, as those that fail each piece. It has no more cases than the region.
    /// </summary>
    public ConstraintSystem ToNegatedSystem()
    {
        static Predicate Failing(Piece piece)
        {
            var comparisons = piece.Strips.SelectMany(strip => strip.Comparisons());
            return new AnyOf(new(comparisons.Select(comparison => comparison.Negated()))) { IsCountedByFailure = true };
        }

        return _space.Everything with { Body = new AllOf(new(_pieces.Select(Failing))) };
    }

    /// <summary>A piece with fewer equations is larger, and goes first so that it stays whole.</summary>
    private static int Narrowness(Piece piece) => piece.Strips.Count(strip => strip.IsEquation);

    /// <summary>The same points without empty pieces and needless bounds, and with neighbours merged.</summary>
    private List<Piece> Tidied(List<Piece> pieces)
    {
        var inhabited = pieces.FindAll(piece => !_space.IsEmpty(piece));
        var thinned = Merged(inhabited).ConvertAll(_space.Thinned);
        while (true)
        {
            var merged = Merged(thinned);
            if (merged.Count == thinned.Count)
            {
                return thinned;
            }

            var old = new HashSet<Piece>(thinned);
            thinned = merged.ConvertAll(piece => old.Contains(piece) ? piece : _space.Thinned(piece));
        }
    }

    /// <summary>Joins pieces that differ only in the ranges of one direction, where those touch or overlap.</summary>
    private List<Piece> Merged(List<Piece> pieces)
    {
        var uses = pieces.SelectMany(piece => piece.Strips).GroupBy(strip => strip.Direction);
        foreach (var direction in uses.Where(use => use.Count() > 1).Select(use => use.Key).ToList())
        {
            _budget.Spend(StripPrice * pieces.Sum(piece => piece.Strips.Count + 1L));
            var lines = pieces.GroupBy(piece => piece.Without(direction), piece => piece.RangeOf(direction));
            pieces = [.. from line in lines from range in Joined(line) select line.Key.Replace(new(direction, range))];
        }

        return pieces;
    }

    private static List<Extent> Joined(IEnumerable<Extent> ranges)
    {
        var joined = new List<Extent>();
        foreach (var range in ranges.OrderBy(range => range.Low))
        {
            var leavesGap = joined.Count == 0 || range.Low > joined[^1].High + 1;
            if (leavesGap)
            {
                joined.Add(range);
            }
            else
            {
                joined[^1] = joined[^1].Hull(range);
            }
        }

        return joined;
    }

    /// <summary>Each group less all the groups before it.</summary>
    private List<Piece> Separated(List<List<Piece>> groups)
    {
        List<Piece> separated = [], earlier = [];
        foreach (var group in groups)
        {
            // The latest groups are often the nearest, and what they leave is plainly apart from the others.
            separated.AddRange(Subtract(group, earlier));
            earlier.InsertRange(0, group);
        }

        return separated;
    }

    private List<Piece> Subtract(List<Piece> pieces, List<Piece> holes)
    {
        foreach (var hole in holes)
        {
            _budget.Spend(ComparisonPrice * (pieces.Count + 1) * (hole.Strips.Count + 1));
            if (!pieces.TrueForAll(hole.IsPlainlyApartFrom))
            {
                pieces = [.. pieces.SelectMany(piece => Subtract(piece, hole))];
            }
        }

        return pieces;
    }

    /// <summary>
    /// Each part of the difference lies outside one strip of the hole, and within all strips before that.
    /// </summary>
    private List<Piece> Subtract(Piece piece, Piece hole)
    {
        if (hole.IsPlainlyApartFrom(piece) || _space.IsEmpty(piece.Intersect(hole)))
        {
            return [piece];
        }

        // Plain inequalities go first, so that the floors of the hole enter only the parts that are near it.
        var parts = new List<Piece>();
        foreach (var strip in hole.Strips.OrderByDescending(strip => strip.Direction.Leading))
        {
            _budget.Spend(StripPrice * (piece.Strips.Count + 1));
            parts.AddRange(strip.Outside().Select(piece.Intersect).Where(part => !_space.IsEmpty(part)));
            piece = piece.Intersect(strip);
        }

        return parts;
    }
}
