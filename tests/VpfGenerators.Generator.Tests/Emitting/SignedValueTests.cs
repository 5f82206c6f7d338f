using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;
using VpfGenerators.Formulas;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Hand-made formulas whose values may be negative, against the same functions in plain arithmetic.</summary>
public sealed class SignedValueTests
{
    private static readonly IntegerType[] Results =
    [
        IntegerType.Int, IntegerType.UInt, IntegerType.Long, IntegerType.ULong, IntegerType.Int128, IntegerType.UInt128,
    ];

    /// <summary>With an even denominator, the last is too large for the modular ring.</summary>
    private static readonly long[] Moduli = [12, 1_000_000_007, long.MaxValue - 1];

    private static readonly AffineForm N = AffineForm.Variable(1, 0);

    /// <summary>−n(n − 1)/2</summary>
    private static readonly Piecewise Falling = Formula([], new(2, [0], [1], [-1]));

    private static readonly Dictionary<string, (Formula Formula, Func<BigInteger, BigInteger> Value)> Cases = new()
    {
        ["an exact shift"] = (Falling, Triangle),
        ["both signs"] = (Formula([], new(6, [0], [-1], [0], [1])), n => (n - 1) * n * (n + 1) / 6),
        ["a shift that rounds"] = (Formula([N], new(2, [-2, -1], [-1, -1])), n => n < 0 ? 0 : -(n / 2) - 1),
        ["thirds"] = (Formula([N], new(3, [0, 1, 2], [-1, -1, -1])), n => n < 0 ? 0 : -(n / 3)),
        ["a constant"] = (Formula([N], new(1, [-7])), n => n < 0 ? 0 : -7),
        ["shifts"] = (
            new ShiftedSum(1, Falling, [new(2, [N + 3]), new(-5, [2 * N])]) { IsNonnegative = false },
            n => (2 * Triangle(n + 3)) - (5 * Triangle(2 * n))),
        ["products"] = (
            new Combination(1, [new(-1, [Falling, Falling]), new(-40, [Falling])]) { IsNonnegative = false },
            n => -(Triangle(n) * Triangle(n)) - (40 * Triangle(n))),
    };

    private delegate void Batch(ReadOnlySpan<long> arguments, Span<long> values);

    public static TheoryData<string, bool> Variants
    {
        get
        {
            var variants = new TheoryData<string, bool>();
            foreach (var name in Cases.Keys)
            {
                variants.Add(name, true);
                variants.Add(name, false);
            }

            return variants;
        }
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Every_tier_and_every_result_type_keeps_the_sign(string name, bool hasInt128)
    {
        var (formula, valueAt) = Cases[name];
        var exact = new Signature(MethodShape.Count, new([new("n", IntegerType.Big)]), IntegerType.Big);
        var attempt = exact with { Shape = MethodShape.TryCount, LastParameter = "result" };
        var source = Printed.File(
        [
            Printed.Method("Exact", exact, formula, hasInt128),
            Printed.Method("Word", exact with { Result = IntegerType.Long }, formula, hasInt128),
            .. Results.Select((type, i) =>
                Printed.Method($"Try{i}", attempt with { Result = type }, formula, hasInt128)),
            .. Moduli.Select(m => Printed.Method($"Mod{m}", exact with { Modulus = m }, formula, hasInt128)),
        ]);
        var built = GeneratedAssembly.Build(source, new() { Checked = true });
        foreach (var n in Oracle.Probes(source, 130).Concat(Enumerable.Range(-9, 19).Select(n => (BigInteger)n)))
        {
            var value = valueAt(n);
            Assert.Equal(value, built.Count("Exact", n));
            Assert.All(Moduli, m => Assert.Equal(((value % m) + m) % m, built.Count($"Mod{m}", n)));
            Assert.All(Results, (type, i) => Assert.Equal(IfFits(value, type), built.TryCount($"Try{i}", n)));
            if (IfFits(value, IntegerType.Long) is null)
            {
                Assert.Throws<OverflowException>(() => built.Count("Word", n));
            }
        }
    }

    [Theory]
    [InlineData("an exact shift")]
    [InlineData("both signs")]
    [InlineData("a shift that rounds")]
    public void Vectors_shift_negative_values(string name)
    {
        var (formula, valueAt) = Cases[name];
        var signature = new Signature(MethodShape.Batch, new([new("n", IntegerType.Long)]), IntegerType.Long);
        var source = Printed.File([Printed.Method("Many", signature with { LastParameter = "values" }, formula)]);
        Assert.Contains("CountByMasks", source, StringComparison.Ordinal);
        var many = GeneratedAssembly.Build(source, new() { Checked = true }).Delegate<Batch>("Many");

        var probes = Oracle.Probes(source, 62).Where(n => Integers.FitsLong(n) && Integers.FitsLong(valueAt(n)));
        long[] arguments = [.. probes.SelectMany(n => Enumerable.Repeat((long)n, 12))];
        var values = new long[arguments.Length];
        many(arguments, values);
        Assert.Equal(arguments.Select(n => (long)valueAt(n)), values);
    }

    private static BigInteger Triangle(BigInteger n) => -n * (n - 1) / 2;

    private static BigInteger? IfFits(BigInteger value, IntegerType type)
    {
        var beyond = BigInteger.Pow(2, type.IsSigned ? type.Bits - 1 : type.Bits);
        return value < beyond && value >= (type.IsSigned ? -beyond : 0) ? value : null;
    }

    private static Piecewise Formula(AffineForm[] walls, Coefficients coefficients)
    {
        var period = coefficients.ByDegree[0].Length;
        var residues = period == 1 ? ValueList<Residue>.Empty : new([new(N, 1, period)]);
        var terms = coefficients.ByDegree.Select((table, degree) =>
            new PeriodicTerm(Monomial.One(1).Times(0, degree), table));
        var chamber = new Chamber(walls, new([new Wave(residues, terms, coefficients.Denominator)]));
        return new(1, ValueList<Congruence>.Empty, [chamber]) { IsNonnegative = false };
    }

    /// <summary>The numerators from the constant term up, each with an entry for every residue of n.</summary>
    private sealed record Coefficients(int Denominator, params BigInteger[][] ByDegree);
}
