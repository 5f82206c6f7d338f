using VpfGenerators.CSharp.Extremes;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Syntax;

namespace VpfGenerators.CSharp.Open;

/// <summary>
/// Prints a method that calls VpfGenerators.Core, which derives for each new value of the open parameters. The helper
/// class makes the library's function at the first call.
/// </summary>
/// <example><c>return Helper.Function().Evaluate(new BigInteger[] { n, k });</c></example>
internal sealed class LibraryEmitter
{
    public const string Namespace = "VpfGenerators", EntryClass = "MarkedMethods";

    private const string Library = $"global::{Namespace}.";

    private readonly Signature _signature;
    private readonly Platform _platform;
    private readonly HelperClass _helper;
    private readonly bool _isSum;

    /// <summary>An expression for the library's function, in the marked method and in its helper class.</summary>
    private readonly string _function;

    private LibraryEmitter(Signature signature, LibraryCall call, Platform platform, HelperClass helper)
    {
        (_signature, _platform, _helper) = (signature, platform, helper);
        _isSum = call.Text.Question == Question.Sum;
        var type = Library + signature switch
        {
            { Shape: MethodShape.Extreme } => "ExtremeFunction",
            { IsRatio: true } => "RatioFunction",
            _ => "CountingFunction",
        };
        var held = helper.Tables.Lazy("Held", type, $"{Library}{EntryClass}.FunctionOf<{type}>({ArgumentsOf(call)})");
        _function = $"{helper.Name}.{helper.Support.Method("Function", name => $"{type} {name}() => {held};")}()";
    }

    private string Point => $"new {Spelled.BigInteger}[] {{ {Values(IntegerType.Big)} }}";

    public static MethodCode Emit(
        Signature signature, LibraryCall call, Platform platform, string helperName, WorkBudget budget)
    {
        var helper = MethodCode.Begin(helperName, signature, platform, budget);
        var body = helper.Methods.NewBody();
        new LibraryEmitter(signature, call, platform, helper).WriteBody(body);
        const string Description = "VpfGenerators.Core derives a formula for each new value, and keeps the latest.";
        return MethodCode.Finish(helper, body.ToString(), Description, shouldInline: false);
    }

    private string ArgumentsOf(LibraryCall call)
    {
        static string Strings(IEnumerable<string> texts) =>
            $"new string[] {{ {Spelled.List(texts.Select(Spelled.String))} }}";

        var (text, unknowns, workLimit) = call;
        var constants = (text.Constants ?? ValueList<NamedConstant>.Empty)
            .Where(constant => constant is { IsBraced: true, Value: not null })
            .Select(constant => $"{constant.Name}={constant.Value!.Value.Text()}");
        return Spelled.List(
        [
            Spelled.String(text.Question.ToString()),
            Spelled.String(text.Text),
            "of: " + (text.Of is null ? "null" : Spelled.String(text.Of)),
            "parameters: " + Strings(text.Parameters),
            "unknowns: " + (unknowns is null ? "null" : Strings(unknowns)),
            "constants: " + Strings(constants),
            "modulus: " + (_signature.Modulus?.Text() ?? "null"),
            "workLimit: " + workLimit.Text(),
            .. text.Weight is null ? [] : new[] { "weight: " + Spelled.String(text.Weight) },
        ]);
    }

    private string Values(IntegerType type) => Spelled.List(_signature.Arguments.Select(argument => argument.As(type)));

    private void WriteBody(CodeWriter body)
    {
        switch (_signature.Shape)
        {
            case MethodShape.Count or MethodShape.TryCount:
                var qualifier = _helper.Name + ".";
                WriteCount(new(body, _signature.Arguments, _signature.Result, _signature.LastParameter, qualifier));
                break;
            case MethodShape.Batch:
                new BatchPrinter(_helper, _signature).Write(body, WriteScalar, vectors: null);
                break;
            case MethodShape.Double or MethodShape.Fraction:
                var method = _signature.Shape == MethodShape.Double ? "Evaluate" : "EvaluateExactly";
                body.Line($"return {_function}.{method}({Point});");
                break;
            case MethodShape.Extreme:
                WriteExtreme(body);
                break;
            default:
                new LibrarySolutionPrinter(_signature, _helper, body).Write($"{_function}.SolutionsAt({Point})");
                break;
        }
    }

    private string WriteScalar(string name)
    {
        var site = new CallSite(_helper.Methods.NewMethod([]), _signature.Arguments, _signature.Result, OutCount: null);
        using (site.Writer.Block(site.Header(name)))
        {
            WriteCount(site);
        }

        return name;
    }

    /// <summary>Arguments and results that fit a word take the call that allocates nothing.</summary>
    private void WriteCount(CallSite site)
    {
        static bool FitsWord(IntegerType type) => type.IsWithin(long.MaxValue, ignoreNegatives: true);

        var isNonnegative = !_isSum || _signature.Modulus is not null;
        if (!FitsWord(site.Result) || !site.Arguments.All(argument => FitsWord(argument.Type)))
        {
            var exact = new Code($"{_function}.Evaluate({Point})", Spelled.BigInteger);
            site.Return(exact, bounds: null, isNonnegative, _helper.Support);
            return;
        }

        // The library takes spans from .NET 8 on.
        var words = $"{(_platform.HasVectors ? "stackalloc" : "new")} long[] {{ {Values(IntegerType.Long)} }}";
        var word = site.Writer.Fresh("word");
        site.OverflowUnless($"{_function}.TryEvaluate({words}, out long {word})", isNonnegative, _helper.Support);
        site.Return(new(word, Spelled.Long), IntegerType.Long.Range, isNonnegative, _helper.Support);
    }

    /// <summary>A cast from <c>BigInteger</c> throws where the value does not fit.</summary>
    private void WriteExtreme(CodeWriter body)
    {
        var isRatio = _signature.ExtremeRatio is not null;
        var best = body.Declare("var", "best", $"{_function}.{(isRatio ? "EvaluateExactly" : "Evaluate")}({Point})");
        using (body.Block($"if ({best} is null)"))
        {
            const string Message = "The constraints have no solution, and so no best value.";
            body.Lines(_signature.LastParameter is { } none ? $"{none} = default!;" : "");
            body.Line(_signature.IsNullable
                ? "return null;"
                : $"throw new global::System.InvalidOperationException(\"{Message}\");");
        }

        if (_signature.LastParameter is { } destination)
        {
            var found = body.Declare("long[]", "found", $"{_function}.SolutionsAt({Point})[0]");
            var solution = new LibrarySolutionPrinter(_signature, _helper, body).Converted(found);
            body.Line($"{destination} = {solution};");
        }

        if (isRatio)
        {
            ExtremeEmitter.WriteRatio(body, _helper, _signature, best + ".Value.Item1", best + ".Value.Item2");
            return;
        }

        body.Line($"return unchecked(({_signature.Result.Name}){best}.Value);");
    }
}

/// <summary>What a method tells the library.</summary>
/// <param name="Text">The open text.</param>
/// <param name="Unknowns">The name in each position of a solution, or null for an array or a span.</param>
/// <param name="WorkLimit">For each derivation.</param>
internal sealed record LibraryCall(ProblemText Text, IReadOnlyList<string>? Unknowns, int WorkLimit);
