using System.Text;
using System.Text.RegularExpressions;

namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>Splits constraints into tokens, and refuses numbers and comments that may be something else.</summary>
internal sealed class Lexer
{
    private const int LongestShownNumber = 40;

    private readonly Source _source;
    private readonly HashSet<string> _parameters;
    private readonly List<Token> _tokens = [];
    private int _position;

    private Lexer(Source source, ValueList<string> parameters)
    {
        _source = source;
        _parameters = [.. parameters];
    }

    /// <summary>A line break that ends a constraint becomes a semicolon, and the last token is the end.</summary>
    public static List<Token> Read(Source source, ValueList<string> parameters)
    {
        var tokens = new Lexer(source, parameters).Read();
        return LineBreaks.Resolve(source, tokens);
    }

    private static bool IsSubscript(char character) => character is >= '₀' and <= '₉';

    private static bool StartsName(char character) => char.IsLetter(character) || character == '_';

    private static bool ContinuesName(char character) =>
        StartsName(character) || char.IsDigit(character) || IsSubscript(character)
        || Source.IsCombining(character);

    private List<Token> Read()
    {
        _position = _source.SkipSpaces(0);
        while (_position < _source.Length)
        {
            if (AtComment())
            {
                _position = _source.Find('\n', _position);
                continue;
            }

            var token = ReadToken();
            RefuseMembership(token);
            _tokens.Add(token);
            _position = _source.SkipSpaces(token.Range.End());
        }

        CheckExponents();
        _tokens.Add(new(Symbol.End, _source.Range(_source.Length, _source.Length)));
        return _tokens;
    }

    private Token ReadToken()
    {
        if (ConstantReference.BracedAt(_source, _position) is { } constant)
        {
            // "d{count}" in a string that lacks its '$' is no syntax error, so a missing constant is reported first.
            _source.Constants.Require(constant, _source);
            return new(Symbol.Number, constant.Range) { Constant = constant };
        }

        if (NumberLiteral.StartsAt(_source, _position))
        {
            return ReadNumber();
        }

        var nameStart = _source[_position] == '@' ? _position + 1 : _position;
        return StartsName(_source[nameStart]) ? ReadWord() : Operators.Read(_source, _position);
    }

    /// <summary>"x in 1..6" is refused before its dots or brackets can be blamed.</summary>
    private void RefuseMembership(Token token)
    {
        if (token.Name == "in" && _tokens is [.., { Symbol: Symbol.Name } member])
        {
            const string Sum = @"(-?\w+(?: ?[-+] ?\w+)*)";
            var rest = _source.Excerpt(_source.Range(token.Range.End(), _source.Find('\n', token.Range.End())));
            var ends = Regex.Match(rest, $@"^[ \[{{]*{Sum} ?\.\.\.? ?{Sum}");
            var (low, high) = ends.Success ? (ends.Groups[1].Value, ends.Groups[2].Value) : ("0", "n");
            throw _source.Error(
                "'in' is not an operator. Every unknown is an integer, " +
                $"and a range is written as {low} <= {member.Name} <= {high}.",
                token.Range);
        }
    }

    /// <summary>"n // 2" is how Python divides, so it may not pass for a comment.</summary>
    private bool AtComment()
    {
        if (!_source.Has(_position, "//"))
        {
            return _source[_position] == '#';
        }

        var next = _source.SkipSpaces(_position + 2);
        var precedesValue = _source.IsDigit(next) || _source[next] is '(' or '-';
        var precedesParameter = _parameters.Contains(ReadName(ref next));
        if (_tokens is [.., { EndsValue: true }] && (precedesValue || precedesParameter))
        {
            throw Source.Ambiguity(
                "'//' is either a division that rounds down or the start of a comment. " +
                "Write floor(n/2) for the one, or '#' for the other.",
                _source.Range(_position, _position + 2));
        }

        return true;
    }

    private Token ReadNumber()
    {
        var end = _position;
        var value = NumberLiteral.Read(_source, ref end);
        var range = _source.Range(_position, end);
        if (_source.Has(_position, "0x") && IsHexadecimal(end + 1, out var last))
        {
            var whole = _source.Range(_position, last);
            throw Source.Ambiguity(
                $"{_source.Quote(whole)} is either a hexadecimal number or 0 times a name. " +
                "Write the number in decimal, or put '*' after the 0.",
                whole);
        }

        var mayLeadGroups = range.Length <= 3 && value is { Sign: > 0, IsInteger: true };
        if (mayLeadGroups && _source[end] == ',' && HasThreeDigits(end + 1))
        {
            var whole = _source.Range(_position, end + 4);
            var joined = _source.Slice(whole).Remove(range.Length, 1);
            throw Source.Ambiguity(
                $"The comma in {_source.Quote(whole)} is either a thousands separator or joins two constraints. " +
                $"Write '{joined}' for the one, or ';' for the other.",
                whole,
                joined);
        }

        return new(Symbol.Number, range) { Value = value };
    }

    private bool HasThreeDigits(int start) =>
        Enumerable.Range(start, 3).All(_source.IsDigit) && !_source.IsDigit(start + 3);

    /// <summary>0x1 and 0x2 are how a row of coefficients is written out, so a literal needs two digits.</summary>
    private bool IsHexadecimal(int start, out int end)
    {
        end = start;
        while (Uri.IsHexDigit(_source[end]))
        {
            end++;
        }

        return end - start >= 2 && !ContinuesName(_source[end]);
    }

    private Token ReadWord()
    {
        var end = _source[_position] == '@' ? _position + 1 : _position;
        var name = ReadName(ref end);
        var isCall = _source[_source.SkipSpaces(end)] == '(';
        var symbol = _parameters.Contains(name) ? Symbol.Name : name.ToUpperInvariant() switch
        {
            "AND" => Symbol.And,
            "OR" => Symbol.Or,
            "MOD" => Symbol.Mod,
            "FLOOR" when isCall => Symbol.Floor,
            "CEIL" or "CEILING" when isCall => Symbol.Ceiling,
            _ => Symbol.Name,
        };
        return new(symbol, _source.Range(_position, end)) { Name = name };
    }

    private string ReadName(ref int position)
    {
        var name = new StringBuilder();
        for (; ContinuesName(_source[position]); position++)
        {
            var character = _source[position];
            name.Append(IsSubscript(character) ? (char)(character - '₀' + '0') : character);
        }

        return name.ToString();
    }

    /// <summary>2e3 is 2000, unless the text has names such as e1. The same goes for 2e+3 and a name e.</summary>
    private void CheckExponents()
    {
        static string Shape(string name) => NumberedName.Of(name) is { } numbered ? numbered.Stem + "0" : name;

        var names = _tokens.Where(token => token.Symbol == Symbol.Name).Select(token => token.Name);
        var shapes = new HashSet<string>(names.Concat(_parameters).Select(Shape));
        foreach (var token in _tokens.Where(token => token is { Symbol: Symbol.Number, IsConstant: false }))
        {
            var text = _source.Slice(token.Range);
            var letter = text.IndexOfAny(['e', 'E']);
            if (letter >= 0 && shapes.Contains(text[letter] + (char.IsDigit(text[letter + 1]) ? "0" : "")))
            {
                var product = text.Insert(letter, "*");
                var number = Prose.Shorten(token.Value.ToString(), LongestShownNumber);
                throw Source.Ambiguity(
                    $"{_source.Quote(token.Range)} is either the number {number} or '{product}'. " +
                    "Write the one that you mean.",
                    token.Range,
                    product);
            }
        }
    }
}
