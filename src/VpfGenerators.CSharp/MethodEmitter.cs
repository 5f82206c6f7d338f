using VpfGenerators.CSharp.Routines;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp;

/// <summary>The last stage: plans a formula, and prints the plan as the C# of a method that counts or sums.</summary>
internal static class MethodEmitter
{
    /// <exception cref="FaultException">The code would be too large.</exception>
    public static MethodCode Emit(
        Signature signature,
        Formula formula,
        Platform platform,
        string helperName,
        WorkBudget budget,
        bool isSum = false)
    {
        var plan = new PlanBuilder(platform.HasInt128, budget).Plan(formula, signature.Modulus);
        var helper = MethodCode.Begin(helperName, signature, platform, budget);
        var routines = new RoutinePrinter(helper);
        var count = new CountPrinter(helper, routines, plan, isSum ? "Sum" : "Count", signature.ArgumentNames);
        var body = helper.Methods.NewBody();
        var isBatch = signature.Shape == MethodShape.Batch;
        if (isBatch)
        {
            var vectors = platform.HasVectors ? VectorPlan.For(plan, signature.Result.Range!) : null;
            new BatchPrinter(helper, routines, signature).Write(body, count, vectors);
        }
        else
        {
            var qualifier = helperName + ".";
            count.WriteBody(new(body, signature.Arguments, signature.Result, signature.LastParameter, qualifier));
        }

        var description = $"The {(isSum ? "sum" : "count")} is {formula.Summary}.";
        return MethodCode.Finish(helper, body.ToString(), description, shouldInline: !isBatch);
    }
}
