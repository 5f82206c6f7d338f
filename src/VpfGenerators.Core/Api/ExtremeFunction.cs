using System.Diagnostics.CodeAnalysis;
using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Evaluation.Extremes;
using VpfGenerators.Evaluation.Solutions;
using VpfGenerators.Syntax;

using static VpfGenerators.Requests;

namespace VpfGenerators;

/// <summary>
/// The minimum or the maximum of an objective over the integer solutions of linear constraints, as a function of their
/// parameters. A call evaluates a closed form a few times. An instance is immutable and safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var fewest = ExtremeFunction.FromMinimum("a + 3b + 4c = n; a, b, c &gt;= 0", "a + b + c", "n");
/// BigInteger? coins = fewest.Evaluate(6);    // 2
/// long[] first = fewest.SolutionsAt(6)[0];   // 0, 2, 0
/// </code>
/// </example>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type of a required parameter.")]
public sealed class ExtremeFunction
{
    private readonly CountingRequest _request;
    private readonly Strategy _strategy;

    /// <summary>
    /// Either these two, or the general way: one for the values, and one that ranks the solutions too.
    /// </summary>
    private readonly ExtremeRequest? _extreme;
    private readonly ExtremeEvaluator? _evaluator;
    private readonly GeneralWay<ExtremeFunction>? _general, _generalWithSolutions;

    private SolutionEvaluator? _solutions;

    internal ExtremeFunction(CountingRequest request, Work work, Strategy strategy)
    {
        (_request, _strategy, Faults) = (request, strategy, request.Sample.Warnings);
        if (request.Open is null)
        {
            _extreme = new(request.Problem);
            (var optimum, Faults) = _extreme.Optimize(work, strategy);
            _evaluator = ExtremeEvaluator.Of(optimum, work.Budget);
        }
        else
        {
            _general = new(request, (written, own) => new(written, own, strategy));
            _general.Check(work);
            _generalWithSolutions =
                new(request, (written, own) => new ExtremeFunction(written, own, strategy).WithSolutions(own));
        }

        Warnings = WarningsOf(Faults, request);
    }

    /// <summary>
    /// The names of the arguments, in the order that <see cref="Evaluate(BigInteger[])"/> takes them.
    /// </summary>
    public IReadOnlyList<string> Parameters => _request.Parameters;

    /// <inheritdoc cref="CountingFunction.Warnings"/>
    public IReadOnlyList<CountingWarning> Warnings { get; }

    internal ValueList<Fault> Faults { get; }

    /// <summary>Whether there is only one best value, whose solutions need no formula in it.</summary>
    private bool IsFixed => _request.Problem.System.ParameterCount == 0;

    /// <summary>The least value of an objective among the solutions.</summary>
    /// <param name="constraints">
    /// As for <see cref="CountingFunction.FromConstraints(string, string[])"/>, but the solutions may be infinitely
    /// many.
    /// </param>
    /// <param name="objective">A piecewise linear value such as <c>"x + max(y, z)"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the objective has no least value, or the work limit was reached.
    /// </exception>
    public static ExtremeFunction FromMinimum(string constraints, string objective, params string[] parameters) =>
        FromMinimum(constraints, objective, NotNull(parameters), workLimit: 1);

