namespace VpfGenerators.Syntax;

/// <summary>Tells a slip of the keyboard from a different name.</summary>
internal static class Spelling
{
    private const int ShortestWord = 4;

    /// <summary>N for n, r_1 for r1, totl or totla for total. Not m for n, nor row2 for row1.</summary>
    public static bool IsSlip(string written, string meant)
    {
        string a = Fold(written), b = Fold(meant);
        var isWord = Math.Max(a.Length, b.Length) >= ShortestWord;
        return a == b || (isWord && Digits(a) == Digits(b) && IsOneEditApart(a, b));
    }

    /// <summary>Whether one insertion, deletion, replacement or swap of neighbours turns a into b.</summary>
    public static bool IsOneEditApart(string a, string b)
    {
        var start = 0;
        int endA = a.Length, endB = b.Length;
        while (start < endA && start < endB && a[start] == b[start])
        {
            start++;
        }

        while (endA > start && endB > start && a[endA - 1] == b[endB - 1])
        {
            endA--;
            endB--;
        }

        var isSwap = endA == endB && endA - start == 2 && a[start] == b[start + 1] && a[start + 1] == b[start];
        return isSwap || Math.Max(endA, endB) - start <= 1;
    }

    private static string Fold(string name) => name.Replace("_", "").ToUpperInvariant();

    private static string Digits(string name) => new([.. name.Where(char.IsDigit)]);
}
