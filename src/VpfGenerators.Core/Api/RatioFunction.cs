using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using VpfGenerators.Entrance;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Runtime;
using VpfGenerators.Syntax;
using static VpfGenerators.Requests;

namespace VpfGenerators;

/// <summary>
/// A mean, a probability or a sum of fractions over the integer solutions of linear constraints, as the exact ratio of
/// two closed forms in their parameters. An instance is immutable and safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var chance = RatioFunction.FromProbability("1 &lt;= a, b &lt;= 6", "a + b &gt;= t", "t");
/// double nearest = chance.Evaluate(10);                       // 0.16666666666666666
/// var (numerator, denominator) = chance.EvaluateExactly(10);  // 1 and 6
/// </code>
/// </example>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type of a required parameter.")]
public sealed class RatioFunction
{
    private readonly CountingRequest _request;

    /// <summary>Either these five, of which the last two may be null, or the general way.</summary>
    private readonly FormulaRatio? _ratio;
    private readonly LazyEvaluator? _numerator;
    private readonly LazyEvaluator? _denominator;
    private readonly ArgumentCheck? _check;
    private readonly LazyEvaluator? _negatives;
    private readonly GeneralWay<RatioFunction>? _general;

    internal RatioFunction(CountingRequest request, Work work)
    {
        var ratio = FormulaIfQuick(request, work, () => request.TryRatio(work));
        (_request, Parameters, Faults) = (request, request.Parameters, ratio?.Warnings ?? request.Sample.Warnings);
        Warnings = WarningsOf(Faults, request);
        if (ratio is null)
        {
            _general = new(request, (written, own) => new(written, own));
            _general.Check(work);
            return;
        }

        _ratio = ratio.Value;
        var allowance = LazyEvaluator.AllowanceFor(request.WorkLimit);
        _numerator = new(_ratio.Numerator, modulus: null, allowance);
        _denominator = new(_ratio.Denominator, modulus: null, allowance);
        _check = ArgumentCheck.Of(request, ratio.Requirements);
        _negatives = _ratio.Check is { } weights ? new(weights.Negatives, modulus: null, allowance) : null;
    }

    /// <summary>
    /// The names of the arguments, in the order that <see cref="Evaluate(BigInteger[])"/> takes them.
    /// </summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <inheritdoc cref="CountingFunction.Warnings"/>
    public IReadOnlyList<CountingWarning> Warnings { get; }

    internal ValueList<Fault> Faults { get; }

    /// <summary>Null for a function that derives for each value.</summary>
    internal FormulaRatio? Formulas => _ratio;

    /// <summary>The mean of a weight over the solutions, all of which are equally likely.</summary>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="weight">A polynomial such as <c>"x * y + min(x, n)"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the solutions are infinitely many, or the work limit was reached.
    /// </exception>
    public static RatioFunction FromMean(string constraints, string weight, params string[] parameters) =>
        FromMean(constraints, weight, NotNull(parameters), workLimit: 1);

