using VpfGenerators.Arithmetic;
using VpfGenerators.Printing;

namespace VpfGenerators.Tool.Plots;

/// <summary>The integers along an axis, of any size. <paramref name="Low"/> is less than <paramref name="High"/>.</summary>
internal sealed record Scale(BigInteger Low, BigInteger High)
{
    private static readonly TextPrinter Printer = new([]);
    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    public BigInteger Span => High - Low;

    /// <summary>A quotient of moderate size whose terms may be beyond the range of a double.</summary>
    public static double Ratio(BigInteger numerator, BigInteger denominator)
    {
        var excess = (int)Math.Max(0, denominator.GetBitLength() - 200);
        return (double)(numerator >> excess) / (double)(denominator >> excess);
    }

    /// <summary>25000, or 2.5·10¹² where that is shorter.</summary>
    public static string Label(BigInteger value)
    {
        var digits = BigInteger.Abs(value).Text();
        var leading = digits.TrimEnd('0');
        return digits.Length <= 7 || leading.Length > digits.Length - 5
            ? Printer.Number(value)
            : $"{(value.Sign < 0 ? Printer.Minus : "")}{leading.Insert(1, ".").TrimEnd('.')}·{Printer.Power("10", digits.Length - 1)}";
    }

    /// <summary>Where numerator / denominator lies, from 0 at the low end to 1 at the high end.</summary>
    public double Share(BigInteger numerator, BigInteger denominator) => Ratio(numerator - (Low * denominator), Span * denominator);

    /// <summary>The multiples of the least 1, 2 or 5 times a power of ten that divides the axis into at most so many steps.</summary>
    public List<BigInteger> Ticks(int mostSteps)
    {
        var power = BigInteger.Pow(10, Math.Max(0, (Span / mostSteps).Text().Length - 1));
        var step = RoundFactors.Select(factor => factor * power).First(step => step * mostSteps >= Span);
        var ticks = new List<BigInteger>();
        for (var tick = Low + Integers.Mod(-Low, step); tick <= High; tick += step)
        {
            ticks.Add(tick);
        }

        return ticks;
    }
}
