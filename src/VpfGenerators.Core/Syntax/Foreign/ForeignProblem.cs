using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lowering;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Foreign;

/// <summary>A system in the notation of another counter. Its text has the parameters that the reader found.</summary>
/// <param name="System">What it means.</param>
/// <param name="Vocabulary">Its names.</param>
internal sealed record ForeignProblem(ConstraintSystem System, Vocabulary Vocabulary)
    : Problem(Vocabulary.Text, System, new(Vocabulary.Unknowns.Select(unknown => unknown.Name)))
{
    /// <summary>What <see cref="Describe"/> gives.</summary>
    public ValueList<string> Lines { get; init; } = ValueList<string>.Empty;

    /// <inheritdoc cref="PolyhedralSet.AdviceIfEndless"/>
    public string AdviceIfEndless { get; init; } = "";

    /// <summary>The problem that a text asks of its set, which may be the interior or a dilation.</summary>
    public static ForeignProblem Of(ProblemText text, PolyhedralSet set, WorkBudget budget)
    {
        set = text.Interior ? Interior(set, budget) : set;
        if (set.Parameters.Count == 0 && text.FixedSet != FixedSet.AsItIs)
        {
            set = FixedPolytope.Dilated(set, budget);
        }

        var parameters = NamesOfParameters(set, text.Parameters);
        var unknowns = set.Unknowns ?? Numbered(set.Dimension, parameters);
        var start = new TextRange(0, 0);
        Condition Bind(Workbench bench) => new SetBinder(bench, start).Bind(set, unknowns, parameters);

        var problem = Of(text with { Parameters = parameters }, Bind, budget);
        var constraints = Plural.Of(set.Parts.Sum(rows => rows.Count), "constraint");
        return problem with
        {
            Lines = new([$"{set.Origin}: {constraints} on {Plural.Of(set.Dimension, "unknown")}"]),
            AdviceIfEndless = set.AdviceIfEndless,
            Warnings = new(set.Warnings.Concat(problem.Warnings)),
        };
    }

    /// <summary>Binds and lowers what a reader states, and the second text of a question with it.</summary>
    public static ForeignProblem Of(ProblemText text, Func<Workbench, Condition> state, WorkBudget budget)
    {
        var second = text.Of is null ? null : new SecondText(text, constraints: []);
        var bound = Binder.Bind(state, second?.Syntax, Source.Of(text), text, budget);
        var system = Lowerer.Lower(bound, budget);
        return new(system, bound.Vocabulary) { Second = second?.Lower(bound, budget) };
    }

    public override Fault Explain(UnboundedException unbounded)
    {
        var direction = Vectors.Primitive(unbounded.Direction);
        var moving = Vocabulary.Unknowns.Where((_, index) => !direction[index].IsZero).ToList();
        var names = Prose.Commas(moving.ConvertAll(unknown => unknown.Name));
        var step = Prose.Tuple(direction.Where(entry => !entry.IsZero));
        var message = $"There are infinitely many solutions: {step} can be added to ({names}) for ever.";
        var place = moving.Find(unknown => unknown.IsSpeltOut)?.Range;
        return new(FaultKind.InfiniteCount, $"{message} {AdviceIfEndless}".TrimEnd(), place);
    }

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames) => Description.Shorten(Lines);

    private static PolyhedralSet Interior(PolyhedralSet set, WorkBudget budget)
    {
        if (set is not { Parts: [var rows], Hidden: 0, Parameters.Count: 0 })
        {
            throw new FaultException(
                FaultKind.InvalidOption,
                "Only one fixed polytope has an interior here, and this set has parameters, hidden unknowns " +
                "or several parts. Write strict inequalities in it.");
        }

        var interior = FixedPolytope.Interior(rows, set.Dimension, budget);
        return set with { Parts = [interior], Origin = $"the relative interior of {set.Origin}" };
    }

    private static ValueList<string> NamesOfParameters(PolyhedralSet set, ValueList<string> given)
    {
        if (given.Count == 0 || given.Count == set.Parameters.Count)
        {
            return given.Count == 0 ? new(set.Parameters) : given;
        }

        throw new FaultException(
            FaultKind.WrongParameterCount,
            $"The system has {Plural.Of(set.Parameters.Count, "parameter")} and {Plural.Of(given.Count, "name")}. " +
            "Name each parameter once.");
    }
}
