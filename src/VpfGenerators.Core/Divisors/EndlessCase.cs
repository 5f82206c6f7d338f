using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Projection;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Divisors;

/// <summary>
/// Proves that a case which the planner found unbounded is so for every value of its factors: whichever are written
/// in, the other arguments can be chosen so that the solutions are infinitely many. Only then is all of it an error.
/// </summary>
/// <example>
/// x ≥ 0; t·x ≤ n has infinitely many solutions for each t ≤ −1. With "x ≤ 9 or t ≥ −5" it has them only for some.
/// </example>
internal static class EndlessCase
{
    /// <summary>The walls of the case in the call's own arguments, or null if the proof fails.</summary>
    public static List<AffineForm>? RegionOf(LinearCase linear, PolynomialSystem system, WorkBudget budget)
    {
        var known = system.Known;
        var written = known.Support(system.Factors.Items);
        var chosen = Choosable(linear, written);
        var others = linear.Known.Except(chosen).ToList();

        var given = system.Case.Given.Where(wall => wall.Variables().All(others.Intersect(known.Arguments).Contains));
        var walls = given.Concat(system.Case.Conditions).ToList();
        var region = walls.ConvertAll(known.InArguments);
        if (region.Contains(null))
        {
            return null;
        }

        var facts = others.SelectMany(known.RangeOf);
        var assumed = walls.Concat(region!).Concat(facts).Where(wall => wall!.Variables().All(others.Contains));
        var endless = Projector.Union(EndlessFibres(linear, chosen, others, budget), others.Count, budget);
        var finite = Projector.Negate(endless);
        Comparison Assumption(AffineForm wall) =>
            new(new(Vectors.Concat(new BigInteger[finite.Space.Sought], wall.Entries)), Relation.NonNegative);

        var assumptions = assumed.Select(wall => Assumption(wall!.ToForm(others)));
        var counterexamples = finite with { Body = new AllOf(new([.. assumptions, .. finite.Body.Conjuncts()])) };
        var isProved = !ConvexCover.Of(counterexamples, budget).Any();
        return isProved ? region.ConvertAll(wall => wall!.ToForm(known.Arguments)) : null;
    }

    /// <summary>
    /// The known variables that can be given any values, whatever the others are. If such a variable occurs just once,
    /// and with the coefficient ±1 in a dividend, then the quotient and the remainder take its place.
    /// </summary>
    private static List<int> Choosable(LinearCase linear, List<int> written)
    {
        var (values, offset) = (linear.Values, linear.System.Space.Sought);
        var steps = values.FindAll(value => value.Kind != ComputedKind.Remainder);
        int Uses(int column) => steps.Count(step => !step.Left[column].IsZero || !step.Right[column].IsZero);
        bool IsPrivateTo(ComputedValue floor, int column) => BigInteger.Abs(floor.Left[column]).IsOne
            && floor.Right[column].IsZero
            && Uses(column) == 1
            && linear.System.Forms().All(form => form[offset + column].IsZero);

        var free = Enumerable.Range(values.Count, linear.Known.Count - values.Count).ToList();
        free.RemoveAll(column => written.Contains(linear.Known[column]));
        for (var i = 0; i < values.Count; i++)
        {
            var isFree = values[i].Kind switch
            {
                ComputedKind.Floor => free.Exists(column => IsPrivateTo(values[i], column)),
                ComputedKind.Remainder => free.Contains(i - 1),
                _ => false,
            };
            free.AddRange(isFree ? [i] : []);
        }

        return [.. free.Where(column => Uses(column) == 0).Select(column => linear.Known[column])];
    }

    /// <summary>The polyhedra of the case that never end, with the chosen variables hidden as well.</summary>
    private static IEnumerable<Fibre> EndlessFibres(
        LinearCase linear, List<int> chosen, List<int> others, WorkBudget budget)
    {
        var order = chosen.Concat(others).Select(variable => linear.Known.IndexOf(variable)).ToList();
        foreach (var fibre in ConvexCover.Of(LocalCases.Apply(linear.System, budget), budget))
        {
            AffineForm Reordered(AffineForm form) =>
                new([.. fibre.Normal(form), .. order.Select(column => form[fibre.Hidden + column]), form.Constant]);

            if (Recession.Of(new(fibre.Hidden, fibre.Known, new(fibre.Slacks)), budget).Direction is not null)
            {
                var inequalities = fibre.Inequalities.Select(Reordered);
                yield return Fibre.Of(fibre.Hidden + chosen.Count, others.Count, inequalities, budget)!;
            }
        }
    }
}
