using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Prints formulas without the generator, for those that no attribute gives.</summary>
internal static class Printed
{
    public const string RuntimeNamespace = "VpfGenerators.Runtime_";

    /// <summary>A public method with its helper class, and the support classes that they call.</summary>
    public static (string Members, ValueList<string> RuntimeFiles) Method(
        string name,
        Signature signature,
        Formula formula,
        bool hasInt128 = true)
    {
        var platform = new Platform(hasInt128, HasVectors: true, RuntimeNamespace);
        var method = MethodEmitter.Emit(signature, formula, platform, name + "Helper", new WorkBudget());
        var code = new CodeWriter([]);
        using (code.Block(Header(name, signature)))
        {
            code.Lines(method.Body);
        }

        method.Helper!.WriteTo(code, isNested: true);
        return (code.ToString(), method.RuntimeFiles);
    }

    /// <summary>A whole source file.</summary>
    public static string File(IReadOnlyList<(string Members, ValueList<string> RuntimeFiles)> methods)
    {
        var runtime = RuntimeFiles.Called(new(methods.SelectMany(method => method.RuntimeFiles)), RuntimeNamespace);
        var members = string.Concat(methods.Select(method => method.Members));
        return Harness.Source.InClass(members) + string.Concat(runtime.Select(file => file.Text));
    }

    private static string Header(string name, Signature signature)
    {
        var (result, last) = (signature.Result.Name, signature.LastParameter);
        var scalars = Spelled.List(signature.Arguments.Select(argument => argument.Declaration));
        var spans = Spelled.List(signature.Arguments.Select(input => $"ReadOnlySpan<{input.Type.Name}> {input.Name}"));
        return signature.Shape switch
        {
            MethodShape.Batch => $"public static void {name}({spans}, Span<{result}> {last})",
            MethodShape.TryCount => $"public static bool {name}({scalars}, out {result} {last})",
            _ => $"public static {result} {name}({scalars})",
        };
    }
}
