using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp.Members;

/// <summary>
/// The class beside a marked method, while it is being written. Printers only add members to it. It knows nothing of
/// plans, and no printer reads back what another has added.
/// </summary>
internal sealed class HelperClass
{
    private readonly HotReload _reload;

    /// <param name="name">The name of the class.</param>
    /// <param name="parameters">The parameters of the marked method.</param>
    /// <param name="reload">How the class is marked.</param>
    /// <param name="budget">Pays for what the compiler will spend on the members.</param>
    public HelperClass(string name, IReadOnlyList<string> parameters, HotReload reload, WorkBudget budget)
    {
        (Name, _reload, Budget) = (name, reload, budget);
        Methods = new(parameters);
        Runtime = new(reload.RuntimeNamespace);
        Support = new(Methods);
        Tables = new(Methods, Runtime, reload.Mark, budget);
    }

    public string Name { get; }

    public WorkBudget Budget { get; }

    public MethodSet Methods { get; }

    public Support Support { get; }

    public TableSet Tables { get; }

    public RuntimeUses Runtime { get; }

    /// <summary>The finished statements of the marked method, and the finished class.</summary>
    /// <param name="body">The statements that the printers wrote.</param>
    /// <param name="description">A sentence to stand above the class.</param>
    public (string Body, HelperText Class) Finish(string body, string description)
    {
        var members = new CodeWriter([]);
        Methods.WriteTo(members);
        Support.WriteTo(members);
        Tables.WriteTo(members);

        var edition = HotReload.EditionOf(body + members);
        members.Gap();
        _reload.WriteEdition(members, edition);
        if (_reload.NeedsStandIn)
        {
            Runtime.Use(HotReload.StandIn);
        }

        return _reload.CanReplace
            ? ($"{Name}.{edition}();\n{body}", new($"// {description}\n{_reload.Mark}", Name, members.ToString()))
            : (body, new($"// {description}", Name, members.ToString()));
    }
}

/// <summary>A finished helper class, which may yet be placed inside a type or outside.</summary>
/// <param name="Heading">The comment and the attributes above it.</param>
/// <param name="Name">Its name.</param>
/// <param name="Members">The lines between its braces.</param>
internal sealed record HelperText(string Heading, string Name, string Members)
{
    public void WriteTo(CodeWriter code, bool isNested)
    {
        code.Lines(Heading);
        code.Line(Marks.Generated);
        code.Line(Marks.NoCoverage);
        using (code.Block($"{(isNested ? "private" : "internal")} static class {Name}"))
        {
            code.Lines(Members);
        }
    }
}
