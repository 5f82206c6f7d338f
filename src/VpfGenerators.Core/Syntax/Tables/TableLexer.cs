using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Tables;

internal enum TableSymbol
{
    Entry,
    Separator,
    RowEnd,
    LineBreak,
    Open,
    Close,
    End,
}

/// <summary>A token of a matrix or a list of vertices. Only an entry has a value other than zero.</summary>
internal sealed record TableToken(TableSymbol Symbol, TextRange Range, Rational Value);

/// <summary>Splits rows of numbers into tokens.</summary>
internal sealed class TableLexer(Source source, TableWords words)
{
    private readonly PastedMarkup _markup = new(source);
    private TableSymbol _previous = TableSymbol.LineBreak;
    private int _position;

    public TableToken Next()
    {
        _position = _markup.Skip(_position);
        var start = _position;
        var symbol = start >= source.Length ? TableSymbol.End : source[start] switch
        {
            ',' or '&' => TableSymbol.Separator,
            ';' => TableSymbol.RowEnd,
            '\\' when source[start + 1] == '\\' || source.Has(start, "\\cr") => TableSymbol.RowEnd,
            '\n' => TableSymbol.LineBreak,
            '{' when ConstantReference.BracedAt(source, start) is not null => TableSymbol.Entry,
            '[' or '{' or '(' => TableSymbol.Open,
            ']' or '}' or ')' => TableSymbol.Close,
            _ => TableSymbol.Entry,
        };

        var value = Rational.Zero;
        if (symbol == TableSymbol.Entry)
        {
            value = ReadEntry();
        }
        else if (symbol != TableSymbol.End)
        {
            _position = source[start] == '\\' ? _markup.AfterLatexRowEnd(start) : start + 1;
        }

        _previous = symbol;
        return new(symbol, source.Range(start, _position), value);
    }

    private Rational ReadEntry()
    {
        var start = _position;
        var isNegative = source[start] == '-';
        if (source[start] is '-' or '+')
        {
            _position = source.SkipSpaces(start + 1);
        }

        var isSignDetached = _position > start + 1;
        var value = ReadMagnitude(start);
        if (!EndsEntry(_position))
        {
            throw NotAnEntry(start);
        }

        if (ConstantReference.BracedAt(source, _position) is { } neighbour)
        {
            var both = source.Range(start, neighbour.Range.End());
            throw Source.Ambiguity(
                $"{source.Quote(both)} is either a product or two entries. " +
                "Declare a constant for the product, or put a space between the entries.",
                both);
        }

        if (isSignDetached && _previous == TableSymbol.Entry)
        {
            var range = source.Range(start, _position);
            var joined = source[start] + source.Text.Substring(start + 1, range.Length - 1).Trim();
            throw Source.Ambiguity(
                $"{source.Quote(range)} is either an entry of its own or arithmetic on the one before. " +
                $"Write '{joined}' for an entry, or work out the result.",
                range,
                joined);
        }

        return isNegative ? -value : value;
    }

    /// <summary>5, 5/2, Julia's 5//2 or LaTeX's \frac{5}{2}.</summary>
    private Rational ReadMagnitude(int start)
    {
        if (Accept("\\frac{") || Accept("\\tfrac{") || Accept("\\dfrac{"))
        {
            var numerator = Accept("-") ? -ReadNumber(start) : ReadNumber(start);
            var fraction = Accept("}{") ? Divide(numerator, start) : null;
            return fraction is not null && Accept("}") ? fraction : throw NotAnEntry(start);
        }

        var value = ReadNumber(start);
        var slash = source.SkipSpaces(_position);
        if (source[slash] == '/' && source[slash + 1] != '/')
        {
            _position = source.SkipSpaces(slash + 1);
            return Divide(value, start);
        }

        return source.IsDigit(_position + 2) && Accept("//") ? Divide(value, start) : value;
    }

    private Rational Divide(Rational numerator, int start)
    {
        var denominator = ReadNumber(start);
        var range = source.Range(start, _position);
        return denominator.Sign != 0
            ? InputLimits.Checked(numerator / denominator, range)
            : throw source.Error($"{source.Quote(range)} divides by zero. Write {words.Number}.", range);
    }

    private Rational ReadNumber(int start)
    {
        if (ConstantReference.BracedAt(source, _position) is { } constant)
        {
            _position = constant.Range.End();
            return Rational.Of(source.Constants.ValueOf(constant, source));
        }

        return NumberLiteral.StartsAt(source, _position)
            ? NumberLiteral.Read(source, ref _position)
            : throw NotAnEntry(start);
    }

    private bool Accept(string word)
    {
        var found = source.Has(_position, word);
        _position += found ? word.Length : 0;
        return found;
    }

    /// <summary>An invisible character before a digit ends nothing: the reader sees one number there.</summary>
    private bool EndsEntry(int index)
    {
        if (index >= source.Length)
        {
            return true;
        }

        if (Source.IsInvisible(source.Text[index]))
        {
            return !source.IsDigit(index + 1);
        }

        return " \n,&;[]{}()\\|#$".Contains(source[index]) || PastedMarkup.IsFrame(source[index]);
    }

    private FaultException NotAnEntry(int start)
    {
        var end = start + 1;
        while (!EndsEntry(end) || end < _position)
        {
            end++;
        }

        var range = source.Range(start, end);
        var finding = $"{source.Quote(range)} is not {words.Number}.";
        if ((words.Advice ?? AdviceOn(source.Slice(range))) is { } advice)
        {
            return source.Error($"{finding} {advice}", range);
        }

        return new(source.Error(finding, range).Fault with { Remedy = new Remedy.GiveAsConstraints() });
    }

    /// <summary>What to write in place of a word, or null if the text seems to be constraints.</summary>
    private string? AdviceOn(string word) => word switch
    {
        _ when word.Contains("..") || word.IndexOfAny(['…', '⋯', '⋮']) >= 0 => "Write out every entry.",
        ['|', ..] => "Leave out the bar, and with it any right-hand side.",
        ['\'' or 'ᵀ', ..] or ".T" or "^T" => "Write out the transposed rows.",
        _ when RelationSigns.AreIn(source.Text) => null,
        _ => "Write numbers with spaces or commas between them and ';' between rows, as in \"1 2 1 0; 1 1 0 1\".",
    };
}
