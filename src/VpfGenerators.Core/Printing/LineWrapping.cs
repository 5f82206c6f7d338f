namespace VpfGenerators.Printing;

/// <summary>Breaks a line of <see cref="TextPrinter"/> at the last of the cheapest spaces that fit.</summary>
/// <example>At a width of 16, "a + 1 if 0 ≤ a ≤ b" breaks before "if".</example>
internal static class LineWrapping
{
    /// <summary>What it costs to break before "if", between conditions, between terms, and anywhere else.</summary>
    private const int CaseCost = 0, ConditionCost = 1, TermCost = 2, OtherCost = 7;

    private const int BracketCost = 4;

    /// <summary>A piece that fills less than a quarter of the width is as bad as a break within two brackets.</summary>
    private const int ShortPieceDivisor = 4, ShortPieceCost = 8;

    /// <summary>Pieces of at most <paramref name="width"/> characters, unless a single word is longer.</summary>
    public static List<string> Wrap(string line, int width)
    {
        var pieces = new List<string>();
        int start = 0, depth = 0;
        while (line.Length - start > width)
        {
            int best = -1, bestCost = int.MaxValue, bestDepth = 0;
            for (var i = start; i < line.Length - 1 && (i - start <= width || best < 0); i++)
            {
                depth += DepthChange(line[i]);
                if (line[i] != ' ' || i == start || line[i - 1] == ' ')
                {
                    continue;
                }

                var isShort = i - start < width / ShortPieceDivisor;
                var cost = Cost(line, i) + (BracketCost * depth) + (isShort ? ShortPieceCost : 0);
                if (cost <= bestCost)
                {
                    (best, bestCost, bestDepth) = (i, cost, depth);
                }
            }

            if (best < 0)
            {
                break;
            }

            pieces.Add(line.Substring(start, best - start));
            (start, depth) = (best + 1, bestDepth);
        }

        pieces.Add(line.Substring(start));
        return pieces;
    }

    private static int DepthChange(char character) => character switch
    {
        '(' or '[' or '⌊' => 1,
        ')' or ']' or '⌋' => -1,
        _ => 0,
    };

    private static int Cost(string line, int space)
    {
        bool Starts(string word) => string.CompareOrdinal(line, space, word, 0, word.Length) == 0;

        if (Starts(" if "))
        {
            return CaseCost;
        }

        if (Starts(" and ") || line[space - 1] == ';')
        {
            return ConditionCost;
        }

        return Starts(" + ") || Starts(" − ") || line[space - 1] == ',' ? TermCost : OtherCost;
    }
}
