using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Plans.Lanes;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>
/// Prints a single call of a <see cref="RowPlan"/>: the signs find a row, and four lanes evaluate it as its
/// <see cref="RowLayout"/> says. Where a vector holds only two doubles, that takes two passes.
/// </summary>
internal sealed class RowCallPrinter(HelperClass helper, RowTables tables)
{
    private static readonly VectorWidth Wide = VectorWidth.Wide, Narrow = VectorWidth.Narrow;

    private readonly RowPlan _plan = tables.Plan;
    private readonly RowLayout _layout = tables.Plan.Layout;

    /// <summary>Null if words are quicker.</summary>
    /// <param name="stem">The start of the method's name.</param>
    /// <param name="names">The names of the arguments.</param>
    /// <param name="naturals">Those that the caller has found not to be negative.</param>
    public LaneCall? Write(string stem, IReadOnlyList<string> names, IReadOnlyList<int> naturals)
    {
        var radius = _plan.CallRadius;
        if (radius <= 0)
        {
            return null;
        }

        var name = helper.Methods.Fresh(stem + "InLanes");
        var scope = new Scope(helper.Methods.NewMethod(names), IntegerNumbers.Words(helper), names);
        scope.Writer.Line($"// Exact for arguments up to {radius.Grouped()} in size.");
        scope.Writer.Line("// The signs of the walls find a row of coefficients, which four lanes evaluate.");
        scope.WriteMethod($"public static long {name}", () => WriteBody(scope, new(naturals, radius)));
        return new(name, radius, _plan.Chambers.Formula.BoundsWithin(radius));
    }

    private void WriteBody(Scope scope, ArgumentFacts facts)
    {
        var (code, chambers, proof) = (scope.Writer, _plan.Chambers, _plan.Proof);
        scope.Write(new(chambers.Formula.Lattice, [.. chambers.Guards.Where(wall => !facts.ProveNatural(wall))]));
        var number = code.Declare("int", "number", tables.RowNumber(scope.Signs(_plan.Walls), scope));
        var row = code.Declare("ref int", "row", tables.RowAt(number));
        var estimate = code.Declare("double", "estimate", WriteEstimate(scope, row));

        var rounded = $"global::System.BitConverter.DoubleToInt64Bits({estimate} + {LaneSteps.Shifter}) - " +
            LaneSteps.ShifterBits;
        if (facts.Radius <= proof.ExactRadius)
        {
            code.Line($"return {rounded};");
            return;
        }

        if (proof.ExactRadius > 0)
        {
            code.Line($"if (({Margins(scope, facts.Inside(chambers.Guards))}) < 0) return {rounded};");
        }

        code.Gap();
        code.Line("// The same in integers that wrap gives the low bits, which correct the estimate.");
        var low = WriteLowBits(scope, row);
        var division = proof.LowDivision;
        var factor = LaneProof.LowRing.Reduce(division.Factor).Text();
        var places = Integers.Twos(division.Divisor).Text();
        var near = code.Declare("long", "near", $"{Truncation()}({estimate})");
        code.Line($"return {near} + (({low} * {factor} - ((int){near} << {places})) >> {places});");
    }

    /// <summary>A word that is negative if all arguments are within the exact radius. One branch tests that.</summary>
    private string Margins(Scope scope, ArgumentFacts facts)
    {
        var radius = _plan.Proof.ExactRadius;
        string Margin(int i) => facts.Naturals.Contains(i)
            ? $"({scope.Names[i]} - {(radius + 1).Text()})"
            : $"({scope.Names[i]} - {(radius + 1).Text()}) & ~({scope.Names[i]} + {radius.Text()})";
        return string.Join(" & ", _layout.Arguments.Select(Margin));
    }

