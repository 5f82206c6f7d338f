using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>
/// Decides what is counted in a Normaliz file. A cone, or an unbounded polyhedron with a grading, is counted by degree.
/// Only in a cone or a monoid does Normaliz divide the grading by its denominator.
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
        var intersection = new Intersection(input, source, budget);
        if (input.Has(InputType.Monoid))
        {
            return Monoid(input, intersection);
        }

        var (rows, dimension) = (intersection.Rows, input.Dimension);
        var set = new PolyhedralSet(dimension, [rows]) { Rays = intersection.Rays, Origin = "Normaliz's polyhedron" };

        // The last coordinate of a polytope's cone is the factor of dilation, and so takes the place of the constant.
        if (input.Has(InputType.Polytope))
        {
            RefuseExcludedFaces(input, isDilated: fixedSet != FixedSet.AsItIs);
            return set with { Dimension = dimension - 1 };
        }

        if (intersection.IsCone)
        {
            var cone = set with { Parts = [rows.ConvertAll(row => row.Homogenised())], Origin = "Normaliz's cone" };
            var grading = new ConeGrading(input, intersection, budget).Find();
            return ByDegree(cone, grading) with { Rays = set.Rays?.Select(grading.WithDegree).ToList() };
        }

        var form = intersection.Grading;
        var isByDegree = form is not null && (!FixedPolytope.IsBounded(rows, dimension, budget)
            || (fixedSet == FixedSet.WithParameter && !AsksForDilation(input.Goals, source)));
        RefuseExcludedFaces(input, isDilated: !isByDegree && fixedSet != FixedSet.AsItIs);
        return isByDegree
            ? ByDegree(set, new(form!, BigInteger.One))
            : set with { AdviceIfEndless = "To count an unbounded polyhedron by degree, give it a 'grading'." };
    }

    /// <summary>The points x = Σ kᵢ gᵢ for hidden kᵢ ≥ 0. Without a grading they have their total degree.</summary>
    /// <example>The generators 2 and 3 give 0, 2, 3, 4, …, each once.</example>
    private static PolyhedralSet Monoid(NormalizInput input, Intersection intersection)
    {
        var (generators, dimension) = (intersection.ConeGenerators, input.Dimension);
        var arity = dimension + generators.Count;
        InputLimits.Check(arity + 1, InputLimits.Variables, "variables");
        Row Coordinate(int j) => new(
            [.. Vectors.Unit(dimension, j), .. generators.Select(generator => -generator[j]), BigInteger.Zero],
            RowKind.Zero);
        Row Multiple(int i) => new(Vectors.Unit(arity + 1, dimension + i), RowKind.NonNegative);

        var coordinates = Enumerable.Range(0, dimension).Select(Coordinate);
        var multiples = Enumerable.Range(0, generators.Count).Select(Multiple);
        var monoid = new PolyhedralSet(dimension, [[.. coordinates, .. multiples]])
        {
            Hidden = generators.Count,
            Origin = "Normaliz's monoid",
        };
        var form = intersection.Grading ?? [.. Enumerable.Repeat(BigInteger.One, dimension)];
        var grading = input.Goals.KeepsGrading ? new(form, BigInteger.One) : Grading.Divided(form, generators);
        return ByDegree(monoid, grading);
    }

    /// <summary>A polytope with a grading has a Hilbert series by degree, and an Ehrhart series by dilation.</summary>
    private static bool AsksForDilation(Goals goals, Source source)
    {
        if (goals is { ByDilation: { } ehrhart, ByDegree: { } hilbert })
        {
            throw Source.Ambiguity(
                $"{source.Quote(ehrhart)} dilates the polytope, and {source.Quote(hilbert)} counts its points by " +
                "degree. Keep the one that the parameter is for.",
                ehrhart);
        }

        return goals.ByDilation is not null;
    }

    private static void RefuseExcludedFaces(NormalizInput input, bool isDilated)
    {
        var excluded = input.Items.Find(item =>
            item is { Type: InputType.ExcludedFaces or InputType.InhomExcludedFaces, Rows.Count: > 0 });
        if (excluded is not null && !isDilated)
        {
            throw Source.Ambiguity(
                "Normaliz leaves the excluded faces of a polyhedron out of its Ehrhart series, but counts their " +
                "points everywhere else. Write strict inequalities to leave them out, or remove them to count them.",
                excluded.Keyword);
        }
    }

    /// <param name="set">One polyhedron without parameters.</param>
    /// <param name="grading">Gives it one.</param>
    private static PolyhedralSet ByDegree(PolyhedralSet set, Grading grading) => set with
    {
        Parts = [[.. set.Parts[0].Select(row => row.WithParameter()), grading.Equation(set.Hidden)]],
        Parameters = [Degree],
        Rays = null,
        Origin = set.Origin + ", by degree",
        AdviceIfEndless = "The grading must be positive in every direction in which the set is unbounded.",
    };
}
