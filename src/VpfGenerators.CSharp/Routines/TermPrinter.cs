using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Packing;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Routines;

/// <summary>Prints the calls on the <see cref="TermTable"/> of an unexpanded sum, and stores its terms.</summary>
/// <example><c>Terms.Value.Count(TermCall.Begin().With(a).With(b))</c></example>
internal sealed class TermPrinter(HelperClass helper)
{
    /// <summary>Packing takes long, and several methods may call one sum.</summary>
    private readonly Dictionary<TermSum, string> _tables = [];

    public string CallType => helper.Runtime.Use(nameof(TermCall));

    private string Reader => helper.Runtime.Use(nameof(PackedTerms), RuntimeUses.TermClasses);

    /// <summary>The value as a <c>BigInteger</c>.</summary>
    public string Count(TermSum sum, IEnumerable<string> arguments) => $"{TableOf(sum)}.Count({Call(arguments, [])})";

    /// <summary>A <see cref="TermCall"/> with these arguments, after these changes.</summary>
    public string Call(IEnumerable<string> arguments, IEnumerable<ChangeForms> changes)
    {
        var additions = arguments.Select(argument => $".With({argument})");
        var passages = changes.Select(change => $".Through({ChangeOf(change)})");
        return $"{CallType}.Begin(){string.Concat(additions.Concat(passages))}";
    }

    public string TableOf(TermSum sum)
    {
        if (!_tables.TryGetValue(sum, out var table))
        {
            var type = helper.Runtime.Use(sum.Terms.IsMerged ? nameof(Denumerant) : nameof(ConeSum));
            var text = helper.Tables.Text(TermPacker.Pack(sum.Terms));
            _tables[sum] = table = helper.Tables.Lazy("Terms", type, $"new {type}({Reader}.Read({text}))");
        }

        return table;
    }

    private string ChangeOf(ChangeForms change)
    {
        var text = helper.Tables.Text(TermPacker.Pack(change));
        return helper.Tables.Lazy("Change", helper.Runtime.Use(nameof(VariableChange)), $"{Reader}.ReadChange({text})");
    }
}
