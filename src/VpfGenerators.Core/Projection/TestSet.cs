using VpfGenerators.Arithmetic;

namespace VpfGenerators.Projection;

/// <summary>
/// A Gröbner basis of the lattice by which the slack vectors of a bounded fibre differ. The best point of a fibre has
/// the largest last slack, then the largest one before that, and so on. A point s is the best unless some move g of the
/// basis can be taken from it, which is when s ≥ g⁺, the positive part of g. No argument enters.
/// </summary>
/// <remarks>
/// A basis of the lattice need not connect the points of a fibre. Buchberger's completion in the order that ends with a
/// slack saturates the ideal by that slack, so one completion for each slack gives a set that does (Hoşten, Sturmfels).
/// </remarks>
/// <example>
/// The slacks (a, b) with 3a + 2b = n have the one move (2, −3), so the best point is that with a ≤ 1.
/// </example>
internal sealed class TestSet
{
    private const long PairPrice = 10;
    private const long LookPrice = 3;

    /// <summary>A step takes this many operations for each entry.</summary>
    private const long StepOperations = 4;

    private readonly int _size;

    /// <summary>The slack that counts as the last. The order goes down from it, and wraps around.</summary>
    private readonly int _last;

    private readonly WorkBudget _budget;
    private readonly List<Move> _moves = [];

    private TestSet(int size, int last, WorkBudget budget) => (_size, _last, _budget) = (size, last, budget);

    /// <summary>The g⁺ of a minimal basis: the corners of the staircase under which the best points lie.</summary>
    /// <param name="lattice">
    /// A basis, best of short vectors. No combination but 0 may be without negative entries.
    /// </param>
    /// <param name="budget">Pays for the completions.</param>
    public static List<BigInteger[]> Corners(IReadOnlyList<BigInteger[]> lattice, WorkBudget budget)
    {
        var size = lattice[0].Length;
        var moves = lattice;
        TestSet? set = null;
        budget.Enter(
            () => $"hiding unknowns with 'exists' took a Gröbner basis of {(set?._moves.Count ?? 0).Grouped()} vectors",
            "Hide fewer unknowns, or give them smaller coefficients");
        for (var last = 0; last < size; last++)
        {
            set = new TestSet(size, last, budget);
            moves = set.Complete(moves);
        }

        return [.. moves.Select(move => Array.ConvertAll(move, entry => BigInteger.Max(entry, 0)))];
    }

    private List<BigInteger[]> Complete(IReadOnlyList<BigInteger[]> generators)
    {
        var pending = new Queue<BigInteger[]>(generators);
        var pairs = new Queue<(Move, Move)>();
        while (pending.Count > 0 || pairs.Count > 0)
        {
            var candidate = pending.Count > 0 ? pending.Dequeue() : Difference(pairs.Dequeue());
            if (candidate is null || Reduce(candidate) is not { } move)
            {
                continue;
            }

            // A move that the new one improves on goes back to be reduced, which keeps the basis minimal.
            _budget.Keep((WorkBudget.BigBytes * _size) + (PairPrice * _moves.Count));
            foreach (var old in _moves.FindAll(old => TimesWithin(move, old, sign: 1).Sign > 0))
            {
                old.IsRetired = true;
                pending.Enqueue(old.Vector);
            }

            _moves.RemoveAll(old => old.IsRetired);
            foreach (var old in _moves.Where(old => (old.Positive & move.Positive) != 0))
            {
                pairs.Enqueue((old, move));
            }

            _moves.Add(move);
        }

        return _moves.ConvertAll(move => move.Vector);
    }

    /// <summary>The S-vector of two moves, or null if one of them has left the basis.</summary>
    private static BigInteger[]? Difference((Move First, Move Second) pair) =>
        pair.First.IsRetired || pair.Second.IsRetired
            ? null
            : Vectors.Combine(BigInteger.One, pair.First.Vector, BigInteger.MinusOne, pair.Second.Vector);

    /// <summary>Takes moves from both ends of a vector while one fits. Null if nothing is left.</summary>
    private Move? Reduce(BigInteger[] vector)
    {
        while (!Vectors.IsZero(vector))
        {
            var price = StepOperations * WorkBudget.PriceOf(Vectors.Height(vector)) * _size;
            _budget.Spend(price + (LookPrice * _moves.Count));
            var move = new Move(Oriented(vector));
            if ((Improved(move, sign: 1) ?? Improved(move, sign: -1)) is not { } improved)
            {
                return move;
            }

            vector = improved;
        }

        return null;
    }

    /// <summary>
    /// The vector after the first move that fits its positive or its negative part; null if none does.
    /// </summary>
    private BigInteger[]? Improved(Move target, int sign)
    {
        foreach (var move in _moves)
        {
            var times = TimesWithin(move, target, sign);
            if (times.Sign > 0)
            {
                return Vectors.Combine(BigInteger.One, target.Vector, -sign * times, move.Vector);
            }
        }

        return null;
    }

    /// <summary>How often g⁺ fits into the positive or the negative part of a target.</summary>
    private BigInteger TimesWithin(Move move, Move target, int sign)
    {
        if ((move.Positive & ~(sign > 0 ? target.Positive : target.Negative)) != 0)
        {
            return BigInteger.Zero;
        }

        _budget.Spend(WorkBudget.BigStep * _size);
        BigInteger? least = null;
        for (var i = 0; i < _size; i++)
        {
            if (move.Vector[i].Sign > 0)
            {
                var times = sign * target.Vector[i] / move.Vector[i];
                if (times.Sign <= 0)
                {
                    return BigInteger.Zero;
                }

                least = least < times ? least : times;
            }
        }

        Invariant.Assert(least is not null, "A move of a bounded fibre lowers no slack.");
        return least.Value;
    }

    /// <summary>The vector or its negative, whichever makes a point better when it is subtracted.</summary>
    private BigInteger[] Oriented(BigInteger[] vector)
    {
        var deciding = _last;
        while (vector[deciding].IsZero)
        {
            deciding = (deciding + _size - 1) % _size;
        }

        return vector[deciding].Sign < 0 ? vector : Vectors.Scale(vector, BigInteger.MinusOne);
    }

    /// <summary>
    /// A lattice vector, with masks of its signs that rule out most tests. Slacks 64 apart share a bit.
    /// </summary>
    private sealed class Move
    {
        public Move(BigInteger[] vector)
        {
            Vector = vector;
            for (var i = 0; i < vector.Length; i++)
            {
                Positive |= vector[i].Sign > 0 ? 1UL << i : 0;
                Negative |= vector[i].Sign < 0 ? 1UL << i : 0;
            }
        }

        public BigInteger[] Vector { get; }

        public ulong Positive { get; }

        public ulong Negative { get; }

        public bool IsRetired { get; set; }
    }
}
