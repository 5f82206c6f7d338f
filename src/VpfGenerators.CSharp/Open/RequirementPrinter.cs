using VpfGenerators.CSharp.Text;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp.Open;

/// <summary>Puts the checks of some requirements before the statements of a method.</summary>
internal static class RequirementPrinter
{
    /// <summary>A batch checks all its elements before it writes a count.</summary>
    public static MethodCode Guarding(MethodCode code, Signature signature, ValueList<Requirement> requirements)
    {
        if (requirements.Count == 0)
        {
            return code;
        }

        var checks = new CodeWriter([.. signature.ArgumentNames, signature.LastParameter ?? ""]);
        if (signature.Shape == MethodShape.Batch)
        {
            var i = checks.Fresh("element");
            var isInAll = Spelled.Chain("&&", signature.ArgumentNames.Select(name => $"{i} < {name}.Length"));
            using (checks.Block($"for (int {i} = 0; {isInAll}; {i}++)"))
            {
                WriteChecks(checks, signature, $"[{i}]", requirements);
            }
        }
        else
        {
            WriteChecks(checks, signature, index: "", requirements);
        }

        return code with { Body = $"{checks}\n{code.Body}" };
    }

    private static void WriteChecks(
        CodeWriter code, Signature signature, string index, ValueList<Requirement> requirements)
    {
        List<Argument> values = [.. signature.Arguments.Select(each => each with { Name = each.Name + index })];
        foreach (var (condition, argument, message) in requirements)
        {
            var name = Spelled.String(signature.Arguments[argument].Name.TrimStart('@'));
            var details = Spelled.List([name, values[argument].Name, Spelled.String(message)]);
            code.Line($"if ({new ArgumentConditions(values).Print(condition.Negated())})");
            code.Line($"    throw new global::System.ArgumentOutOfRangeException({details});");
        }
    }
}
