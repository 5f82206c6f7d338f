using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>The last stage: from a formula to the C# of a method that counts.</summary>
internal static class MethodEmitter
{
    /// <exception cref="FaultException">The code would be too large.</exception>
    public static MethodCode Emit(Signature signature, Formula formula, Platform platform, string helperName, WorkBudget budget)
    {
        var helper = new HelperClass(helperName, signature, platform, budget);
        var counter = new Counter(helper, formula, "Count", [.. signature.Arguments.Select(argument => argument.Name)], signature.Modulus);
        var body = helper.NewBody();
        if (signature.Shape == MethodShape.Batch)
        {
            new BatchWriter(helper, signature, formula, counter).Write(body);
        }
        else
        {
            counter.WriteBody(body, signature.Arguments, signature.Result, signature.LastParameter, helperName + ".");
        }

        return helper.Finish(body, $"The count is {formula.Summary}.", shouldInline: signature.Shape != MethodShape.Batch);
    }
}
