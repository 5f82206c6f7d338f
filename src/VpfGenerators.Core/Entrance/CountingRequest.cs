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

    private CountingRequest(Problem problem, RequestOptions options, ValueList<string> parameters) =>
        (Problem, _options, Parameters) = (problem, options, parameters);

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

        var problem = work.Run(new ReadingStage(text), text.Parameters);

        // An editor renames a method's parameter without the text, where the old name then becomes an unknown.
        var unused = problem.Warnings.LastOrDefault(warning => warning.Kind == FaultKind.UnusedParameter);
        if (unused is not null && (options.HasCompiledNames || problem.MayCountOverParameter))
        {
            throw new FaultException(unused);
        }

        return new(problem, options, ParameterNames.Of(problem));
    }

    /// <summary>The same request with numbers put in for all arguments, so that it has no parameters.</summary>
    public CountingRequest At(BigInteger[] arguments, Work work) =>
        new(FixedProblem.Of(Problem, arguments, work.Budget), _options, ValueList<string>.Empty);

    /// <summary>How many solutions are there?</summary>
    public Answer<Formula> Count(Work work, Strategy? strategy = null)
    {
        var count = Ask(new SummingStage(Problem.System, Weight: null, strategy ?? Strategy.Usual), work);
        return SlowCalls.Checked(new Answer<Formula>(count, WarningsFor(count)), strategy);
    }

    /// <summary>The integer that the text asks for: the sum of its weight, or without one the count.</summary>
    public Answer<Formula> Total(Work work, Strategy? strategy = null)
    {
        if (Problem.Second is not WeightReading weight)
        {
            return Count(work, strategy);
        }

        if (!weight.Divisor.IsOne)
        {
            var fault = new Fault(FaultKind.WrongSignature, "The weight can be a fraction, and so can its sum.");
            throw new FaultException(fault with { Remedy = new Remedy.AllowFractions(weight.Divisor) });
        }

        return Sum(weight, work, strategy);
    }

    /// <summary>What is the formula of that integer around one point?</summary>
    public Answer<LocalFormula> TotalAround(BigInteger[] point, Work work, Strategy? strategy = null)
    {
        var warnings = Problem.Warnings;
        Formula Derive(Strategy tried)
        {
            (var total, warnings) = Total(work, tried);
            return total;
        }

        var local = OneChamber.Derive(Derive, point, strategy ?? Strategy.Usual, work.Budget);
        return new(local, warnings);
    }

    /// <summary>The fraction that the text asks for: a mean, a probability, or a sum that may be one.</summary>
    public Answer<FormulaRatio> Ratio(Work work, Strategy? strategy = null)
    {
        if (Problem is { Text.Question: Question.Sum, Second: WeightReading summed })
        {
            var (sum, warningsOfSum) = Sum(summed, work, strategy);
            return new(FormulaRatio.Of(sum, summed.Divisor, Piecewise.One(sum.Arity)), warningsOfSum);
        }

        // The count comes first, as only its system can explain infinitely many solutions.
        var (count, warnings) = Count(work, strategy);
        var ratio = Problem.Second switch
        {
            WeightReading weight =>
                FormulaRatio.Of(Ask(StageOf(weight, strategy), work), weight.Divisor, count),
            EventReading both =>
                new(Ask(new SummingStage(both.System, Weight: null, strategy ?? Strategy.Usual), work), count),
            _ => throw new InvalidOperationException($"The question {Problem.Text.Question} has no ratio."),
        };
        return SlowCalls.Checked(new Answer<FormulaRatio>(ratio, warnings));
    }

    /// <summary>
    /// Which term leads the count as its one argument grows? The result has one coefficient, or none for 0.
    /// </summary>
    public Answer<LeadingTerm> Volume(Work work, Strategy? strategy = null)
    {
        if (Parameters.Count != 1)
        {
            throw new FaultException(
                FaultKind.WrongParameterCount,
                "A volume is the leading coefficient of a count with exactly one parameter, " +
                $"and the system has {Plural.Of(Parameters.Count, "parameter")}.");
        }

        var term = Ask(new VolumeStage(Problem.System, strategy ?? Strategy.Usual), work);
        return term.Coefficients.Count > 1 ? throw SeveralVolumes(term) : new(term, Problem.Warnings);
    }

    /// <summary>Which solution stands where?</summary>
    /// <param name="order">The unknown in each position of a solution.</param>
    /// <param name="work">Pays for it.</param>
    /// <param name="strategy">The ways for every count.</param>
    public Answer<Ranking> Rank(IReadOnlyList<int> order, Work work, Strategy? strategy = null)
    {
        var ranking = Ask(new RankingStage(Problem.System, order, strategy ?? Strategy.Usual), work);
        return SlowCalls.Checked(new Answer<Ranking>(ranking, WarningsFor(ranking.Total)));
    }

    /// <summary>
    /// Like <see cref="Rank"/>, but infinitely many solutions are no error if they have an <see cref="EndlessOrder"/>.
    /// </summary>
    public Answer<Ranking> RankEvenIfEndless(IReadOnlyList<int> order, Work work)
    {
        try
        {
            return Rank(order, work);
        }
        catch (FaultException exception) when (exception.Fault.Kind == FaultKind.InfiniteCount && order.Count > 0)
        {
            if (TryRankCutOff(order, work) is not { } ranking)
            {
                throw;
            }

            return new(ranking with { Endless = EndlessOrder.Of(Problem.System) }, WarningsFor(ranking.Total));
        }
    }

    private static SummingStage StageOf(WeightReading weight, Strategy? strategy) =>
        new(weight.Summation.System, weight.Summation.Weight, strategy ?? Strategy.Usual);

    private Ranking? TryRankCutOff(IReadOnlyList<int> order, Work work)
    {
        try
        {
            var finite = EndlessOrder.CutOff(Problem.System, order[0]);
            return work.Run(new RankingStage(finite, order, Strategy.Usual));
        }
        catch (UnboundedException)
        {
            return null;
        }
    }

    private Answer<Formula> Sum(WeightReading weight, Work work, Strategy? strategy)
    {
        var sum = Ask(StageOf(weight, strategy), work);

        // A sum may also vanish because its terms cancel.
        var warnings = sum.IsZero ? Count(work, strategy).Warnings : Problem.Warnings;
        return SlowCalls.Checked(new Answer<Formula>(sum, warnings), strategy);
    }

    private FaultException SeveralVolumes(LeadingTerm term)
    {
        var (first, second) = (term.Coefficients[0], term.Coefficients[1]);
        string Where(LeadingCoefficient coefficient) =>
            $"{Parameters[0]} % {term.Period.Text()} = {coefficient.Remainder!.Value.Text()}";

        return new(
            FaultKind.InvalidOption,
            $"The count has no single leading coefficient: that is {first.Value} where {Where(first)}, " +
            $"and {second.Value} where {Where(second)}. Add the constraint '{Where(first)}', or another such.");
    }

    private TOutput Ask<TOutput>(Stage<TOutput> question, Work work)
        where TOutput : class
    {
        try
        {
            return work.Run(question, Parameters);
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
