using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>
/// Makes a formula exact for all arguments. It has a method in each of its <see cref="Tiers"/>, and a call goes to the
/// first whose range holds its arguments.
/// </summary>
internal sealed class Counter
{
    private readonly HelperClass _helper;
    private readonly Formula _formula;
    private readonly string _stem;
    private readonly IReadOnlyList<string> _names;
    private readonly long? _modulus;
    private readonly List<Tier> _tiers;
    private readonly Dictionary<Ring, string> _methods = [];

    /// <param name="helper">Receives the methods.</param>
    /// <param name="formula">The count.</param>
    /// <param name="stem">The start of the methods' names.</param>
    /// <param name="names">The names of the arguments.</param>
    /// <param name="modulus">What the count is reduced by, if anything.</param>
    public Counter(HelperClass helper, Formula formula, string stem, IReadOnlyList<string> names, long? modulus = null)
    {
        (_helper, _formula, _stem, _names, _modulus) = (helper, formula, stem, names, modulus);
        var walls = formula switch { Piecewise piecewise => helper.PlanOf(piecewise).Guards, ShiftedSum sum => sum.Domain, _ => [] };
        Naturals = [.. Scope.NaturalsOf(walls)];
        _tiers = Tiers.For(helper, formula, modulus);
    }

    /// <summary>The arguments that give the count 0 when they are negative.</summary>
    public HashSet<int> Naturals { get; }

    /// <summary>How large an argument may be on the path in words; −1 if there is none.</summary>
    public long WordRadius => _tiers[0].Ring == _helper.Word ? _tiers[0].Radius!.Value : -1;

    private bool IsSmall => Tiers.IsSmall(_helper, _formula);

    /// <summary>Writes statements that return the count or, if <paramref name="outCount"/> is named, whether it fits.</summary>
    /// <param name="code">The body of a method with the parameters <paramref name="arguments"/>.</param>
    /// <param name="arguments">They may have any integer types.</param>
    /// <param name="result">The type of the count.</param>
    /// <param name="outCount">The <c>out</c> parameter for the count, if there is one.</param>
    /// <param name="qualifier">What reaches the helper class from that method.</param>
    public void WriteBody(CodeWriter code, IReadOnlyList<Argument> arguments, IntegerType result, string? outCount = null, string qualifier = "")
    {
        var call = new Call(code, arguments, result, outCount, qualifier);
        if (_formula.IsZero)
        {
            code.Lines(outCount is null ? "return 0;" : $"{outCount} = 0;\nreturn true;");
            return;
        }

        if (Covers(_tiers[0], arguments))
        {
            WriteTiers(call, 0);
            return;
        }

        var wider = _helper.Fresh(_stem + "Wider");
        WriteIfInRange(call, _tiers[0]);
        code.Line($"return {qualifier}{wider}({string.Join(", ", _names.Concat(outCount is null ? [] : ["out " + outCount]))});");

        var rest = _helper.NewMethod([.. _names, outCount ?? wider]);
        rest.Line(HelperClass.NeverInlined);
        using (rest.Block(Header(wider, arguments, result, outCount)))
        {
            WriteTiers(call with { Writer = rest, Qualifier = "" }, 1);
        }
    }

    /// <summary>Writes a method of the helper class around <see cref="WriteBody"/>, and gives its name.</summary>
    public string WriteMethod(string name, IReadOnlyList<Argument> arguments, IntegerType result, string? outCount = null)
    {
        var code = _helper.NewMethod([.. _names, outCount ?? name]);
        if (IsSmall && !result.IsBig)
        {
            code.Line(HelperClass.Inlined);
        }

        using (code.Block(Header(name, arguments, result, outCount)))
        {
            WriteBody(code, arguments, result, outCount);
        }

        return name;
    }

    private static string Header(string name, IReadOnlyList<Argument> arguments, IntegerType result, string? outCount)
    {
        var parameters = arguments.Select(argument => argument.Declaration).Concat(outCount is null ? [] : [$"out {result.Name} {outCount}"]);
        return $"public static {(outCount is null ? result.Name : "bool")} {name}({string.Join(", ", parameters)})";
    }

    private bool Covers(Tier tier, IReadOnlyList<Argument> arguments) =>
        tier.Radius is not { } radius
        || (!tier.Ring.IsEstimate && !arguments.Where((argument, i) => !argument.Type.IsWithin(radius, ignoreNegatives: Naturals.Contains(i))).Any());

