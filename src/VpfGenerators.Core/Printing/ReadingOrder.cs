using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Printing;

internal static class ReadingOrder
{
    /// <summary>The chambers of one parameter from left to right. Those of several keep the walk's order.</summary>
    public static List<Chamber> Of(Piecewise formula)
    {
        List<Chamber> chambers = [.. formula.Chambers];
        if (formula.Arity == 1)
        {
            chambers.Sort((a, b) => Nullable.Compare(Start(a), Start(b)));
        }

        return chambers;
    }

    /// <summary>The least argument in a cell, or null if there is none.</summary>
    private static BigInteger? Start(Chamber chamber)
    {
        var lowerBound = chamber.Cell.FirstOrDefault(wall => wall[0].Sign > 0);
        return lowerBound is null ? null : -Integers.FloorDivide(lowerBound.Constant, lowerBound[0]);
    }
}
