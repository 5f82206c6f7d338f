using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Tests.ReadingBack;

/// <summary>Evaluates a printed formula by the manual's rules, knowing nothing of how it was made.</summary>
internal sealed partial class TextFormula
{
    private readonly OrderedDictionary<
        string, (string[] Variables, List<(string Value, string Keyword, string Condition)> Cases)> _functions = [];

    public TextFormula(string text)
    {
        foreach (var line in text.Split('\n'))
        {
            var head = Head().Match(line);
            if (head.Success)
            {
                var declared = head.Groups[2].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries);
                _functions[head.Groups[1].Value] = (declared, []);
            }

            if (Case().Match(line[head.Length..]) is { Success: true, Groups: var parts })
            {
                _functions.Values.Last().Cases.Add((parts[1].Value, parts[2].Value, parts[3].Value));
            }
        }
    }

    public BigInteger Evaluate(BigInteger[] arguments) => Call(_functions.Keys.First(), arguments);

    private BigInteger Call(string name, BigInteger[] arguments)
    {
        var (variables, cases) = _functions[name];
        Assert.Equal(variables.Length, arguments.Length);
        ExpressionReader Reader(string text) =>
            new(text, variables.Zip(arguments).ToDictionary(), _functions.Keys, Call);
        var (value, _, _) = cases.First(
            line => line.Keyword is "" or "otherwise" || Reader(line.Condition).Holds() == (line.Keyword == "if"));
        return Reader(value).Value().Integer;
    }

    [GeneratedRegex(@"^(\w+)(?:\(([^)]*)\))? =")]
    private static partial Regex Head();

    [GeneratedRegex(@"^ +(\S.*?)(?: (if|unless|otherwise)\b(.*))?$")]
    private static partial Regex Case();
}
