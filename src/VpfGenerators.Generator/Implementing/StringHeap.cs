using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;

namespace VpfGenerators.Generator.Implementing;

/// <summary>The packed tables of all methods share one assembly's room for strings. The compiler's own error for that names no method.</summary>
internal static class StringHeap
{
    /// <summary>The error for the method with the most data, if all together have too much. Equal strings are stored once.</summary>
    public static Fault? Check(IEnumerable<Implementation> implementations, out Implementation? largest)
    {
        var total = implementations.SelectMany(static implementation => implementation.PackedTexts).Distinct().Sum(static text => (long)text.Length);
        largest = total <= TableSet.MostCharacters ? null : implementations.OrderByDescending(Size).First();
        return largest is null ? null : new(
            FaultKind.WorkLimit,
            $"The tables of this project's formulas take {total.Grouped()} characters, but an assembly has room for {TableSet.MostCharacters.Grouped()}. " +
            $"This method has the most, {Size(largest).Grouped()}. Move it to another project.");
    }

    private static int Size(Implementation implementation) => implementation.PackedTexts.Sum(static text => text.Length);
}
