namespace VpfGenerators.Tool.Tests.ReadingBack;

/// <summary>Evaluates one expression or condition with the precedence of school mathematics.</summary>
internal sealed class ExpressionReader(
    string text,
    Dictionary<string, BigInteger> variables,
    IEnumerable<string> functions,
    Func<string, BigInteger[], BigInteger> call)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private int _position;

    public Fraction Value() => AtEnd(Remainder());

    public bool Holds()
    {
        var holds = Comparison();
        while (Accept("and "))
        {
            holds &= Comparison();
        }

        return AtEnd(holds);
    }

    private bool Comparison()
    {
        var left = Sum().Integer;
        if (Accept("≡"))
        {
            var difference = left - Sum().Integer;
            Expect("(mod ");
            return (difference % Closed(")").Integer).IsZero;
        }

        var holds = true;
        while (new[] { "≤", "<", "≥", "=" }.FirstOrDefault(Accept) is { } relation)
        {
            var right = Sum().Integer;
            holds &= relation switch
            {
                "≤" => left <= right,
                "<" => left < right,
                "≥" => left >= right,
                _ => left == right,
            };
            left = right;
        }

        return holds;
    }

    /// <summary>"mod" takes one product as its dividend, so a sum before it needs brackets.</summary>
    private Fraction Remainder()
    {
        var first = SignedProduct();
        return Accept("mod ") ? Fraction.Mod(first.Integer, Atom().Integer) : Sum(first);
    }

    private Fraction SignedProduct() => Accept("−") ? -Product() : Product();

    private Fraction Sum() => Sum(SignedProduct());

    private Fraction Sum(Fraction sum)
    {
        while (Sees("+") || Sees("−"))
        {
            sum += text[_position++] == '+' ? Product() : -Product();
        }

        return sum;
    }

    /// <summary>Factors stand side by side with no space, or with a dot.</summary>
    private Fraction Product()
    {
        var product = Power();
        while (_position < text.Length
            && (text[_position] is '/' or '·' or '(' or '[' or '⌊' || char.IsLetter(text[_position])))
        {
            var isDivisor = Accept("/");
            Accept("·");
            product = isDivisor ? product / Power() : product * Power();
        }

        return product;
    }

    private Fraction Power()
    {
        var basis = Atom();
        var digits = string.Concat(Take(Superscripts.Contains).Select(digit => Superscripts.IndexOf(digit)));
        if (digits.Length == 0 && !text.AsSpan(_position).StartsWith("^"))
        {
            return basis;
        }

        var exponent = (digits.Length == 0 && Accept("^") ? Atom() : Fraction.Parse(digits)).Integer;
        return BigInteger.Pow(basis.Integer, (int)(basis.Integer == -1 ? Fraction.Mod(exponent, 2) : exponent));
    }

    private Fraction Atom()
    {
        if (Sees("["))
        {
            var entry = Entry();
            while (entry is List<object> list)
            {
                Expect("[");
                entry = list[(int)Closed("]").Integer];
            }

            return (Fraction)entry;
        }

        if (functions.FirstOrDefault(function => Accept(function + "(")) is { } name)
        {
            return call(name, Accept(")") ? [] : [.. Items(() => Sum().Integer, ")")]);
        }

        return Accept("(") ? Closed(")")
            : Accept("⌊") ? Closed("⌋").Floor
            : variables.Keys.OrderByDescending(variable => variable.Length).FirstOrDefault(Accept) is { } variable
                ? variables[variable]
            : Fraction.Parse(Take(char.IsAsciiDigit));
    }

    private object Entry() => Accept("[") ? Items(Entry, "]") : Sum();

    private List<T> Items<T>(Func<T> item, string closer)
    {
        List<T> items = [item()];
        while (Accept(","))
        {
            items.Add(item());
        }

        Expect(closer);
        return items;
    }

    private Fraction Closed(string closer) => Assert.Single(Items(Remainder, closer));

    private string Take(Func<char, bool> fits)
    {
        var start = _position;
        while (_position < text.Length && fits(text[_position]))
        {
            _position++;
        }

        return text[start.._position];
    }

    private bool Sees(string word)
    {
        Take(char.IsWhiteSpace);
        return text.AsSpan(_position).StartsWith(word);
    }

    private bool Accept(string word)
    {
        var isThere = Sees(word);
        _position += isThere ? word.Length : 0;
        return isThere;
    }

    private void Expect(string word) => Assert.True(Accept(word), $"No '{word}' at {_position} in: {text}");

    private T AtEnd<T>(T result)
    {
        Assert.Equal("", text[_position..].Trim());
        return result;
    }
}
