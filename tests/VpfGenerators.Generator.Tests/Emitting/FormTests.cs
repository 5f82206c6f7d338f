using CsCheck;
using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Generator.Writing;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Code for each form of formula, forced on small systems, against enumeration and, far out, against the formula in
/// <c>BigInteger</c>.
/// </summary>
public sealed class FormTests
{
    private const long Modulus = 360_000_000_000;

    [Theory]
    [InlineData(nameof(Strategies.Chambers))]
    [InlineData(nameof(Strategies.Shifted))]
    [InlineData(nameof(Strategies.Unexpanded))]
    [InlineData(nameof(Strategies.Decomposed))]
    [InlineData(nameof(Strategies.Swept))]
    public void Each_form_is_emitted_faithfully(string strategy)
    {
        var systems = Seeded.Systems(first: 500, count: 10);
        var formulas = systems.ConvertAll(system => Derive(system.Constraints, Strategies.Named(strategy)));
        var built = Build(formulas, out var codes);
        foreach (var (i, system) in systems.Index())
        {
            foreach (var (a, b) in Gen.Int[-3, 7].Select(Gen.Int[-3, 7]).Draw(10, (uint)i))
            {
                Assert.Equal(system.Solutions(a, b).Count, built.Count($"Exact{i}", a, b));
            }

            AssertFaithfulFarOut(built, i, formulas[i], codes[i]);
        }
    }

    [Theory]
    [InlineData(
        "x1, ..., x7 >= 0; x1 + 2x2 + 3x3 + x4 + 4x5 + x6 + 5x7 = a; x2 + x3 + 2x4 + 5x5 + 4x6 + 2x7 <= b", "Locate(")]
    [InlineData("x1, ..., x6 >= 0; x1 + 2x2 + 3x3 + 3x4 + x5 = a; x1 + x2 + x3 + 2x4 + x6 = b", "Roughly(")]
    [InlineData("0 <= x <= a; x <= b; x <= 2a - b + 7; x <= 3b - a; x >= a - 2b - 4; x >= b - 3a", "past")]
    [InlineData("x1, ..., x34 >= 0; x1 + ... + x33 = a; x2 + ... + x32 + 2x33 + x34 = b", "Terms(")]
    public void Larger_formulas_are_tabulated_estimated_or_split(string text, string mark)
    {
        var formula = Derive(text, Strategies.Chambers);
        var built = Build([formula], out var codes);
        Assert.Contains(mark, codes[0], StringComparison.Ordinal);
        AssertFaithfulFarOut(built, 0, formula, codes[0]);
    }

    [Theory]
    [InlineData("0 <= x, y, z <= 3; x + 2y + 3z = a - b; x - z = b", typeof(Table))]
    [InlineData("0 <= x, y, z <= 3; x + 2y + 3z >= a; x - z <= b; y != 2a - b", typeof(Table))]
    [InlineData("0 <= x1, ..., x40 <= 9; x1 + ... + x40 <= 50a + b", typeof(Table))]
    [InlineData("1 <= x <= floor(a/5) + floor((3b - floor(a/5))/1000)", typeof(Floored))]
    [InlineData("0 <= x, y <= 4; x + y >= (a + 2b) % 7", typeof(Floored))]
    public void Tables_and_floors_are_emitted_faithfully(string text, Type form)
    {
        var formula = Derive(text, Strategies.Swept);
        Assert.IsType(form, formula);
        var built = Build([formula], out var codes);
        var eliminated = Derive(text, Strategies.Eliminated);
        foreach (var (a, b) in Gen.Int[-4, 22].Select(Gen.Int[-5, 5]).Draw(300, seed: 1))
        {
            Assert.Equal(eliminated.Evaluate([a, b]), built.Count("Exact0", a, b));
            Assert.Equal(eliminated.Evaluate([a, b]) % Modulus, built.Count("Reduced0", a, b));
        }

        AssertFaithfulFarOut(built, 0, formula, codes[0]);
    }

