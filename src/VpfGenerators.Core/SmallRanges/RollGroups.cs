using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>Unknowns that the rest of their system sees through one value alone, so that they act as one die.</summary>
/// <param name="Unknowns">In rising order.</param>
/// <param name="Conjuncts">The positions of the conjuncts that hold no other unknown, and no argument.</param>
/// <param name="Value">What the rest sees. It is 0 if the rest sees nothing.</param>
internal sealed record RollGroup(int[] Unknowns, List<int> Conjuncts, AffineForm Value);

/// <summary>Finds the <see cref="RollGroup"/>s of a system.</summary>
/// <example>
/// In "v = a + (a = 6 ? b : 0); a, b in 1..6; v + w ≥ t" the rest sees a, b and v through v alone. Without the name v,
/// it sees a and b through the form a + (a = 6 ? b : 0).
/// </example>
internal sealed class RollGroups
{
    private const int MostUnknowns = 16;
    private const long StepPrice = 30;

    private readonly Space _space;
    private readonly WorkBudget _budget;
    private readonly Dependencies _dependencies;
    private readonly List<Link> _links;
    private readonly ILookup<int, Link> _linksOf;

    /// <param name="system">Any system.</param>
    /// <param name="observed">Further forms that the rest sees, such as those of a weight.</param>
    /// <param name="budget">Pays for the search.</param>
    public RollGroups(ConstraintSystem system, IEnumerable<AffineForm> observed, WorkBudget budget)
    {
        (_space, _budget, _dependencies) = (system.Space, budget, new(system, budget));
        Link LinkOf(IEnumerable<AffineForm> forms, int? conjunct, bool isObserved)
        {
            var sources = _dependencies.Of(forms);
            var unknowns = Array.FindAll(sources, column => column < _space.Unknowns);
            return new([.. forms], unknowns, conjunct, isOpen: isObserved || unknowns.Length < sources.Length);
        }

        // The operands of highest(2, a + b, c + d, e + f) tie their unknowns together, though nothing else may.
        var operands = system.Locals.SelectMany(local => local.Forms()).Where(form => form.Support.Length > 1);
        var ties = operands.Select(form => LinkOf([form], conjunct: null, isObserved: false));
        _links =
        [
            .. ties.Where(tie => !tie.IsOpen && tie.Unknowns.Length is > 1 and <= MostUnknowns),
            .. system.Body.Conjuncts().Select((conjunct, i) => LinkOf(conjunct.Forms(), i, isObserved: false)),
            .. system.Locals.Select(local => LinkOf(local.Forms(), conjunct: null, isObserved: false)),
            .. observed.Select(form => LinkOf([form], conjunct: null, isObserved: true)),
        ];
        _linksOf = _links.SelectMany(link => link.Unknowns, (link, unknown) => (link, unknown))
            .ToLookup(use => use.unknown, use => use.link);
    }

    /// <summary>Sets of unknowns that may be groups, the largest first. They may overlap.</summary>
    public IEnumerable<int[]> Candidates()
    {
        var widths = _links.Where(link => !link.IsOpen).Select(link => link.Unknowns.Length);
        var clusters = widths.Where(width => width is > 1 and <= MostUnknowns).Distinct().SelectMany(Clusters);
        var anchored = Enumerable.Range(0, _space.Unknowns).Select(WithWhatHangsOn);
        return clusters.Concat(anchored)
            .Where(unknowns => unknowns.Count is > 1 and <= MostUnknowns && unknowns.Count < _space.Unknowns)
            .Select(unknowns => unknowns.OrderBy(unknown => unknown).ToArray())
            .Distinct(ArrayComparer<int>.Instance)
            .OrderByDescending(unknowns => unknowns.Length);
    }

