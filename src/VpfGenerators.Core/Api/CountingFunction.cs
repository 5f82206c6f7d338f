using System.Diagnostics.CodeAnalysis;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Syntax;
using static VpfGenerators.Requests;

namespace VpfGenerators;

/// <summary>
/// The number of integer solutions of a linear system, or the sum of a weight over them, as an exact closed form in the
/// system's parameters. An instance is immutable and safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var f = CountingFunction.FromMatrix("1 2 1 0; 1 1 0 1");
/// BigInteger count = f.Evaluate(5, 4);   // 11
/// </code>
/// </example>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type of a required parameter.")]
public sealed class CountingFunction
{
    private readonly CountingRequest _request;
    private readonly Strategy _strategy;
    private readonly int _arity;

    /// <summary>Either these three, of which the last may be null, or the general way.</summary>
    private readonly Formula? _formula;
    private readonly LazyEvaluator? _evaluator;
    private readonly ArgumentCheck? _check;
    private readonly GeneralWay<CountingFunction>? _general;

    private SolutionFunction? _solutions;
    private CountingFunction? _expanded;
    private IReadOnlyList<CountingChamber>? _chambers;

    /// <summary>Derives the count, or the sum that the text asks for.</summary>
    internal CountingFunction(CountingRequest request, Work work, Strategy strategy)
        : this(request, FormulaIfQuick(request, work, () => request.TryTotal(work, strategy)), strategy) =>
            _general?.Check(work);

    /// <summary>Without a formula it takes the general way.</summary>
    internal CountingFunction(CountingRequest request, Answer<Formula>? count, Strategy strategy)
    {
        (_request, _strategy, _arity) = (request, strategy, request.Parameters.Count);
        Faults = count?.Warnings ?? request.Sample.Warnings;
        Warnings = WarningsOf(Faults, request);
        if (count is null)
        {
            _general = new(request, (written, work) => new(written, work, strategy));
            return;
        }

        _formula = count.Value;
        _evaluator = new(_formula, request.Modulus, LazyEvaluator.AllowanceFor(request.WorkLimit));
        _check = ArgumentCheck.Of(request, count.Requirements);
    }

    /// <summary>
    /// The names of the arguments, in the order that <see cref="Evaluate(BigInteger[])"/> takes them.
    /// </summary>
    public IReadOnlyList<string> Parameters => _request.Parameters;

    /// <summary>
    /// The number modulo which <see cref="Evaluate(BigInteger[])"/> counts, or null for the count itself.
    /// </summary>
    public long? Modulus => _request.Modulus;

    /// <summary>What the source generator would warn of in the same text. It is usually empty.</summary>
    public IReadOnlyList<CountingWarning> Warnings { get; }

    /// <summary>Which closed form the function holds. A later release may choose another for the same system.</summary>
    public CountingForm Form => _formula is null ? CountingForm.ForEachValue : FormOf(_formula);

    /// <summary>
    /// The regions on which the count is one quasi-polynomial. Outside them it is 0. A function that is not
    /// <see cref="CountingForm.Expanded"/> finds them by <see cref="Expand"/>.
    /// </summary>
    /// <exception cref="CountingException">
    /// Expanding reached the work limit (VPF007), or the text has no single formula (VPF020).
    /// </exception>
    public IReadOnlyList<CountingChamber> Chambers => LazyInitializer.EnsureInitialized(ref _chambers, FindChambers)!;

    /// <summary>Only for a form other than <see cref="CountingForm.ForEachValue"/>.</summary>
    internal Formula Formula => _formula!;

    internal ValueList<Fault> Faults { get; }

