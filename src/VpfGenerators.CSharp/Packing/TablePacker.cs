using System.Text;

namespace VpfGenerators.CSharp.Packing;

/// <summary>Writes the text that <see cref="PackedTable"/> reads: the entries, row after row.</summary>
internal static class TablePacker
{
    public static string Pack(IEnumerable<BigInteger> entries)
    {
        var text = new StringBuilder();
        foreach (var entry in entries)
        {
            PackedIntegers.Append(text, entry);
        }

        return text.ToString();
    }
}
