namespace VpfGenerators.Basics;

internal static class Plural
{
    /// <summary>"1 chamber", "44,288 chambers".</summary>
    public static string Of(long count, string noun, string? plural = null) =>
        $"{count.Grouped()} {(count == 1 ? noun : plural ?? noun + "s")}";
}
