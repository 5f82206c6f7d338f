using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp;

/// <summary>
/// A C# integer type, as generated code spells it, with the widest range that it has on any platform.
/// </summary>
internal sealed record IntegerType(string Name, int Bits, bool IsSigned)
{
    public static IntegerType SByte { get; } = new("sbyte", 8, true);

    public static IntegerType Byte { get; } = new("byte", 8, false);

    public static IntegerType Short { get; } = new("short", 16, true);

    public static IntegerType UShort { get; } = new("ushort", 16, false);

    public static IntegerType Int { get; } = new("int", 32, true);

    public static IntegerType UInt { get; } = new("uint", 32, false);

    public static IntegerType Long { get; } = new("long", 64, true);

    public static IntegerType ULong { get; } = new("ulong", 64, false);

    public static IntegerType NInt { get; } = new("nint", 64, true);

    public static IntegerType NUInt { get; } = new("nuint", 64, false);

    public static IntegerType Int128 { get; } = new(Spelled.Int128, 128, true);

    public static IntegerType UInt128 { get; } = new(Spelled.UInt128, 128, false);

    public static IntegerType Big { get; } = new(Spelled.BigInteger, int.MaxValue, true);

    public bool IsBig => Bits == int.MaxValue;

    /// <summary>Whether it has more bits than a word.</summary>
    public bool IsWide => Bits > Long.Bits;

    /// <summary>The name for a message.</summary>
    public string ShortName => Name.Substring(Name.LastIndexOf('.') + 1);

    /// <summary>The least and the greatest value, or null for <c>BigInteger</c>.</summary>
    public Bounds? Range
    {
        get
        {
            if (IsBig)
            {
                return null;
            }

            var beyond = BigInteger.One << (IsSigned ? Bits - 1 : Bits);
            return new(IsSigned ? -beyond : BigInteger.Zero, beyond - 1);
        }
    }

    /// <summary>Whether no value of the type exceeds <paramref name="radius"/> in size.</summary>
    public bool IsWithin(long radius, bool ignoreNegatives) =>
        Range is { } range && (ignoreNegatives ? range.Greatest : range.Magnitude) <= radius;
}
