using System.Globalization;
using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp;

/// <summary>
/// Prints a <see cref="CountPlan"/>: a method for each tier that some caller can reach, and the checks that send a call
/// to the first tier whose radius holds its arguments.
/// </summary>
/// <example>
/// The body is <c>if ((ulong)n &lt;= 2088960) return Count64(n); return CountWider(n);</c>, and <c>CountWider</c> tries
/// the other tiers. So the usual path stays short enough to be inlined.
/// </example>
/// <param name="helper">Receives the methods.</param>
/// <param name="routines">Prints each tier's routine.</param>
/// <param name="plan">The plan.</param>
/// <param name="stem">The start of the methods' names.</param>
/// <param name="names">The names of the arguments.</param>
internal sealed class CountPrinter(
    HelperClass helper,
    RoutinePrinter routines,
    CountPlan plan,
    string stem,
    IReadOnlyList<string> names)
{
    private readonly Dictionary<Ring, string> _methods = [];
    private (string OfProcedure, string? OfRest)? _pathMethods;

    public CountPlan Plan => plan;

    private bool IsNonnegative => plan.Formula.IsNonnegative;

    /// <summary>Writes the statements of a method whose parameters have the printer's names.</summary>
    public void WriteBody(CallSite site)
    {
        if (plan.Formula.IsZero)
        {
            site.Return("0");
            return;
        }

        if (plan.Terms is { } path)
        {
            new TermPathPrinter(helper, routines.Terms, path, IsNonnegative).WriteBody(site, stem);
            return;
        }

        if (plan.Procedure is { } procedure)
        {
            WriteIfInWords(site, procedure);
        }

        if (Covers(plan.Tiers[0], site))
        {
            WriteTiers(site, plan.Tiers);
            return;
        }

        var wider = helper.Methods.Fresh(stem + "Wider");
        WriteIfInRange(site, plan.Tiers[0]);
        site.Forward(wider);

        var rest = site with { Writer = NewMethod(site.OutCount), Qualifier = "" };
        rest.Writer.Line(Spelled.NeverInlined);
        using (rest.Writer.Block(rest.Header(wider)))
        {
            WriteTiers(rest, plan.Tiers.Skip(1));
        }
    }

    /// <summary>Writes a method of the helper class around <see cref="WriteBody"/>, and gives its name.</summary>
    public string WriteMethod(
        string name,
        IReadOnlyList<Argument> arguments,
        IntegerType result,
        string? outCount = null)
    {
        var site = new CallSite(NewMethod(outCount), arguments, result, outCount);
        if (plan.IsSmall && !result.IsBig)
        {
            site.Writer.Line(Spelled.Inlined);
        }

        using (site.Writer.Block(site.Header(name)))
        {
            WriteBody(site);
        }

        return name;
    }

    private CodeWriter NewMethod(string? outCount) =>
        helper.Methods.NewMethod(outCount is null ? names : [.. names, outCount]);

    /// <summary>Whether a tier gives the count for all values that the arguments' types have.</summary>
    private bool Covers(Tier tier, CallSite site)
    {
        if (tier.Radius is not { } radius)
        {
            return true;
        }

        var areWithin = site.Arguments.Select((argument, i) =>
            argument.Type.IsWithin(radius, ignoreNegatives: plan.Naturals.Contains(i)));
        return tier.Ring != Ring.Estimate && areWithin.All(isWithin => isWithin);
    }

    private void WriteTiers(CallSite site, IEnumerable<Tier> tiers)
    {
        var mayBeNegative = site.Arguments.Where((argument, i) => plan.Naturals.Contains(i) && argument.Type.IsSigned);
        List<string> negatives = [.. mayBeNegative.Select(argument => argument.Name + " < 0")];
        if (negatives.Count > 0)
        {
            site.ReturnZeroIf(Spelled.Chain("||", negatives));
        }

        foreach (var tier in tiers)
        {
            if (Covers(tier, site))
            {
                WriteReturn(site, tier);
                return;
            }

            WriteIfInRange(site, tier);
        }
    }

    private void WriteIfInRange(CallSite site, Tier tier)
    {
        var isInRange = RangeCheck.Of(site.Arguments, tier.Radius!.Value, plan.Naturals) ?? "true";
        using (site.Writer.Block($"if ({isInRange})"))
        {
            if (tier.Ring == Ring.Estimate)
            {
                WriteEstimate(site, tier, plan.Estimate!);
            }
            else
            {
                WriteReturn(site, tier);
            }
        }
    }

    /// <summary>Returns only if the procedure gives a word.</summary>
    private void WriteIfInWords(CallSite site, ProcedurePath path)
    {
        _pathMethods ??= (
            routines.Write(
                path.Procedure, Ring.Word, stem, names, ["// Gives the least word where words do not suffice."]),
            path.Rest is null ? null : routines.Write(path.Rest, Ring.Word, "Rest", names, []));
        using (site.Writer.Block($"if ({RangeCheck.Of(site.Arguments, path.Radius, naturals: []) ?? "true"})"))
        {
            var arguments = Spelled.List(site.Arguments.Select(argument => argument.As(IntegerType.Long)));
            string Declare(string name, string method) =>
                site.Writer.Declare(Spelled.Long, name, $"{site.Qualifier}{method}({arguments})");

            var value = Declare("word", _pathMethods.Value.OfProcedure);
            var isExact = $"{value} != long.MinValue";
            if (_pathMethods.Value.OfRest is { } method)
            {
                var rest = Declare("rest", method);
                (isExact, value) = ($"{isExact} && ({value} == 0 || {rest} == 0)", $"({value} + {rest})");
            }

            using (site.Writer.Block($"if ({isExact})"))
            {
                WriteReturn(
                    site, new(Ring.Word, path.Radius) { Values = IntegerType.Long.Range }, new(value, Spelled.Long));
            }
        }
    }

    /// <summary>Returns only if the value fits a word. Otherwise the next tier takes over.</summary>
    private void WriteEstimate(CallSite site, Tier tier, EstimateProof proof)
    {
        var estimate = site.Writer.Declare("double", "estimate", Invoke(site, tier).Text);
        var size = IsNonnegative ? estimate : $"global::System.Math.Abs({estimate})";
        var limit = EstimateProof.Limit.ToString("0.#e0", CultureInfo.InvariantCulture);
        using (site.Writer.Block($"if ({size} < {limit})"))
        {
            var nearest = helper.Support.Method("Nearest", name =>
                $"long {name}(double estimate, long low, int lostBits) => " +
                "unchecked((long)estimate + ((low - (long)estimate) << lostBits >> lostBits));");
            var value = $"{nearest}({estimate}, {Invoke(site, plan.Tiers[0])}, {proof.LostBits.Text()})";
            site.Return(new(value, Spelled.Long), IntegerType.Long.Range, IsNonnegative, helper.Support);
        }
    }

    private void WriteReturn(CallSite site, Tier tier) => WriteReturn(site, tier, Invoke(site, tier));

    private void WriteReturn(CallSite site, Tier tier, Code value)
    {
        if (plan.Modulus is not { } modulus)
        {
            site.Return(value, tier.Values, IsNonnegative, helper.Support);
            return;
        }

        var remainder = !IsNonnegative && routines.Numbers.Of(tier.Ring) is IntegerNumbers signed
            ? $"{site.Qualifier}{signed.Mod()}({value}, {modulus.Text()})"
            : $"({value} % {modulus.Text()})";
        site.Return(new(remainder, value.Type), new Bounds(0, modulus - 1), isNonnegative: true, helper.Support);
    }

    private Code Invoke(CallSite site, Tier tier)
    {
        if (!_methods.TryGetValue(tier.Ring, out var method))
        {
            _methods[tier.Ring] = method = routines.Write(plan.RoutineOf(tier), tier.Ring, stem, names, Preamble(tier));
        }

        var type = tier.Radius is null ? IntegerType.Big : IntegerType.Long;
        var arguments = Spelled.List(site.Arguments.Select(argument => argument.As(type)));
        return new($"{site.Qualifier}{method}({arguments})", routines.Numbers.Of(tier.Ring).Type);
    }

    private List<string> Preamble(Tier tier)
    {
        var range = tier.Radius is { } radius && names.Count > 0
            ? $" for arguments up to {radius.Grouped()} in size"
            : "";
        var lines = tier.Ring.Match<List<string>>(
            wrapping =>
            [
                $"// Exact{range}. It may wrap around modulo 2^{wrapping.Bits.Text()}, " +
                "where multiplying by an inverse divides.",
            ],
            estimate =>
            [
                $"// Near enough{range} to supply the high bits of the count.",
                $"// No term is rounded more than {plan.Estimate!.Roundings.Text()} times.",
            ],
            modular => [$"// Congruent to the count{range}."],
            unbounded => ["// Exact for all arguments."]);
        if (tier.CallRadius != tier.Radius)
        {
            lines.Add("// Beyond that range it still gives the low bits, which an estimate completes.");
        }

        if (tier.Ring == Ring.Word && plan.IsSmall)
        {
            lines.Add(Spelled.Inlined);
        }

        return lines;
    }
}
