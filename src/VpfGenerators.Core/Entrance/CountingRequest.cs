using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Syntax.Open;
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
    private CountingRequest(Problem sample, OpenText? open, RequestOptions options, ValueList<string> parameters) =>
        (Sample, Open, Options, Parameters) = (sample, open, options, parameters);

    /// <summary>Set where a name stands in place of a number, so that the text has no single system.</summary>
    public OpenText? Open { get; }

    /// <summary>For the questions that need one system.</summary>
    /// <exception cref="FaultException">The text is open.</exception>
    public Problem Problem => Open is null ? Sample : throw new FaultException(Open.NoFormula());

    /// <summary>The problem or, for an open text, one that describes it and has its warnings.</summary>
    public Problem Sample { get; }

    public ProblemText Text => Open?.Text ?? Sample.Text;

    public RequestOptions Options { get; }

    /// <summary>The names that were given, or the usual letters.</summary>
    public ValueList<string> Parameters { get; }

    public long? Modulus => Options.Modulus;

    public int WorkLimit => Options.WorkLimit;

    public static CountingRequest Read(ProblemText text, RequestOptions options, Work work)
    {
        options.Check();
        if (!options.HasCompiledNames)
        {
            ParameterNames.Check(text);
        }

        var (problem, open) = ReadOrOpen(text, work);

        // An editor renames a method's parameter without the text, where the old name then becomes an unknown.
        var unused = problem.Warnings.LastOrDefault(warning => warning.Kind == FaultKind.UnusedParameter);
        if (unused is not null && (options.HasCompiledNames || problem.MayCountOverParameter))
        {
            throw new FaultException(unused);
        }

        return new(problem, open, options, ParameterNames.Of(problem));
    }

    /// <summary>
    /// The same request with numbers written in for some names of its constraints. It keeps all its parameters, and is
    /// still open if other names need numbers.
    /// </summary>
    public CountingRequest With(IEnumerable<(string Name, BigInteger Value)> numbers, Work work) =>
        Reread(Text.With(numbers), work);

    /// <summary>The same request for another problem with these parameters.</summary>
    public CountingRequest Of(Problem problem) => new(problem, open: null, Options, Parameters);

    /// <summary>The same request with numbers put in for all arguments, so that it has no parameters.</summary>
    public CountingRequest At(BigInteger[] arguments, Work work)
    {
        if (Open is null)
        {
            return new(FixedProblem.Of(Problem, arguments, work.Budget), open: null, Options, ValueList<string>.Empty);
        }

        if (Open.Parameters.Count > 0)
        {
            return Reread(TextAt(arguments, Open.Parameters) with { OnlyAt = arguments }, work).At(arguments, work);
        }

        // Only unknowns need numbers. The parameters become plain constants, and none of them is taken for a die.
        var unwritten = Parameters.Except(Text.Written.Select(number => number.Name));
        var constant = TextAt(arguments, unwritten) with
        {
            Parameters = ValueList<string>.Empty,
            DeclaredUnknowns = new([.. Text.DeclaredUnknowns, .. Parameters]),
        };
        return Reread(constant, work);
    }

    /// <summary>The text with the arguments of some parameters written in.</summary>
    public ProblemText TextAt(BigInteger[] arguments, IEnumerable<string> parameters)
    {
        var all = Parameters.Zip(arguments, (name, value) => (Name: name, Value: value));
        return Text.With(all.Where(number => parameters.Contains(number.Name)));
    }

    /// <summary>Reads this request's text with more numbers written in, for which all readings are tried.</summary>
    public CountingRequest Reread(ProblemText text, Work work)
    {
        var (problem, open) = ReadOrOpen(text, work);
        return new(problem, open, Options with { Readings = OpenReading.All }, text.Parameters);
    }

    /// <summary>One part of the question. Null only for an open text for which no reading has a formula.</summary>
    public ClosedForm? TrySum(Summed part, Work work, Strategy? strategy = null)
    {
        strategy ??= Strategy.Usual;
        if (Open is not null)
        {
            ClosedForm? By(OpenReading reading) =>
                OpenReading.Attempt(this, work, () => reading.Sum(this, part, work, strategy));
            return Options.Readings.Select(By).FirstOrDefault(form => form is not null);
        }

        ClosedForm OfSystem(Work payer) => part.In(Problem.Second) switch
        {
            null => new(Ask(new SummingStage(Problem.System, Weight: null, strategy) { Cone = Problem.Cone }, payer)),
            EventReading both => new(Ask(new SummingStage(both.System, Weight: null, strategy), payer)),
            WeightReading(var (system, weight), var divisor) =>
                new(Ask(new SummingStage(system, weight, strategy), payer)) { Divisor = divisor },
            _ => throw new InvalidOperationException($"The question {Text.Question} has no sum."),
        };

        return SequenceReading.OfConstant(this, part, work, strategy, OfSystem) ?? OfSystem(work);
    }

    /// <summary>How many solutions are there?</summary>
    public Answer<Formula> Count(Work work, Strategy? strategy = null) => OrNoFormula(TryCount(work, strategy));

    /// <summary>The integer that the text asks for: the sum of its weight, or without one the count.</summary>
    public Answer<Formula> Total(Work work, Strategy? strategy = null) => OrNoFormula(TryTotal(work, strategy));

    /// <summary>The same, or null for an open text that has no formula.</summary>
    public Answer<Formula>? TryTotal(Work work, Strategy? strategy = null)
    {
        if (Sample.Second is not WeightReading weight)
        {
            return TryCount(work, strategy);
        }

        RequireInteger(Open is null ? weight.Divisor : BigInteger.One);
        var sum = TrySum(Summed.SecondText, work, strategy);
        RequireInteger(sum?.Divisor ?? BigInteger.One);
        return sum is null ? null : AnswerOfSum(sum, work, strategy);
    }

    /// <summary>What is the formula of that integer around one point?</summary>
    public Answer<LocalFormula> TotalAround(BigInteger[] point, Work work, Strategy? strategy = null)
    {
        Answer<Formula>? total = null;
        Formula Derive(Strategy tried) => (total = Total(work, tried)).Value;

        var local = OneChamber.Derive(Derive, point, strategy ?? Strategy.Usual, work.Budget);
        return new(local, total!.Warnings) { Requirements = total.Requirements };
    }

    /// <summary>The fraction that the text asks for: a mean, a probability, or a sum that may be one.</summary>
    public Answer<FormulaRatio> Ratio(Work work, Strategy? strategy = null) => OrNoFormula(TryRatio(work, strategy));

    /// <summary>The same, or null for an open text that has no formula.</summary>
    public Answer<FormulaRatio>? TryRatio(Work work, Strategy? strategy = null)
    {
        if (Sample.Second?.Weighting is { } weighting)
        {
            return WeightedRatio.TryDerive(this, weighting, work, strategy);
        }

        // The count comes first, as only its system can explain infinitely many solutions.
        var isSum = Text.Question == Question.Sum;
        var count = isSum ? null : TryCount(work, strategy);
        if ((count is null && !isSum) || TrySum(Summed.SecondText, work, strategy) is not { } sum)
        {
            return null;
        }

        var ratio = FormulaRatio.Of(sum.Formula, sum.Divisor, count?.Value ?? Piecewise.One(sum.Formula.Arity));
        var (_, warnings) = count ?? AnswerOfSum(sum, work, strategy);
        var requirements = (count?.Requirements ?? ValueList<Requirement>.Empty).Union(sum.Requirements);
        var answer = new Answer<FormulaRatio>(ratio, warnings) { Requirements = new(requirements) };
        return isSum ? answer : SlowCalls.Checked(answer);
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

        var term = Ask(new VolumeStage(Problem.System, Problem.Cone, strategy ?? Strategy.Usual), work);
        return term.Coefficients.Count > 1 ? throw SeveralVolumes(term) : new(term, Problem.Warnings);
    }

    /// <summary>The unknown in each position of a solution, as the options ask.</summary>
    public int[] Order()
    {
        var unknowns = Problem.Unknowns.ToList();
        var names = Options.Order ?? Problem.Unknowns;
        if (names.Count != unknowns.Count || names.Except(unknowns).Any())
        {
            var message = $"The solution holds {Prose.Commas(names)}, but the unknowns are {Prose.Commas(unknowns)}.";
            throw new FaultException(FaultKind.WrongSignature, message);
        }

        return Options.Order is null
            ? [.. Enumerable.Range(0, names.Count)]
            : [.. names.Select(name => unknowns.IndexOf(name))];
    }

    /// <summary>Which solution stands where?</summary>
    /// <param name="order">The unknown in each position of a solution.</param>
    /// <param name="work">Pays for it.</param>
    /// <param name="strategy">The ways for every count.</param>
    public Answer<Ranking> Rank(IReadOnlyList<int> order, Work work, Strategy? strategy = null)
    {
        var ranking = Ask(RankingStage.Of(Problem, Problem.System, order, strategy ?? Strategy.Usual), work);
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

    /// <summary>Only our own constraints can be read again with numbers.</summary>
    private static (Problem Problem, OpenText? Open) ReadOrOpen(ProblemText text, Work work)
    {
        try
        {
            return (work.Run(new ReadingStage(text), text.Parameters), null);
        }
        catch (FaultException exception) when (exception.Fault.Need is not null && ProblemReader.IsOurs(text))
        {
            var open = work.Run(new OpeningStage(text), text.Parameters);
            return (open.Sample, open);
        }
        catch (FaultException exception)
            when (exception.Fault.Kind == FaultKind.InputTooLarge && ProblemReader.IsOurs(text))
        {
            var open = OpenText.OfLongConstant(text, exception.Fault, work);
            return (open.Sample, open);
        }
    }

    private static void RequireInteger(BigInteger divisorOfWeight)
    {
        if (!divisorOfWeight.IsOne)
        {
            var fault = new Fault(FaultKind.WrongSignature, "The weight can be a fraction, and so can its sum.");
            throw new FaultException(fault with { Remedy = new Remedy.AllowFractions(divisorOfWeight) });
        }
    }

    private Answer<T> OrNoFormula<T>(Answer<T>? answer) => answer ?? throw new FaultException(Open!.NoFormula());

    private Answer<Formula>? TryCount(Work work, Strategy? strategy)
    {
        if (TrySum(Summed.Solutions, work, strategy) is not { } count)
        {
            return null;
        }

        var answer = new Answer<Formula>(count.Formula, WarningsFor(count.Formula));
        return SlowCalls.Checked(answer with { Requirements = count.Requirements }, strategy);
    }

    private Ranking? TryRankCutOff(IReadOnlyList<int> order, Work work)
    {
        try
        {
            var finite = EndlessOrder.CutOff(Problem.System, order[0]);
            return work.Run(RankingStage.Of(Problem, finite, order, Strategy.Usual));
        }
        catch (UnboundedException)
        {
            return null;
        }
    }

    private Answer<Formula> AnswerOfSum(ClosedForm sum, Work work, Strategy? strategy)
    {
        // A sum may also vanish because its terms cancel.
        var warnings = (sum.Formula.IsZero ? TryCount(work, strategy)?.Warnings : null) ?? Sample.Warnings;
        var answer = new Answer<Formula>(sum.Formula, warnings) { Requirements = sum.Requirements };
        return SlowCalls.Checked(answer, strategy);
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
        count.IsZero ? new([Sample.NoSolutions(), .. Sample.Warnings]) : Sample.Warnings;
}

/// <summary>What a question gave, with the warnings about the text and about that result.</summary>
internal sealed record Answer<T>(T Value, ValueList<Fault> Warnings)
{
    /// <summary>What a call must check first. Only an open text has any.</summary>
    public ValueList<Requirement> Requirements { get; init; } = ValueList<Requirement>.Empty;
}
