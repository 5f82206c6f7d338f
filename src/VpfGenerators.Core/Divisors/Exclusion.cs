using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Divisors;

/// <summary>Arguments at which a text would be an error, if their values were written in.</summary>
/// <param name="Region">Inequalities in the arguments, which all hold there.</param>
/// <param name="Argument">The index of an argument that the error should name.</param>
internal sealed record Exclusion(ValueList<AffineForm> Region, int Argument)
{
    /// <summary>Holds for all other arguments.</summary>
    public Predicate Allowed => Region switch
    {
        [var only] => new Comparison(only.Complement(), Relation.NonNegative),
        [var first, var second] when first.Equals(-second) =>
            new Comparison(first[first.Leading].Sign > 0 ? first : second, Relation.NonZero),
        _ => new AnyOf(new(Region.Select(wall => new Comparison(wall.Complement(), Relation.NonNegative)))),
    };

    /// <summary>The exclusions of some regions. Two that differ only in the side of one wall are joined.</summary>
    /// <param name="regions">The walls of each, in the order in which they were found.</param>
    /// <param name="suspects">The arguments that may be named.</param>
    /// <param name="budget">Pays for dropping needless walls.</param>
    public static IEnumerable<Exclusion> Of(List<List<AffineForm>> regions, List<int> suspects, WorkBudget budget)
    {
        while (regions.SelectMany(_ => regions, (a, b) => (a, b)).FirstOrDefault(AreHalves) is ({ } a, { } b))
        {
            regions = [.. regions.Except([a, b]), [.. a.Intersect(b)]];
        }

        foreach (var walls in regions)
        {
            // The last question is the one that led to the error.
            var asked = Enumerable.Reverse(walls).SelectMany(wall => wall.Support);
            var argument = asked.Where(suspects.Contains).Concat(suspects).FirstOrDefault();
            if (Conjunction.Strongest(walls) is { } strongest)
            {
                var needed = strongest.Count == 0 ? [] : Simplex.Irredundant(strongest, strongest[0].Arity, budget);
                yield return new(new(needed), argument);
            }
        }
    }

    private static bool AreHalves((List<AffineForm> A, List<AffineForm> B) pair) =>
        pair.A.Except(pair.B).ToList() is [var wall] && pair.B.Except(pair.A).SequenceEqual([wall.Complement()]);
}
