using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Open;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;

namespace VpfGenerators.Tool.Formats;

/// <summary>
/// One C# 9 file that needs no package: the method Counts.Count or Counts.Sum, and the support classes it calls.
/// </summary>
internal static class CSharpFormat
{
    private const string RuntimeNamespace = "CountsRuntime";

    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default " +
            "delegate do double else enum event explicit extern false finally fixed float for foreach goto if " +
            "implicit in int interface internal is lock long namespace new null object operator out override " +
            "params private protected public readonly ref return sbyte sealed short sizeof stackalloc static " +
            "string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual " +
            "void volatile while __arglist __makeref __reftype __refvalue").Split(' '),
    ];

    public static OrderedDictionary<string, IntegerType> CountTypes { get; } = new()
    {
        ["int"] = IntegerType.Int,
        ["long"] = IntegerType.Long,
        ["Int128"] = IntegerType.Int128,
        ["BigInteger"] = IntegerType.Big,
    };

    public static string Of(CountingRequest request, Answer<Formula> total, string countType, WorkBudget budget)
    {
        var (formula, result) = (total.Value, CountTypes[countType]);
        var arguments = request.Parameters.Select(given => new Argument(Identifier(given), IntegerType.Long));
        var signature = new Signature(MethodShape.Count, new(arguments), result) { Modulus = request.Modulus };

        // Int128 would tie the file to .NET 7 and later.
        var platform = new Platform(HasInt128: result == IntegerType.Int128, HasVectors: false, RuntimeNamespace);
        var isSum = request.Sample.Second is not null;
        var name = isSum ? "Sum" : "Count";
        var helperName = new Identifiers(request.Parameters).Fresh(name + "Formula");
        var method = MethodEmitter.Emit(signature, formula, platform, helperName, budget, isSum);
        method = RequirementPrinter.Guarding(method, signature, total.Requirements);

        var code = new CodeWriter([]);
        code.Line("/// <summary>A closed form, derived by VpfGenerators.</summary>");
        using (code.Block("public static class Counts"))
        {
            DocComment.Lines(signature, request.Sample, formula, request.Parameters).ForEach(code.Line);
            var parameters = string.Join(", ", signature.Arguments.Select(argument => argument.Declaration));
            using (code.Block($"public static {result.Name} {name}({parameters})"))
            {
                code.Lines(method.Body);
            }

            method.Helper?.WriteTo(code, isNested: true);
        }

        var files = RuntimeFiles.Called(method.RuntimeFiles, RuntimeNamespace);
        var support = files.Select(file => "\n" + file.Text[GeneratedFile.Preamble.Length..]);
        return (GeneratedFile.Preamble + code + string.Concat(support)).TrimEnd('\n');
    }

    private static string Identifier(string name)
    {
        if (!ParameterNames.IsIdentifier(name))
        {
            var message = $"'{name}' is no C# name. Give --params letters, digits and '_'.";
            throw new CountingException(FaultKind.InvalidOption, message);
        }

        return Keywords.Contains(name) ? "@" + name : name;
    }
}
