namespace VpfGenerators.CSharp.Text;

/// <summary>
/// Parts of the framework as generated code spells them, so that no name of the user's can hide them.
/// </summary>
internal static class Spelled
{
    public const string Long = "long";
    public const string Int128 = "global::System.Int128";
    public const string UInt128 = "global::System.UInt128";
    public const string BigInteger = "global::System.Numerics.BigInteger";

    public const string Unsafe = Services + ".Unsafe";

    public const string Inlined = MethodImpl + "AggressiveInlining)]";
    public const string NeverInlined = MethodImpl + "NoInlining)]";

    private const string Services = "global::System.Runtime.CompilerServices";
    private const string MethodImpl = $"[{Services}.MethodImpl({Services}.MethodImplOptions.";

    public static string Sequence(string element) => $"global::System.Collections.Generic.IEnumerable<{element}>";

    /// <summary>A list of arguments or parameters.</summary>
    public static string List(IEnumerable<string> items) => string.Join(", ", items);
}
