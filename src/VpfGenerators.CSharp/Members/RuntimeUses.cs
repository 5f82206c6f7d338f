namespace VpfGenerators.CSharp.Members;

/// <summary>The support classes that a method's code calls, which are then copied into the user's project.</summary>
/// <param name="space">The namespace of the copies.</param>
internal sealed class RuntimeUses(string space)
{
    private readonly SortedSet<string> _classes = new(StringComparer.Ordinal);

    public ValueList<string> Classes => new(_classes);

    /// <summary>The full name of a support class, given the others that it calls.</summary>
    public string Use(string name, params string[] needs)
    {
        _classes.UnionWith([name, .. needs]);
        return $"global::{space}.{name}";
    }
}
