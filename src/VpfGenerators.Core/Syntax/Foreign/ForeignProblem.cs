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

    /// <summary>The likeliest cause of infinitely many solutions in this format, as a sentence.</summary>
    public string AdviceIfEndless { get; init; } = "";

    /// <summary>Binds and lowers what a reader states, and the second text of a question with it.</summary>
    public static ForeignProblem Of(ProblemText text, Func<Workbench, Condition> state, Work work)
    {
        var second = text.Of is null ? null : new SecondText(text, constraints: []);
        var bound = Binder.Bind(state, second?.Syntax, Source.Of(text), text, work);
        var system = Lowerer.Lower(bound, work.Budget);
        return new(system, bound.Vocabulary) { Second = second?.Lower(bound, work.Budget) };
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
}
