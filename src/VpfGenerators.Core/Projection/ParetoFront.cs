using VpfGenerators.Arithmetic;
using VpfGenerators.SmallRanges;

namespace VpfGenerators.Projection;

/// <summary>
/// Puts in each value of the short hidden unknowns, one unknown at a time. That changes only the constants of the
/// inequalities. Unlike a <see cref="Sweep"/>, which must count, it can drop constants that others exceed in every
/// inequality: wherever they lead to a point, so do those.
/// </summary>
/// <example>
/// In 2a + 3b ≤ n; 5a + 4b ≥ t with a, b in 0..1, taking b alone weighs more and is worth less than taking a alone.
/// That leaves the weights and values (0, 0), (2, 5) and (5, 9). Forty items leave hundreds, and not 2^40.
/// </example>
internal sealed class ParetoFront
{
    private const long EntryPrice = 40, BranchPrice = 400, ComparisonPrice = 20;

    /// <summary>With its share of an array, and of the candidates for the next front.</summary>
    private const long BytesPerConstant = 200;

    private readonly Fibre _fibre;
    private readonly ShortUnknowns _unknowns;
    private readonly WorkBudget _budget;

    /// <summary>The inequalities that do not follow from the ranges.</summary>
    private readonly List<AffineForm> _forms;

    /// <summary>For each form, what the variables that are still open can add to it.</summary>
    private Extent[] _open = [];

    /// <param name="fibre">Its first hidden unknowns are those that have ranges.</param>
    /// <param name="unknowns">Ranges that hold all points.</param>
    /// <param name="budget">Pays for the values and the comparisons.</param>
    public ParetoFront(Fibre fibre, ShortUnknowns unknowns, WorkBudget budget)
    {
        (_fibre, _unknowns, _budget) = (fibre, unknowns, budget);
        bool FollowsFromRange(AffineForm form) => Reach(form, first: 0).Low >= -form.Constant;
        _forms = fibre.Inequalities.FindAll(form => !FollowsFromRange(form));
        Constants = FindConstants();
        Forms = _forms.ConvertAll(WithoutShortUnknowns);
    }

    /// <summary>The inequalities without the short unknowns. Their own constants mean nothing.</summary>
    public List<AffineForm> Forms { get; }

    /// <summary>For each of the best combinations of values, the constants that it gives the forms.</summary>
    public List<BigInteger[]> Constants { get; }

    /// <summary>Fibres in which no short unknown occurs. One of them has a point wherever the whole has.</summary>
    public IEnumerable<Fibre> Fibres()
    {
        Fibre? FibreOf(BigInteger[] constants) =>
            _fibre.With(Forms.Select((form, i) => form.WithConstant(constants[i])), _budget);

        return Constants.Select(FibreOf).OfType<Fibre>();
    }

    private List<BigInteger[]> FindConstants()
    {
        List<BigInteger[]> front = [[.. _forms.Select(form => form.Constant)]];
        _budget.Enter(
            () => $"going through the values of {Plural.Of(_unknowns.Order.Count, "unknown")} reached " +
                Plural.Of(front.Count, "case"),
            "Use fewer unknowns or shorter ranges");

        // Of two opposite inequalities one gains what the other loses, so only equal constants can be compared there.
        var directions = new HashSet<AffineForm>(_forms.Select(form => form.WithConstant(0)));
        bool HasOpposite(int form) => directions.Contains(-_forms[form].WithConstant(0));
        var paired = Enumerable.Range(0, _forms.Count).Where(HasOpposite).ToList();
        AffineForm KindOf(BigInteger[] constants) => AffineForm.Linear([.. paired.Select(i => constants[i])]);

        for (var level = 0; level < _unknowns.Order.Count; level++)
        {
            _open = [.. _forms.Select(form => Reach(form, level + 1))];
            var kinds = Branch(front, _unknowns.Order[level]).GroupBy(KindOf);
            var before = front.Count;
            front = [.. kinds.SelectMany(Best)];
            _budget.Keep(BytesPerConstant * _forms.Count * Math.Max(front.Count - before, 0));
        }

        return front;
    }

    /// <summary>The values of a form without its constant, and without the short unknowns before a level.</summary>
    private Extent Reach(AffineForm form, int first)
    {
        _budget.Spend(EntryPrice * (_unknowns.Order.Count + form.Arity));
        if (!WithoutShortUnknowns(form).IsConstant)
        {
            return Extent.Everything;
        }

        var open = _unknowns.Order.Skip(first).Where(unknown => !form[unknown].IsZero);
        var terms = open.Select(unknown => form[unknown] * _unknowns.Ranges[unknown]!.Value);
        return terms.Aggregate(Extent.Exactly(0), (sum, term) => sum + term);
    }

    private AffineForm WithoutShortUnknowns(AffineForm form)
    {
        bool IsShort(int column) => column < _unknowns.Ranges.Count && _unknowns.Ranges[column] is not null;
        return new([.. form.Entries.Select((entry, column) => IsShort(column) ? BigInteger.Zero : entry)]);
    }

    private IEnumerable<BigInteger[]> Branch(List<BigInteger[]> front, int unknown)
    {
        var range = _unknowns.Ranges[unknown]!.Value;
        BigInteger[] column = [.. _forms.Select(form => form[unknown])];
        _budget.Spend(range.Size!.Value * front.Count * (BranchPrice + (EntryPrice * column.Length)));
        foreach (var constants in front)
        {
            for (var value = range.Low!.Value; value <= range.High; value++)
            {
                if (Settled(Vectors.Combine(BigInteger.One, constants, value, column)) is { } settled)
                {
                    yield return settled;
                }
            }
        }
    }

    /// <summary>Null if an inequality must fail. One that must hold gets the least constant that says so.</summary>
    private BigInteger[]? Settled(BigInteger[] constants)
    {
        for (var i = 0; i < constants.Length; i++)
        {
            if (constants[i] + _open[i].High < 0)
            {
                return null;
            }

            constants[i] = _open[i].Low is { } least ? BigInteger.Min(constants[i], -least) : constants[i];
        }

        return constants;
    }

    /// <summary>
    /// In falling lexicographic order, whatever exceeds some constants comes before them, and often just before.
    /// </summary>
    private List<BigInteger[]> Best(IEnumerable<BigInteger[]> candidates)
    {
        var best = new List<BigInteger[]>();
        BigInteger[]? greatest = null;
        foreach (var constants in candidates.OrderByDescending(constants => new AffineForm(constants)))
        {
            // Constants that set a record in some inequality need no comparison. With two inequalities all best do.
            if (greatest is not null && IsAtLeast(greatest, constants) && IsExceeded(constants, best))
            {
                continue;
            }

            greatest = greatest is null ? constants : [.. greatest.Zip(constants, BigInteger.Max)];
            best.Add(constants);
        }

        return best;
    }

    private bool IsExceeded(BigInteger[] constants, List<BigInteger[]> best)
    {
        var better = best.FindLastIndex(other => IsAtLeast(other, constants));
        _budget.Spend(ComparisonPrice * (best.Count - better));
        return better >= 0;
    }

    private static bool IsAtLeast(BigInteger[] constants, BigInteger[] others)
    {
        for (var i = constants.Length - 1; i >= 0; i--)
        {
            if (constants[i] < others[i])
            {
                return false;
            }
        }

        return true;
    }
}
