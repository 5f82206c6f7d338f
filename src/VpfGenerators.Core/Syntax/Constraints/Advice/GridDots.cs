using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>
/// Refuses "x11 + ... + x31", which may count from eleven to thirty-one, or whose digits may be a row and a column.
/// A cell is the string of its digits, one for each axis.
/// </summary>
internal sealed class GridDots(WrittenTokens tokens, int dots, NumberedName first, NumberedName last)
{
    private const int MostAxes = 3;

    private readonly string _joiner =
        tokens[dots + 1].Symbol == Symbol.Comma ? ", " : $" {tokens.TextOf(dots + 1)} ";

    public static void Refuse(WrittenTokens tokens)
    {
        var written = tokens.Names.Distinct().Select(NumberedName.Of).OfType<NumberedName>();
        var grids = written.GroupBy(name => name.Stem, CellOf)
            .Where(family => MayBeGrid([.. family]))
            .ToDictionary(family => family.Key, family => family.Any(IsOrigin));
        foreach (var dots in tokens.IndicesOf(Symbol.Ellipsis))
        {
            var first = NumberedName.Of(tokens[WrittenTokens.NameBefore(dots)].Name);
            var last = NumberedName.Of(tokens[tokens.NameAfter(dots)].Name)!;
            if (first is not null
                && grids.TryGetValue(first.Stem, out var isZeroBased)
                && new GridDots(tokens, dots, first, last).Check(isZeroBased) is { } error)
            {
                throw error;
            }
        }
    }

    private static string CellOf(NumberedName name) => name.ToString().Substring(name.Stem.Length);

    private static bool IsOrigin(string cell) => cell.All(digit => digit == '0');

    /// <summary>
    /// Beside x1 or x100 the name x11 is plainly the eleventh, and beside x20 too unless there is an x00.
    /// </summary>
    private static bool MayBeGrid(List<string> cells)
    {
        var axes = cells[0].Length;
        return axes is > 1 and <= MostAxes
            && cells.TrueForAll(cell => cell.Length == axes)
            && (cells.Exists(IsOrigin) || !cells.Exists(cell => cell.Contains('0')));
    }

    /// <summary>
    /// The block with two corners, row by row: 11, 12, 21, 22. It is empty unless all axes run one way.
    /// </summary>
    private static List<string> Block(string from, string to)
    {
        var step = string.CompareOrdinal(from, to) < 0 ? 1 : -1;
        List<string> cells = [""];
        for (var axis = 0; axis < from.Length; axis++)
        {
            var start = from[axis];
            var length = Math.Max(0, ((to[axis] - start) * step) + 1);
            var digits = Enumerable.Range(0, length).Select(i => (char)(start + (i * step))).ToList();
            cells = [.. cells.SelectMany(cell => digits.Select(digit => cell + digit))];
        }

        return cells;
    }

    /// <summary>The line 13, 22, 31. It is empty unless all axes are equally long.</summary>
    private static List<string> Diagonal(string from, string to)
    {
        var differences = from.Zip(to, (start, end) => end - start).ToList();
        var length = Math.Abs(differences[0]);
        if (differences.Exists(difference => Math.Abs(difference) != length))
        {
            return [];
        }

        string Cell(int i) =>
            new([.. from.Select((start, axis) => (char)(start + (i * Math.Sign(differences[axis]))))]);
        return [.. Enumerable.Range(0, length + 1).Select(Cell)];
    }

    private FaultException? Check(bool isZeroBased)
    {
        // Within one row, both readings agree.
        if (first.Number / 10 == last.Number / 10)
        {
            return null;
        }

        var step = Math.Sign(last.Number - first.Number);
        var from = CellOf(Corner(first, WrittenTokens.NameBefore(dots), -1, -step));
        var to = CellOf(Corner(last, tokens.NameAfter(dots), 1, step));
        var count = (int)Math.Abs(last.Number - first.Number) + 1;
        var shapes = new[] { Block(from, to), Diagonal(from, to) }
            .Select(BetweenEnds)
            .OfType<List<string>>()
            .Where(inner => inner.Count + 2 < count)
            .GroupBy(inner => inner.Count, (_, equal) => equal.First())
            .ToList();
        if (shapes.Count == 0)
        {
            return null;
        }

        string Listed(List<string> inner) => Prose.Commas([first.ToString(), .. inner, last.ToString()]);
        var fixes = shapes.ConvertAll(inner => ReplaceDots($"Write out {Listed(inner)}", inner.Select(Term)));
        var names = Enumerable.Range(0, count).Select(i => NameOf(first.Number + (i * step))).ToList();
        var waypoint = Waypoint(isZeroBased);
        var allNames = waypoint is null ? names.GetRange(1, count - 2).Select(Term) : ["...", Term(waypoint), "..."];
        fixes.Add(ReplaceDots($"Keep all {count.Text()} names", allNames));

        var keeping = waypoint is null ? "write out all" : $"name {waypoint} on the way to keep all";
        var message = $"The dots give either cells of a grid or the {count.Text()} names {names[0]}, {names[1]}, …, " +
            $"{last}. Write out {Listed(shapes[0])} for the cells, or {keeping} {count.Text()}.";
        return Source.Ambiguity(message, tokens[dots].Range, fixes);
    }

    /// <summary>
    /// The corner of "x11, x12, ..., x33" is x11: it goes outwards from an end while the numbers run on.
    /// </summary>
    private NumberedName Corner(NumberedName end, int index, int direction, int step)
    {
        var termLength = tokens.NameAfter(dots) - dots;
        while (true)
        {
            index += direction * termLength;
            var neighbour = end.Number + step;
            if (neighbour < 0 || neighbour / 10 != end.Number / 10 || tokens[index].Name != NameOf(neighbour))
            {
                return end;
            }

            end = NumberedName.Of(tokens[index].Name)!;
        }
    }

    /// <summary>The names of a shape that the dots would stand for, or null if it does not pass both ends.</summary>
    private List<string>? BetweenEnds(List<string> shape)
    {
        var start = shape.IndexOf(CellOf(first));
        var end = shape.IndexOf(CellOf(last));
        if (start < 0 || end < 0)
        {
            return null;
        }

        return shape.GetRange(start + 1, end - start - 1).ConvertAll(cell => first.Stem + cell);
    }

    /// <summary>
    /// A name between the ends that shows them to be numbers: x20, or x09 where cells have zeros too.
    /// </summary>
    private string? Waypoint(bool isZeroBased)
    {
        var low = Math.Min(first.Number, last.Number);
        var number = (low / 10 * 10) + (isZeroBased ? 9 : 10);
        return number > low ? NameOf(number) : null;
    }

    private string NameOf(long number) => (first with { Number = number, Width = CellOf(first).Length }).ToString();

    /// <summary>A name with the coefficient that the terms around the dots have.</summary>
    private string Term(string name)
    {
        var coefficient = tokens.Source.Range(tokens[dots + 2].Range.Start, tokens[tokens.NameAfter(dots)].Range.Start);
        return tokens.Source.Slice(coefficient) + name;
    }

    private TextEdit ReplaceDots(string title, IEnumerable<string> terms)
    {
        var replacement = string.Join(_joiner, terms);
        if (replacement.Length > 0)
        {
            return new(title, tokens[dots].Range, replacement);
        }

        var nextTerm = tokens.Source.SkipSpaces(tokens[dots + 1].Range.End());
        return new(title, tokens.Source.Range(tokens[dots].Range.Start, nextTerm), "");
    }
}
