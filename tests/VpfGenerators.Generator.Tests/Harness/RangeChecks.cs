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
    /// The numbers above 1 in every condition that bounds a value from above, or that tests the signs of a vector.
    /// </summary>
    public static List<BigInteger> Boundaries(string code)
    {
        var conditions = CSharpSyntaxTree.ParseText(code).GetRoot().DescendantNodes()
            .OfType<IfStatementSyntax>()
            .Select(statement => statement.Condition);
        var numbers = conditions.Where(IsRangeCheck)
            .SelectMany(condition => condition.DescendantTokens())
            .Where(token => token.Value is int or uint or long or ulong)
            .Select(token => BigInteger.Parse(token.ValueText, CultureInfo.InvariantCulture));
        return [.. numbers.Where(number => number > 1).Distinct()];
    }

    private static bool IsRangeCheck(ExpressionSyntax condition) =>
        condition.DescendantNodesAndSelf().Any(node => node switch
        {
            BinaryExpressionSyntax { OperatorToken.Text: "<=", Right: LiteralExpressionSyntax } => true,
            IdentifierNameSyntax { Identifier.Text: "ExtractMostSignificantBits" } => true,
            _ => false,
        });
}
