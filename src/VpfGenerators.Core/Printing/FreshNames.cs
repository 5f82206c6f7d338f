using VpfGenerators.Formulas;

namespace VpfGenerators.Printing;

/// <summary>
/// Names for a function, its parts and their variables. None is one of the user's, or differs from one only in its
/// index, however that is written.
/// </summary>
/// <example>Beside the arguments f, g_1 and v, the function is F and its parts are h1, h2, … in x, y and z.</example>
internal sealed class FreshNames(IEnumerable<string> names)
{
    private static readonly char[] IndexCharacters = "0123456789₀₁₂₃₄₅₆₇₈₉_".ToCharArray();

    /// <summary>Letters for up to three variables. More are numbered.</summary>
    private static readonly string[] Triples = ["uvw", "xyz", "pqr"];

    private readonly HashSet<string> _stems = [.. names.Select(name => name.TrimEnd(IndexCharacters))];

    public string Function => Unused("fF");

    /// <summary>The name of an only part, or the stem of several.</summary>
    public string Part => Unused("ghGH");

    public string[] Variables(int count)
    {
        foreach (var triple in Triples.Where(triple => count <= triple.Length))
        {
            string[] letters = [.. triple.Take(count).Select(letter => letter.ToString())];
            if (!letters.Any(_stems.Contains))
            {
                return letters;
            }
        }

        var stem = Unused("uvw");
        return [.. Enumerable.Range(1, count).Select(number => stem + number.Text())];
    }

    /// <summary>q1, r, q2, … for floors, remainders and products. An only one of its kind has no number.</summary>
    public IEnumerable<string> Of(IReadOnlyList<ComputedValue> values) => values.Select((value, i) =>
    {
        var kinds = values.Select(other => other.Kind == value.Kind ? 1 : 0).ToList();
        return Unused(value.Letter) + (kinds.Sum() == 1 ? "" : kinds.Take(i + 1).Sum().Text());
    });

    /// <summary>The first of the letters that is free, doubled if need be.</summary>
    public string Unused(string letters)
    {
        for (var i = 0; ; i++)
        {
            var stem = new string(letters[i % letters.Length], 1 + (i / letters.Length));
            if (!_stems.Contains(stem))
            {
                return stem;
            }
        }
    }
}
