using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Projection;

/// <summary>
/// The arguments of a projection, together with all floors of them that its pieces need. Fibres that found the same
/// floor share it here, so that their pieces can be compared.
/// </summary>
internal sealed class PieceSpace
{
    /// <summary>The price, for each coefficient, of copying, tightening and comparing an inequality.</summary>
    private const long CoefficientPrice = 40;

    private readonly Numbering<Quotient> _floors = new();
    private readonly int _arguments;
    private readonly WorkBudget _budget;

    /// <summary>For each fibre, the number here of each of its floors.</summary>
    private readonly Dictionary<IReadOnlyList<Quotient>, List<int>> _numbers = [];

    /// <param name="arguments">How many there are.</param>
    /// <param name="fibres">All that will become pieces. None has a hidden unknown left.</param>
    /// <param name="budget">Pays for all questions about pieces.</param>
    public PieceSpace(int arguments, IEnumerable<Fibre> fibres, WorkBudget budget)
    {
        (_arguments, _budget) = (arguments, budget);
        foreach (var floors in fibres.Select(fibre => fibre.Floors).Distinct())
        {
            _numbers[floors] = Number(floors);
        }

        var space = new Space(0, _floors.Items.Count, arguments);
        budget.Keep(WorkBudget.BigBytes * space.Locals * space.Arity);
        AffineForm Widen(AffineForm form) =>
            new Space(0, form.Arity - arguments, arguments).Move(form, space, same => same);
        Everything = new(0, new(_floors.Items.Select(floor => floor.Map(Widen))), arguments, new AllOf(new([])));
    }

    private PieceSpace(PieceSpace other, WorkBudget budget) =>
        (_arguments, _budget, Everything) = (other._arguments, budget, other.Everything);

    /// <summary>The system without unknowns and without conditions whose locals are the floors.</summary>
    public ConstraintSystem Everything { get; }

    /// <summary>The same space for questions about pieces, which another budget pays for. It takes no fibres.</summary>
    public PieceSpace PaidBy(WorkBudget budget) => new(this, budget);

    public Piece PieceOf(Fibre fibre)
    {
        var space = Everything.Space;
        _budget.Keep(WorkBudget.BigBytes * fibre.Inequalities.Count * space.Arity);

        // Two floors of a fibre may be one here, so an inequality can turn constant.
        var forms = fibre.Inequalities.Select(form => Restate(form, _numbers[fibre.Floors], space));
        var inequalities = Conjunction.Strongest(forms);
        return inequalities is null ? Nothing() : Piece.Of(Strip.AllOf(inequalities));
    }

    /// <summary>
    /// Whether a linear program on the lattice of its equations shows that a piece has no integer point. A piece that
    /// passes may still have none, which costs work later but changes no answer.
    /// </summary>
    public bool IsEmpty(Piece piece)
    {
        if (piece.Strips.Any(strip => strip.Range.IsEmpty))
        {
            return true;
        }

        var stated = piece.Strips.SelectMany(strip => strip.Inequalities()).ToList();
        var inequalities = WithDefinitions(stated);
        var supports = inequalities.SelectMany(form => form.Support);
        var columns = supports.Where(column => column < Everything.Arity).Distinct().ToList();
        _budget.Spend(CoefficientPrice * inequalities.Count * (columns.Count + 1));
        AffineForm Narrow(AffineForm form) => new([.. columns.Select(column => form[column]), form.Constant]);

        var narrowed = inequalities.ConvertAll(Narrow);
        var equations =
            piece.Strips.Where(strip => strip.IsEquation).Select(strip => Narrow(strip.Inequalities().First()));
        return IsEmpty([.. equations], narrowed, columns.Count);
    }

    /// <summary>The same points without the bounds that the others imply, and so without needless floors.</summary>
    public Piece Thinned(Piece piece)
    {
        var floorsFirst = piece.Strips.OrderBy(strip => strip.Direction.Leading);
        foreach (var strip in floorsFirst)
        {
            var (low, high) = strip.Range;
            bool IsImplied(Extent beyond) => IsEmpty(piece.Replace(strip with { Range = beyond }));
            var needsLow = low is not null && !IsImplied(new(null, low - 1));
            var needsHigh = high is not null && !IsImplied(new(high + 1, null));

            // An equation stays whole, since it tells more than either half.
            var staysWhole = strip.IsEquation && (needsLow || needsHigh);
            if (!staysWhole)
            {
                piece = piece.Replace(strip with { Range = new(needsLow ? low : null, needsHigh ? high : null) });
            }
        }

        return piece;
    }

    private Piece Nothing() => Piece.Of([new(AffineForm.Of(Everything.Arity, 0), new(1, 0))]);

    private bool IsEmpty(List<AffineForm> equations, List<AffineForm> inequalities, int arity)
    {
        if (equations.Count == 0)
        {
            return !Simplex.Solve(inequalities, arity, _budget).IsFeasible;
        }

        var lattice = SolutionLattice.Of(equations, arity, parameterCount: 0, _budget);
        var restricted = lattice is null ? null : Conjunction.Strongest(inequalities.Select(lattice.Restrict));
        return restricted is null || !Simplex.Solve(restricted, lattice!.Dimension, _budget).IsFeasible;
    }

    /// <summary>The inequalities, and the definitions of the floors that they depend on.</summary>
    private List<AffineForm> WithDefinitions(List<AffineForm> inequalities)
    {
        var all = new List<AffineForm>(inequalities);
        var defined = new HashSet<int>();
        for (var i = 0; i < all.Count; i++)
        {
            _budget.Spend(WorkBudget.BigStep * Everything.Arity);
            foreach (var floor in all[i].Support.Where(column => column < Everything.Locals.Count))
            {
                if (defined.Add(floor))
                {
                    all.AddRange(Everything.DefinitionOfFloor(floor));
                }
            }
        }

        return all;
    }

    private List<int> Number(IReadOnlyList<Quotient> floors)
    {
        var numbers = new List<int>();
        foreach (var (dividend, divisor) in floors)
        {
            // The key has columns only up to the last floor that it uses, so it does not depend on later ones.
            var used = numbers.Where((_, own) => !dividend[_arguments + own].IsZero);
            var space = new Space(0, used.DefaultIfEmpty(-1).Max() + 1, _arguments);
            _budget.Spend(CoefficientPrice * space.Arity);
            numbers.Add(_floors.Of(new(Restate(dividend, numbers, space), divisor)));
        }

        return numbers;
    }

    /// <summary>A form in the arguments and a fibre's own floors as one in a space of the shared floors.</summary>
    private AffineForm Restate(AffineForm form, List<int> numbers, Space space)
    {
        Variable At(int column) =>
            column < _arguments ? Variable.Argument(column) : Variable.Local(numbers[column - _arguments]);
        var columns = form.Support.Where(column => column < form.Arity);
        return space.FormOf(columns.Select(column => (At(column), form[column])), form.Constant);
    }
}
