using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Refuses a hidden name that nothing uses. In "exists i, j: x = 2i + 3k" the k may be a slip for j.
/// </summary>
internal sealed class HiddenNames
{
    /// <summary>More would bury the likeliest.</summary>
    private const int MostRenamings = 3;

    private readonly List<(ExistsSyntax Exists, TextRange Range, string Spelling)> _unused = [];

    /// <summary>Under a "for", a name is used if any copy uses it.</summary>
    private readonly HashSet<(TextRange Range, string Spelling)> _used = [];

    public void Note(ExistsSyntax exists, TextRange range, string spelling, bool isUsed)
    {
        if (isUsed)
        {
            _used.Add((range, spelling));
        }
        else
        {
            _unused.Add((exists, range, spelling));
        }
    }

    public void RefuseUnused(Source source, Vocabulary vocabulary)
    {
        // The binder does not see a name in what the indices rule out.
        static bool IsWritten(ExistsSyntax exists, string name) =>
            SyntaxNodes.Contains(exists.Body, node => node is NameSyntax written && written.Name == name);

        var index = _unused.FindIndex(
            name => !_used.Contains((name.Range, name.Spelling)) && !IsWritten(name.Exists, name.Spelling));
        if (index < 0)
        {
            return;
        }

        var (exists, range, spelling) = _unused[index];
        bool IsInBody(Mention mention) => mention.Range.Part == range.Part
            && mention.Range.Start >= exists.Body.Range.Start && mention.Range.End() <= exists.Body.Range.End();

        var renamings = vocabulary.Unknowns.Reverse()
            .Where(unknown => unknown.IsSpeltOut && unknown.Mentions.All(IsInBody))
            .OrderBy(unknown => !Spelling.IsSlip(unknown.Name, spelling))
            .Take(MostRenamings)
            .Select(unknown => unknown.RenamedTo(spelling));
        throw Source.Ambiguity(
            $"'{spelling}' is hidden, but nothing that this 'exists' reaches uses it. " +
            "Either another name there stands for it, or it is not needed. Use it there, or remove it.",
            range,
            [.. renamings, Removal(source, exists, range, spelling)]);
    }

    /// <summary>Null for a member of a slice or of dots.</summary>
    private static TextEdit? Removal(Source source, ExistsSyntax exists, TextRange range, string spelling)
    {
        var names = exists.Names.Items.Select(item => ((ChainSyntax)item.Condition).First).ToList();
        var position = names.FindIndex(name => name.Range == range);
        var isBesideDots = names.Skip(position - 1).Take(3).Any(name => name is DotsSyntax);
        if (isBesideDots || names[position] is ElementSyntax { IsSlice: true })
        {
            return null;
        }

        var title = $"Remove '{spelling}'";
        if (names.Count == 1)
        {
            var statements = exists.Body.Statements;
            var body = statements[0].Range.Through(statements[^1].Range);
            return new(title, exists.Range, $"({source.Slice(body)})");
        }

        var withComma = position == 0
            ? source.Range(range.Start, names[1].Range.Start)
            : exists.Names.Items[position].Comma!.Range.Through(range);
        return new(title, withComma, "");
    }
}
