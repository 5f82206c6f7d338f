using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>The values of <c>--from</c>.</summary>
internal static class FormatNames
{
    /// <summary>In the order of <see cref="ForeignFormat"/>.</summary>
    public static string[] All { get; } = ["isl", "polylib", "latte", "latte-vertices", "cdd", "normaliz", "4ti2"];

    public static ForeignFormat? Parse(string? name) => name is null ? null : (ForeignFormat)Array.IndexOf(All, name);

    /// <summary>Such as "--from latte".</summary>
    public static string Option(this ForeignFormat format) => $"--from {All[(int)format]}";
}