    [Fact]
    public void Quotients_remainders_and_products_of_arguments_are_emitted_faithfully()
    {
        // The inner formula is q·b·r + u + p, with q and r from a over b + 1, u = ⌊b/q⌋ and p = r·a.
        var v = AffineForm.Variables(6);
        ComputedValue[] values =
        [
            new(ComputedKind.Floor, v[4], v[5] + 1),
            new(ComputedKind.Remainder, v[4], v[5] + 1),
            new(ComputedKind.Floor, v[5], v[0]),
            new(ComputedKind.Product, v[1], v[4]),
        ];
        var one = Monomial.One(6);
        Monomial[] monomials = [one.Times(0).Times(5).Times(1), one.Times(2), one.Times(3)];
        var polynomial = new Weights.IntegerPolynomial(6, monomials.Select(each => new Weights.IntegerTerm(each, 1)));
        var formula = new Floored(values, Weights.Weight.Of(6, v, polynomial, 1, new()).ToFormula(new()));
        var built = Build([formula], out var codes);
        foreach (var (a, b) in Gen.Int[-4, 40].Select(Gen.Int[-3, 7]).Draw(300, seed: 1))
        {
            var (q, r) = a > b && b >= 0 ? Math.DivRem(a, b + 1) : (0, 0);
            Assert.Equal(q == 0 ? 0 : (q * b * r) + (b / q) + (r * a), built.Count("Exact0", a, b));
        }

        AssertFaithfulFarOut(built, 0, formula, codes[0]);
    }

    [Theory]
    [InlineData("0 <= j <= i < a; floor(i/b) = floor(j/b)")]
    [InlineData("0 <= i < a*b; floor(i/(b + 1)) % 2 = 0")]
    [InlineData("0 <= i < a; 0 <= j <= floor(i/b); i % (2*b) != 1")]
    [InlineData("0 <= i < a; floor(i/ceil(a/b)) = 1")]
    [InlineData("0 <= i, j < a; i = j + 1 mod b or i < b")]
    public void A_formula_in_quotients_is_emitted_faithfully(string text)
    {
        var work = new Work(new WorkBudget());
        var request = Entrance.CountingRequest.Read(new(Notation.Constraints, text, new(["a", "b"])), new(), work);
        var formula = request.Total(work).Value;
        var built = Build([formula], out var codes);
        foreach (var (a, b) in Gen.Int[-4, 40].Select(Gen.Int[-6, 9]).Draw(300, seed: 1))
        {
            Assert.Equal(formula.Evaluate([a, b]), built.Count("Exact0", a, b));
        }

        AssertFaithfulFarOut(built, 0, formula, codes[0]);
    }

    /// <summary>Compares along some rays, and on both sides of every range check.</summary>
    private static void AssertFaithfulFarOut(GeneratedAssembly built, int i, Formula formula, string code)
    {
        var slopes = Gen.Int[-2, 9].Select(Gen.Int[-2, 9]).Draw(3, (uint)i);
        var alongRays =
            from n in Oracle.Sizes(66)
            where n > 0 && !n.IsEven
            from slope in slopes
            select ((n * slope.Item1 / 4) + 1, n * slope.Item2 / 4);

        // Unexpanded terms are always summed in BigInteger, so they have no range to check.
        var boundaries = RangeChecks.Boundaries(code);
        Assert.True(boundaries.Count > 0 || formula.IsUnexpanded || formula.IsZero);
        var atBoundaries =
            from boundary in boundaries
            from n in new[] { boundary, boundary + 1, -boundary, -boundary - 1 }
            from point in new[] { (n, n), (n, -n), (n, n * 2 / 3), (n / 2, n), (n, 1), (1, n) }
            select point;
        foreach (var (a, b) in alongRays.Concat(atBoundaries))
        {
            var count = formula.Evaluate([a, b]);
            Assert.Equal(count, built.Count($"Exact{i}", a, b));
            Assert.Equal(count % Modulus, built.Count($"Reduced{i}", a, b));
        }
    }

    private static Formula Derive(string text, Strategy strategy) =>
        Planner.Derive(
            ProblemReader.Read(new(Notation.Constraints, text, new(["a", "b"])), new()).System, new(), strategy);

    private static GeneratedAssembly Build(List<Formula> formulas, out List<string> codes)
    {
        Argument[] arguments = [new("a", IntegerType.Big), new("b", IntegerType.Big)];
        var exact = new Signature(MethodShape.Count, new(arguments), IntegerType.Big);
        var reduced = exact with { Modulus = Modulus };
        var pairs = formulas.Select((formula, i) => new[]
        {
            Printed.Method("Exact" + i, exact, formula),
            Printed.Method("Reduced" + i, reduced, formula),
        }).ToList();
        codes = pairs.ConvertAll(pair => Harness.Source.InClass(pair[0].Members + pair[1].Members));
        return GeneratedAssembly.Build(Printed.File([.. pairs.SelectMany(pair => pair)]), new() { Checked = true });
    }
}
