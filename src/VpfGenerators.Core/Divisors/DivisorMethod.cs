using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>A formula, and the arguments at which the solutions are infinitely many.</summary>
internal sealed record DivisorFormula(Formula Formula, ValueList<Exclusion> Endless);

/// <summary>
/// Sums over a system in which arguments are factors or divisors. For each <see cref="ArgumentCase"/>, the
/// <see cref="SystemReader"/> multiplies the system out, the <see cref="BaseExpansion"/> removes the factors, and the
/// <see cref="SystemWriter"/> gives an ordinary system for the planner. The formulas of the cases add up.
/// </summary>
/// <example>
/// The pairs 0 ≤ j ≤ i &lt; n with ⌊i/t⌋ = ⌊j/t⌋ number q·t(t + 1)/2 + r(r + 1)/2, where t ≥ 1 and n = t·q + r ≥ 0.
/// </example>
internal static class DivisorMethod
{
    /// <param name="system">It may hold <see cref="OpenFunction"/>s.</param>
    /// <param name="weight">What to sum, or null to count.</param>
    /// <param name="excluded">Arguments at which the formula is not needed.</param>
    /// <param name="strategy">The ways for each case.</param>
    /// <param name="budget">Pays for it.</param>
    /// <exception cref="DeclinedException">The method does not apply.</exception>
    public static DivisorFormula Sum(
        ConstraintSystem system, Weight? weight, ValueList<Exclusion> excluded, Strategy strategy, WorkBudget budget)
    {
        // All cases are expanded first, which is quick, so that no counting is wasted on a system that is declined.
        var arity = system.ParameterCount;
        var cases = ArgumentCase.ForEach(arity, each => Expand(system, weight, excluded, each, budget), budget);
        var planner = new Planner(budget, strategy);
        var summands = new List<Summand>();
        var endless = new List<List<AffineForm>>();
        var suspects = new List<int>();
        foreach (var expanded in cases.OfType<PolynomialSystem>().OrderBy(UpperBoundCount))
        {
            var linear = new SystemWriter(expanded, budget).Write(weight?.Denominator ?? BigInteger.One);
            try
            {
                var sum = planner.Tidy(planner.Sum(linear.System, linear.Weight));
                sum = sum is Piecewise chambers ? new ChamberJoining(budget).Apply(chambers) : sum;
                var call = linear.Values.Count == 0 || sum.IsZero ? sum : new Floored(linear.Values, sum);
                summands.Add(new(BigInteger.One, [call]));
            }
            catch (UnboundedException)
            {
                endless.Add(EndlessCase.RegionOf(linear, expanded, budget)
                    ?? throw new DeclinedException("it has infinitely many solutions for some values of its factors"));
                suspects.AddRange(SuspectsIn(expanded));
            }
        }

        var formula = planner.Algebra.Add(arity, summands, isCount: weight is null);
        return formula.IsZero && endless.Count > 0
            ? throw new DeclinedException("it has infinitely many solutions wherever it has one")
            : new(formula, new(Exclusion.Of(endless, suspects, budget)));
    }

    /// <summary>The arguments at which a divisor or a modulus is not allowed.</summary>
    /// <param name="failure">It has no unknown in use, and its one solution where that is so.</param>
    /// <param name="budget">Pays for it.</param>
    /// <exception cref="DeclinedException">Those arguments have no linear description.</exception>
    public static IEnumerable<Exclusion> Exclude(ConstraintSystem failure, WorkBudget budget)
    {
        List<AffineForm>? RegionIfFailing(ArgumentCase arguments)
        {
            var (known, system) = (arguments.Known, new PolynomialSystem(arguments, budget));
            AffineForm InArguments(IntegerPolynomial wall) => known.InArguments(wall)?.ToForm(known.Arguments)
                ?? throw new DeclinedException("it is too hard to tell where a divisor is 0");

            var fails = new SystemReader(failure, known.Arguments, system, system.Whole, budget).Holds(failure.Body);
            return fails ? arguments.Conditions.ConvertAll(InArguments) : null;
        }

        var regions = ArgumentCase.ForEach(failure.ParameterCount, RegionIfFailing, budget).OfType<List<AffineForm>>();
        return Exclusion.Of([.. regions], [.. Enumerable.Range(0, failure.ParameterCount)], budget);
    }

    /// <summary>By this the case of positive factors comes first, as a reader expects.</summary>
    private static int UpperBoundCount(PolynomialSystem system) =>
        system.Case.Conditions.Count(condition => condition.LeadingSign() < 0);

    private static IEnumerable<int> SuspectsIn(PolynomialSystem system) =>
        system.Known.Support(system.Factors.Items).Intersect(system.Known.Arguments);

    /// <summary>Null if the case is excluded or plainly has no solution.</summary>
    private static PolynomialSystem? Expand(
        ConstraintSystem source,
        Weight? weight,
        ValueList<Exclusion> excluded,
        ArgumentCase arguments,
        WorkBudget budget)
    {
        bool IsWithin(AffineForm wall) => arguments.IsNatural(Polynomials.Of(wall, Polynomials.Of));
        if (excluded.Any(exclusion => exclusion.Region.All(IsWithin)))
        {
            return null;
        }

        var system = new PolynomialSystem(arguments, budget);
        var reader = new SystemReader(source, arguments.Known.Arguments, system, system.Whole, budget);
        system.Whole.Require(reader.Read(source.Body));
        system.Weight = weight?.Numerator.Substitute(form => reader.Read(weight.Forms[form]), budget);
        new BaseExpansion(system, budget).Run();
        return arguments.IsEmpty ? null : system;
    }
}