    /// <inheritdoc cref="FromMinimum(string, string, string[])"/>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="objective">A piecewise linear value such as <c>"x + max(y, z)"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ExtremeFunction FromMinimum(
        string constraints,
        string objective,
        IEnumerable<string>? parameters = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Minimum, NotNull(objective), parameters);
        return Derive(text, new(workLimit), Strategy.Usual, cancellationToken);
    }

    /// <summary>The greatest value of an objective among the solutions.</summary>
    /// <param name="constraints">
    /// As for <see cref="CountingFunction.FromConstraints(string, string[])"/>, but the solutions may be infinitely
    /// many.
    /// </param>
    /// <param name="objective">A piecewise linear value such as <c>"9x + 12y"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the objective has no greatest value, or the work limit was reached.
    /// </exception>
    public static ExtremeFunction FromMaximum(string constraints, string objective, params string[] parameters) =>
        FromMaximum(constraints, objective, NotNull(parameters), workLimit: 1);

    /// <inheritdoc cref="FromMaximum(string, string, string[])"/>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="objective">A piecewise linear value such as <c>"9x + 12y"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ExtremeFunction FromMaximum(
        string constraints,
        string objective,
        IEnumerable<string>? parameters = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Maximum, NotNull(objective), parameters);
        return Derive(text, new(workLimit), Strategy.Usual, cancellationToken);
    }

    /// <summary>The exact minimum or maximum, or null where there is no solution.</summary>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <exception cref="CountingException">
    /// The number of arguments is wrong (VPF005), or the objective has fractions (VPF003).
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">With these numbers written in, the text is an error.</exception>
    public BigInteger? Evaluate(params BigInteger[] arguments) => Evaluate(arguments, CancellationToken.None);

    /// <inheritdoc cref="Evaluate(BigInteger[])"/>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <param name="cancellationToken">Stops the search, which for huge arguments can take long.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled. This function stays usable.</exception>
    public BigInteger? Evaluate(BigInteger[] arguments, CancellationToken cancellationToken)
    {
        var (function, rest) = At(arguments, cancellationToken);
        return function._extreme!.FaultAsInteger("Call EvaluateExactly") is { } fault
            ? throw new CountingException(fault, _request.Text)
            : function._evaluator!.Evaluate(rest, cancellationToken);
    }

    /// <summary>
    /// The minimum or maximum as a ratio in lowest terms, or null where there is no solution. The objective may have
    /// fractions, as <c>"2.49a + 3.99b"</c> has.
    /// </summary>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <exception cref="CountingException">The number of arguments is wrong (VPF005).</exception>
    /// <exception cref="ArgumentOutOfRangeException">With these numbers written in, the text is an error.</exception>
    public (BigInteger Numerator, BigInteger Denominator)? EvaluateExactly(params BigInteger[] arguments) =>
        EvaluateExactly(arguments, CancellationToken.None);

    /// <inheritdoc cref="EvaluateExactly(BigInteger[])"/>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <param name="cancellationToken">Stops the search, which for huge arguments can take long.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled. This function stays usable.</exception>
    public (BigInteger Numerator, BigInteger Denominator)? EvaluateExactly(
        BigInteger[] arguments, CancellationToken cancellationToken)
    {
        var (function, rest) = At(arguments, cancellationToken);
        if (function._evaluator!.Evaluate(rest, cancellationToken) is not { } scaled)
        {
            return null;
        }

        var best = Rational.Of(scaled, function._extreme!.Divisor);
        return (best.Numerator, best.Denominator);
    }

    /// <summary>
    /// The solutions that have the best value, which are none where there is no solution at all. The first call derives
    /// one more count for each unknown, under the function's work limit, and all later calls share those.
    /// </summary>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <exception cref="CountingException">
    /// The number of arguments is wrong (VPF005), infinitely many solutions have one value (VPF002), or the work limit
    /// was reached (VPF007). This function stays usable.
    /// </exception>
    public SolutionSet SolutionsAt(params BigInteger[] arguments) => SolutionsAt(arguments, CancellationToken.None);

    /// <inheritdoc cref="SolutionsAt(BigInteger[])"/>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <param name="cancellationToken">Stops the derivation and the search. The set does not keep it.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SolutionSet SolutionsAt(BigInteger[] arguments, CancellationToken cancellationToken)
    {
        ArgumentCount.Checked(arguments, Parameters);
        if (_generalWithSolutions?.At(arguments, cancellationToken) is var (function, rest))
        {
            return function.SolutionsAt(rest, cancellationToken);
        }

        BigInteger[] withValue = IsFixed ? [] : [.. arguments, ValueAt(arguments, cancellationToken)];
        var solutions = LazyInitializer.EnsureInitialized(ref _solutions, () => Rank(cancellationToken))!;
        var unknowns = _request.Options.Order ?? _request.Problem.Unknowns;
        return new(solutions, unknowns, withValue, cancellationToken);
    }

    internal static ExtremeFunction Derive(
        ProblemText text, RequestOptions options, Strategy strategy, CancellationToken cancellation) =>
        Answer(text, options, (request, work) => new ExtremeFunction(request, work, strategy), cancellation);

    /// <summary>Does now what the first request for solutions would.</summary>
    internal ExtremeFunction WithSolutions(Work work)
    {
        _solutions ??= _extreme is null ? null : Rank(work);
        return this;
    }

    /// <summary>The function that searches at these arguments, and the arguments that it takes.</summary>
    private (ExtremeFunction Function, BigInteger[] Arguments) At(
        BigInteger[] arguments, CancellationToken cancellation)
    {
        ArgumentCount.Checked(arguments, Parameters);
        return _general?.At(arguments, cancellation) is var (function, rest)
            ? function.At(rest, cancellation)
            : (this, arguments);
    }

    private SolutionEvaluator Rank(CancellationToken cancellation)
    {
        var work = new Work(new WorkBudget(_request.WorkLimit, cancellation: cancellation));
        return ReportingFaults(_request.Text, () => Rank(work));
    }

    private SolutionEvaluator Rank(Work work)
    {
        var ranking = IsFixed
            ? _extreme!.RankAt(ValueAt([], work.Budget.Cancellation), _request.Order(), work, _strategy)
            : _extreme!.RankByValue(_request.Order(), work, _strategy);
        return new(ranking, work.Budget);
    }

    /// <summary>Without a solution, none has the value 0 either.</summary>
    private BigInteger ValueAt(BigInteger[] arguments, CancellationToken cancellation) =>
        _evaluator!.Evaluate(arguments, cancellation) ?? BigInteger.Zero;
}
