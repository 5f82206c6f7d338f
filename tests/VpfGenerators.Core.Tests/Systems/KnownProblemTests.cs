using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems;

public class KnownProblemTests
{
    public static IEnumerable<object[]> Statements =>
        from problem in KnownProblem.All
        where problem.Size != "stretch"
        from statement in problem.Statements.Take(problem.Size == "large" ? 1 : 3)
        select new object[] { problem.Name, statement.Notation };

    [Theory]
    [MemberData(nameof(Statements))]
    public void A_known_problem_has_its_known_values(string name, string notation)
    {
        var problem = KnownProblem.Named(name);
        var text = problem.Statements.Single(statement => statement.Notation == notation).Text;
        var kind = Enum.Parse<Notation>(notation, ignoreCase: true);
        var formula = Reading.Read(new(kind, text, new(problem.Parameters))).Derive();

        Assert.All(problem.Values, value =>
        {
            Assert.Equal(value.Count, formula.Evaluate(value.Arguments));
            Assert.True(formula.BoundsWithin(value.Arguments.Append(0).Max(BigInteger.Abs)).Contains(value.Count));
        });
        Assert.True(formula is Piecewise || problem.Size != "ordinary", formula.Summary);
    }

    [Theory]
    [InlineData("paper", 3)]
    [InlineData("kostant-a3", 7)]
    [InlineData("kostant-a4", 48)]
    [InlineData("kostant-b2", 3)]
    [InlineData("kostant-b3", 23)]
    [InlineData("kostant-g2", 5)]
    [InlineData("contingency-3x3", 342)]
    public void A_known_problem_has_its_true_chambers(string name, int chambers) =>
        Assert.Equal(chambers, Deriving.Chambers(KnownProblem.Named(name).Matrix!).Chambers.Count);
}