    /// <summary>Counts the integer vectors x ≥ 0 with A x = b, as a function of b.</summary>
    /// <param name="matrix">The integer matrix A, with semicolons or line breaks between its rows.</param>
    /// <param name="positive">Counts only the vectors whose entries are all at least 1.</param>
    /// <param name="modulus">
    /// If given, <see cref="Evaluate(BigInteger[])"/> counts modulo this number, which is at least 2.
    /// </param>
    /// <param name="workLimit">
    /// Multiplies the work that the derivation may spend before it gives up with VPF007.
    /// </param>
    /// <param name="parameters">
    /// A name for each row, for printing. The default is n, or a, b, …, or b1, b2, … from six rows on.
    /// </param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CountingFunction FromMatrix(
        string matrix,
        bool positive = false,
        long? modulus = null,
        int workLimit = 1,
        IEnumerable<string>? parameters = null,
        CancellationToken cancellationToken = default)
    {
        var text = Text(Notation.Matrix, NotNull(matrix), parameters) with { Positive = positive };
        return Derive(text, new(workLimit, modulus), cancellationToken);
    }

    /// <inheritdoc cref="FromMatrix(string, bool, long?, int, IEnumerable{string}?, CancellationToken)"/>
    /// <remarks>The first index is the row. An exception's text is the matrix written out.</remarks>
    public static CountingFunction FromMatrix(
        long[,] matrix,
        bool positive = false,
        long? modulus = null,
        int workLimit = 1,
        IEnumerable<string>? parameters = null,
        CancellationToken cancellationToken = default) =>
        FromMatrix(Spell(NotNull(matrix)), positive, modulus, workLimit, parameters, cancellationToken);

    /// <summary>Counts the integer solutions of linear constraints.</summary>
    /// <param name="constraints">
    /// Such as <c>"0 &lt;= i &lt; j &lt; n"</c>. A name that is no parameter is an unknown, with no implied bound.
    /// </param>
    /// <param name="parameters">
    /// The names that are arguments, in the order that <see cref="Evaluate(BigInteger[])"/> takes them.
    /// </param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite, or the work limit was reached.
    /// </exception>
    public static CountingFunction FromConstraints(string constraints, params string[] parameters) =>
        FromConstraints(constraints, NotNull(parameters), modulus: null);

    /// <summary>Counts the integer solutions of linear constraints with one parameter.</summary>
    /// <param name="constraints">
    /// Such as <c>"0 &lt;= i &lt; j &lt; n"</c>. A name that is no parameter is an unknown, with no implied bound.
    /// </param>
    /// <param name="parameter">The name that is the argument.</param>
    /// <param name="modulus">
    /// If given, <see cref="Evaluate(BigInteger[])"/> counts modulo this number, which is at least 2.
    /// </param>
    /// <param name="workLimit">
    /// Multiplies the work that the derivation may spend before it gives up with VPF007.
    /// </param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CountingFunction FromConstraints(
        string constraints,
        string parameter,
        long? modulus = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default) =>
        FromConstraints(constraints, [NotNull(parameter)], modulus, workLimit, cancellationToken);

    /// <summary>Counts the integer solutions of linear constraints.</summary>
    /// <param name="constraints">
    /// Such as <c>"0 &lt;= i &lt; j &lt; n"</c>. A name that is no parameter is an unknown, with no implied bound.
    /// </param>
    /// <param name="parameters">
    /// The names that are arguments, in the order that <see cref="Evaluate(BigInteger[])"/> takes them.
    /// </param>
    /// <param name="modulus">
    /// If given, <see cref="Evaluate(BigInteger[])"/> counts modulo this number, which is at least 2.
    /// </param>
    /// <param name="workLimit">
    /// Multiplies the work that the derivation may spend before it gives up with VPF007.
    /// </param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CountingFunction FromConstraints(
        string constraints,
        IEnumerable<string>? parameters = null,
        long? modulus = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(Notation.Constraints, NotNull(constraints), parameters);
        return Derive(text, new(workLimit, modulus), cancellationToken);
    }

    /// <summary>
    /// Adds up a weight over the solutions. The sum takes the place of the count, and may be negative.
    /// </summary>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="weight">A polynomial with integer values, such as <c>"x * y + min(x, n)"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the solutions are infinitely many, or the work limit was reached.
    /// </exception>
    public static CountingFunction FromSum(string constraints, string weight, params string[] parameters) =>
        FromSum(constraints, weight, NotNull(parameters), workLimit: 1);

    /// <inheritdoc cref="FromSum(string, string, string[])"/>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="weight">A polynomial with integer values, such as <c>"x * y + min(x, n)"</c>.</param>
    /// <param name="parameters">The names that are arguments of either text, in the order of the arguments.</param>
    /// <param name="modulus">If given, the sum is taken modulo this number, which is at least 2.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CountingFunction FromSum(
        string constraints,
        string weight,
        IEnumerable<string>? parameters = null,
        long? modulus = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(NotNull(constraints), Question.Sum, NotNull(weight), parameters);
        return Derive(text, new(workLimit, modulus), cancellationToken);
    }

    /// <summary>
    /// Counts the lattice points of a rational polytope dilated by the argument t. A negative t gives 0.
    /// </summary>
    /// <param name="vertices">
    /// Rational points, with semicolons or line breaks between them. The polytope is their convex hull.
    /// </param>
    /// <param name="interior">Counts only the points of the relative interior.</param>
    /// <param name="modulus">
    /// If given, <see cref="Evaluate(BigInteger[])"/> counts modulo this number, which is at least 2.
    /// </param>
    /// <param name="workLimit">
    /// Multiplies the work that the derivation may spend before it gives up with VPF007.
    /// </param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">The input is faulty, or the work limit was reached.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CountingFunction FromVertices(
        string vertices,
        bool interior = false,
        long? modulus = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(Notation.Vertices, NotNull(vertices), parameters: null) with { Interior = interior };
        return Derive(text, new(workLimit, modulus), cancellationToken);
    }

    /// <summary>
    /// Counts the lattice points of the polytope { x ≥ 0 : A x = b } dilated by the argument t. A negative t gives 0.
    /// </summary>
    /// <param name="matrix">The integer matrix A, with semicolons or line breaks between its rows.</param>
    /// <param name="rightHandSide">The vector b, with one entry for each row.</param>
    /// <param name="interior">Counts only the points of the relative interior.</param>
    /// <param name="modulus">
    /// If given, <see cref="Evaluate(BigInteger[])"/> counts modulo this number, which is at least 2.
    /// </param>
    /// <param name="workLimit">
    /// Multiplies the work that the derivation may spend before it gives up with VPF007.
    /// </param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the polytope is empty or unbounded, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CountingFunction FromPolytope(
        string matrix,
        string rightHandSide,
        bool interior = false,
        long? modulus = null,
        int workLimit = 1,
        CancellationToken cancellationToken = default)
    {
        var text = Text(Notation.Dilation, NotNull(matrix), parameters: null) with
        {
            RightHandSide = NotNull(rightHandSide),
            Interior = interior,
        };
        return Derive(text, new(workLimit, modulus), cancellationToken);
    }

    /// <summary>
    /// The exact count, or its remainder if there is a <see cref="Modulus"/>. It never needs the chambers.
    /// </summary>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <exception cref="CountingException">The number of arguments is wrong (VPF005).</exception>
    /// <exception cref="ArgumentOutOfRangeException">With these numbers written in, the text is an error.</exception>
    public BigInteger Evaluate(params BigInteger[] arguments) => Evaluate(arguments, CancellationToken.None);

    /// <inheritdoc cref="Evaluate(BigInteger[])"/>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <param name="cancellationToken">Stops the evaluation, which for a huge count can take long.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled. This function stays usable.</exception>
    public BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellationToken)
    {
        ArgumentCount.Checked(arguments, Parameters);
        _check?.Require(arguments);
        return _general?.At(arguments, cancellationToken) is var (function, rest)
            ? function.Evaluate(rest, cancellationToken)
            : _evaluator!.Evaluate(arguments, cancellationToken);
    }

    /// <summary>
    /// Counts in machine words wherever that is proved exact, and then allocates nothing. The first call prepares that.
    /// </summary>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <param name="count">The exact count, or its remainder if there is a <see cref="Modulus"/>; else 0.</param>
    /// <returns>Whether the count fits a <c>long</c>.</returns>
    /// <exception cref="CountingException">The number of arguments is wrong (VPF005).</exception>
    /// <exception cref="ArgumentOutOfRangeException">With these numbers written in, the text is an error.</exception>
