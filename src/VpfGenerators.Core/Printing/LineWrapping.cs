namespace VpfGenerators.Printing;

/// <summary>Breaks a line of <see cref="TextPrinter"/> where a reader expects it.</summary>
internal static class LineWrapping
{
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
                depth += line[i] is '(' or '[' or '⌊' ? 1 : line[i] is ')' or ']' or '⌋' ? -1 : 0;
                if (line[i] != ' ' || i == start || line[i - 1] == ' ')
                {
                    continue;
                }

                // A piece that would stay nearly empty is worse than a break within brackets.
                var cost = Cost(line, i) + (4 * depth) + (i - start < width / 4 ? 8 : 0);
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

    private static int Cost(string line, int space) =>
        Has(line, space, " if ") ? 0
        : Has(line, space, " and ") || line[space - 1] == ';' ? 1
        : Has(line, space, " + ") || Has(line, space, " − ") || line[space - 1] == ',' ? 2
        : 7;

    private static bool Has(string line, int index, string word) => string.CompareOrdinal(line, index, word, 0, word.Length) == 0;
}
