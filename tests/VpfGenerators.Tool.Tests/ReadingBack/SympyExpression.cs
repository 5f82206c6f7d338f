using System.Text.RegularExpressions;
using Variables = System.Collections.Generic.Dictionary<string, System.Numerics.BigInteger>;

namespace VpfGenerators.Tool.Tests.ReadingBack;

/// <summary>
/// Evaluates an expression with Python's precedence and SymPy's functions. A condition is 1 or 0, and a pair of a
/// Piecewise has no value where its condition fails.
/// </summary>
internal sealed partial class SympyExpression
{
    private readonly Queue<string> _tokens;
    private readonly Value _root;

    public SympyExpression(string text)
    {
        _tokens = new(Token().Matches(text).Select(token => token.Value));
        _root = Comparison();
        Assert.Empty(_tokens);
    }

    /// <summary>Null stands for nan.</summary>
    private delegate Fraction? Value(Variables variables);

    public Fraction? Evaluate(string[] names, BigInteger[] point) => _root(names.Zip(point).ToDictionary());

    private static Fraction Truth(bool holds) => holds ? BigInteger.One : BigInteger.Zero;

    private static Value Join(Value left, Value right, Func<Fraction, Fraction, Fraction> operation) => variables =>
        left(variables) is { } first && right(variables) is { } second ? operation(first, second) : null;

    private static Fraction Raise(Fraction basis, Fraction exponent) => BigInteger.Pow(
        basis.Integer, (int)(basis.Integer == -1 ? Fraction.Mod(exponent.Integer, 2) : exponent.Integer));

    private static Value Function(string name, List<Value> arguments) => (name, arguments) switch
    {
        ("floor", [var only]) => variables => only(variables)?.Floor,
        ("Max", [var left, var right]) => Join(left, right, (a, b) => BigInteger.Max(a.Integer, b.Integer)),
        ("Mod", [var left, var right]) => Join(left, right, (a, b) => Fraction.Mod(a.Integer, b.Integer)),
        ("Eq", [var left, var right]) => Join(left, right, (a, b) => Truth((a + -b).Numerator.IsZero)),
        ("And", _) => variables => Truth(arguments.TrueForAll(argument => argument(variables)!.Value.Integer.IsOne)),
        ("Add", _) => variables => arguments.Select(argument => argument(variables)).Aggregate((a, b) => a + b),
        ("Piecewise", _) => variables =>
            arguments.Select(argument => argument(variables)).FirstOrDefault(value => value is not null),
        _ => throw new FormatException($"SymPy has no {name} of {arguments.Count} arguments."),
    };

    private Value Comparison()
    {
        var left = Sum();
        return Accept("<=") ? Join(left, Sum(), (a, b) => Truth((a + -b).Numerator <= 0))
            : Accept(">=") ? Join(left, Sum(), (a, b) => Truth((a + -b).Numerator >= 0))
            : left;
    }

    private Value Sum()
    {
        var sum = Product();
        while (Sees("+") || Sees("-"))
        {
            var subtracts = _tokens.Dequeue() == "-";
            sum = Join(sum, Product(), (a, b) => a + (subtracts ? -b : b));
        }

        return sum;
    }

    private Value Product()
    {
        var product = Power();
        while (Sees("*") || Sees("/"))
        {
            var divides = _tokens.Dequeue() == "/";
            product = Join(product, Power(), (a, b) => divides ? a / b : a * b);
        }

        return product;
    }

    private Value Power()
    {
        if (Accept("-"))
        {
            var operand = Power();
            return variables => -operand(variables);
        }

        var basis = Atom();
        return Accept("**") ? Join(basis, Power(), Raise) : basis;
    }

    private Value Atom()
    {
        var token = _tokens.Dequeue();
        if (token == "(")
        {
            return Items() switch
            {
                [var only] => only,
                [var value, var condition] => variables =>
                    condition(variables)!.Value.Integer.IsOne ? value(variables) : null,
                _ => throw new FormatException("A tuple is no pair."),
            };
        }

        if (char.IsAsciiDigit(token[0]) || token == "True")
        {
            var number = Fraction.Parse(token == "True" ? "1" : token);
            return _ => number;
        }

        if (token.StartsWith("Symbol('", StringComparison.Ordinal))
        {
            var name = Regex.Replace(token["Symbol('".Length..^2], @"\\(.)", "$1");
            return variables => variables[name];
        }

        return Accept("(") ? Function(token, Items()) : variables => variables[token];
    }

    private List<Value> Items()
    {
        List<Value> items = [Comparison()];
        while (Accept(","))
        {
            items.Add(Comparison());
        }

        Assert.True(Accept(")"));
        return items;
    }

    private bool Sees(string token) => _tokens.TryPeek(out var next) && next == token;

    private bool Accept(string token) => Sees(token) && _tokens.TryDequeue(out _);

    [GeneratedRegex(@"Symbol\('(\\.|[^'\\])*'\)|\w+|\*\*|[<>]=|\S")]
    private static partial Regex Token();
}
