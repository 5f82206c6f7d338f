using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using VpfGenerators.Tool.Tests.Harness;
using VpfGenerators.Tool.Tests.ReadingBack;

namespace VpfGenerators.Tool.Tests;

public class NameTests
{
    [Fact]
    public void Names_stay_text()
    {
        string[] names = ["\"</b>&'", @"\input{x}$%#_^~"];
        string[] command = ["formula", "1 0; 0 1", "--params", string.Join(',', names), "--format"];

        var json = JsonNode.Parse(Run.Print([.. command, "json"]))!;
        Assert.Equal(names, JsonFormula.Items(json, "parameters").Select(name => (string?)name));
        Assert.StartsWith(
            """f(\textit{"\textless{}/b\textgreater{}\&'}, """ +
            """\textit{\textbackslash{}input\{x\}\$\%\#\_\textasciicircum{}\textasciitilde{}}) =""",
            Run.Print([.. command, "latex"]));
        Assert.Equal(1, new SympyExpression(Run.Print([.. command, "sympy"])).Evaluate(names, [2, 3])?.Integer);
        Run.Of([.. command, "csharp"]).AssertFails("VPF008", "is no C# name");

        var table = JsonNode.Parse(Run.Print(["table", .. command[1..], "json", "--at", "1,1"]))!;
        Assert.Equal([.. names, "count"], JsonFormula.Items(table, "columns").Select(name => (string?)name));
    }

    [Theory]
    [InlineData("λ_1,max_len", "λ_1,max_len,count")]
    [InlineData("=1+1,@SUM(A1)", "\"'=1+1\",\"'@SUM(A1)\",count")]
    [InlineData("-x,a\"b;c", "\"'-x\",\"a\"\"b;c\",count")]
    [InlineData("1e5,count", "'1e5,count,count_")]
    public void A_spreadsheet_takes_a_heading_as_text(string names, string header) => Assert.Equal(
        header + "\n1,2,1", Run.Print("table", "1 0; 0 1", "--params=" + names, "--at", "1,2", "--format", "csv"));

    [Theory]
    [InlineData("λ_1,max_len", @"\lambda_{1}, \textit{max\_len}")]
    [InlineData("x1,x_1", @"x_{1}, \textit{x\_1}")]
    [InlineData("x₂,Δx", @"x_{2}, {\Delta\textit{x}}")]
    [InlineData("größe,ϕ", @"\textit{größe}, \phi")]
    [InlineData("数,Α", @"\textit{[U+6570]}, \mathrm{A}")]
    public void Latex_has_only_what_its_default_fonts_set(string names, string spelled) =>
        Assert.StartsWith($"f({spelled}) =", Run.Print("formula", "1 0; 0 1", "--params", names, "--format", "latex"));

    [Fact]
    public void A_long_formula_has_no_macros_for_KaTeX_to_run_out_of()
    {
        var latex = Run.Print("formula", "3 5 7", "--params", "max1", "--by-remainder", "--format", "latex");
        var cases = LatexFormula.Read(Regex.Replace(latex, @"\\text\{period\}.*\n", ""));

        Assert.DoesNotMatch(@"\\,|\\[bp]mod", latex);
        Assert.Equal(CountingFunction.FromMatrix("3 5 7").Evaluate(1000), cases.Evaluate([1000]));
    }

    [Theory]
    [InlineData("N")]
    [InlineData("S")]
    [InlineData("E1")]
    [InlineData("I")]
    [InlineData("lambda")]
    [InlineData("gamma")]
    [InlineData("floor")]
    [InlineData("λ_1")]
    public void What_SymPy_may_know_is_spelled_as_a_symbol(string name) => Assert.Equal(
        $"Piecewise((Symbol('{name}') + 1, Symbol('{name}') >= 0), (0, True))",
        Run.Print("formula", "1 1", "--params", name, "--format", "sympy"));

    [Theory]
    [InlineData("u", "g")]
    [InlineData("g_1", "f")]
    [InlineData("u1", "x")]
    public void No_part_or_variable_of_one_has_a_name_of_the_user(string first, string second)
    {
        var digits = $"d1 + ... + d60 = {first} + {second}; 0 <= d1, ..., d60 <= 99";
        var text = Run.Print("formula", digits, "--params", $"{first},{second}");
        var heads = Regex.Matches(text, @"^(\w+)\((.*?)\) =", RegexOptions.Multiline);
        var ours = heads.Select(head => head.Groups[1].Value).Concat(heads[^1].Groups[2].Value.Split(", "));

        Assert.True(heads.Count > 1);
        Assert.DoesNotContain(ours, name => name[0] == first[0] || name[0] == second[0]);
        Assert.Equal(37820, new TextFormula(text).Evaluate([1, 2]));
    }
}
