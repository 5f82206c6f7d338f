using VpfGenerators.Arithmetic;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// A system split into the bounds on a number and all the rest. A number is a sum Σ place · digit of unknowns with
/// constant ranges, in which each place exceeds all that the lower digits can add. So any base will do, or a mixed one.
/// </summary>
/// <example>
/// "t = 60m + s; 0 ≤ m, s ≤ 59; m ≠ s; t ≤ n" has the places 60 and 1, and the one bound −t + n ≥ 0.
/// </example>
/// <param name="Whole">The system in whose space the bounds are.</param>
/// <param name="Bounds">Each says that factor · number + form ≥ 0, where the arguments determine the form.</param>
/// <param name="Places">From the highest down.</param>
/// <param name="Rest">The other constraints. Its first unknowns are the digits, from the highest down.</param>
/// <param name="Ranges">A short range for each of its unknowns.</param>
/// <param name="Weight">What to sum, in those unknowns, if anything.</param>
internal sealed record DigitSystem(
    ConstraintSystem Whole,
    IReadOnlyList<(BigInteger Factor, AffineForm Form)> Bounds,
    BigInteger[] Places,
    ConstraintSystem Rest,
    IReadOnlyList<Extent> Ranges,
    AffineForm? Weight)
{
    /// <summary>A quick look at whether a form has unknowns of which one weighs more than another.</summary>
    public static bool MayHoldNumber(AffineForm form, int unknownCount) =>
        form.Support.Where(column => column < unknownCount)
            .Select(column => BigInteger.Abs(form[column]))
            .Distinct().Skip(1).Any();

    /// <summary>Null if the system has no such number, or an unknown with a long range.</summary>
    /// <param name="system">What to split.</param>
    /// <param name="weight">Of degree 1 and without a denominator, if there is one.</param>
    /// <param name="budget">Pays for the ranges.</param>
    public static DigitSystem? Of(ConstraintSystem system, Weight? weight, WorkBudget budget)
    {
        AffineForm? linear = null;
        if (weight is not null)
        {
            (system, weight) = new Summation(system, weight).WithLocalsNamed(VariableKind.Unknown, budget);
            var origin = new BigInteger[system.Arity];
            var slopes = Vectors.Identity(system.Arity).Select(unit => weight.Evaluate(unit) - weight.Evaluate(origin));
            linear = new([.. slopes, weight.Evaluate(origin)]);
        }

        var ranges = RangesOf(system, budget);
        for (var unknown = 0; unknown < system.UnknownCount; unknown++)
        {
            if (!IsShort(ranges[unknown]) && Elimination(system, unknown) is { } change)
            {
                // The unknown stays as one that is always 0.
                var isZero = new Comparison(system.Space.FormOf(Variable.Unknown(unknown)), Relation.Zero);
                system = system.Map(system.Space, change);
                budget.Spend(system.Forms().Sum(PriceOfRewriting));
                system = system with { Body = new AllOf(new([.. system.Body.Conjuncts(), isZero])) };
                (linear, ranges) = (linear is null ? null : change(linear), RangesOf(system, budget));
            }
        }

        var hasArgumentInWeight = linear?.Involves(system.UnknownCount, system.Arity) == true;
        return ranges.All(IsShort) && !hasArgumentInWeight ? Split(system, ranges, linear, budget) : null;
    }

    /// <summary>A form is copied whole, and its terms are multiplied, once here and again for the ranges.</summary>
    private static long PriceOfRewriting(AffineForm form)
    {
        var ofTerms = WorkBudget.PriceOf(Vectors.Height(form.Entries)) * form.Support.Length;
        return 2 * ((WorkBudget.BigStep * form.Arity) + ofTerms);
    }

    private static bool IsShort(Extent range) => !range.IsEmpty && range.Size <= SystemFacts.MostValues;

    private static IReadOnlyList<Extent> RangesOf(ConstraintSystem system, WorkBudget budget)
    {
        var ranges = new ConstantRanges(system, budget);
        ranges.Propagate();
        return ranges.OfUnknowns;
    }

    /// <summary>
    /// Puts in what an equation among the unknowns says that one of them is, if there is such an equation.
    /// </summary>
    private static Func<AffineForm, AffineForm>? Elimination(ConstraintSystem system, int unknown)
    {
        var equations = system.Body.Conjuncts().OfType<Comparison>().Where(each => each.Relation == Relation.Zero);
        var definition = equations.Select(equation => equation.Form).FirstOrDefault(form =>
            BigInteger.Abs(form[unknown]).IsOne && !form.Involves(system.UnknownCount, system.Arity));
        return definition is null ? null : form => form.Plus(-form[unknown] * definition[unknown], definition);
    }

    private static DigitSystem? Split(
        ConstraintSystem system, IReadOnlyList<Extent> ranges, AffineForm? weight, WorkBudget budget)
    {
        var (count, isKnown) = (system.UnknownCount, ArgumentValues.KnownColumns(system));
        BigInteger[]? NumberIn(Predicate conjunct) =>
            conjunct is Comparison { IsPlain: true, Form: var form }
            && form.Support.All(column => column < count || isKnown[column])
                ? PlacesIn(Vectors.Slice(form.Entries, 0, count), ranges)
                : null;

        var conjuncts = system.Body.Conjuncts().ToList();
        var numbers = conjuncts.ConvertAll(NumberIn);
        var bounded = numbers.Where((_, i) => conjuncts[i].Forms().Any(form => form.Involves(count, system.Arity)));
        if (bounded.OfType<BigInteger[]>().OrderByDescending(Vectors.Height).FirstOrDefault() is not { } places)
        {
            return null;
        }

        int[] order = [.. Enumerable.Range(0, count).OrderByDescending(unknown => places[unknown])];
        bool IsBound(int i) => numbers[i]?.SequenceEqual(places) == true;
        var bounds = conjuncts.Where((_, i) => IsBound(i)).SelectMany(bound => ((Comparison)bound).Inequalities())
            .Select(form => (
                form[order[0]] / places[order[0]],
                new AffineForm([.. new BigInteger[count], .. form.Entries.Skip(count)])));

        var others = system with { Body = new AllOf(new(conjuncts.Where((_, i) => !IsBound(i)))) };
        var rest = new Summation(others, Weights.Weight.One(system.Arity)).WithoutUnusedLocals(budget).System;
        return new(
            system,
            [.. bounds],
            [.. order.Select(unknown => places[unknown]).Where(place => !place.IsZero)],
            rest.WithOrder(order),
            [.. order.Select(unknown => ranges[unknown])],
            weight is null ? null : new([.. order.Select(unknown => weight[unknown]), weight.Constant]));
    }

    /// <summary>
    /// The coefficients as coprime positive places, or null if they are those of no number of two digits or more.
    /// </summary>
    private static BigInteger[]? PlacesIn(BigInteger[] coefficients, IReadOnlyList<Extent> ranges)
    {
        var digits = Vectors.Support(coefficients);
        if (digits.Length < 2)
        {
            return null;
        }

        var places = Vectors.Scale(Vectors.Primitive(coefficients), coefficients[digits[0]].Sign);
        var reach = BigInteger.Zero;
        foreach (var digit in digits.OrderBy(digit => places[digit]))
        {
            if (places[digit] <= reach)
            {
                return null;
            }

            reach += places[digit] * (ranges[digit].Size!.Value - 1);
        }

        return places;
    }
}
