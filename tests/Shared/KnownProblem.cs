using System.Globalization;
using System.Text.Json;

namespace VpfGenerators.Tests;

/// <summary>A real problem with counts that were published, or computed by other means than ours.</summary>
/// <param name="Name">Unique among the problems.</param>
/// <param name="Size">
/// "ordinary" has small expanded formulas, "large" may not, and "stretch" may need a raised work limit. A "small" one
/// has short ranges.
/// </param>
/// <param name="Parameters">The names of the arguments.</param>
/// <param name="Matrix">The problem as a matrix, if it is one.</param>
/// <param name="Constraints">The problem as constraints.</param>
/// <param name="Vertices">The problem as a polytope.</param>
/// <param name="Counts">From the arguments, joined by commas, to the count.</param>
internal sealed record KnownProblem(
    string Name,
    string Size,
    string[] Parameters,
    string? Matrix,
    string? Constraints,
    string? Vertices,
    Dictionary<string, string> Counts)
{
    public static IReadOnlyList<KnownProblem> All { get; } = JsonSerializer.Deserialize<KnownProblem[]>(
        typeof(KnownProblem).Assembly.GetManifestResourceStream("KnownProblems.json")!, JsonSerializerOptions.Web)!;

    /// <summary>Where the problem or its counts come from.</summary>
    public string? Credit { get; init; }

    public IEnumerable<(BigInteger[] Arguments, BigInteger Count)> Values =>
        from pair in Counts
        let arguments = pair.Key.Split(',', StringSplitOptions.RemoveEmptyEntries)
        select (Array.ConvertAll(arguments, Parse), Parse(pair.Value));

    /// <summary>
    /// Each way in which the problem is stated: "matrix", "constraints" or "vertices", with the text.
    /// </summary>
    public IEnumerable<(string Notation, string Text)> Statements =>
        from statement in new[] { ("matrix", Matrix), ("constraints", Constraints), ("vertices", Vertices) }
        where statement.Item2 is not null
        select (statement.Item1, statement.Item2);

    public static KnownProblem Named(string name) => All.Single(problem => problem.Name == name);

    private static BigInteger Parse(string text) => BigInteger.Parse(text, CultureInfo.InvariantCulture);
}
