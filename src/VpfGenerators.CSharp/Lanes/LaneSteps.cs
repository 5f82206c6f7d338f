using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Plans.Lanes;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>
/// The steps of vector code around its polynomials: loading, checking the range, converting and storing. Each is a call
/// of a one-line method.
/// </summary>
internal sealed class LaneSteps(HelperClass helper, VectorWidth width, LaneProof proof)
{
    /// <summary>
    /// 1.5 · 2^52. Adding it rounds a double below 2^51 in size to the nearest integer, and leaves that in the low bits
    /// of the sum. This converts both ways on processors that have no instruction for it.
    /// </summary>
    public const string Shifter = "6755399441055744.0";

    public const string ShifterBits = "0x4338000000000000";

    /// <summary>Element i of the span x, with no bounds check.</summary>
    private const string Position =
        "ref global::System.Runtime.InteropServices.MemoryMarshal.GetReference(x), (nuint)i";

    private readonly string _vector = width.Class;
    private readonly string _words = width.Of(Spelled.Long);

    public LaneNumbers Reals { get; } = LaneNumbers.Reals(helper, width);

    public LaneNumbers LowBits { get; } = LaneNumbers.LowBits(helper, width);

    /// <summary>Declares the next elements of a span as words.</summary>
    public Halves Load(SpanParameter span, string position, CodeWriter code)
    {
        var parameters = $"global::System.ReadOnlySpan<{span.Element}> x, int i";
        var type = width.Of(span.Element);
        var load = Method("Load" + width.Suffix, type, parameters, $"{_vector}.LoadUnsafe({Position})");
        var stem = span.Name.TrimStart('@');
        var halves = span.Element == Spelled.Long
            ? new Halves($"{load}({span.Name}, {position})", $"{load}({span.Name}, {position} + {width.Words.Text()})")
            : Widen(code.Declare(type, stem + "Ints", $"{load}({span.Name}, {position})"));
        var lower = code.Declare(_words, stem + "Lower", halves.Lower);
        return new(lower, code.Declare(_words, stem + "Upper", halves.Upper));
    }

    /// <summary>The statement that writes words to the next elements of a span, which they must fit.</summary>
    public string Store(Halves values, SpanParameter span, string position)
    {
        var parameters = $"{_words} lower, {_words} upper, global::System.Span<{span.Element}> x, int i";
        var statements = span.Element == Spelled.Long
            ? $"{_vector}.StoreUnsafe(lower, {Position});\n    " +
                $"{_vector}.StoreUnsafe(upper, {Position} + {width.Words.Text()});"
            : $"{_vector}.StoreUnsafe({_vector}.Narrow(lower, upper), {Position});";
        var store = helper.Support.Method("Store", name => $"void {name}({parameters})\n{{\n    {statements}\n}}");
        return $"{store}({values.Lower}, {values.Upper}, {span.Name}, {position});";
    }

    /// <summary>The condition that some lane is beyond a radius, or is negative and may not be.</summary>
    public string AreBeyond(long radius, IReadOnlyList<Halves> arguments, IReadOnlyList<int> naturals)
    {
        // For a negative radius both margins of the least long would wrap, and let it pass.
        if (radius == Radius.None)
        {
            return "true";
        }

        var limit = $"{_vector}.Create(radius)";
        string Margin(Halves argument, int i)
        {
            var isNatural = naturals.Contains(i);
            var above = $"({limit} - x) | ({limit} - y)";
            var value = isNatural ? $"x | y | {above}" : $"(x + {limit}) | (y + {limit}) | {above}";
            var parameters = $"{_words} x, {_words} y, long radius";
            var method = Method(isNatural ? "Outside" : "Beyond", _words, parameters, value);
            return $"{method}({argument.Lower}, {argument.Upper}, {radius.Text()})";
        }

        return $"{_vector}.ExtractMostSignificantBits({Spelled.Chain("|", arguments.Select(Margin))}) != 0";
    }

    /// <summary>
    /// A quicker test than <see cref="AreBeyond"/>, which may also hold from half the radius on. With h the power of
    /// two at or below the radius, it asks whether any natural x is outside 0 ≤ x &lt; h, or any other outside
    /// −h ≤ x &lt; h. The first have no bit from that of h up, and the others none above it in x + h.
    /// </summary>
    public string MayBeBeyond(long radius, IReadOnlyList<Halves> arguments, IReadOnlyList<int> naturals)
    {
        if (radius < 1)
        {
            return AreBeyond(radius, arguments, naturals);
        }

        var half = 1L << (int)(Integers.BitLength(radius) - 1);
        var tests = new List<string>();
        foreach (var kind in arguments.Select((halves, i) => (halves, i)).GroupBy(pair => naturals.Contains(pair.i)))
        {
            var vectors = kind.SelectMany(pair => new[] { pair.halves.Lower, pair.halves.Upper });
            var moved = kind.Key ? vectors : vectors.Select(x => $"({x} + {_vector}.Create({half.Text()}L))");
            var highBits = kind.Key ? -half : -2 * half;
            tests.Add($"(({Spelled.Chain("|", moved)}) & {_vector}.Create({highBits.Text()}L))");
        }

        return $"({Spelled.Chain("|", tests)}) != {_words}.Zero";
    }