#if NET
    public bool TryEvaluate(long[] arguments, out long count) =>
        TryEvaluate(new ReadOnlySpan<long>(NotNull(arguments)), out count);

    /// <inheritdoc cref="TryEvaluate(long[], out long)"/>
    public bool TryEvaluate(ReadOnlySpan<long> arguments, out long count)
    {
#else
    public bool TryEvaluate(long[] arguments, out long count)
    {
        NotNull(arguments);
#endif
        if (arguments.Length != _arity)
        {
            throw ArgumentCount.Wrong(arguments.Length, Parameters);
        }

        if (_general is not null)
        {
            if (_general.KnownFormula(arguments) is { } known)
            {
                return known.TryEvaluate(arguments, out count);
            }

            return _general.KnownPoint(arguments) is { } point
                ? point.TryEvaluate(Array.Empty<long>(), out count)
                : TryInBigIntegers([.. arguments], out count);
        }

        if (_check?.SurelyHolds(arguments) == false || _evaluator!.Planned(CancellationToken.None) is not { } planned)
        {
            return TryInBigIntegers([.. arguments], out count);
        }

        var stack = Scratch<Word>.Stack(planned.StackLength);
        for (var i = 0; i < arguments.Length; i++)
        {
            stack[i] = new(arguments[i]);
        }

        return planned.TryEvaluate(stack, out count);
    }

    /// <summary>
    /// The solutions themselves, to list, index or draw. The first call derives one more count for each unknown, under
    /// the function's work limit, and all later calls share those.
    /// </summary>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <exception cref="CountingException">
    /// The number of arguments is wrong (VPF005), or the work limit was reached (VPF007). This function stays usable.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">With these numbers written in, the text is an error.</exception>
    public SolutionSet SolutionsAt(params BigInteger[] arguments) => SolutionsAt(arguments, CancellationToken.None);

    /// <inheritdoc cref="SolutionsAt(BigInteger[])"/>
    /// <param name="arguments">One integer for each of the <see cref="Parameters"/>.</param>
    /// <param name="cancellationToken">Stops the derivation and the counting. The set does not keep it.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SolutionSet SolutionsAt(BigInteger[] arguments, CancellationToken cancellationToken)
    {
        ArgumentCount.Checked(arguments, Parameters);
        cancellationToken.ThrowIfCancellationRequested();
        SolutionFunction Rank() => Ask(work => new SolutionFunction(_request, work, _strategy), cancellationToken);
        return LazyInitializer.EnsureInitialized(ref _solutions, Rank)!.At(arguments, cancellationToken);
    }

    /// <summary>
    /// The same function in the form <see cref="CountingForm.Expanded"/>, derived under its work limit and then kept.
    /// </summary>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The work limit was reached (VPF007), or the text has no single formula (VPF020). This function stays usable.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CountingFunction Expand(CancellationToken cancellationToken = default)
    {
        if (_formula?.Expanded is not null)
        {
            return this;
        }

        return LazyInitializer.EnsureInitialized(ref _expanded, () => DeriveExpanded(cancellationToken))!;
    }

    /// <summary>
    /// The formula in plain Unicode, with '\n' between its cases. An unexpanded sum is described and not written out.
    /// </summary>
    public override string ToString() => Print(new TextPrinter(Parameters));

    /// <summary>
    /// The formula for LaTeX's math mode, with amsmath. An unexpanded sum is described and not written out.
    /// </summary>
    public string ToLatex() => Print(new LatexPrinter(Parameters));

    internal static CountingForm FormOf(Formula formula) => formula switch
    {
        { Expanded: not null } => CountingForm.Expanded,
        { IsUnexpanded: true } => CountingForm.Unexpanded,
        Table => CountingForm.Table,
        _ => CountingForm.Composite,
    };

    internal static CountingFunction Derive(
        ProblemText text, RequestOptions options, Strategy strategy, CancellationToken cancellationToken)
    {
        CountingFunction Total(CountingRequest request, Work work) => new(request, work, strategy);
        return Answer(text, options, Total, cancellationToken);
    }

    private static CountingFunction Derive(ProblemText text, RequestOptions options, CancellationToken cancellation) =>
        Derive(text, options, Strategy.Usual, cancellation);

    /// <summary>Puts a further question to the system, with the whole work limit for itself.</summary>
    private T Ask<T>(Func<Work, T> question, CancellationToken cancellationToken)
    {
        var work = new Work(new WorkBudget(_request.WorkLimit, cancellation: cancellationToken));
        return ReportingFaults(_request.Text, () => question(work));
    }

    private bool TryInBigIntegers(long[] arguments, out long count)
    {
        var exact = Evaluate(Array.ConvertAll(arguments, argument => (BigInteger)argument));
        var fits = Integers.FitsLong(exact);
        count = fits ? (long)exact : 0;
        return fits;
    }

    private string Print(Printer printer) =>
        _formula is null ? printer.Words(DescribeGeneralWay(_request)) : printer.Formula(_formula, Modulus);

    private CountingFunction DeriveExpanded(CancellationToken cancellationToken)
    {
        var count = Ask(work => _request.Total(work, Strategy.Chambers), cancellationToken);
        return new(_request, count, _strategy);
    }

    private ValueList<CountingChamber> FindChambers() => CountingChamber.AllOf(Expand().Formula.Expanded!, Parameters);

    /// <summary>", " keeps 1 and 100 from being read as a number with a thousands separator.</summary>
    private static string Spell(long[,] matrix)
    {
        IEnumerable<int> Indices(int dimension) =>
            Enumerable.Range(matrix.GetLowerBound(dimension), matrix.GetLength(dimension));
        string Row(int row) => string.Join(", ", Indices(1).Select(column => matrix[row, column].Text()));
        return string.Join("; ", Indices(0).Select(Row));
    }
}
