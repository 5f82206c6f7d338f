using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Foreign;

namespace VpfGenerators.Syntax.Normaliz;

/// <summary>
/// Decides what is counted in a Normaliz file. A cone, or an unbounded polyhedron with a grading, is counted by degree.
/// The degree is the grading's own value, and is not divided by its greatest common divisor on the lattice.
/// </summary>
/// <example>"amb_space 2 grading 2 3" counts the x, y ≥ 0 with 2x + 3y = n.</example>
internal static class NormalizReader
{
    private const string Degree = "n";

    /// <summary>Whether a text starts as only Normaliz's do: with "amb_space", or with numbers and a type.</summary>
    public static bool Recognises(Source source)
    {
        var words = NormalizParser.WordsOf(source);
        if (words.TryWord(NormalizParser.Opening))
        {
            return words.AtDigits || words.Word == "auto";
        }

        return words.TrySkipTable()
            && (InputTypes.Named(words.Word) is not null || InputTypes.ObstacleOf(words.Word) is not null);
    }

    public static PolyhedralSet Read(Source source, FixedSet fixedSet, WorkBudget budget)
    {
        var input = NormalizParser.Parse(source, budget);
        Combinations.Check(input.Items, source);
        var intersection = new Intersection(input, source);
        var (rows, dimension) = (intersection.Rows(budget), input.Dimension);
        var set = new PolyhedralSet(dimension, [rows]) { Origin = "Normaliz's polyhedron", Warnings = input.Warnings };

        // The last coordinate of a polytope's cone is the factor of dilation, and so takes the place of the constant.
        if (input.Has(InputType.Polytope))
        {
            return set with { Dimension = dimension - 1 };
        }

        BigInteger[]? grading = intersection.Grading is { } form ? [.. form, BigInteger.One] : null;
        if (intersection.IsCone)
        {
            // Where constraints cut generators, Normaliz's manual and its program find different gradings.
            grading ??= intersection.CutsGenerators(rows, budget)
                ? throw LackOfGrading("its generators and its extreme rays may imply different ones")
                : ImplicitGrading.Of(rows, dimension, budget) ?? throw LackOfGrading("its extreme rays imply none");
            var cone = set with { Parts = [rows.ConvertAll(row => row.Homogenised())], Origin = "Normaliz's cone" };
            return ByDegree(cone, grading);
        }

        if (grading is null)
        {
            return set with { AdviceIfEndless = "To count an unbounded polyhedron by degree, give it a 'grading'." };
        }

        if (!FixedPolytope.IsBounded(rows, dimension, budget))
        {
            return ByDegree(set, grading);
        }

        var doubt = new Fault(
            FaultKind.DoubtfulReading,
            "The polytope has a grading, so its parameter is the degree. To dilate it, remove the grading.");
        return fixedSet == FixedSet.WithParameter
            ? ByDegree(set, grading) with { Warnings = [.. set.Warnings, doubt] }
            : set;
    }

    /// <param name="set">One polyhedron without parameters.</param>
    /// <param name="grading">The coefficients of a form, and then its denominator.</param>
    private static PolyhedralSet ByDegree(PolyhedralSet set, BigInteger[] grading)
    {
        BigInteger[] hasDegree = [.. Vectors.Slice(grading, 0, set.Dimension), -grading[^1], BigInteger.Zero];
        return set with
        {
            Parts = [[.. set.Parts[0].Select(row => row.WithParameter()), new(hasDegree, RowKind.Zero)]],
            Parameters = [Degree],
            Origin = set.Origin + ", by degree",
            AdviceIfEndless = "The grading must be positive in every direction in which the set is unbounded.",
        };
    }

    private static FaultException LackOfGrading(string reason) => new(
        FaultKind.InfiniteCount,
        "A cone has infinitely many points and is counted by degree, but this one has no grading, " +
        $"and {reason}. Add 'total_degree', or 'grading' and a vector.");
}
