using VpfGenerators.CSharp;
using VpfGenerators.Generator.Model;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// The packed tables of all methods share one assembly's room for strings. The compiler's own error for that names no
/// method.
/// </summary>
internal static class StringHeap
{
    /// <summary>The method with the most data and its error, if all together have too much.</summary>
    public static (Implementation Largest, Fault Error)? Check(IReadOnlyList<Implementation> implementations)
    {
        // Equal strings are stored once.
        var texts = implementations.SelectMany(static implementation => implementation.PackedTexts).Distinct();
        var total = texts.Sum(static text => (long)text.Length);
        if (total <= MethodCode.MostPackedCharacters)
        {
            return null;
        }

        var largest = implementations.OrderByDescending(Size).First();
        var message = $"The tables of this project's formulas take {total.Grouped()} characters, " +
            $"but an assembly has room for {MethodCode.MostPackedCharacters.Grouped()}. " +
            $"This method has the most, {Size(largest).Grouped()}. Move it to another project.";
        return (largest, new(FaultKind.WorkLimit, message));
    }

    private static int Size(Implementation implementation) =>
        implementation.PackedTexts.Sum(static text => text.Length);
}
