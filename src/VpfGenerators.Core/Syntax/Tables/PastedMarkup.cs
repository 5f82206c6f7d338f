namespace VpfGenerators.Syntax.Tables;

/// <summary>
/// What surrounds a table that was copied from elsewhere and does not change its meaning: comments, an assignment,
/// constructors that take rows, LaTeX's layout commands, the bars of a Markdown table and drawn brackets.
/// </summary>
internal sealed class PastedMarkup(Source source)
{
    private bool _isInBody;
    private bool _isInBarredLine;

    /// <summary>Pieces of tall brackets and of boxes.</summary>
    public static bool IsFrame(char character) => character is (>= '⎛' and <= '⎭') or (>= '─' and <= '╿');

    /// <summary>The position of the next token.</summary>
    public int Skip(int position)
    {
        var next = AfterOnePiece(position);
        while (next > position)
        {
            position = Math.Min(next, source.Length);
            next = AfterOnePiece(position);
        }

        _isInBody |= source.IsDigit(position) || source[position] == '-' || StartsConstant(position);
        _isInBarredLine &= source[position] != '\n';
        return position;
    }

    /// <summary>Passes \cr, \\ or \\[2pt].</summary>
    public int AfterLatexRowEnd(int position)
    {
        if (source[position + 1] != '\\')
        {
            return position + "\\cr".Length;
        }

        var end = position + 2;
        var close = source[end] == '[' ? source.Find(']', end) : end;
        return close > end && close < source.Length && char.IsLetter(source[close - 1]) ? close + 1 : end;
    }

    private int AfterOnePiece(int position) => source[position] switch
    {
        ' ' or '$' => position + 1,
        '#' => source.Find('\n', position),
        '/' when source[position + 1] == '/' => source.Find('\n', position),
        '%' when StartsLine(position) => source.Find('\n', position),
        '|' => AfterBar(position),
        '\\' => AfterLatexCommand(position),
        var character when IsFrame(character) => position + 1,
        var character when char.IsLetter(character) => AfterCode(position),
        _ => position,
    };

    /// <summary>Bars are spaces only in a line that starts with one: "1 2 | 5" is an augmented matrix.</summary>
    private int AfterBar(int position)
    {
        if (!StartsLine(position))
        {
            return _isInBarredLine ? position + 1 : position;
        }

        _isInBarredLine = true;
        var end = position;
        while (source[end] is '|' or '-' or ':' or '+' or ' ')
        {
            end++;
        }

        var isRule = end == source.Length || source[end] == '\n';
        return isRule ? end : position + 1;
    }

    private int AfterLatexCommand(int position)
    {
        if (source[position + 1] is '[' or ']' or '(' or ')' or ',' or ';' or '!' or ' ')
        {
            return position + 2;
        }

        var end = position + 1;
        while (char.IsLetter(source[end]))
        {
            end++;
        }

        return source.Text.Substring(position + 1, end - position - 1) switch
        {
            "begin" when source.Has(end, "{array}") || source.Has(end, "{tabular}") =>
                AfterArgument(AfterArgument(end)),
            "begin" when source[AfterArgument(end) - 2] == '*' && source[AfterArgument(end)] == '[' =>
                source.Find(']', end) + 1,
            "begin" or "end" or "phantom" or "hphantom" => AfterArgument(end),
            "left" or "right" or "hline" or "quad" or "qquad" => end,
            _ => position,
        };
    }

    private int AfterArgument(int position) =>
        source[position] == '{' ? source.Find('}', position) + 1 : position;

    /// <summary>Passes "A =", "np.array", "matrix", "ZZ,", "new int[,]" and "dtype=int64".</summary>
    private int AfterCode(int position)
    {
        var end = AfterName(position);
        var name = source.Text.Substring(position, end - position).ToUpperInvariant();
        var next = source.SkipSpaces(end);
        if (name == "DTYPE")
        {
            return source.Find(')', end);
        }

        return _isInBody ? position : name.Substring(name.LastIndexOf('.') + 1) switch
        {
            _ when source[next] == '=' && StartsTable(next + 1) => next + 1,
            _ when source.Has(next, ":=") && StartsTable(next + 2) => next + 2,
            "ARRAY" or "ASARRAY" or "MATRIX" or "TENSOR" when source[next] is '(' or '[' or '{' => next,
            "ZZ" or "QQ" when source[next] == ',' => next + 1,
            "NEW" when source.Has(AfterName(next), "[,]") => AfterName(next) + "[,]".Length,
            _ => position,
        };
    }

    /// <summary>Tells "A = [1 -2]" from the equation "x = 1 -2".</summary>
    private bool StartsTable(int position)
    {
        var start = source.SkipSpaces(position);
        var mayOpenTable = source[start] is '[' or '{' or '\\' or '\n' || char.IsLetter(source[start]);
        return mayOpenTable && !StartsConstant(start);
    }

    private bool StartsConstant(int position) => ConstantReference.BracedAt(source, position) is not null;

    private int AfterName(int position)
    {
        while (char.IsLetterOrDigit(source[position]) || source[position] is '_' or '.')
        {
            position++;
        }

        return position;
    }

    private bool StartsLine(int position)
    {
        while (source[position - 1] == ' ')
        {
            position--;
        }

        return position == 0 || source[position - 1] == '\n';
    }
}
