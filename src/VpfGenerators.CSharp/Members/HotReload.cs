using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp.Members;

/// <summary>
/// What keeps counts right when a running program is edited. Hot Reload patches methods, but runs no static initializer
/// again, and cannot delete a field or a type. So a generated class is marked to be replaced as a whole, with fresh
/// tables. Only a method that is itself patched calls the replacement, so the marked method changes with its class: it
/// names an edition, which is a hash of all its code.
/// </summary>
/// <param name="RuntimeNamespace">Where the support classes are.</param>
/// <param name="NeedsStandIn">Whether the framework may lack the attribute that marks a class.</param>
/// <param name="CanReplace">
/// If not, an edit deletes the edition's field, which makes Hot Reload ask for a restart.
/// </param>
internal sealed record HotReload(string RuntimeNamespace, bool NeedsStandIn, bool CanReplace)
{
    /// <summary>Stands among the support classes for the attribute, on frameworks that may lack it.</summary>
    public const string StandIn = "HotReload";

    private const string AttributeNamespace = "System.Runtime.CompilerServices";
    private const string AttributeName = "CreateNewOnMetadataUpdateAttribute";
    private const int EditionBytes = 16;

    /// <summary>The line that marks a class.</summary>
    public string Mark => NeedsStandIn
        ? $"[global::{AttributeNamespace}.{StandInHost(RuntimeNamespace)}.{AttributeName}]"
        : $"[global::{AttributeNamespace}.{AttributeName}]";

    /// <summary>
    /// A library for an old framework may be edited while it runs on a new one. The compiler knows the attribute by its
    /// name and namespace, so it may be nested in a class of ours, where it clashes with no other copy.
    /// </summary>
    public static string StandInSource(string runtimeNamespace) => $$"""
        namespace {{AttributeNamespace}}
        {
            internal static class {{StandInHost(runtimeNamespace)}}
            {
                /// <summary>Tells Hot Reload to replace a class as a whole.</summary>
                [global::System.AttributeUsage(global::System.AttributeTargets.Class)]
                internal sealed class {{AttributeName}} : global::System.Attribute
                {
                }
            }
        }

        """;

    /// <summary>The name of the edition's member.</summary>
    public static string EditionOf(string code)
    {
#pragma warning disable CA1850 // .NET Standard 2.0 has no static HashData.
        using var algorithm = SHA256.Create();
        var hash = algorithm.ComputeHash(Encoding.UTF8.GetBytes(code));
#pragma warning restore CA1850
        var digits = hash.Take(EditionBytes).Select(part => part.ToString("X2", CultureInfo.InvariantCulture));
        return "Edition_" + string.Concat(digits);
    }

    public void WriteEdition(CodeWriter code, string edition)
    {
        const string Renamed = "// Renamed by every edit, so that Hot Reload";
        if (CanReplace)
        {
            code.Line($"{Renamed} ties the caller to this class's replacement. The call is compiled away.");
            code.Line("[global::System.Diagnostics.Conditional(\"VPF_NEVER_DEFINED\")]");
            code.Line($"public static void {edition}() {{ }}");
        }
        else
        {
            code.Line($"{Renamed} restarts the program and keeps no old table.");
            code.Line($"public const int {edition} = 0;");
        }
    }

    private static string StandInHost(string runtimeNamespace) => runtimeNamespace.Replace('.', '_');
}