    /// <summary>Null if the rest sees more than one value of these unknowns.</summary>
    public RollGroup? GroupOf(int[] unknowns)
    {
        bool AreInside(int[] sources) => sources.Length > 0 && Array.TrueForAll(sources, unknowns.Contains);
        var links = unknowns.SelectMany(unknown => _linksOf[unknown]).Distinct();
        var isInner = links.ToLookup(link => !link.IsOpen && AreInside(link.Unknowns));
        var seen = new HashSet<AffineForm>();
        foreach (var form in isInner[false].SelectMany(link => link.Forms))
        {
            _budget.Spend(StepPrice * form.Support.Length);
            var terms = _space.TermsOf(form)
                .Where(term => AreInside(_dependencies.Of(_space.ColumnOf(term.Variable))))
                .ToList();
            if (terms is [var first, ..])
            {
                _budget.Spend(StepPrice * _space.Arity);
                seen.Add((first.Coefficient.Sign * _space.FormOf(terms, BigInteger.Zero)).Primitive());
            }
        }

        // Several functions of one unknown, such as x and x % 2, are all seen through that unknown.
        var value = seen.Count <= 1
            ? seen.SingleOrDefault() ?? AffineForm.Of(_space.Arity, 0)
            : _dependencies.Of(seen) is [var only] ? _space.FormOf(Variable.Unknown(only)) : null;
        var conjuncts = isInner[true].Select(link => link.Conjunct).OfType<int>().OrderBy(position => position);
        return value is null ? null : new(unknowns, [.. conjuncts], value);
    }

    /// <summary>The small sets of unknowns that the links up to some width connect.</summary>
    private IEnumerable<HashSet<int>> Clusters(int width)
    {
        var visited = new HashSet<int>();
        foreach (var start in Enumerable.Range(0, _space.Unknowns).Where(unknown => !visited.Contains(unknown)))
        {
            var reached = Reach(start, avoided: null, link => !link.IsOpen && link.Unknowns.Length <= width);
            visited.UnionWith(reached);
            yield return reached;
        }
    }

    /// <summary>An unknown, with the small parts of the system that only it connects to the rest.</summary>
    private HashSet<int> WithWhatHangsOn(int anchor)
    {
        HashSet<int> group = [anchor], visited = [anchor];
        var narrow = _linksOf[anchor].Where(link => !link.IsOpen && link.Unknowns.Length <= MostUnknowns);
        foreach (var start in narrow.SelectMany(link => link.Unknowns).Where(unknown => !visited.Contains(unknown)))
        {
            var part = Reach(start, anchor, _ => true);
            visited.UnionWith(part);
            var isSmall = part.Count < MostUnknowns && 2 * part.Count < _space.Unknowns;
            if (isSmall && !part.Any(unknown => _linksOf[unknown].Any(link => link.IsOpen)))
            {
                group.UnionWith(part);
            }
        }

        return group;
    }

    /// <summary>The unknowns that some links lead to. The search stops once they are too many for a group.</summary>
    private HashSet<int> Reach(int start, int? avoided, Func<Link, bool> follows)
    {
        HashSet<int> reached = [start];
        var pending = new Queue<int>(reached);
        while (pending.Count > 0)
        {
            foreach (var unknown in _linksOf[pending.Dequeue()].Where(follows).SelectMany(link => link.Unknowns))
            {
                _budget.Spend(StepPrice);
                if (unknown != avoided && reached.Add(unknown))
                {
                    pending.Enqueue(unknown);
                }

                if (reached.Count > MostUnknowns)
                {
                    return reached;
                }
            }
        }

        return reached;
    }

    /// <summary>The forms of a conjunct or a local, or a single form, with the unknowns that go into them.</summary>
    private sealed class Link(List<AffineForm> forms, int[] unknowns, int? conjunct, bool isOpen)
    {
        public List<AffineForm> Forms => forms;

        public int[] Unknowns => unknowns;

        /// <summary>Its position, if it is a conjunct.</summary>
        public int? Conjunct => conjunct;

        /// <summary>Set if it is observed or holds an argument, and so belongs to no group.</summary>
        public bool IsOpen => isOpen;
    }
}
