using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>Splits constraints into tokens, and refuses numbers and comments that may be something else.</summary>
internal sealed class ConstraintLexer
{
    private readonly Source _source;
    private readonly HashSet<string> _parameters;
    private readonly List<Token> _tokens = [];
    private int _position;

    private ConstraintLexer(Source source, ValueList<string> parameters) => (_source, _parameters) = (source, [.. parameters]);

    /// <summary>The tokens, of which the last is <see cref="Symbol.End"/>.</summary>
    public static List<Token> Read(Source source, ValueList<string> parameters) => new ConstraintLexer(source, parameters).Read();

    private static bool IsSubscript(char character) => character is >= '₀' and <= '₉';

    private static bool StartsName(char character) => char.IsLetter(character) || character == '_';

    private static bool ContinuesName(char character) =>
        StartsName(character) || char.IsDigit(character) || IsSubscript(character)
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private List<Token> Read()
    {
        while ((_position = _source.SkipSpaces(_position)) < _source.Length)
        {
            if (_source[_position] == '#' || (_source.Has(_position, "//") && IsComment()))
            {
                _position = _source.Find('\n', _position);
                continue;
            }

            var token = ReadToken();
            RefuseMembership(token);
            _tokens.Add(token);
            _position = token.Range.End();
        }

        CheckExponents();
        _tokens.Add(new(Symbol.End, _source.Range(_source.Length, _source.Length)));
        return _tokens;
    }

    private Token ReadToken()
    {
        if (ConstantReference.BracedAt(_source, _position) is { } constant)
        {
            var value = Rational.Of(_source.Constants.ValueOf(constant, _source));
            return new(Symbol.Number, constant.Range) { Value = value, IsConstant = true };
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
            var range = ends.Success ? $"{ends.Groups[1]} <= {member.Name} <= {ends.Groups[2]}" : $"0 <= {member.Name} <= n";
            throw _source.Error($"'in' is not an operator. Every unknown is an integer, and a range is written as {range}.", token.Range);
        }
    }

    /// <summary>"n // 2" is how Python divides, so it may not pass for a comment.</summary>
    private bool IsComment()
    {
        var next = _source.SkipSpaces(_position + 2);
        var followsValue = _tokens.Count > 0 && _tokens[_tokens.Count - 1] is { Symbol: Symbol.Name or Symbol.Number } or { IsCloser: true };
        var precedesValue = _source.IsDigit(next) || _source[next] is '(' or '-' || _parameters.Contains(ReadName(ref next));
        return followsValue && precedesValue
            ? throw Source.Ambiguity(
                "'//' is either a division that rounds down or the start of a comment. Write floor(n/2) for the one, or '#' for the other.",
                _source.Range(_position, _position + 2))
            : true;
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

        if (_source[end] == ',' && range.Length <= 3 && value.Sign > 0 && value.IsInteger
            && _source.IsDigit(end + 1) && _source.IsDigit(end + 2) && _source.IsDigit(end + 3) && !_source.IsDigit(end + 4))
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
            name.Append(IsSubscript(_source[position]) ? (char)(_source[position] - '₀' + '0') : _source[position]);
        }

        return name.ToString();
    }

    /// <summary>2e3 is 2000, unless the text has names such as e1. The same goes for 2e+3 and a name e.</summary>
    private void CheckExponents()
    {
        var names = _tokens.Where(token => token.Symbol == Symbol.Name).Select(token => token.Name).Concat(_parameters);
        var stems = new HashSet<string>(names.Select(name => NumberedName.Of(name) is { } numbered ? numbered.Stem + "0" : name));
        foreach (var token in _tokens.Where(token => token is { Symbol: Symbol.Number, IsConstant: false }))
        {
            var text = _source.Slice(token.Range);
            var letter = text.IndexOfAny(['e', 'E']);
            if (letter >= 0 && stems.Contains(text[letter] + (char.IsDigit(text[letter + 1]) ? "0" : "")))
            {
                var product = text.Insert(letter, "*");
                throw Source.Ambiguity(
                    $"{_source.Quote(token.Range)} is either the number {Prose.Shorten(token.Value.ToString(), 40)} or '{product}'. " +
                    "Write the one that you mean.",
                    token.Range,
                    product);
            }
        }
    }
}
