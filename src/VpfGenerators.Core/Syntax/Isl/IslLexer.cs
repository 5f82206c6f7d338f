using System.Globalization;

namespace VpfGenerators.Syntax.Isl;

/// <summary>A token of isl's notation.</summary>
/// <param name="Kind">
/// The usual spelling of a sign or a keyword, or one of <see cref="Name"/>, <see cref="Number"/> and <see cref="End"/>.
/// </param>
/// <param name="Range">Where it stands.</param>
internal sealed record IslToken(string Kind, TextRange Range)
{
    public const string Name = "name", Number = "number", End = "end";

    /// <summary>Set for a name. A name with primes, such as i', has one that C# and SymPy take too.</summary>
    public string Word { get; init; } = "";

    /// <summary>Set for a number.</summary>
    public BigInteger Value { get; init; }

    public bool IsRelation => Kind is "=" or "!=" or "<" or "<=" or ">" or ">=" or "<<" or "<<=" or ">>" or ">>=";
}

/// <summary>Splits isl's notation into tokens. Numbers are plain digits, so 2e0 is twice the name e0.</summary>
internal static class IslLexer
{
    private const string Singles = "{}[](),;:+-*/^=<>";

    /// <summary>Longer spellings come first.</summary>
    private static readonly (string Spelling, string Kind)[] Signs =
    [
        ("<<=", "<<="), (">>=", ">>="), ("<<", "<<"), (">>", ">>"), ("<=", "<="), (">=", ">="), ("==", "="),
        ("!=", "!="), ("->", "->"), (":=", ":="), ("//", "//"), ("&&", "and"), ("||", "or"), ("/\\", "and"),
        ("\\/", "or"), ("&", "and"), ("|", "or"), ("!", "not"), ("%", "mod"), ("≤", "<="), ("≥", ">="), ("≠", "!="),
        ("→", "->"), ("∧", "and"), ("∨", "or"), ("¬", "not"), ("∃", "exists"),
    ];

    /// <summary>In any letter case.</summary>
    private static readonly string[] Keywords =
    [
        "and", "or", "not", "implies", "exists", "true", "false", "mod", "min", "max", "floor", "ceil", "floord",
        "ceild",
    ];

    /// <summary>The last token is the end.</summary>
    public static List<IslToken> Read(Source source)
    {
        var tokens = new List<IslToken>();
        var position = 0;
        while (position < source.Length)
        {
            var joinsLines = source[position] == '\\' && source[position + 1] == '\n';
            if (source[position] is ' ' or '\n' || joinsLines)
            {
                position++;
            }
            else if (source[position] == '#')
            {
                position = source.Find('\n', position);
            }
            else
            {
                tokens.Add(ReadToken(source, position));
                position = tokens[^1].Range.End();
            }
        }

        var end = tokens.Count == 0 ? 0 : tokens[^1].Range.End();
        return [.. WithoutPrimes(tokens), new(IslToken.End, source.Range(end, end))];
    }

    private static IslToken ReadToken(Source source, int start)
    {
        if (ConstantReference.BracedAt(source, start) is { } constant)
        {
            return new(IslToken.Number, constant.Range) { Value = source.Constants.ValueOf(constant, source) };
        }

        if (source.IsDigit(start))
        {
            var range = Run(source, start, character => character is >= '0' and <= '9');
            var value = range.Length <= InputLimits.Digits
                ? BigInteger.Parse(Plain(source, range), CultureInfo.InvariantCulture)
                : throw InputLimits.TooManyDigits(range);
            return new(IslToken.Number, range) { Value = value };
        }

        if (char.IsLetter(source[start]) || source[start] == '_')
        {
            var range = Run(source, start, character => char.IsLetterOrDigit(character) || character is '_' or '\'');
            var word = Plain(source, range);
            var keyword = Array.Find(Keywords, keyword => keyword.Equals(word, StringComparison.OrdinalIgnoreCase));
            return new(keyword ?? IslToken.Name, range) { Word = word };
        }

        if (Array.Find(Signs, sign => source.Has(start, sign.Spelling)) is ({ } spelling, var kind))
        {
            return new(kind, source.Range(start, start + spelling.Length));
        }

        var single = source.Range(start, start + (char.IsSurrogatePair(source.Text, start) ? 2 : 1));
        return Singles.Contains(source[start])
            ? new(source[start].ToString(), single)
            : throw source.Error($"{source.Quote(single)} has no meaning in isl's notation.", single);
    }

    private static TextRange Run(Source source, int start, Func<char, bool> continues)
    {
        var end = start;
        while (continues(source[end]))
        {
            end++;
        }

        return source.Range(start, end);
    }

    private static string Plain(Source source, TextRange range) => new([.. source.Slice(range).Select(Source.Plain)]);

    /// <summary>i' becomes i_, unless the text has that name too.</summary>
    private static IEnumerable<IslToken> WithoutPrimes(List<IslToken> tokens)
    {
        var taken = new HashSet<string>(tokens.Select(token => token.Word));
        var renamed = taken.Where(word => word.Contains('\'')).ToList()
            .ToDictionary(word => word, word => IslNames.Fresh(word.Replace('\'', '_'), taken));
        string Rename(string word) => renamed.TryGetValue(word, out var fresh) ? fresh : word;
        return tokens.Select(token => token with { Word = Rename(token.Word) });
    }
}

internal static class IslNames
{
    /// <summary>Takes a name, or else one with '_' and a number after it.</summary>
    public static string Fresh(string name, HashSet<string> taken)
    {
        while (!taken.Add(name))
        {
            name += "_" + taken.Count.Text();
        }

        return name;
    }
}
