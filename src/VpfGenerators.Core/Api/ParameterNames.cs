using System.Globalization;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;

namespace VpfGenerators;

/// <summary>Names that no compiler has checked. Constraints refer to theirs; those of a matrix or a polytope are only printed.</summary>
internal static class ParameterNames
{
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
            throw new CountingException(
                FaultKind.WrongParameterCount,
                isMatrix
                    ? $"The matrix has {Plural.Of(count, "row")} and {Plural.Of(given.Count, "name")}. Name each row once."
                    : $"A polytope has one parameter, the factor by which it is dilated, and not {given.Count.Grouped()}. Give one name.");
        }

        return new(Enumerable.Range(0, count).Select(i => count switch
        {
            1 => isMatrix ? "n" : "t",
            <= 5 => "abcde".Substring(i, 1),
            _ => "b" + (i + 1).Text(),
        }));
    }

    public static bool IsIdentifier(string name) =>
        (char.IsLetter(name[0]) || name[0] == '_')
        && name.All(character => char.IsLetterOrDigit(character) || character == '_'
            || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark);

    private static bool IsPrintable(string name)
    {
        for (var i = 0; i < name.Length; i += char.IsSurrogatePair(name, i) ? 2 : 1)
        {
            if (name[i] >= '\uFFFE' || CharUnicodeInfo.GetUnicodeCategory(name, i)
                is UnicodeCategory.Control or UnicodeCategory.Surrogate or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator)
            {
                return false;
            }
        }

        return true;
    }

    private static CountingException Invalid(string message) => new(FaultKind.InvalidOption, message);
}
