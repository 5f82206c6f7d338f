using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Adds, multiplies and restricts the formulas of a system's parts. A result that turns out small is multiplied out
/// into chambers, and any other stays a formula that calls its parts.
/// </summary>
internal sealed class FormulaAlgebra(Strategy strategy, WorkBudget budget)
{
    /// <summary>Chambers may take this many coefficients, or twice those of the formula that they replace.</summary>
    private const long SmallSize = 2000;

    /// <summary>The sum of some products.</summary>
    /// <param name="arity">The number of arguments.</param>
    /// <param name="summands">Those that are 0 are left out.</param>
    /// <param name="isCount">Whether the caller knows that the sum is never negative.</param>
    public Formula Add(int arity, IEnumerable<Summand> summands, bool isCount)
    {
        static bool IsZero(Summand summand) =>
            summand.Coefficient.IsZero || summand.Factors.Any(factor => factor.IsZero);

        return summands.Where(summand => !IsZero(summand)).ToList() switch
        {
            [] => Piecewise.Zero(arity),
            [{ Coefficient.IsOne: true, Factors: [var only] }] => only,
            var kept => ExpandIfSmall(new Combination(arity, kept) { IsNonnegative = isCount }),
        };
    }

    /// <summary>The product of some counts.</summary>
    public Formula Multiply(int arity, List<Formula> factors) =>
        factors.Count == 0 ? Piecewise.One(arity) : Add(arity, [new(BigInteger.One, factors)], isCount: true);

    /// <summary>A polynomial in a formula's arguments, times the formula.</summary>
    public Summand SummandOf(Weight factor, Formula formula) => factor.Degree == 0
        ? new(factor.Evaluate(new BigInteger[factor.Arity]), [formula])
        : new(BigInteger.One, [factor.ToFormula(budget), formula]);

    /// <summary>A weight in which no unknown occurs, times a formula.</summary>
    /// <param name="weight">Its forms have columns for the unknowns, and then for the formula's arguments.</param>
    /// <param name="unknownCount">The number of those first columns.</param>
    /// <param name="formula">The other factor.</param>
    public Formula Times(Weight weight, int unknownCount, Formula formula)
    {
        var factor = weight.Map(formula.Arity, form => form.Drop(unknownCount), budget);
        return Add(formula.Arity, [SummandOf(factor, formula)], isCount: false);
    }

    /// <summary>A formula in the parameters of a case, as a function of the system's own arguments.</summary>
    /// <param name="formula">Of the case's normal form.</param>
    /// <param name="normalization">The case.</param>
    /// <param name="hasConditions">Whether the formula is already 0 where a condition of the normal form fails.</param>
    /// <param name="arity">The number of the system's arguments.</param>
    public Formula InOwnArguments(Formula formula, Normalization normalization, bool hasConditions, int arity)
    {
        var (lattice, system) = normalization;
        var conditions = hasConditions ? [] : ConditionsOf(system);
        if (formula.IsZero)
        {
            return Piecewise.Zero(arity);
        }

        if (conditions.Count == 0 && lattice.Conditions.Count == 0)
        {
            return formula;
        }

        AffineForm InArguments(AffineForm form) =>
            form.Substitute(lattice.Coordinates, arity, lattice.Divisor).Tighten();

        return ExpandIfSmall(new ShiftedSum(arity, formula, [new(BigInteger.One, lattice.Coordinates)])
        {
            IsNonnegative = formula.IsNonnegative,
            Divisor = lattice.Divisor,
            Lattice = lattice.Conditions,
            Domain = conditions.ConvertAll(InArguments),
        });
    }

    /// <summary>The formula where a normal form's conditions on the arguments hold, and 0 elsewhere.</summary>
    public Formula Within(NormalForm system, Formula formula)
    {
        var conditions = ConditionsOf(system);
        if (conditions.Count == 0 || formula.IsZero)
        {
            return formula;
        }

        Shift[] unshifted = [new(BigInteger.One, AffineForm.Variables(system.Arity))];
        return ExpandIfSmall(new ShiftedSum(system.Arity, formula, unshifted)
        {
            IsNonnegative = formula.IsNonnegative,
            Domain = conditions,
        });
    }

    /// <summary>Lays the chambers of a formula's parts over each other, unless they are too many.</summary>
    public Formula ExpandIfSmall(Formula formula)
    {
        if (formula is Procedure || formula.Parts.Any(part => part.Expanded is null))
        {
            return formula;
        }

        var mustExpand = strategy.Goal == Goal.Chambers;
        budget.Enter(
            () => $"expanding {formula.Summary} gave too many chambers and coefficients",
            mustExpand ? "Evaluate the count without its chambers" : "Use fewer unknowns or constraints");
        var overlay = new Overlay(formula.Arity, budget);
        if (mustExpand)
        {
            return overlay.Expand(formula);
        }

        var (once, perCoefficient) = strategy.Thresholds.OverlayAllowance;
        var expanded = budget.Attempt(once + (perCoefficient * formula.Size), () => overlay.Expand(formula));
        return expanded?.Size <= Math.Max(SmallSize, 2 * formula.Size) ? expanded : formula;
    }

    private static List<AffineForm> ConditionsOf(NormalForm system) =>
        [.. system.Slacks.Where(system.IsCondition).Select(system.Offset)];
}