    /// <summary>Gives the value in doubles.</summary>
    private string WriteEstimate(Scope scope, string row)
    {
        var code = scope.Writer;
        var pairs = LaneNumbers.Reals(helper, Narrow);
        var (a, b) = (scope.Names[_layout.First], pairs.Splat(scope.Names[_layout.Second]));
        var pair = code.Fresh("pair");
        code.Line($"{pairs.Type} {pair};");

        var twoLanes = WriteTwoLanes(scope);
        Code From(string start) => new($"{twoLanes}({scope.Arguments}, ref {start})", pairs.Type);
        var upper = From($"{Spelled.Unsafe}.Add(ref {row}, {Narrow.Words.Text()})");
        code.Line($"if (!{Wide.IsAccelerated}) {pair} = {pairs.MultiplyAdd(upper, b, From(row))};");
        using (code.Block("else"))
        {
            var lanes = code.Declare(Wide.Of("double"), "lanes", EstimateOfLanes(Wide, scope, row).Text);
            Code Half(string which) => new($"{Wide.Class}.Get{which}({lanes})", pairs.Type);
            code.Line($"{pair} = {pairs.MultiplyAdd(Half("Upper"), b, Half("Lower"))};");
        }

        // Both lanes are divided before they are added, so that only one product waits for the row.
        var scale = code.Declare("const double", "scale", $"1 / {_plan.Proof.Denominator.Text()}.0");
        return $"{Narrow.Class}.GetElement({pair}, 1) * ({a} * {scale}) + {Narrow.Class}.ToScalar({pair}) * {scale}";
    }

    private string WriteTwoLanes(Scope caller)
    {
        var name = helper.Methods.Fresh("TwoLanes");
        var scope = caller with { Writer = helper.Methods.NewMethod(caller.Names) };
        var row = scope.Writer.Fresh("row");
        scope.WriteMethod(
            $"private static {Narrow.Of("double")} {name}",
            () => scope.Writer.Line($"return {EstimateOfLanes(Narrow, scope, row)};"),
            $", ref int {row}");
        return name;
    }

    private Code EstimateOfLanes(VectorWidth width, Scope scope, string row)
    {
        var steps = new LaneSteps(helper, width, _plan.Proof);
        return Evaluate(steps.Reals, scope, cast: "(double)", offset => steps.RealsAt(row, offset));
    }

    /// <summary>Gives the numerator modulo 2^32.</summary>
    private string WriteLowBits(Scope scope, string row)
    {
        var numbers = LaneNumbers.LowBits(helper, Narrow);
        var load = helper.Support.Method("IntsAt", name =>
            $"{numbers.Type} {name}(ref int row, int offset) => {Narrow.Class}.LoadUnsafe(ref row, (nuint)offset);");
        var sum = Evaluate(numbers, scope, cast: "(int)", offset => $"{load}(ref {row}, {offset})");
        var lanes = scope.Writer.Declare(numbers.Type, "lowLanes", sum.Text);

        var (a, b) = (scope.Names[_layout.First], scope.Names[_layout.Second]);
        string Lane(int index) => $"{Narrow.Class}.GetElement({lanes}, {index.Text()})";
        var lower = scope.Writer.Declare("int", "lower", $"{Lane(1)} * (int){a} + {Lane(0)}");
        var upper = scope.Writer.Declare("int", "upper", $"{Lane(3)} * (int){a} + {Lane(2)}");
        return $"({upper} * (int){b} + {lower})";
    }

    private Code Evaluate(LaneNumbers numbers, Scope scope, string cast, Func<string, string> groupAt)
    {
        List<Code> slots = [.. scope.Variables];
        foreach (var i in _layout.Arguments)
        {
            var scalar = cast + scope.Names[i];
            var isSquared = i == _layout.First || i == _layout.Second;
            var stem = scope.Names[i].TrimStart('@') + (isSquared ? "Squared" : "Lanes");
            var value = numbers.Splat(isSquared ? $"{scalar} * {scalar}" : scalar);
            slots[i] = new(scope.Writer.Declare(numbers.Type, stem, value.Text), numbers.Type);
        }

        var offsets = Enumerable.Range(0, _layout.GroupCount).Select(group => group * RowLayout.LanesInGroup);
        slots.AddRange(offsets.Select(offset => new Code(groupAt(offset.Text()), numbers.Type)));
        return numbers.Print(_layout.ByGroups, slots, scope.Writer);
    }

    /// <summary>From .NET 9 on a cast also tests for overflow, which the range has ruled out.</summary>
    private string Truncation() => helper.Support.Method("Truncate", name => $"long {name}(double x) =>\n" +
        "#if NET9_0_OR_GREATER\n    double.ConvertToIntegerNative<long>(x);\n#else\n    unchecked((long)x);\n#endif");
}

/// <summary>A method in words that needs vectors, and is tried before all tiers.</summary>
/// <param name="Method">Its name.</param>
/// <param name="Radius">The largest size of an argument that it is right for.</param>
/// <param name="Values">Bounds on what it gives.</param>
internal sealed record LaneCall(string Method, long Radius, Bounds Values);
