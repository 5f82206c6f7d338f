using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Lanes;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Plans.Lanes;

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
        int? resultBits = signature.Result.IsBig ? null : signature.Result.Bits;
        var plan = platform.NewPlanBuilder(budget).Plan(formula, signature.Modulus, resultBits);
        var helper = MethodCode.Begin(helperName, signature, platform, budget);
        var routines = new RoutinePrinter(helper);
        var isBatch = signature.Shape == MethodShape.Batch;
        var count = new CountPrinter(helper, routines, plan, isSum ? "Sum" : "Count", signature.ArgumentNames);
        var body = helper.Methods.NewBody();
        if (isBatch)
        {
            var vectors = platform.HasVectors ? VectorLoopOf(plan, signature.Result.Range!, helper) : null;
            string WriteScalar(string name) => count.WriteMethod(name, signature.Arguments, signature.Result);
            new BatchPrinter(helper, signature).Write(body, WriteScalar, vectors);
        }
        else
        {
            var qualifier = helperName + ".";
            count.WriteBody(new(body, signature.Arguments, signature.Result, signature.LastParameter, qualifier));
        }

        var description = $"The {(isSum ? "sum" : "count")} is {formula.Summary}.";
        return MethodCode.Finish(helper, body.ToString(), description, shouldInline: !isBatch);
    }

    /// <summary>Masks for a few chambers, and queues for many.</summary>
    private static IVectorLoopPrinter? VectorLoopOf(CountPlan plan, Bounds results, HelperClass helper)
    {
        if (MaskPlan.For(plan, results) is { } masks)
        {
            return new MaskLoopPrinter(helper, masks);
        }

        var rows = RowPlan.For(plan, results, helper.Budget);
        return rows is null ? null : new QueuePrinter(helper, new RowTables(helper, rows));
    }
}