    private void WriteTiers(Call call, int first)
    {
        var negative = call.Arguments.Where((argument, i) => Naturals.Contains(i) && argument.Type.IsSigned).Select(argument => argument.Name + " < 0").ToList();
        if (negative.Count > 0)
        {
            var condition = $"if ({string.Join(" || ", negative)})";
            call.Writer.Line(call.OutCount is null ? condition + " return 0;" : $"{condition} {{ {call.OutCount} = 0; return true; }}");
        }

        var last = _tiers.FindIndex(first, tier => Covers(tier, call.Arguments));
        _tiers.GetRange(first, last - first).ForEach(tier => WriteIfInRange(call, tier));
        WriteReturn(call, _tiers[last]);
    }

    private void WriteIfInRange(Call call, Tier tier)
    {
        using (call.Writer.Block($"if ({RangeCheck.Of(call.Arguments, tier.Radius!.Value, Naturals)})"))
        {
            if (!tier.Ring.IsEstimate)
            {
                WriteReturn(call, tier);
                return;
            }

            var estimate = call.Writer.Declare(tier.Ring.Type, "estimate", Invoke(call, tier));
            using (call.Writer.Block($"if ({estimate} < {EstimateRing.Limit})"))
            {
                var twos = Integers.Twos(_helper.PlanOf((Piecewise)_formula).Denominator);
                var count = $"{_helper.Support.Nearest()}({estimate}, {Invoke(call, _tiers[0])}, {twos.Text()})";
                WriteReturn(call, _helper.Word, count, alwaysFits: call.Result.Holds(long.MaxValue));
            }
        }
    }

    private string Invoke(Call call, Tier tier)
    {
        if (!_methods.TryGetValue(tier.Ring, out var method))
        {
            _methods[tier.Ring] = method = _helper.WriterFor(tier.Ring).Write(_formula, _stem, _names, Naturals, tier.CallRadius, Preamble(tier));
        }

        var arguments = call.Arguments.Select(argument => argument.As(tier.Radius is null ? IntegerType.Big : IntegerType.Long));
        return $"{call.Qualifier}{method}({string.Join(", ", arguments)})";
    }

    private void WriteReturn(Call call, Tier tier) => WriteReturn(
        call, tier.Ring, _modulus is { } modulus ? $"({Invoke(call, tier)} % {modulus.Text()})" : Invoke(call, tier), AlwaysFits(tier, call.Result));

    private void WriteReturn(Call call, Ring ring, string value, bool alwaysFits)
    {
        var (code, result) = (call.Writer, call.Result);
        if (alwaysFits)
        {
            code.Lines(call.OutCount is null ? $"return {Cast(value)};" : $"{call.OutCount} = {Cast(value)};\nreturn true;");
            return;
        }

        var count = code.Declare(ring.Type, "value", value);
        var fits = $"{count} <= {result.Name}.MaxValue";
        code.Lines(call.OutCount is null
            ? $"return {fits} ? {Cast(count)} : throw {call.Qualifier}{_helper.Support.Overflow(result)}();"
            : $"{call.OutCount} = {fits} ? {Cast(count)} : 0;\nreturn {fits};");

        // In a checked project a cast to or from 128 bits would be a checked operator, which needs C# 11.
        string Cast(string operand) =>
            ring.Type == result.Name ? operand
            : ring == _helper.DoubleWord || result.Bits == 128 ? $"unchecked(({result.Name}){operand})"
            : $"({result.Name}){operand}";
    }

    private bool AlwaysFits(Tier tier, IntegerType result) =>
        result.IsBig
        || (_modulus is { } modulus && result.Holds(modulus - 1))
        || (tier is { Ring: WrappingRing, Radius: { } radius } && result.Holds(_formula.BoundsWithin(radius).Magnitude));

    private IEnumerable<string> Preamble(Tier tier)
    {
        var range = tier.Radius is { } radius && _names.Count > 0 ? $" for arguments up to {radius.Grouped()} in size" : "";
        yield return tier.Ring switch
        {
            WrappingRing => $"// Exact{range}. It may wrap around modulo 2^{tier.Ring.Suffix}, where multiplying by an inverse divides.",
            EstimateRing => $"// Near enough{range} to supply the high bits of the count.",
            ModularRing => $"// Congruent to the count{range}.",
            _ => "// Exact for all arguments.",
        };
        if (tier.Ring is EstimateRing estimate)
        {
            yield return $"// No term is rounded more than {_helper.PlanOf((Piecewise)_formula).Roundings(estimate).Text()} times.";
        }

        if (tier.CallRadius != tier.Radius)
        {
            yield return "// Beyond that range it still gives the low bits, which an estimate completes.";
        }

        if (tier.Ring == _helper.Word && IsSmall)
        {
            yield return HelperClass.Inlined;
        }
    }

    private sealed record Call(CodeWriter Writer, IReadOnlyList<Argument> Arguments, IntegerType Result, string? OutCount, string Qualifier);
}
