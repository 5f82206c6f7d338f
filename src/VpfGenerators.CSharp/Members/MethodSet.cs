using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp.Members;

/// <summary>The methods of a helper class, and the names of all its members.</summary>
/// <param name="parameters">Those of the marked method, which no member or local may be named after.</param>
internal sealed class MethodSet(IReadOnlyList<string> parameters)
{
    private readonly List<string> _parameters = [.. parameters];
    private readonly Identifiers _members = new(parameters);
    private readonly List<CodeWriter> _methods = [];

    /// <summary>A name for a member.</summary>
    public string Fresh(string stem) => _members.Fresh(stem);

    /// <summary>A name for a parameter of ours, which no member or local will have.</summary>
    public string FreshParameter(string stem)
    {
        var name = Fresh(stem);
        _parameters.Add(name);
        return name;
    }

    /// <summary>A writer for the body of the marked method itself.</summary>
    public CodeWriter NewBody() => new(_parameters);

    /// <summary>A writer for one more method. Methods appear in the order in which they were begun.</summary>
    public CodeWriter NewMethod(IEnumerable<string> ownParameters)
    {
        var code = new CodeWriter(_parameters.Concat(ownParameters));
        _methods.Add(code);
        return code;
    }

    public void WriteTo(CodeWriter code)
    {
        foreach (var method in _methods)
        {
            code.Gap();
            code.Lines(method.ToString());
        }
    }
}
