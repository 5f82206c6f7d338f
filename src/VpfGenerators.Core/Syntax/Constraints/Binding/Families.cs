using System.Globalization;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Names the elements of families, and keeps a family's name to one use. An element is another spelling of a numbered
/// name, so that it can be a parameter, a tuple's element or a column like any other.
/// </summary>
/// <example>x[3] is x3, x[1, 2] is x1_2, x[−1] is xMinus1, and p2[3] is p2_3.</example>
internal sealed class Families(Source source, ValueList<string> parameters)
{
    private const int LongestExample = 40;

    private static readonly Comparer<IReadOnlyList<BigInteger>> IndexOrder = Comparer<IReadOnlyList<BigInteger>>.Create(
        (left, right) => left.Zip(right, BigInteger.Compare).FirstOrDefault(order => order != 0));

    private readonly HashSet<string> _parameters = [.. parameters];

    /// <summary>How many indices each name has been written with, which is none for a plain name.</summary>
    private Dictionary<string, int> _ranks = [];
    private Dictionary<string, Element> _elements = [];

    /// <summary>The same families, for a further text.</summary>
    public Families ContinuedIn(Source next) =>
        new(next, new(_parameters)) { _ranks = _ranks, _elements = _elements };

    /// <summary>"x[3]" for x3 if the text has that element, and else the name itself.</summary>
    public string SpellingOf(string name) => _elements.TryGetValue(name, out var element) ? element.Spelling : name;

    /// <summary>
    /// Moves each family to the place of its first mention, and sorts it by its indices: x[3], y, x[1] become x[1],
    /// x[3], y. So an array of the unknowns holds a family as the text indexes it.
    /// </summary>
    public IEnumerable<Unknown> InOrder(IEnumerable<Unknown> unknowns)
    {
        Element? ElementOf(Unknown unknown) => _elements.TryGetValue(unknown.Name, out var element) ? element : null;

        return unknowns
            .GroupBy(unknown => ElementOf(unknown)?.Family ?? unknown.Name)
            .SelectMany(family => family.OrderBy(unknown => ElementOf(unknown)?.Indices ?? [], IndexOrder));
    }

    /// <summary>Throws unless a name has the same number of indices as before.</summary>
    public void CheckRank(string name, int rank, TextRange range)
    {
        if (rank > 0 && _parameters.Contains(name))
        {
            throw source.Error(
                $"'{name}' is a parameter, which is one number and has no elements. Give the family another name. " +
                $"Its elements are parameters if those are called {name}1, {name}2 and so on.",
                range);
        }

        if (_ranks.TryGetValue(name, out var earlier) && earlier != rank)
        {
            static string Indices(int count) => count == 0 ? "no index" : Plural.Of(count, "index", "indices");

            var slice = string.Join(", ", Enumerable.Repeat("1..3", Math.Max(rank, earlier)));
            throw source.Error(
                $"'{name}' has {Indices(rank)} here, and {Indices(earlier)} before. " +
                $"Write a range for each index to mean the whole family, " +
                $"as in {name}[{Prose.Shorten(slice, LongestExample)}], or use two names.",
                range);
        }

        _ranks[name] = rank;
    }

    /// <summary>The indices at which a family has this name, or null if it has it at none.</summary>
    public static BigInteger[]? IndicesOf(string name, string family)
    {
        static BigInteger? NumberOf(string digits) =>
            BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            && number.Text() == digits
                ? number
                : null;

        var stem = StemOf(family);
        if (!name.StartsWith(stem, StringComparison.Ordinal))
        {
            return null;
        }

        var numbers = Array.ConvertAll(name.Substring(stem.Length).Replace("Minus", "-").Split('_'), NumberOf);
        return numbers.Contains(null) ? null : Array.ConvertAll(numbers, number => number!.Value);
    }

    public string NameOf(string family, IReadOnlyList<BigInteger> indices, TextRange range)
    {
        var numbers = indices.Select(index => index.Text()).ToList();
        var name = StemOf(family) + string.Join("_", numbers).Replace("-", "Minus");
        var spelling = $"{family}[{string.Join(", ", numbers)}]";
        if (_elements.TryGetValue(name, out var other) && other.Spelling != spelling)
        {
            var finding = $"{other.Spelling} and {spelling} would both be called {name}.";
            throw source.Error($"{finding} Rename one family.", range);
        }

        _elements[name] = new(family, indices, spelling);
        return name;
    }

    private static string StemOf(string family) => char.IsDigit(family[family.Length - 1]) ? family + "_" : family;

    private sealed record Element(string Family, IReadOnlyList<BigInteger> Indices, string Spelling);
}
