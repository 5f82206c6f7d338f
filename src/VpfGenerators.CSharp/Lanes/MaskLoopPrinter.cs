using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.Plans;
using VpfGenerators.Plans.Lanes;
using static VpfGenerators.CSharp.Text.Spelled;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>Prints the loop of a <see cref="MaskPlan"/>, which takes the elements in their order.</summary>
internal sealed class MaskLoopPrinter(HelperClass helper, MaskPlan plan) : IVectorLoopPrinter
{
    /// <summary>A longer numerator is called, since a JIT stops inlining in a long method.</summary>
    private const int MostInlinedTerms = 32;

    public int ScalarRun => VectorWidth.Widest.Ints;

    public string Write(VectorWidth width, IReadOnlyList<SpanParameter> inputs, SpanParameter output)
    {
        var steps = new LaneSteps(helper, width, plan.Proof);
        var name = helper.Methods.Fresh("CountByMasks" + width.Suffix);
        var code = helper.Methods.NewMethod([]);
        List<string> names = [.. inputs.Select(input => input.Name)];
        var estimate = WriteNumerator(plan.Estimates, steps.Reals, "Estimate", names);

        var i = code.Fresh("i");
        var parameters = inputs.Select(input => input.AsInput).Append(output.AsOutput);
        var step = width.Ints.Text();
        code.Line($"// Exact for arguments up to {plan.Proof.Radius.Grouped()} in size. Stops before any larger one.");
        using (code.Block($"public static int {name}({List(parameters)}, int {i})"))
        {
            using (code.Block($"for (; {i} <= {output.Name}.Length - {step}; {i} += {step})"))
            {
                List<Halves> arguments = [.. inputs.Select(input => steps.Load(input, i, code))];
                var isWide = steps.MayBeBeyond(plan.Proof.ExactRadius, arguments, plan.Naturals);
                isWide = code.Declare("bool", "isWide", isWide);
                code.Line($"if ({isWide} && {steps.AreBeyond(plan.Proof.Radius, arguments, plan.Naturals)}) break;");

                string Estimate(Func<Halves, string> half) =>
                    $"{estimate}({List(arguments.Select(half).Select(steps.ToReals))})";
                string LowBits()
                {
                    var method = WriteNumerator(plan.Numerators, steps.LowBits, "LowBits", names);
                    return $"{method}({List(arguments.Select(steps.Narrow))})";
                }

                var estimates = new Halves(Estimate(argument => argument.Lower), Estimate(argument => argument.Upper));
                steps.WriteValues(code, estimates, LowBits, isWide, values => steps.Store(values, output, i));
            }

            code.Line($"return {i};");
        }

        return name;
    }

    private string WriteNumerator(BranchingRoutine routine, LaneNumbers numbers, string stem, List<string> names)
    {
        var name = helper.Methods.Fresh(stem + numbers.Suffix);
        var scope = new Scope(helper.Methods.NewMethod(names), numbers, names);
        scope.Writer.Line("// The numerator. Every lane evaluates every chamber, and masks pick one.");
        if (routine.Plan.TermCount <= MostInlinedTerms)
        {
            scope.Writer.Line(Inlined);
        }

        using (scope.Writer.Block($"private static {numbers.Type} {name}({scope.Parameters})"))
        {
            scope.Writer.Line($"return {new MaskPrinter(helper.Methods, numbers).Print(routine, scope)};");
        }

        return name;
    }
}
