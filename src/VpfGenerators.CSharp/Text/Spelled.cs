using System.Globalization;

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

    /// <summary>The compiler recurses into a chain of operators, so a longer one is split up.</summary>
    private const int LongestChain = 32;

    private const string Services = "global::System.Runtime.CompilerServices";
    private const string MethodImpl = $"[{Services}.MethodImpl({Services}.MethodImplOptions.";

    public static string Sequence(string element) => $"global::System.Collections.Generic.IEnumerable<{element}>";

    /// <summary>A string literal on one line, in printable ASCII.</summary>
    public static string String(string text)
    {
        static string Escaped(char character) => character switch
        {
            '"' or '\\' => "\\" + character,
            '\n' => "\\n",
            >= ' ' and <= '~' => character.ToString(),
            _ => "\\u" + ((int)character).ToString("X4", CultureInfo.InvariantCulture),
        };

        return $"\"{string.Concat(text.Select(Escaped))}\"";
    }

    /// <summary>A list of arguments or parameters.</summary>
    public static string List(IEnumerable<string> items) => string.Join(", ", items);

    /// <summary>Operands with an associative operator between them. A long chain is grouped by parentheses.</summary>
    /// <example>100 conditions give <c>(a1 || … || a32) || … || (a97 || … || a100)</c>.</example>
    public static string Chain(string symbol, IEnumerable<string> operands)
    {
        string Join(IEnumerable<string> group) => string.Join($" {symbol} ", group);

        var chain = operands.ToList();
        while (chain.Count > LongestChain)
        {
            var groups = chain.Select((operand, i) => (operand, i)).GroupBy(x => x.i / LongestChain, x => x.operand);
            chain = [.. groups.Select(group => $"({Join(group)})")];
        }

        return Join(chain);
    }
}
