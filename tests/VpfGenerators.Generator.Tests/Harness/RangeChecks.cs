using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>
/// Finds the arguments at which generated code changes its arithmetic. It reads the syntax, and no name or comment.
/// </summary>
internal static class RangeChecks
{
    /// <summary>
    /// The numbers above 1 in every condition that bounds a value from above, and in every test of several signs.
    /// </summary>
    public static List<BigInteger> Boundaries(string code)
    {
        var nodes = CSharpSyntaxTree.ParseText(code).GetRoot().DescendantNodes().ToList();
        var conditions = nodes.OfType<IfStatementSyntax>().Select(statement => statement.Condition);
        var numbers = conditions.Where(IsUpperBound)
            .Concat(nodes.OfType<ExpressionSyntax>().Where(IsTestOfSigns))
            .SelectMany(condition => condition.DescendantTokens())
            .Where(token => token.Value is int or uint or long or ulong)
            .Select(token => BigInteger.Parse(token.ValueText, CultureInfo.InvariantCulture));
        return [.. numbers.Where(number => number > 1).Distinct()];
    }

    private static bool IsUpperBound(ExpressionSyntax condition) => condition.DescendantNodesAndSelf()
        .Any(node => node is BinaryExpressionSyntax { OperatorToken.Text: "<=", Right: LiteralExpressionSyntax });

    /// <summary>Those of a vector's lanes.</summary>
    private static bool IsTestOfSigns(ExpressionSyntax expression) => expression is InvocationExpressionSyntax
    {
        Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "ExtractMostSignificantBits" },
    };
}
