using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;

namespace VpfGenerators.Sequences;

/// <summary>
/// Derives the formula of a <see cref="SequenceSystem"/>. It takes the first of these that fits:
/// <list type="number">
/// <item>a recurrence, where an automaton with few states needs no open total and no weight holds an argument;</item>
/// <item>a sum of binomials, for dice;</item>
/// <item>a power of a polynomial, where the elements are independent and at most one total is open;</item>
/// <item>the layers.</item>
/// </list>
/// </summary>
internal sealed class SequencePlanner
{
    /// <summary>Beyond this many states, it is better to leave open the totals that can be.</summary>
    private const int FewStates = 600;

    private const int MostStates = 50_000;

    private readonly SequenceSystem _system;
    private readonly SequenceShape _shape;
    private readonly SequenceForms _forms;
    private readonly Planner _planner;
    private readonly ArgumentValues _values;
    private readonly EdgeWeights _weights;

    /// <param name="system">What to count or sum.</param>
    /// <param name="shape">Its shape.</param>
    /// <param name="forms">The forms that may be taken, which is all but in a test.</param>
    /// <param name="planner">Derives the ordinary formulas within it.</param>
    public SequencePlanner(SequenceSystem system, SequenceShape shape, SequenceForms forms, Planner planner)
    {
        (_system, _shape, _forms, _planner) = (system, shape, forms, planner);
        _values = new(system.System, planner);
        _weights = new(system, planner);
    }

    private int Arity => _system.System.ParameterCount;

    private WorkBudget Budget => _planner.Budget;

    /// <param name="shorter">The formula for the lengths below the shortest, which is 0 at all others.</param>
    /// <exception cref="DeclinedException">The system is none that an automaton counts.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public Formula Derive(Formula shorter)
    {
        var ranges = new SequenceRanges(_system, _shape, Budget);
        var dice = _forms.HasFlag(SequenceForms.Binomials) ? DiceForm.Of(_system, _shape, _values, _weights) : null;
        var hasShortRanges = ranges.Families.All(range => range.Size <= FewStates);
        if (dice is not null && !(Arity == 1 && hasShortRanges && _forms.HasFlag(SequenceForms.Recurrence)))
        {
            return Add(shorter, dice);
        }

        var model = new StepModel(_system, _shape, ranges, opensMore: false, Budget);
        var mayBeClosed = !model.Totals.Any() && _forms.HasFlag(SequenceForms.Recurrence) && !model.HasUnknownLength;
        var automaton = !model.CouldOpenMore && dice is null ? Search(model, MostStates)
            : mayBeClosed && (dice is null || !model.Features.OfType<Feature.Passes>().Any()) ? Search(model, FewStates)
            : null;
        if (automaton is null && dice is not null)
        {
            return Add(shorter, dice);
        }

        if (automaton is null && model.CouldOpenMore)
        {
            automaton = Search(new(_system, _shape, ranges, opensMore: true, Budget), MostStates);
        }

        return FormulaOf(automaton ?? throw new DeclinedException("too many states"), model.HasUnknownLength, shorter);
    }

    private Formula Add(Formula shorter, IEnumerable<Summand> summands) =>
        _planner.Algebra.Add(Arity, summands.Prepend(new(1, [shorter])), isCount: _system.Weight is null);

    private Formula Add(Formula shorter, Formula longer) =>
        shorter.IsZero
            ? longer
            : new Combination(Arity, [new(1, [shorter]), new(1, [longer])])
            {
                IsNonnegative = shorter.IsNonnegative && longer.IsNonnegative,
            };

    /// <summary>
    /// The smallest automaton that is found, whose exits have no steps. Null if it has too many states.
    /// </summary>
    private Automaton? Search(StepModel model, int mostStates)
    {
        if (new StateSearch(model, _weights, Budget).Run(mostStates) is not { } found)
        {
            return null;
        }

        // A sequence that is too short may end before it has the elements that the body names.
        var longEnough = found.StatesAfter(_shape.Shortest + _shape.ExtraSteps);
        bool Matters(Edge edge) => !edge.IsExit || edge.Count != Edge.Undefined || longEnough.Contains(edge.Source);
        var automaton = (found with { Edges = [.. found.Edges.Where(Matters)] }).Trimmed();
        if (automaton.Edges.Any(edge => edge.Count == Edge.Undefined))
        {
            throw new DeclinedException("infinitely many solutions, or an element beyond the last");
        }

        automaton = model.Weight is null ? automaton : automaton.Merged(Budget).SummingLastTotal();
        Edge Tidy(Edge edge) => edge.IsExit
            ? edge with
            {
                Steps = Steps.None(edge.Steps.Count),
                Guards = new(edge.Guards.Select(guard => guard.Before(edge.Steps))),
            }
            : edge;

        return (automaton with { Edges = [.. automaton.Edges.Select(Tidy)] }).Reduced(Budget);
    }

    private Formula FormulaOf(Automaton automaton, bool hasUnknownLength, Formula shorter)
    {
        var (length, shortest) = (_system.Length + _shape.ExtraSteps, _shape.Shortest + _shape.ExtraSteps);
        if (hasUnknownLength && automaton.Edges.Count > 0)
        {
            (automaton, length) = AnyLength.Of(automaton, _system.System.Arity, _weights, Budget);
            (automaton, shortest) = (automaton.Reduced(Budget), 0);
        }

        if (automaton.Edges.Count == 0)
        {
            return shorter;
        }

        AffineForm[] domain = hasUnknownLength || length.IsConstant ? [] : [_values.Plain(length - shortest)!];
        var layers = new LayerForm(automaton, length, _values, _weights, _planner);
        if (AsRecurrence(layers.Automaton, length, shortest, domain, shorter) is { } recurrence)
        {
            return recurrence;
        }

        return _forms.HasFlag(SequenceForms.Power) && shortest > 0 && layers.AsPowers(domain) is { } powers
            ? Add(shorter, powers)
            : Add(shorter, layers.AsLayers(domain));
    }

    private Formula? AsRecurrence(
        Automaton automaton, AffineForm length, int shortest, AffineForm[] domain, Formula shorter)
    {
        if (!_forms.HasFlag(SequenceForms.Recurrence)
            || automaton.Edges.Any(edge => edge.Count is not null || edge.Guards.Count > 0))
        {
            return null;
        }

        var form = new RecurrenceForm(automaton.Reduced(Budget), _planner);
        if (!form.IsAffordable)
        {
            return null;
        }

        if (_values.Plain(length) is { Arity: 1 } plain && plain[0].Sign > 0 && shorter.Expanded is { } addend
            && form.InArgument(plain, shortest, addend) is var (remainder, whole))
        {
            return Add(remainder, whole);
        }

        return Add(shorter, form.At(_values.Of(length), domain));
    }
}

/// <summary>The forms that a sequence may take beside the layers.</summary>
[Flags]
internal enum SequenceForms
{
    Layers = 0,
    Recurrence = 1,
    Binomials = 2,
    Power = 4,
    All = Recurrence | Binomials | Power,
}
