using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Printing;
using VpfGenerators.Tool.Series;

namespace VpfGenerators.Tool.Formats;

/// <summary>A generating function as text or LaTeX, in the printer's one variable and by rising powers.</summary>
/// <example>(1 + z)/(1 − z)³ in text, and on a second line h* = (1, 1, 0).</example>
internal static class SeriesFormat
{
    public static IEnumerable<string> Lines(RationalFunction series, BigInteger[]? hStar, Printer printer)
    {
        yield return Quotient(series, printer);
        if (hStar is not null)
        {
            var name = printer is LatexPrinter ? @"\qquad h^*" : "h*";
            yield return $"{name} = ({Vectors.Text(hStar, ", ")})";
        }
    }

    private static string Quotient(RationalFunction series, Printer printer)
    {
        var numerator = Sum(series.Numerator, printer);
        if (series.Denominator.Count == 0)
        {
            return numerator;
        }

        var powers = series.Denominator.Select(factor => Power(factor, printer));
        var denominator = string.Concat(powers);
        if (printer is LatexPrinter)
        {
            return $@"\frac{{{numerator}}}{{{denominator}}}";
        }

        return $"{Bracketed(numerator, series.Numerator.Count)}/{Bracketed(denominator, series.Denominator.Count)}";
    }

    private static string Power(Factor factor, Printer printer) =>
        printer.Power($"({Sum(factor.Base, printer)})", factor.Exponent);

    private static string Bracketed(string text, int parts) => parts > 1 ? $"({text})" : text;

    private static string Sum(IReadOnlyList<PowerTerm> terms, Printer printer)
    {
        var sum = new StringBuilder();
        foreach (var (coefficient, exponent) in terms)
        {
            var power = exponent.IsZero ? "" : printer.Power(printer.Name(0), exponent);
            printer.AppendMultiple(sum, coefficient, power);
        }

        return sum.Length == 0 ? "0" : sum.ToString();
    }
}
