using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;

namespace VpfGenerators.Generator.Emitting;

/// <summary>Turns a formula into C#. So far the body only throws.</summary>
internal static class MethodEmitter
{
    public static MethodCode Emit(Signature signature, Formula formula, Platform platform, string helperName, WorkBudget budget) =>
        new("throw new global::System.NotImplementedException();\n", "", ValueList<string>.Empty, ShouldInline: false);
}
