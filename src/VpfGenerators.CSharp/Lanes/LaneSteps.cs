using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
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

        return $"{_vector}.ExtractMostSignificantBits({string.Join(" | ", arguments.Select(Margin))}) != 0";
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
        var scale = proof.Denominator.IsOne ? "" : $" * {Reals.Splat($"1 / {proof.Denominator.Text()}.0")}";
        var lower = code.Declare(Reals.Type, "lower", estimates.Lower + scale);
        var upper = code.Declare(Reals.Type, "upper", estimates.Upper + scale);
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

    private string Round(string estimate)
    {
        var value = $"{_vector}.AsInt64(x + {Reals.Splat(Shifter)}) - {_vector}.Create({ShifterBits})";
        return $"{Method("Round", _words, $"{Reals.Type} x", value)}({estimate})";
    }

    /// <summary>low + 2^b · round((estimate − low) / 2^b). The shift pushes out the bits of the shifter.</summary>
    private string Join(string estimate, string low)
    {
        var step = BigInteger.One << proof.LowBits;
        var high = $"(estimate - {ToReals("low")}) * {Reals.Splat($"1 / {step.Text()}.0")} + {Reals.Splat(Shifter)}";
        var value = $"low + {_vector}.ShiftLeft({_vector}.AsInt64({high}), {proof.LowBits.Text()})";
        return $"{Method("Join", _words, $"{Reals.Type} estimate, {_words} low", value)}({estimate}, {low})";
    }

    private string Method(string stem, string type, string parameters, string value) =>
        helper.Support.Method(stem, name => $"{type} {name}({parameters}) => {value};");
}

/// <summary>Two vectors of words or doubles, with as many lanes together as one of 32-bit integers has.</summary>
internal sealed record Halves(string Lower, string Upper);
