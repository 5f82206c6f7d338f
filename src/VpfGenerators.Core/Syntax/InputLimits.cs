using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>The sizes beyond which a text is refused at once. The manual states them.</summary>
internal static class InputLimits
{
    public const int Characters = 1_000_000;
    public const int Nesting = 64;
    public const int Digits = 1_000;
    public const int Variables = 2_000;
    public const int Comparisons = 20_000;
    public const int Vertices = 20_000;

    /// <summary>Of a weight, as it is written.</summary>
    public const int Degree = 64;

    /// <summary>The different names that are looked up in the C# around a text, after every edit.</summary>
    public const int ConstantNames = 5_000;

    /// <summary>Forms are dense, so a system holds comparisons × variables coefficients.</summary>
    public const int Coefficients = 10_000_000;

    private static readonly BigInteger NumberBound = BigInteger.Pow(10, Digits);

    public static void Check(long count, int limit, string things, TextRange? range = null)
    {
        if (count > limit)
        {
            throw Exceeded(limit, things, "Write a smaller system", range);
        }
    }

    /// <summary>A count that may be astronomical, cut down to one that is still over every limit.</summary>
    public static BigInteger Capped(BigInteger count) => BigInteger.Min(count, int.MaxValue);

    public static void CheckNesting(int depth, TextRange range)
    {
        if (depth > Nesting)
        {
            throw Exceeded(Nesting, "levels of nested brackets", "Remove the brackets that group nothing", range);
        }
    }

    public static void CheckDegree(long degree, TextRange range)
    {
        if (degree > Degree)
        {
            throw Exceeded(Degree, "for the degree of a weight", "Use fewer factors or smaller exponents", range);
        }
    }

    public static void CheckCoefficients(long forms, int variables) =>
        Check(forms * variables, Coefficients, "coefficients (constraints times variables)");

    public static BigInteger Checked(BigInteger value, TextRange? range) =>
        BigInteger.Abs(value) < NumberBound ? value : throw TooManyDigits(range);

    public static Rational Checked(Rational value, TextRange? range)
    {
        Checked(value.Numerator, range);
        Checked(value.Denominator, range);
        return value;
    }

    public static FaultException TooManyDigits(TextRange? range) =>
        Exceeded(Digits, "digits in a number", "Use smaller numbers and denominators", range);

    public static FaultException TooManyNames(TextRange range) =>
        Exceeded(ConstantNames, "different constants", "Write some as numbers", range);

    private static FaultException Exceeded(int limit, string things, string advice, TextRange? range) =>
        new(FaultKind.InputTooLarge, $"The text exceeds the limit of {limit.Grouped()} {things}. {advice}.", range);
}
