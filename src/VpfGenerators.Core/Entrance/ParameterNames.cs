using System.Globalization;
using VpfGenerators.Syntax;

namespace VpfGenerators.Entrance;

/// <summary>
/// Names that no compiler has checked. Constraints refer to theirs; those of a matrix or a polytope are only printed.
/// </summary>
internal static class ParameterNames
{
    /// <summary>The default names of a matrix's rows, as long as they last.</summary>
    private const string Letters = "abcde";

    public static void Check(ProblemText text)
    {
        var seen = new HashSet<string>();
        foreach (var name in text.Parameters)
        {
            if (string.IsNullOrWhiteSpace(name) || !IsPrintable(name))
            {
                throw Invalid("A parameter's name is empty or holds a control character. Write a name such as 'n'.");
            }

            if (text.Notation == Notation.Constraints && !IsIdentifier(name))
            {
                throw Invalid(
                    $"Constraints cannot refer to a parameter called '{name}'. " +
                    "Give each name by itself, as a letter or '_' followed by letters, digits and '_'.");
            }

            if (!seen.Add(name))
            {
                throw Invalid($"Two parameters are called '{name}'. Give each its own name.");
            }
        }
    }

    /// <summary>The names that were given, or the usual letters if none were.</summary>
    public static ValueList<string> Of(Problem problem)
    {
        var (given, count) = (problem.Text.Parameters, problem.System.ParameterCount);
        var isMatrix = problem.Text.Notation == Notation.Matrix;
        if (given.Count == count)
        {
            return given;
        }

        if (given.Count > 0)
        {
            var message = isMatrix
                ? $"The matrix has {Plural.Of(count, "row")} and {Plural.Of(given.Count, "name")}. Name each row once."
                : "A polytope has one parameter, the factor by which it is dilated, " +
                    $"and not {given.Count.Grouped()}. Give one name.";
            throw new FaultException(FaultKind.WrongParameterCount, message);
        }

        if (count == 1)
        {
            return new([isMatrix ? "n" : "t"]);
        }

        string NameOf(int row) => count <= Letters.Length ? Letters.Substring(row, 1) : "b" + (row + 1).Text();
        return new(Enumerable.Range(0, count).Select(NameOf));
    }

    public static bool IsIdentifier(string name) =>
        (char.IsLetter(name[0]) || name[0] == '_') && name.All(IsPartOfIdentifier);

    private static bool IsPartOfIdentifier(char character)
    {
        var category = char.GetUnicodeCategory(character);
        var isMark = category is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        return isMark || char.IsLetterOrDigit(character) || character == '_';
    }

    private static bool IsPrintable(string name)
    {
        for (var i = 0; i < name.Length; i += char.IsSurrogatePair(name, i) ? 2 : 1)
        {
            var category = CharUnicodeInfo.GetUnicodeCategory(name, i);
            var isBreak = category is UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            var isNoCharacter = category == UnicodeCategory.Surrogate || name[i] >= '\uFFFE';
            if (isBreak || isNoCharacter || category == UnicodeCategory.Control)
            {
                return false;
            }
        }

        return true;
    }

    private static FaultException Invalid(string message) => new(FaultKind.InvalidOption, message);
}