    /// <inheritdoc cref="FromMean(string, string, string[])"/>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="weight">A polynomial such as <c>"x * y + min(x, n)"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static RatioFunction FromMean(
        string constraints,
        string weight,
        IEnumerable<string>? parameters = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Mean, NotNull(weight), parameters);
        return Derive(text, new(workLimit), cancellationToken);
    }

    /// <summary>The mean of a value, where each solution counts as often as a weight says.</summary>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="value">The polynomial whose mean is sought.</param>
    /// <param name="parameters">The names that are arguments of any text, in the order of the arguments.</param>
    /// <param name="weight">A polynomial that is not negative for any solution, such as <c>"x * (n - x)"</c>.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the solutions are infinitely many, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static RatioFunction FromMean(
        string constraints,
        string value,
        [Optional] IEnumerable<string>? parameters,
        string weight,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Mean, NotNull(value), parameters);
        return Derive(text with { Weight = NotNull(weight) }, new(workLimit), cancellationToken);
    }

    /// <summary>The share of the solutions that meet a further condition.</summary>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="condition">More constraints on the same unknowns, such as <c>"a + b &gt;= t"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the solutions are infinitely many, or the work limit was reached.
    /// </exception>
    public static RatioFunction FromProbability(string constraints, string condition, params string[] parameters) =>
        FromProbability(constraints, condition, NotNull(parameters), workLimit: 1);

    /// <inheritdoc cref="FromProbability(string, string, string[])"/>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="condition">More constraints on the same unknowns, such as <c>"a + b &gt;= t"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static RatioFunction FromProbability(
        string constraints,
        string condition,
        IEnumerable<string>? parameters = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Probability, NotNull(condition), parameters);
        return Derive(text, new(workLimit), cancellationToken);
    }

    /// <summary>The probability of a condition, where each solution counts as often as a weight says.</summary>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="condition">More constraints on the same unknowns.</param>
    /// <param name="parameters">The names that are arguments of any text, in the order of the arguments.</param>
    /// <param name="weight">A polynomial that is not negative for any solution, such as <c>"x * (n - x)"</c>.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the solutions are infinitely many, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static RatioFunction FromProbability(
        string constraints,
        string condition,
        [Optional] IEnumerable<string>? parameters,
        string weight,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Probability, NotNull(condition), parameters);
        return Derive(text with { Weight = NotNull(weight) }, new(workLimit), cancellationToken);
    }

    /// <summary>The sum of a weight that can be a fraction. It is 0 where there is no solution.</summary>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="weight">A polynomial such as <c>"1/2 * x^2"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the solutions are infinitely many, or the work limit was reached.
    /// </exception>
    public static RatioFunction FromSum(string constraints, string weight, params string[] parameters) =>
        FromSum(constraints, weight, NotNull(parameters), workLimit: 1);

    /// <inheritdoc cref="FromSum(string, string, string[])"/>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="weight">A polynomial such as <c>"1/2 * x^2"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static RatioFunction FromSum(
        string constraints,
        string weight,
        IEnumerable<string>? parameters = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Sum, NotNull(weight), parameters);
        return Derive(text, new(workLimit), cancellationToken);
    }

    /// <summary>The <c>double</c> that is nearest to the exact ratio, however large its two parts are.</summary>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <exception cref="CountingException">The number of arguments is wrong (VPF005).</exception>
    /// <exception cref="InvalidOperationException">A mean or a probability has no solution to range over.</exception>
    /// <exception cref="ArgumentOutOfRangeException">With these numbers written in, the text is an error.</exception>
    public double Evaluate(params BigInteger[] arguments) => Evaluate(arguments, CancellationToken.None);

    /// <inheritdoc cref="Evaluate(BigInteger[])"/>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <param name="cancellationToken">Stops the evaluation, which for huge parts can take long.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled. This function stays usable.</exception>
    public double Evaluate(BigInteger[] arguments, CancellationToken cancellationToken)
    {
        var (numerator, denominator) = PartsAt(arguments, cancellationToken);
        return Ratio.Nearest(numerator, denominator);
    }

    /// <summary>The ratio in lowest terms, with a positive denominator.</summary>
    /// <inheritdoc cref="Evaluate(BigInteger[])"/>
    public (BigInteger Numerator, BigInteger Denominator) EvaluateExactly(params BigInteger[] arguments) =>
        EvaluateExactly(arguments, CancellationToken.None);

    /// <summary>The ratio in lowest terms, with a positive denominator.</summary>
    /// <inheritdoc cref="Evaluate(BigInteger[], CancellationToken)"/>
    public (BigInteger Numerator, BigInteger Denominator) EvaluateExactly(
        BigInteger[] arguments, CancellationToken cancellationToken)
    {
        var (numerator, denominator) = PartsAt(arguments, cancellationToken);
        Ratio.Reduce(ref numerator, ref denominator);
        return (numerator, denominator);
    }

    /// <summary>The two formulas in plain Unicode, with a line "divided by" between them.</summary>
    public override string ToString()
    {
        string TextOf(Formula formula) => new TextPrinter(Parameters).Formula(formula);
        return _ratio is null
            ? DescribeGeneralWay(_request)
            : $"{TextOf(_ratio.Numerator)}\ndivided by\n{TextOf(_ratio.Denominator)}";
    }

    internal (BigInteger Numerator, BigInteger Denominator) PartsAt(
        BigInteger[] arguments, CancellationToken cancellation)
    {
        ArgumentCount.Checked(arguments, Parameters);
        _check?.Require(arguments);
        if (_negatives?.Evaluate(arguments, cancellation) is { IsZero: false })
        {
            throw ArgumentErrors.Of(_ratio!.Check!.Fault, _request, arguments);
        }

        return _general?.At(arguments, cancellation) is var (function, rest)
            ? function.PartsAt(rest, cancellation)
            : (_numerator!.Evaluate(arguments, cancellation), _denominator!.Evaluate(arguments, cancellation));
    }

    private static RatioFunction Derive(ProblemText text, RequestOptions options, CancellationToken cancellation) =>
        Answer(text, options, (request, work) => new RatioFunction(request, work), cancellation);
}
