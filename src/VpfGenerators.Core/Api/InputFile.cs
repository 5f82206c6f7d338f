using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Counters;
using VpfGenerators.Syntax.Counters.FourTiTwo;
using static VpfGenerators.Requests;

namespace VpfGenerators;

/// <summary>
/// The contents of a file that was written for barvinok, LattE, cdd, Normaliz or 4ti2. Faults in it are reported when
/// something is derived from it. An instance is immutable.
/// </summary>
/// <example>
/// <code>
/// var cube = InputFile.FromText(File.ReadAllText("cube.ine"));
/// BigInteger points = cube.ToCountingFunction().Evaluate();
/// BigInteger inTenfold = cube.ToCountingFunction(dilate: true).Evaluate(10);
/// </code>
/// </example>
public sealed class InputFile
{
    private readonly ProblemText _text;

    private InputFile(string text, ForeignFormat format, IEnumerable<Companion> companions) =>
        _text = CounterFile.Text(text, format, companions);

    /// <summary>The format that was given or recognised.</summary>
    public InputFormat Format => (InputFormat)_text.Format!.Value;

    /// <summary>Takes the contents of one file.</summary>
    /// <param name="text">What the file holds.</param>
    /// <param name="format">Needed where the text does not show it, as a size line and one table do not.</param>
    /// <exception cref="CountingException">No format is given, and the text shows none (VPF011).</exception>
    public static InputFile FromText(string text, InputFormat? format = null)
    {
        if (format is < InputFormat.Isl or > InputFormat.FourTiTwo)
        {
            throw new ArgumentOutOfRangeException(nameof(format));
        }

        var known = (ForeignFormat?)format ?? FormatRecognition.Of(NotNull(text)) ?? throw new CountingException(
            FaultKind.AmbiguousText, "The text has nothing that only one format has. Give its InputFormat.");
        return new(NotNull(text), known, companions: []);
    }

    /// <summary>Takes the contents of the files of a 4ti2 project, with null for each that it lacks.</summary>
    /// <param name="mat">The matrix A.</param>
    /// <param name="rel">The relation of each row of A x to b.</param>
    /// <param name="sign">The sign of each unknown.</param>
    /// <param name="rhs">The vector b. Without it, the count is a function of b.</param>
    /// <param name="lb">The lower bounds.</param>
    /// <param name="ub">The upper bounds.</param>
    public static InputFile From4ti2(
        string mat, string? rel = null, string? sign = null, string? rhs = null, string? lb = null, string? ub = null)
    {
        (string Extension, string? Text)[] files =
        [
            (ProjectLists.Relations, rel), (ProjectLists.Signs, sign), (ProjectLists.RightHandSide, rhs),
            (ProjectLists.Lower, lb), (ProjectLists.Upper, ub),
        ];
        var present = files.Where(file => file.Text is not null);
        var companions = present.Select(file => new Companion(file.Extension, file.Text!));
        return new(NotNull(mat), ForeignFormat.FourTiTwo, companions);
    }

    /// <summary>
    /// Counts the lattice points, as a function of the file's parameters or of the degree in a graded cone. The count
    /// of a fixed polytope has no parameters.
    /// </summary>
    /// <param name="dilate">Gives a fixed polytope the parameter t, by which it is dilated.</param>
    /// <param name="modulus">If given, the function counts modulo this number, which is at least 2.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CountingFunction ToCountingFunction(
        bool dilate = false, long? modulus = null, int workLimit = 1, CancellationToken cancellationToken = default)
    {
        var text = _text with { FixedSet = dilate ? FixedSet.Dilated : FixedSet.AsItIs };
        return CountingFunction.Derive(text, new(workLimit, modulus), Strategy.Usual, cancellationToken);
    }

    /// <summary>The volume of a fixed polytope, or the leading coefficient of a count with one parameter.</summary>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite or has several parameters, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Volume ToVolume(int workLimit = 1, CancellationToken cancellationToken = default) =>
        Volume.Derive(_text with { FixedSet = FixedSet.Dilated }, workLimit, cancellationToken);
}
