using VpfGenerators.Arithmetic;
using VpfGenerators.Printing;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Plots;

/// <summary>The integers along an axis, of any size. The low end is less than the high end.</summary>
internal sealed record Scale(BigInteger Low, BigInteger High)
{
    /// <summary>Far more bits than a double keeps, and far fewer than make it overflow.</summary>
    private const int MostDenominatorBits = 200;

    /// <summary>A label has a power of ten if it is longer than this, and ends in at least so many zeros.</summary>
    private const int MostPlainDigits = 7, FewestZerosForPower = 5;

    private static readonly TextPrinter Printer = new([]);
    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    /// <summary>The integers stand for themselves over 10 to this power.</summary>
    public int Places { get; init; }

    public BigInteger Span => High - Low;

    /// <summary>A quotient of moderate size whose terms may be beyond the range of a double.</summary>
    public static double Ratio(BigInteger numerator, BigInteger denominator)
    {
        var excess = (int)Math.Max(0, denominator.GetBitLength() - MostDenominatorBits);
        return (double)(numerator >> excess) / (double)(denominator >> excess);
    }

    /// <summary>25000, or 2.5·10¹² where that is shorter.</summary>
    public static string Label(BigInteger value)
    {
        var digits = BigInteger.Abs(value).Text();
        var leading = digits.TrimEnd('0');
        var zeros = digits.Length - leading.Length;
        if (digits.Length <= MostPlainDigits || zeros < FewestZerosForPower)
        {
            return Printer.Number(value);
        }

        var sign = value.Sign < 0 ? Printer.Minus : "";
        var mantissa = leading.Insert(1, ".").TrimEnd('.');
        return $"{sign}{mantissa}·{Printer.Power("10", digits.Length - 1)}";
    }

    /// <summary>What one of the integers stands for: 0.25 for 25 with two places, or 2.5·10⁻⁹ with ten.</summary>
    public string LabelOf(BigInteger tick)
    {
        if (Places == 0 || tick.IsZero)
        {
            return Label(tick);
        }

        var (sign, digits) = (tick.Sign < 0 ? Printer.Minus : "", BigInteger.Abs(tick).Text());
        var isTiny = Places - BigInteger.Max(High, -Low).Text().Length >= FewestZerosForPower;
        var number = Decimals.WithPoint(digits, isTiny ? digits.Length - 1 : Places).TrimEnd('0').TrimEnd('.');
        return isTiny ? $"{sign}{number}·10⁻{Printer.Power("", Places - digits.Length + 1)}" : sign + number;
    }

    /// <summary>The low end of an axis: 0 where that at most doubles its length, and otherwise as it is.</summary>
    public static BigInteger LowWithOrigin(BigInteger low, BigInteger high)
    {
        var isOriginNear = low.Sign > 0 && low <= high - low;
        return isOriginNear ? 0 : low;
    }

    /// <summary>Where numerator / denominator lies, from 0 at the low end to 1 at the high end.</summary>
    public double Share(BigInteger numerator, BigInteger denominator) =>
        Ratio(numerator - (Low * denominator), Span * denominator);

    /// <summary>
    /// The multiples of the least 1, 2 or 5 times a power of ten that divides the axis into at most so many steps.
    /// </summary>
    /// <example>From −3 to 34 in at most 4 steps: 0, 10, 20, 30.</example>
    public List<BigInteger> Ticks(int mostSteps)
    {
        var digitsOfStep = (Span / mostSteps).Text().Length;
        var power = BigInteger.Pow(10, digitsOfStep - 1);
        var roundSteps = RoundFactors.Select(factor => factor * power);
        var step = roundSteps.First(candidate => candidate * mostSteps >= Span);
        var ticks = new List<BigInteger>();
        for (var tick = Low + Integers.Mod(-Low, step); tick <= High; tick += step)
        {
            ticks.Add(tick);
        }

        return ticks;
    }
}
