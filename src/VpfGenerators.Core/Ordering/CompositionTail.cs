using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// Recognizes a tail that counts <see cref="Compositions"/>, as those of chains and of sums do. Its k unknowns occur in
/// k + 1 sums, each unknown in two of them with the coefficient ±1. So the sums are the vertices of a tree, and can be
/// given signs under which the unknowns cancel. Their slacks are then the parts of a known total, and determine the
/// unknowns. A sum with a second bound is a part with a cap.
/// </summary>
/// <example>t ≤ x ≤ y ≤ n has the slacks x − t, y − x and n − y: three parts of n − t.</example>
internal sealed class CompositionTail
{
    /// <summary>Inclusion and exclusion over the caps may take this many terms for each part.</summary>
    private const int MostTermsPerPart = 8;

    /// <summary>Where the caps start in a shape, and in the arguments of the tail that is made of it.</summary>
    private const int FirstCapAt = 2, FirstSharedCapAt = 3;

    private readonly TailSystem _tail;
    private readonly Space _space;

    /// <summary>Each sum of unknowns, with its first coefficient positive.</summary>
    private readonly Numbering<AffineForm> _sums = new();

    /// <summary>The known part of the inequality sign · sum + known ≥ 0, as a form in the tail's arguments.</summary>
    private readonly Dictionary<(int Sum, int Sign), AffineForm> _bounds = [];

    private CompositionTail(TailSystem tail) => (_tail, _space) = (tail, tail.System.Space);

    /// <summary>Null if the tail is of another kind.</summary>
    /// <param name="tail">What to count.</param>
    /// <param name="wholeArity">The arity of the whole system's forms.</param>
    public static TailCount? Of(TailSystem tail, int wholeArity)
    {
        var reader = new CompositionTail(tail);
        if (!reader.TryReadBounds() || reader.CancellingSigns() is not { } signs)
        {
            return null;
        }

        var shape = reader.ShapeWith(signs) ?? reader.ShapeWith(Array.ConvertAll(signs, sign => -sign));
        return shape is null ? null : reader.AsTail(shape, wholeArity);
    }

    /// <summary>The cap of each part of such a tail that has one, apart from the unknown's own.</summary>
    public static IEnumerable<AffineForm> CapsOf(TailCount tail)
    {
        for (var i = FirstSharedCapAt; i < tail.Arguments.Count; i += 2)
        {
            for (var part = 0; part < tail.Arguments[i].Constant; part++)
            {
                yield return tail.Arguments[i + 1];
            }
        }
    }

    private bool TryReadBounds()
    {
        var conjuncts = _tail.System.Body.Conjuncts().ToList();
        if (_space.Locals > 0 || !conjuncts.TrueForAll(conjunct => conjunct.IsPlain))
        {
            return false;
        }

        foreach (var inequality in conjuncts.Cast<Comparison>().SelectMany(comparison => comparison.Inequalities()))
        {
            var sum = AffineForm.Linear(Vectors.Slice(inequality.Entries, 0, _space.Unknowns));
            if (sum.IsConstant || sum.Support.Any(column => !BigInteger.Abs(sum[column]).IsOne))
            {
                return false;
            }

            var sign = sum[sum.Leading].Sign;
            var side = (_sums.Of(sign * sum), sign);
            if (_bounds.ContainsKey(side))
            {
                return false;
            }

            _bounds.Add(side, inequality.Drop(_space.Unknowns));
        }

        return true;
    }

    /// <summary>
    /// The sign of each sum under which all add up to 0, or null unless the unknowns link them as a tree.
    /// </summary>
    private int[]? CancellingSigns()
    {
        var sums = _sums.Items;
        var holders = Enumerable.Range(0, sums.Count)
            .SelectMany(sum => sums[sum].Support, (sum, unknown) => (sum, unknown))
            .ToLookup(entry => entry.unknown, entry => entry.sum);
        var areEdges = holders.Count == _space.Unknowns && holders.All(ends => ends.Count() == 2);
        if (!areEdges || sums.Count != _space.Unknowns + 1)
        {
            return null;
        }

        var signs = new int[sums.Count];
        signs[0] = 1;
        for (var pending = new Stack<int>([0]); pending.Count > 0;)
        {
            var sum = pending.Pop();
            foreach (var unknown in sums[sum].Support)
            {
                var other = holders[unknown].First(holder => holder != sum);
                if (signs[other] == 0)
                {
                    signs[other] = -signs[sum] * sums[sum][unknown].Sign * sums[other][unknown].Sign;
                    pending.Push(other);
                }
            }
        }

        return Array.IndexOf(signs, 0) < 0 ? signs : null;
    }

    /// <summary>
    /// The number of parts, their sum, and for each cap its number of parts and itself. Null if a sum has no bound on
    /// the side of its sign.
    /// </summary>
    private List<AffineForm>? ShapeWith(int[] signs)
    {
        AffineForm Number(int value) => AffineForm.Of(_space.Arguments, value);
        var (total, caps) = (Number(0), new List<AffineForm>());
        for (var sum = 0; sum < signs.Length; sum++)
        {
            if (!_bounds.TryGetValue((sum, signs[sum]), out var known))
            {
                return null;
            }

            total += known;
            if (_bounds.TryGetValue((sum, -signs[sum]), out var opposite))
            {
                caps.Add(known + opposite);
            }
        }

        // An equation is a part with the cap 0, which may as well be absent.
        var parts = signs.Length - caps.RemoveAll(cap => cap.Equals(Number(0)));
        var groups = caps.GroupBy(cap => cap).ToList();
        var terms = groups.Aggregate(BigInteger.One, (product, group) => product * (group.Count() + 1));
        if (parts == 0 || terms > MostTermsPerPart * parts)
        {
            return null;
        }

        return [Number(parts), total, .. groups.SelectMany(group => new[] { Number(group.Count()), group.Key })];
    }

    /// <summary>
    /// The shape without t becomes the arguments. t occurs in the sum and in the cap of x ≥ t at most. If that part has
    /// no cap, the sum serves as one.
    /// </summary>
    private TailCount AsTail(List<AffineForm> shape, int wholeArity)
    {
        var threshold = _space.Arguments - 1;
        var (parts, sum) = (shape[0], shape[1]);
        var ownAt = shape.FindIndex(FirstCapAt, entry => !entry[threshold].IsZero);
        var others = shape.Where((_, i) => i >= FirstCapAt && i != ownAt && i != ownAt - 1).ToList();
        var zero = AffineForm.Of(_space.Arguments, 0);
        var ownCap = ownAt < 0 ? sum : shape[ownAt];
        List<AffineForm> numbers = [parts, sum, ownCap, .. others is [] ? [zero, zero] : others];

        AffineForm[] withoutThreshold = [.. _tail.Arguments, AffineForm.Of(wholeArity, 0)];
        var arguments = numbers.ConvertAll(entry => entry.Substitute(withoutThreshold, wholeArity));
        return new(new CompositionCount(SumFalls: !sum[threshold].IsZero, arguments.Count), arguments);
    }
}
