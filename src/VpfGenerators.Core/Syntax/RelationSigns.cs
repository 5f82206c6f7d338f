namespace VpfGenerators.Syntax;

/// <summary>Tells, without reading a text, whether it compares anything, as constraints do and tables do not.</summary>
internal static class RelationSigns
{
    private const string Signs = "=⩵≠≡≢<≤⩽≦>≥⩾≧";

    public static bool AreIn(string text) => text.Any(character => Signs.Contains(Source.Plain(character)));
}
