using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Formats;

/// <summary>The pieces of an expression for SymPy's <c>sympify</c>, which takes 1/3 as an exact fraction.</summary>
internal static partial class SympySyntax
{
    /// <summary>Python nests a chain of + one level for each term, and gives up on a long one.</summary>
    private const int LongestChain = 100;

    /// <summary>
    /// Only a small letter with an optional index is sure to mean nothing to SymPy or Python. N, E1, gamma and lambda
    /// all do, so any other name is spelled out as a symbol.
    /// </summary>
    public static string Symbol(string name) =>
        PlainName().IsMatch(name) ? name : $"Symbol('{name.Replace(@"\", @"\\").Replace("'", @"\'")}')";

    /// <summary>numerator · factors / denominator, as a term of a sum. No factor may be a bare sum.</summary>
    public static string Term(BigInteger numerator, IEnumerable<string> factors, BigInteger denominator)
    {
        var size = BigInteger.Abs(numerator);
        var product = string.Join('*', factors);
        var multiple = product.Length == 0 ? size.Text() : size.IsOne ? product : $"{size.Text()}*{product}";
        return (numerator.Sign < 0 ? "-" : "") + multiple + (denominator.IsOne ? "" : "/" + denominator.Text());
    }

    public static string Sum(IReadOnlyList<string> terms)
    {
        static string Added(string term) => term[0] == '-' ? " - " + term[1..] : " + " + term;
        return terms.Count switch
        {
            0 => "0",
            <= LongestChain => terms[0] + string.Concat(terms.Skip(1).Select(Added)),
            _ => Call("Add", terms),
        };
    }

    /// <summary>An expression as a factor or a base.</summary>
    public static string Factor(string expression) => Atom().IsMatch(expression) ? expression : $"({expression})";

    public static string Power(string basis, BigInteger exponent) =>
        exponent.IsOne ? basis : $"{basis}**{exponent.Text()}";

    public static string Call(string function, params IEnumerable<string> arguments) =>
        $"{function}({string.Join(", ", arguments)})";

    public static string All(IReadOnlyList<string> conditions) => conditions switch
    {
        [] => "True",
        [var only] => only,
        _ => Call("And", conditions),
    };

    /// <summary>The value of the first case whose condition holds, and nan if none does.</summary>
    public static string Piecewise(IReadOnlyList<(string Value, string Condition)> cases) =>
        cases is [(var value, "True"), ..]
            ? value
            : Call("Piecewise", cases.Select(line => $"({line.Value}, {line.Condition})"));

    [GeneratedRegex(@"\A[a-z](_?[0-9]+)?\z")]
    private static partial Regex PlainName();

    /// <summary>A word, or one call whose brackets close only at the end.</summary>
    [GeneratedRegex(@"\A\w+(\((?>'(?:\\.|[^'\\])*'|[^()']+|(?<open>\()|(?<-open>\)))*(?(open)(?!))\))?\z")]
    private static partial Regex Atom();
}
