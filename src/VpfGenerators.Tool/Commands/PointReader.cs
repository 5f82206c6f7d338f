using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Commands;

/// <summary>
/// Reads the points of <c>--at</c>. Plain numbers are the rows of a matrix. A value may also be a range with both ends,
/// and the values of a point may all have names, in any order and over several options.
/// </summary>
/// <example>For a and b, "b=4,a=0..1" is (0, 4) and (1, 4). The last parameter changes fastest.</example>
internal sealed partial class PointReader(IReadOnlyList<string> parameters)
{
    public const string Option = "--at";

    private const string Dots = "..";

    /// <summary>Most commands keep all their results, so that an error leaves no part of them.</summary>
    private const int MostPoints = 1_000_000;

    private readonly PointRanges _points = new();

    /// <summary>The named values of a point that still lacks some.</summary>
    private readonly Dictionary<string, ValueRange> _named = [];

    /// <summary>The names that are given values, in the order of their first appearance.</summary>
    public static IEnumerable<string> NamesIn(IEnumerable<string> texts) =>
        texts.SelectMany(text => NameBeforeValue().Matches(text)).Select(match => match.Value).Distinct();

    public PointRanges Read(IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            // A matrix may be pasted with its name, as in "b = [5 4]".
            var isPlain = !(text.Contains('=') || text.Contains(Dots)) || IntegerRows.ReadOrNone(text).Count > 0;
            if (isPlain)
            {
                RequireNoOpenPoint();
                IntegerRows.Read(text, Option).ForEach(row => _points.Add(ArgumentCount.Checked(row, parameters)));
                continue;
            }

            var rows = text.Split([';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            foreach (var row in rows)
            {
                ReadRow(Separator().Split(SpacedSign().Replace(row, "$1")));
            }
        }

        RequireNoOpenPoint();
        return _points;
    }

    private static CountingException Invalid(string message) => SystemOptions.Invalid($"In {Option}: {message}");

    private static ValueRange ReadValues(string text)
    {
        var ends = text.Split(Dots);
        if (ends.Length > 2 || Array.Exists(ends, end => end is "" or ['.', ..]))
        {
            throw Invalid($"'{text}' is neither an integer nor a range. Write a range with both ends, as in 3..18.");
        }

        var (first, last) = (ReadInteger(ends[0]), ReadInteger(ends[^1]));
        return first <= last
            ? new(first, last)
            : throw Invalid($"The range {text} is empty, since a range rises. Write {ends[^1]}{Dots}{ends[0]}.");
    }

    private static BigInteger ReadInteger(string text)
    {
        if (text is ['0', >= '0' and <= '9', >= '0' and <= '9'])
        {
            throw Invalid($"'{text}' looks like a group of thousands. Write a number without commas, as in 1000.");
        }

        return IntegerRows.Read(text, Option) is [[var value]] ? value : throw Invalid($"'{text}' is no integer.");
    }

    private void ReadRow(string[] items)
    {
        var namedCount = items.Count(item => item.Contains('='));
        if (namedCount == 0)
        {
            RequireNoOpenPoint();
            var values = Array.ConvertAll(items, ReadValues);
            Add(values.Length == parameters.Count ? values : throw ArgumentCount.Wrong(values.Length, parameters));
            return;
        }

        if (namedCount < items.Length)
        {
            throw Invalid("Name every value of a point or none, as in a=5,b=4 or 5,4. Write 1000 without a comma.");
        }

        foreach (var item in items)
        {
            var sign = item.LastIndexOf('=');
            var name = Known(item[..sign]);
            if (!_named.TryAdd(name, ReadValues(item[(sign + 1)..])))
            {
                throw Invalid($"'{name}' is given twice for one point. Put ';' between points, and give each in full.");
            }
        }

        if (_named.Count == parameters.Count)
        {
            Add([.. parameters.Select(name => _named[name])]);
            _named.Clear();
        }
    }

    private string Known(string name)
    {
        if (parameters.Contains(name))
        {
            return name;
        }

        var known = parameters.Count == 0 ? "The system has none" : $"The system has {Prose.List(parameters)}";
        throw new CountingException(FaultKind.WrongParameterCount, $"In {Option}: '{name}' is no parameter. {known}.");
    }

    private void RequireNoOpenPoint()
    {
        if (_named.Count > 0)
        {
            var missing = Prose.List([.. parameters.Where(name => !_named.ContainsKey(name))]);
            throw new CountingException(FaultKind.WrongParameterCount, $"In {Option}: A point lacks {missing}.");
        }
    }

    private void Add(ValueRange[] ranges)
    {
        var count = PointRanges.CountOf(ranges);
        if (_points.Count + count > MostPoints)
        {
            throw Invalid(
                $"There are {(_points.Count + count).Brief()} points, and the most is {MostPoints.Grouped()}. " +
                "Take shorter ranges.");
        }

        _points.Add(ranges);
    }

    [GeneratedRegex(@"\s*(=|\.\.)\s*")]
    private static partial Regex SpacedSign();

    [GeneratedRegex(@"(?<![^\s,;])[^\s,;=]+(?=\s*=)")]
    private static partial Regex NameBeforeValue();

    [GeneratedRegex(@"\s*,\s*|\s+")]
    private static partial Regex Separator();
}
