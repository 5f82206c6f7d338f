using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Printing;
using VpfGenerators.Tool.Series;

namespace VpfGenerators.Tool.Formats;

/// <summary>A generating function as text or LaTeX, in the printer's one variable and by rising powers.</summary>
internal static class SeriesFormat
{
    public static IEnumerable<string> Lines(RationalFunction series, BigInteger[]? hStar, Printer printer)
    {
        var isLatex = printer is LatexPrinter;
        var numerator = Sum(series.Numerator, printer);
        var denominator = string.Concat(series.Denominator.Select(factor => printer.Power($"({Sum(factor.Base, printer)})", factor.Exponent)));
        yield return series.Denominator.Count == 0 ? numerator
            : isLatex ? $@"\frac{{{numerator}}}{{{denominator}}}"
            : $"{Bracketed(numerator, series.Numerator.Count)}/{Bracketed(denominator, series.Denominator.Count)}";
        if (hStar is not null)
        {
            yield return $"{(isLatex ? @"\qquad h^*" : "h*")} = ({Vectors.Text(hStar, ", ")})";
        }
    }

    private static string Bracketed(string text, int parts) => parts > 1 ? $"({text})" : text;

    private static string Sum(IReadOnlyList<PowerTerm> terms, Printer printer)
    {
        var sum = new StringBuilder();
        foreach (var (coefficient, exponent) in terms)
        {
            printer.AppendMultiple(sum, coefficient, exponent.IsZero ? "" : printer.Power(printer.Name(0), exponent));
        }

        return sum.Length == 0 ? "0" : sum.ToString();
    }
}
