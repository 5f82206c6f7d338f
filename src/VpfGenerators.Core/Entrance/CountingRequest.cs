using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>
/// The one entrance to the engine, for the generator, the library and the tool. <see cref="Read"/> checks the options
/// and reads the text, and each other method puts a question to the system. Every error leaves as a
/// <see cref="FaultException"/>, which the front end places and words. Immutable.
/// </summary>
/// <remarks>A new question is a <see cref="Stage{TOutput}"/>, and a method here that passes it to Ask.</remarks>
/// <example>
/// <code>
/// var work = new Work(new WorkBudget(options.WorkLimit));
/// var (formula, warnings) = CountingRequest.Read(text, options, work).Count(work);
/// </code>
/// </example>
internal sealed class CountingRequest
{
    private readonly RequestOptions _options;

    private CountingRequest(Problem problem, RequestOptions options)
    {
        (Problem, _options) = (problem, options);
        Parameters = ParameterNames.Of(problem);
    }

    public Problem Problem { get; }

    /// <summary>The names that were given, or the usual letters.</summary>
    public ValueList<string> Parameters { get; }

    public long? Modulus => _options.Modulus;

    public int WorkLimit => _options.WorkLimit;

    public static CountingRequest Read(ProblemText text, RequestOptions options, Work work)
    {
        options.Check();
        if (!options.HasCompiledNames)
        {
            ParameterNames.Check(text);
        }

        var problem = work.Run(new ReadingStage(text));
        return new(problem, options);
    }

    /// <summary>How many solutions are there?</summary>
    public Answer<Formula> Count(Work work, FormChoice choice = FormChoice.Automatic)
    {
        var count = Ask(new CountingStage(Problem.System, choice), work);
        return new(count, WarningsFor(count));
    }

    /// <summary>Which solution stands where?</summary>
    /// <param name="order">The unknown in each position of a solution.</param>
    /// <param name="work">Pays for it.</param>
    /// <param name="choice">A form to insist on for every count.</param>
    public Answer<Ranking> Rank(IReadOnlyList<int> order, Work work, FormChoice choice = FormChoice.Automatic)
    {
        var ranking = Ask(new RankingStage(Problem.System, order, choice), work);
        return new(ranking, WarningsFor(ranking.Total));
    }

    private TOutput Ask<TOutput>(Stage<TOutput> question, Work work)
        where TOutput : class
    {
        try
        {
            return work.Run(question);
        }
        catch (UnboundedException unbounded)
        {
            throw new FaultException(Explain(unbounded));
        }
    }

    private Fault Explain(UnboundedException unbounded)
    {
        var fault = Problem.Explain(unbounded);
        if (!unbounded.MayBeEmpty)
        {
            return fault;
        }

        const string Caveat = "There may instead be no solution at all, which was too hard to decide.";
        return fault with { Message = $"{fault.Message} {Caveat}" };
    }

    private ValueList<Fault> WarningsFor(Formula count) =>
        count.IsZero ? new([Problem.NoSolutions(), .. Problem.Warnings]) : Problem.Warnings;
}

/// <summary>What a question gave, with the warnings about the text and about that result.</summary>
internal sealed record Answer<T>(T Value, ValueList<Fault> Warnings);
