using System.Text;

namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>Splits constraints into tokens, and refuses numbers and comments that may be something else.</summary>
internal sealed class Lexer
{
    private const int LongestShownNumber = 40;

    /// <summary>What may stand before Min, Max and their kin in code.</summary>
    private static readonly string[] Qualifiers =
        ["System.Math.", "Math.", "MathF.", "math.", "int.", "long.", "Int32.", "Int64.", "BigInteger."];

    private readonly Source _source;
    private readonly HashSet<string> _parameters;
    private readonly List<Token> _tokens = [];
    private readonly OpenBrackets _brackets;
    private int _position;

    private Lexer(Source source, ValueList<string> parameters)
    {
        _source = source;
        _parameters = [.. parameters];
        _brackets = new(source);
    }

    /// <summary>A line break that ends a constraint becomes a semicolon, and the last token is the end.</summary>
    /// <param name="source">What to read.</param>
    /// <param name="parameters">Names that are no operators or functions, even if they are spelt "mod".</param>
    /// <param name="constraints">For a second text, the tokens of the first, whose names it may use.</param>
    public static List<Token> Read(Source source, ValueList<string> parameters, List<Token>? constraints = null)
    {
        var tokens = new Lexer(source, parameters).Read(constraints ?? []);
        return LineBreaks.Resolve(source, Keywords.Mark(source, tokens));
    }

    private static bool IsSubscript(char character) => character is >= '₀' and <= '₉';

    private static bool StartsName(char character) => char.IsLetter(character) || character == '_';

    private static bool ContinuesName(char character) =>
        StartsName(character) || char.IsDigit(character) || IsSubscript(character)
        || Source.IsCombining(character);

    private List<Token> Read(List<Token> constraints)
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
            Add(token);
            _position = _source.SkipSpaces(token.Range.End());
        }

        CheckExponents(constraints);
        Add(new(Symbol.End, _source.Range(_source.Length, _source.Length)));
        return _tokens;
    }

    private void Add(Token token)
    {
        var followsOperator = _tokens is [.., { IsOperator: true }];
        if (token.Symbol == Symbol.Through && followsOperator)
        {
            throw Operators.Misspelt(_source, token.Range, "...");
        }

        _brackets.Pass(token);
        _tokens.Add(token);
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

        if (_source[_position] == '|')
        {
            return _brackets.ReadBar(_position);
        }

        var nameStart = _source[_position] == '@' ? _position + 1 : _position;
        return StartsName(_source[nameStart]) ? ReadWord() : Operators.Read(_source, _position);
    }

    /// <summary>"n // 2" is how Python divides, so it may not pass for a comment.</summary>
    private bool AtComment()
    {
        if (!_source.Has(_position, "//"))
        {
            return _source[_position] == '#';
        }

        if (_tokens is not [.., { EndsValue: true }])
        {
            return true;
        }

        var start = _source.SkipSpaces(_position + 2);
        var end = start;
        var word = ReadName(ref end);
        var constant = ConstantReference.BracedAt(_source, start);
        var isBraced = constant is not null && _source.Constants.Find(constant.Name) is not null;
        var isLoneConstant = _source.Constants.Find(word) is not null && !StartsName(_source[_source.SkipSpaces(end)]);
        var precedesValue = _source.IsDigit(start) || _source[start] is '(' or '-' || _parameters.Contains(word);
        if (isBraced || isLoneConstant || precedesValue)
        {
            var plain = word.Length > 0 && _source[end] != '.' ? _source.Range(start, end) : null;
            var slashes = _source.Range(_position, _position + 2);
            throw SlashComments.Refuse(_source, _tokens, slashes, constant?.Range ?? plain);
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
        if (mayLeadGroups && _source[end] == ',' && HasThreeDigits(end + 1) && !_brackets.HoldPlainIntegers)
        {
            RefuseThousands(range, _source.Range(end + 1, end + 4));
        }

        return new(Symbol.Number, range) { Value = value };
    }

    /// <summary>"1,500" may be one number, except in dice(1,100), whose first argument is a small count.</summary>
    private void RefuseThousands(TextRange head, TextRange tail)
    {
        var startsWithCount = _brackets.Callee.ToUpperInvariant() is "DICE" or "HIGHEST" or "LOWEST";
        if (startsWithCount && _tokens is [.., { Symbol: Symbol.Open }] && _source[tail.Start] != '0')
        {
            return;
        }

        var whole = head.Through(tail);
        var joined = _source.Slice(head) + _source.Slice(tail);
        var (role, spelling) = _brackets.AreOfList
            ? ("parts two items", $"{_source.Slice(head)}, {_source.Slice(tail)}")
            : ("joins two constraints", ";");
        throw Source.Ambiguity(
            $"The comma in {_source.Quote(whole)} is either a thousands separator or {role}. " +
            $"Write '{joined}' for the one, or '{spelling}' for the other.",
            whole,
            joined);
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
        var isEscaped = _source[_position] == '@';
        var end = _position + (isEscaped ? 1 : LengthOfQualifier());
        var name = ReadName(ref end);
        var isCall = _source[_source.SkipSpaces(end)] == '(';
        var symbol = _parameters.Contains(name) ? Symbol.Name : name.ToUpperInvariant() switch
        {
            "MOD" => Symbol.Mod,
            "FLOOR" when isCall => Symbol.Floor,
            "CEIL" or "CEILING" when isCall => Symbol.Ceiling,
            _ => Symbol.Name,
        };
        var reserved = isEscaped ? null : Keywords.SymbolOf(name);
        return new(reserved ?? symbol, _source.Range(_position, end)) { Name = name };
    }

    /// <summary>The length of the "Math." of "Math.Min(", or 0 if no such call starts here.</summary>
    private int LengthOfQualifier()
    {
        if (Array.Find(Qualifiers, qualifier => _source.Has(_position, qualifier)) is not { } found)
        {
            return 0;
        }

        var end = _position + found.Length;
        var name = ReadName(ref end);
        var isCall = name is [var first, ..] && StartsName(first) && _source[_source.SkipSpaces(end)] == '(';
        return isCall ? found.Length : 0;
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
    private void CheckExponents(List<Token> constraints)
    {
        static string Shape(string name) => NumberedName.Of(name) is { } numbered ? numbered.Stem + "0" : name;

        var names = _tokens.Concat(constraints).Where(token => token.Symbol == Symbol.Name).Select(token => token.Name);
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
                    [Source.Edit(token.Range, product), Source.Edit(token.Range, token.Value.ToString())]);
            }
        }
    }
}
