using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp.Members;

/// <summary>The one-line methods that generated code calls. Each is written once, if it is needed.</summary>
internal sealed class Support(MethodSet methods)
{
    private readonly Dictionary<string, string> _names = [];
    private readonly Numbering<string> _declarations = new();

    /// <summary>Gives the name of a method. Declarations that differ under one stem become overloads.</summary>
    /// <param name="stem">The start of the name.</param>
    /// <param name="declaration">From the name to all that follows <c>static</c>.</param>
    /// <param name="isInlined">False for a method on a path that fails.</param>
    public string Method(string stem, Func<string, string> declaration, bool isInlined = true)
    {
        if (!_names.TryGetValue(stem, out var name))
        {
            _names[stem] = name = methods.Fresh(stem);
        }

        var attribute = isInlined ? Spelled.Inlined + "\n" : "";
        _declarations.Of($"{attribute}public static {declaration(name)}");
        return name;
    }

    public void WriteTo(CodeWriter code)
    {
        foreach (var declaration in _declarations.Items)
        {
            code.Gap();
            code.Lines(declaration);
        }
    }
}