    /// <summary>Words that fit 32 bits, as one vector.</summary>
    public string Narrow(Halves words)
    {
        var narrow = Method("Narrow", LowBits.Type, $"{_words} x, {_words} y", $"{_vector}.Narrow(x, y)");
        return $"{narrow}({words.Lower}, {words.Upper})";
    }

    public Halves Widen(string ints)
    {
        string Half(string stem) => $"{Method(stem, _words, $"{LowBits.Type} x", $"{_vector}.Widen{stem}(x)")}({ints})";
        return new(Half("Lower"), Half("Upper"));
    }

    /// <summary>Words that fit 32 bits, as doubles.</summary>
    public string ToReals(string words)
    {
        var value = $"{_vector}.AsDouble(x + {_vector}.Create({ShifterBits})) - {Reals.Splat(Shifter)}";
        return $"{Method("ToReals", Reals.Type, $"{_words} x", value)}({words})";
    }

    /// <summary>
    /// The doubles at an offset in a row of 32-bit integers. It reads four of those, however many it needs.
    /// </summary>
    public string RealsAt(string row, string offset)
    {
        const string Avx = "global::System.Runtime.Intrinsics.X86.Avx";
        var ints = $"{VectorWidth.Narrow.Class}.LoadUnsafe(ref row, (nuint)offset)";
        var filled = width == VectorWidth.Wide ? $"{VectorWidth.Narrow.Class}.ToVector256({ints})" : ints;
        var portable = $"{_vector}.ConvertToDouble({_vector}.WidenLower({filled}))";
        var value = width == VectorWidth.Wide
            ? $"{Avx}.IsSupported\n    ? {Avx}.ConvertToVector256Double({ints})\n    : {portable}"
            : portable;
        return $"{Method("RealsAt" + width.Suffix, Reals.Type, "ref int row, int offset", value)}(ref {row}, {offset})";
    }

    /// <summary>Writes the statements that get from the numerators to the values, and that store those.</summary>
    /// <param name="code">Receives them.</param>
    /// <param name="estimates">The numerators in doubles.</param>
    /// <param name="lowBits">Gives the numerators in 32-bit integers. It is not asked if none are ever needed.</param>
    /// <param name="isWide">The condition on which the estimates may not be enough.</param>
    /// <param name="store">Gives the statements that store the values.</param>
    public void WriteValues(
        CodeWriter code, Halves estimates, Func<string> lowBits, string isWide, Func<Halves, string> store)
    {
        var lower = code.Declare(Reals.Type, "lower", estimates.Lower);
        var upper = code.Declare(Reals.Type, "upper", estimates.Upper);
        if (proof.NeedsLowBits)
        {
            using (code.Block($"if ({isWide})"))
            {
                var low = Widen(code.Declare(LowBits.Type, "low", Divide(lowBits())));
                code.Lines(store(new(Join(lower, low.Lower), Join(upper, low.Upper))));
                code.Line("continue;");
            }
        }

        code.Lines(store(new(Round(lower), Round(upper))));
    }

    private string Divide(string numerator)
    {
        var division = proof.LowDivision;
        var scaled = division.Factor.IsOne ? numerator : $"{numerator} * {LowBits.Literal(division.Factor)}";
        var places = Integers.Twos(division.Divisor);
        return places == 0 ? scaled : $"{_vector}.ShiftRightArithmetic({scaled}, {places.Text()})";
    }

    /// <summary>x / divisor + y, for two vectors of doubles.</summary>
    private Code Quotient(string x, BigInteger divisor, string y) =>
        Reals.MultiplyAdd(new(x, Reals.Type), Reals.Splat($"1 / {divisor.Text()}.0"), new(y, Reals.Type));

    private string Round(string numerator)
    {
        var shifted = Quotient("x", proof.Denominator, Reals.Splat(Shifter).Text);
        var value = $"{_vector}.AsInt64({shifted}) - {_vector}.Create({ShifterBits})";
        return $"{Method("Round", _words, $"{Reals.Type} x", value)}({numerator})";
    }

    /// <summary>low + 2^b · round((estimate − low) / 2^b). The shift pushes out the bits of the shifter.</summary>
    private string Join(string numerator, string low)
    {
        var negatedLow = $"{Reals.Splat(Shifter)} - {_vector}.AsDouble(low + {_vector}.Create({ShifterBits}))";
        var rest = Quotient("x", proof.Denominator, negatedLow);
        var high = Quotient(rest.Text, BigInteger.One << proof.LowBits, Reals.Splat(Shifter).Text);
        var value = $"low + {_vector}.ShiftLeft({_vector}.AsInt64({high}), {proof.LowBits.Text()})";
        return $"{Method("Join", _words, $"{Reals.Type} x, {_words} low", value)}({numerator}, {low})";
    }

    private string Method(string stem, string type, string parameters, string value) =>
        helper.Support.Method(stem, name => $"{type} {name}({parameters}) => {value};");
}

/// <summary>Two vectors of words or doubles, with as many lanes together as one of 32-bit integers has.</summary>
internal sealed record Halves(string Lower, string Upper);
