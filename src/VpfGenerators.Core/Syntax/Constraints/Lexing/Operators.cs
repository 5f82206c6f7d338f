namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>The punctuation of the constraint language, and what to say about punctuation from elsewhere.</summary>
internal static class Operators
{
    // Unicode has thirteen styles of A to Z and a to z in a row.
    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const int FirstStyledLetter = 0x1D400;
    private const int LetterStyles = 13;

    /// <summary>Pairs of a spelling that is not ours and the one that is.</summary>
    private static readonly string[][] Foreign =
    [
        ["=<", "<="], ["< =", "<="], ["> =", ">="], ["<==", "<="], [">==", ">="],
        ["===", "=="], ["= =", "=="], [":=", "="], ["**", "^"],
        ["!==", "!="], ["=!", "!="], ["! =", "!="], ["<>", "!="], ["/=", "!="], ["~=", "!="],
        ["&lt;=", "<="], ["&gt;=", ">="], ["&lt;", "<"], ["&gt;", ">"],
        ["\\leqslant", "<="], ["\\leq", "<="], ["\\le ", "<= "],
        ["\\geqslant", ">="], ["\\geq", ">="], ["\\ge ", ">= "], ["\\neq", "!="], ["\\ne ", "!= "],
        ["\\ldots", "..."], ["\\cdots", "..."], ["\\dots", "..."], ["\\cdot", "*"],
    ];

    /// <summary>Pairs of an operator that the language lacks and what to write for it.</summary>
    private static readonly string[][] Missing =
    [
        ["..<", "A range includes both ends, so write 0..n-1 for the numbers below n."],
        ["<->", "Write an implication each way, as in x = 1 -> y = 2; y = 2 -> x = 1."],
    ];

    /// <summary>The operator or bracket that starts at a position, unless it is a '|'.</summary>
    public static Token Read(Source source, int start)
    {
        foreach (var pair in Foreign)
        {
            if (source.Has(start, pair[0]))
            {
                throw Misspelt(source, source.Range(start, start + pair[0].Length), pair[1]);
            }
        }

        if (Array.Find(Missing, pair => source.Has(start, pair[0])) is [var spelling, var advice])
        {
            var range = source.Range(start, start + spelling.Length);
            throw source.Error($"'{spelling}' is not an operator. {advice}", range);
        }

        BitOperators.Refuse(source, start);
        if (source.Has(start, "..."))
        {
            return new(Symbol.Ellipsis, source.Range(start, start + 3));
        }

        if (OfTwo(source[start], source[start + 1]) is { } two)
        {
            return new(two, source.Range(start, start + 2));
        }

        return OfOne(source[start]) is { } one ? new(one, source.Range(start, start + 1)) : throw Stray(source, start);
    }

    private static Symbol? OfTwo(char first, char second) => first switch
    {
        '=' when second == '=' => Symbol.Equal,
        '!' when second == '=' => Symbol.NotEqual,
        '<' when second == '=' => Symbol.LessOrEqual,
        '>' when second == '=' => Symbol.GreaterOrEqual,
        '&' when second == '&' => Symbol.And,
        '-' or '=' when second == '>' => Symbol.Implies,
        '.' when second == '.' => Symbol.Through,

        // ≠ and ≢ in decomposed form.
        '=' when second == '\u0338' => Symbol.NotEqual,
        '≡' when second == '\u0338' => Symbol.Incongruent,
        _ => null,
    };

    private static Symbol? OfOne(char character) => character switch
    {
        '+' => Symbol.Plus,
        '-' => Symbol.Minus,
        '*' => Symbol.Times,
        '/' => Symbol.Slash,
        '%' => Symbol.Percent,
        '^' => Symbol.Power,
        '=' or '⩵' => Symbol.Equal,
        '≠' => Symbol.NotEqual,
        '≡' => Symbol.Congruent,
        '≢' => Symbol.Incongruent,
        '<' => Symbol.Less,
        '≤' or '⩽' or '≦' => Symbol.LessOrEqual,
        '>' => Symbol.Greater,
        '≥' or '⩾' or '≧' => Symbol.GreaterOrEqual,
        '∧' => Symbol.And,
        '∨' => Symbol.Or,
        '!' or '¬' => Symbol.Not,
        '→' or '⇒' or '⟹' => Symbol.Implies,
        '∈' => Symbol.In,
        '∃' => Symbol.Exists,
        '∉' => Symbol.NotIn,
        '?' => Symbol.Question,
        ':' => Symbol.Colon,
        ',' => Symbol.Comma,
        '…' or '⋯' => Symbol.Ellipsis,
        '(' => Symbol.Open,
        ')' => Symbol.Close,
        '⌊' => Symbol.OpenFloor,
        '⌋' => Symbol.CloseFloor,
        '⌈' => Symbol.OpenCeiling,
        '⌉' => Symbol.CloseCeiling,
        '[' => Symbol.OpenIndex,
        ']' => Symbol.CloseIndex,
        '{' => Symbol.OpenSet,
        '}' => Symbol.CloseSet,
        ';' => Symbol.Semicolon,
        '\n' => Symbol.LineBreak,
        _ => null,
    };

    public static FaultException Misspelt(Source source, TextRange range, string meant) =>
        source.Error($"{source.Quote(range)} is not an operator. Did you mean '{meant.Trim()}'?", range, meant);

    /// <summary>The letter that a mathematical one such as 𝑥 stands for.</summary>
    private static string? PlainLetter(int codePoint)
    {
        var index = codePoint - FirstStyledLetter;
        var isStyled = index >= 0 && index < LetterStyles * Letters.Length;
        return isStyled ? Letters.Substring(index % Letters.Length, 1) : null;
    }

    private static FaultException Stray(Source source, int start)
    {
        var range = source.Range(start, start + (char.IsSurrogatePair(source.Text, start) ? 2 : 1));
        if (source[start] == '&')
        {
            return Misspelt(source, range, "&&");
        }

        if (range.Length == 2 && PlainLetter(char.ConvertToUtf32(source.Text, start)) is { } letter)
        {
            var finding = $"{source.Quote(range)} is a styled letter from an equation editor.";
            return source.Error($"{finding} Write '{letter}'.", range, letter);
        }

        if (source[start] is '²' or '³')
        {
            var power = source[start] == '²' ? "^2" : "^3";
            var finding = $"{source.Quote(range)} is written '{power}' here.";
            return source.Error($"{finding} Outside a weight, its base needs a short range.", range, power);
        }

        var advice = source[start] switch
        {
            '~' => "Write 'not' before a constraint.",
            '√' => "Constraints must be linear.",
            '\'' or '′' => "A name holds letters, digits and '_', and a number may hold '_'.",
            _ => "Write comparisons of linear expressions, such as \"x + 2y <= n; x, y >= 0\".",
        };
        return source.Error($"{source.Quote(range)} has no meaning in a constraint. {advice}", range);
    }
}
