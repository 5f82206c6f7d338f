using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Runtime;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Where printed code uses doubles: the estimate, a product modulo m, and the probes of a search.
/// </summary>
public sealed partial class FloatingPointTests
{
    /// <summary>
    /// One chamber, unrolled chambers, a table of chambers, and a polynomial that is split among methods.
    /// </summary>
    [Theory]
    [InlineData("x1, ..., x12 >= 0; x1 + ... + x9 + 2x10 + 3x11 + 4x12 = a + b")]
    [InlineData("x1, ..., x6 >= 0; x1 + 2x2 + 3x3 + 3x4 + x5 = a; x1 + x2 + x3 + 2x4 + x6 = b")]
    [InlineData("0 <= x <= a; x <= b; x <= 2a - b + 7; x <= 3b - a; x >= a - 2b - 4; x >= b - 3a; 0 <= y <= x")]
    [InlineData("x1, ..., x34 >= 0; x1 + ... + x33 = a; x2 + ... + x32 + 2x33 + x34 = b")]
    public void The_proof_counts_the_roundings_that_the_code_has(string text)
    {
        var source = Source.InClass(
            $"""[CountSolutions("{text}")] public static partial long Count(long a, long b);""");
        var code = GeneratorRun.Of(source, new() { Framework = Frameworks.NetStandard20 }).TextOf("Count");
        var claim = Assert.Single(Claim().Matches(code));
        var root = CSharpSyntaxTree.ParseText(code).GetRoot();
        var estimates = root.DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .Where(method => method.ReturnType.ToString() == "double");
        Assert.Equal(int.Parse(claim.Groups[1].Value, CultureInfo.InvariantCulture), estimates.Max(Roundings));
    }

    [Fact]
    public void An_estimate_is_exact_where_large_terms_cancel()
    {
        // The count is C(a − b + 5, 5), so it is tiny near the diagonal, and its estimate may be negative.
        var built = GeneratedAssembly.Build(
            Source.InClass("""
                [CountSolutions("b <= x1 <= x2 <= x3 <= x4 <= x5 <= a")]
                public static partial BigInteger Count(long a, long b);
                """),
            new() { Checked = true, Framework = Frameworks.NetStandard20 });
        Assert.Contains("double estimate", built.Text, StringComparison.Ordinal);
        foreach (var a in Oracle.Probes(built.Text, 40))
        {
            foreach (var gap in new BigInteger[] { 0, 1, 7, 1000, 16_000, 16_170, 16_180, BigInteger.Abs(2 * a) })
            {
                Assert.Equal(Oracle.Binomial(gap + 5, 5), built.Count("Count", a, a - gap));
            }
        }
    }

    [Theory]
    [InlineData((1L << 32) + 1)]
    [InlineData((1L << 53) + 1)]
    [InlineData((1L << 62) + 511)]
    [InlineData(long.MaxValue - 512)]
    [InlineData(long.MaxValue)]
    public void Products_are_exact_modulo_numbers_that_no_double_holds(long modulus)
    {
        var product = GeneratedAssembly.Build(
            Source.InClass($"""
                [CountSolutions("0 <= x < a; 0 <= y < b", Modulus = {modulus})]
                public static partial long Product(long a, long b);
                """),
            new() { Checked = true }).Delegate<Func<long, long, long>>("Product");

        // Halves and the ends put the quotient next to the points where its rounding changes.
        long[] centres = [3, 1L << 31, 1L << 32, modulus / 3, modulus / 2, modulus - 3];
        var factors = centres.SelectMany(centre => Enumerable.Range(-2, 5).Select(offset => centre + offset)).ToList();
        foreach (var (a, b) in factors.SelectMany(_ => factors, (a, b) => (a, b)))
        {
            Assert.Equal((BigInteger)a * b % modulus, product(a, b));
        }
    }

    [Fact]
    public void A_search_finds_its_point_whatever_the_counts_do_to_the_parabola()
    {
        const long Reach = 1L << 61;
        const int MostProbes = 62 + 8;
        var random = new Random(1);
        for (var round = 0; round < 2000; round++)
        {
            // Flat counts divide by zero, and erratic ones give roots that are not real.
            var target = random.NextInt64(-Reach, Reach) >> random.Next(62);
            long Size() => round % 2 == 0 ? 0 : random.NextInt64() >> random.Next(63);
            var (low, high, probes) = (-Reach, Reach, 0);
            var bracket = new Bracket(Size(), ~Size(), isDear: round % 3 == 0);
            while (high - low > 1)
            {
                var probe = bracket.Next(low, high);
                Assert.InRange(probe, low + 1, high - 1);
                bracket.Report(probe <= target ? Size() : ~Size());
                (low, high) = probe <= target ? (probe, high) : (low, probe);
                probes++;
            }

            Assert.Equal(target, low);
            Assert.InRange(probes, 1, MostProbes);
        }
    }

    [GeneratedRegex(@"rounded more than (\d+) times")]
    private static partial Regex Claim();

    private static int Roundings(MethodDeclarationSyntax method) =>
        method.DescendantNodes().OfType<ReturnStatementSyntax>().Max(statement => Roundings(statement.Expression!));

    /// <summary>
    /// The most roundings on any term of a C# expression. Each literal, entry and argument counts for one.
    /// </summary>
    private static int Roundings(ExpressionSyntax expression) => expression switch
    {
        BinaryExpressionSyntax { OperatorToken.Text: "*" or "/" } product =>
            Roundings(product.Left) + Roundings(product.Right) + 1,
        BinaryExpressionSyntax { OperatorToken.Text: "+" or "-" } sum =>
            Math.Max(Roundings(sum.Left), Roundings(sum.Right)) + 1,
        ParenthesizedExpressionSyntax inner => Roundings(inner.Expression),
        CastExpressionSyntax cast => Roundings(cast.Expression),
        PrefixUnaryExpressionSyntax negation => Roundings(negation.Operand),
        InvocationExpressionSyntax call => Roundings(Callee(call)),
        IdentifierNameSyntax name => ValueOf(name) is { } value ? Roundings(value) : 1,
        LiteralExpressionSyntax or ElementAccessExpressionSyntax => 1,
        _ => throw new InvalidOperationException($"No rule for {expression}."),
    };

    private static MethodDeclarationSyntax Callee(InvocationExpressionSyntax call) =>
        call.FirstAncestorOrSelf<ClassDeclarationSyntax>()!
            .Members.OfType<MethodDeclarationSyntax>()
            .Single(method => method.Identifier.Text == call.Expression.ToString());

    /// <summary>Null for a parameter.</summary>
    private static ExpressionSyntax? ValueOf(IdentifierNameSyntax name) =>
        name.FirstAncestorOrSelf<MethodDeclarationSyntax>()!
            .DescendantNodes().OfType<VariableDeclaratorSyntax>()
            .SingleOrDefault(local => local.Identifier.Text == name.Identifier.Text)?.Initializer!.Value;
}
