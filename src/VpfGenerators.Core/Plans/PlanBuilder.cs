using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// Makes the plans of formulas, by choosing the rings in which each is worth evaluating. Formulas that are planned by
/// one builder share the plans of their common parts, and pay for them once.
/// </summary>
/// <param name="hasDoubleWords">Whether the back end has integers of 128 bits.</param>
/// <param name="budget">Pays for the decision trees and the coefficients. The finished plans do not keep it.</param>
internal sealed class PlanBuilder(bool hasDoubleWords, WorkBudget budget)
{
    /// <summary>A formula of up to this many multiply-adds is small.</summary>
    private const int MostSmallTerms = 32;

    /// <summary>A last shift of this many places leaves many values that fit a word beyond the proved range.</summary>
    private const int ManyLostBits = 12;

    /// <summary>A later tier is worth its code only if it multiplies the radius of the first by this.</summary>
    private const int LeastGain = 2;

    private readonly Dictionary<Formula, PiecewisePlan> _pieces = [];

    public WorkBudget Budget => budget;

    /// <summary>Whether the back end computes <see cref="Polynomial.Variables"/>, and takes jumps.</summary>
    public bool SeeksShortcuts { get; init; }

    /// <param name="formula">What to evaluate.</param>
    /// <param name="modulus">What to reduce it by, if anything.</param>
    /// <param name="resultBits">Set where every caller takes a value of more bits for an overflow.</param>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public CountPlan Plan(Formula formula, long? modulus = null, int? resultBits = null)
    {
        formula = new Precision(modulus, resultBits).Apply(formula);
        var expandedParts = formula.Descendants().Select(part => part.Expanded).OfType<Piecewise>();
        var pieces = expandedParts.ToDictionary(part => (Formula)part, PlanOf);
        var naturals = ArgumentFacts.NaturalsOf(formula.Match(
            piecewise => pieces[piecewise].Guards,
            sum => sum.Domain,
            combination => [],
            termSum => [],
            table => [],
            floored => [],
            binomial => [],
            procedure => []));
        var whole = formula.Expanded is { } expanded ? pieces[expanded] : null;

        List<Tier> tiers = [];
        EstimateProof? estimate = null;
        if (!formula.NeedsBigIntegers)
        {
            var range = new SafeRange(formula, pieces);
            tiers = BoundedTiers(formula, range, WiderRing(pieces.Values, modulus));
            if (modulus is null && whole is not null)
            {
                estimate = TryEstimate(whole, range, tiers.FirstOrDefault());
            }
        }

        if (estimate is not null)
        {
            tiers[0] = tiers[0] with { CallRadius = estimate.Radius };
            tiers.Insert(1, new(Ring.Estimate, estimate.Radius));
        }

        tiers.Add(new(Ring.Unbounded, null));
        return new(formula, pieces, naturals, tiers)
        {
            Modulus = modulus,
            IsSmall = IsSmall(whole) || FloorsRoutine.IsShort(formula) || OnlyChoosesSigns(formula),
            Estimate = estimate,
            Terms = modulus is null ? TermPath.Of(formula) : null,
            Procedure = ProcedurePath.Of(formula, pieces),
        };
    }

    private static bool IsSmall(PiecewisePlan? plan) => plan?.TermCount <= MostSmallTerms;

    /// <summary>The code of such a formula tests the sign of a divisor, and calls one of a few parts.</summary>
    private static bool OnlyChoosesSigns(Formula formula) =>
        formula is Combination { Summands.Count: <= 3 } && formula.Parts.Any(FloorsRoutine.IsShort);

    private static List<Tier> BoundedTiers(Formula formula, SafeRange range, Ring? wider)
    {
        var tiers = new List<Tier>();
        foreach (var ring in wider is null ? [Ring.Word] : new[] { Ring.Word, wider })
        {
            var radius = range.RadiusIn(ring);
            if (radius > 0 && (tiers.Count == 0 || radius / LeastGain >= tiers[0].Radius))
            {
                var values = ring is ModularRing modular
                    ? new Bounds(0, modular.Modulus - 1)
                    : formula.BoundsWithin(radius);
                tiers.Add(new(ring, radius) { Values = values });
            }
        }

        return tiers;
    }

    /// <summary>
    /// What takes over from words: residues if there is a modulus that they can serve, or else 128 bits.
    /// </summary>
    private Ring? WiderRing(IEnumerable<PiecewisePlan> pieces, long? modulus)
    {
        if (modulus is not null)
        {
            var denominator = pieces.Select(piece => piece.Denominator).Aggregate(BigInteger.One, Integers.Lcm);
            if (ModularRing.For(modulus.Value, denominator) is { } modular)
            {
                return modular;
            }
        }

        return hasDoubleWords ? Ring.DoubleWord : null;
    }

    /// <summary>
    /// Many values that fit a word lie beyond the proved range if the last shift loses many bits, or if several
    /// arguments make the bound crude. Without 128 bits even a few such values matter.
    /// </summary>
    private EstimateProof? TryEstimate(PiecewisePlan plan, SafeRange range, Tier? first)
    {
        var hasLimitedWords = first?.Ring == Ring.Word && first.Radius < long.MaxValue;
        var hasCrudeBound = plan.Formula.Arity > 1 && !IsSmall(plan);
        var mayGain = !hasDoubleWords || hasCrudeBound || Integers.Twos(plan.Denominator) >= ManyLostBits;
        if (!hasLimitedWords || !mayGain || plan.Floor is not null)
        {
            return null;
        }

        var routine = new RoutineBuilder(_pieces, Ring.Estimate).Build(plan.Formula, ArgumentFacts.None);
        var proof = EstimateProof.Of(plan, routine, range);
        return proof.Radius / LeastGain >= first!.Radius ? proof : null;
    }

    private PiecewisePlan PlanOf(Piecewise formula)
    {
        if (!_pieces.TryGetValue(formula, out var plan))
        {
            _pieces[formula] = plan = new(formula, SeeksShortcuts, budget);
        }

        return plan;
    }
}
