using System.ComponentModel;
using System.Globalization;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using static VpfGenerators.Requests;

namespace VpfGenerators;

/// <summary>For generated code alone, where a marked method derives for each new value of an argument.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MarkedMethods
{
    /// <summary>The function of an attribute that the generator has checked.</summary>
    /// <typeparam name="T">
    /// <see cref="CountingFunction"/>, <see cref="RatioFunction"/> or <see cref="ExtremeFunction"/>.
    /// </typeparam>
    /// <param name="question">Count, Sum, Mean, Probability, Minimum or Maximum.</param>
    /// <param name="constraints">The attribute's first text.</param>
    /// <param name="of">Its second text, if it has one.</param>
    /// <param name="parameters">The names of the arguments.</param>
    /// <param name="unknowns">The name in each position of a solution, or null for the order of the text.</param>
    /// <param name="constants">Each constant in braces, as in "Size=8".</param>
    /// <param name="modulus">The attribute's option.</param>
    /// <param name="workLimit">The attribute's option, which holds for each derivation.</param>
    /// <param name="weight">The attribute's option.</param>
    public static T FunctionOf<T>(
        string question,
        string constraints,
        string? of,
        string[] parameters,
        string[]? unknowns,
        string[] constants,
        long? modulus,
        int workLimit,
        string? weight = null)
        where T : class
    {
        var text = Text(Notation.Constraints, NotNull(constraints), parameters) with
        {
            Question = Enum.TryParse(question, out Question asked)
                ? asked
                : throw new ArgumentOutOfRangeException(nameof(question)),
            Of = of,
            Weight = weight,
            DeclaredUnknowns = new(unknowns ?? []),
            Constants = new(NotNull(constants).Select(ConstantOf)),
        };
        var options = new RequestOptions(workLimit, modulus)
        {
            HasCompiledNames = true,
            Readings = [],
            Order = unknowns is null ? null : new(unknowns),
        };
        return (T)Answer(text, options, Make<T>, CancellationToken.None);
    }

    private static object Make<T>(CountingRequest request, Work work)
    {
        if (typeof(T) == typeof(ExtremeFunction))
        {
            return new ExtremeFunction(request, work, Strategy.Usual);
        }

        return typeof(T) == typeof(RatioFunction)
            ? new RatioFunction(request, work)
            : new CountingFunction(request, work, Strategy.Usual);
    }

    private static NamedConstant ConstantOf(string equation)
    {
        var sides = equation.Split('=');
        return new(sides[0], BigInteger.Parse(sides[1], CultureInfo.InvariantCulture)) { IsBraced = true };
    }
}
