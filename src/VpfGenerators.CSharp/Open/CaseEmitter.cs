using VpfGenerators.CSharp.Members;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp.Open;

/// <summary>
/// Prints a method that is split by the values of some arguments. Each case is the code of an ordinary method, whose
/// helper class lies within that of the whole.
/// </summary>
/// <example><c>if (k == 1) { … } if (k == 2) { … }</c>, and then what the method does without a solution.</example>
internal sealed class CaseEmitter(Signature signature, Platform platform, string helperName, WorkBudget budget)
{
    private readonly HelperClass _helper = MethodCode.Begin(helperName, signature, platform, budget);

    /// <summary>The name to give the helper class of one more case.</summary>
    public string NewHelperName() => $"{_helper.Name}.{_helper.Methods.Fresh("Case")}";

    /// <param name="cases">Each with the condition on the arguments that selects it. Its code never runs on.</param>
    /// <param name="otherwise">For all other arguments.</param>
    public MethodCode Emit(IReadOnlyList<(Predicate Condition, MethodCode Code)> cases, MethodCode otherwise)
    {
        var (body, conditions) = (_helper.Methods.NewBody(), new ArgumentConditions(signature.Arguments));
        var blocks = cases.Select(each => (Header: $"if ({conditions.Print(each.Condition)})", each.Code))
            .Append((Header: "// No other arguments have a solution.", Code: otherwise))
            .ToList();
        foreach (var (header, code) in blocks)
        {
            using (body.Block(header))
            {
                body.Lines(code.Body);
            }

            var inner = code.Helper! with { Name = code.Helper.Name.Substring(_helper.Name.Length + ".".Length) };
            inner.WriteTo(_helper.Methods.NewMethod([]), isNested: false);
            foreach (var file in code.RuntimeFiles)
            {
                _helper.Runtime.Use(file);
            }
        }

        var description = $"The text is split into {Plural.Of(cases.Count, "case")} by the values of its arguments.";
        var whole = MethodCode.Finish(_helper, body.ToString(), description, shouldInline: false);
        return whole with { PackedTexts = [.. blocks.SelectMany(block => block.Code.PackedTexts)] };
    }
}
