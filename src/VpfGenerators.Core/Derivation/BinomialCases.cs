using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Takes each <see cref="BinomialPolynomial"/> out of a weight, with one sum for each value of its k. The ranges are
/// found anew after each value, so only the combinations that may have a solution are summed.
/// </summary>
/// <example>Σ C(n, k) over 1 ≤ k ≤ 2 is n plus n(n − 1)/2, both where n ≥ 0.</example>
internal sealed class BinomialCases(Planner planner)
{
    private readonly WorkBudget _budget = planner.Budget;

    public static bool AreIn(ConstraintSystem system) => system.Locals.Any(IsBinomial);

    /// <exception cref="UnboundedException">The solutions are infinitely many.</exception>
    public Formula Sum(Summation summation)
    {
        // The cases leave out the solutions whose weight is 0, which must be finitely many too.
        planner.Sum(summation.System, Weight.One(summation.System.Arity));

        var summands = new List<Summand>();
        var pending = new Stack<Summation>([summation]);
        while (pending.Count > 0)
        {
            var next = pending.Pop().WithoutUnusedLocals(_budget);
            if (!AreIn(next.System))
            {
                summands.Add(new(BigInteger.One, [planner.Sum(next.System, next.Weight)]));
                continue;
            }

            foreach (var part in Split(next).Where(part => !part.Weight.IsZero))
            {
                pending.Push(part);
            }
        }

        return planner.Algebra.Add(summation.System.ParameterCount, summands, isCount: false);
    }

    private static bool IsBinomial(Local local) => local is FunctionCall { Callee: BinomialPolynomial };

    /// <summary>The terms without the first binomial over all solutions, and the other terms for each k.</summary>
    private IEnumerable<Summation> Split(Summation summation)
    {
        var system = summation.System;
        var local = system.Locals.TakeWhile(each => !IsBinomial(each)).Count();
        var column = system.Space.ColumnOf(Variable.Local(local));
        var binomial = (FunctionCall)system.Locals[local];
        var (n, k) = (binomial.Operands[0], binomial.Operands[1]);

        var weight = summation.Weight.SplitForms(variable => variable == column ? 0 : 1, _budget);
        var without = weight.Map(weight.Arity, form => form.Leading == column ? BigInteger.Zero * form : form, _budget);
        yield return summation with { Weight = without };

        var ranges = new ConstantRanges(system, _budget);
        ranges.Propagate();
        var possible = ranges.ValuesOf(k, ShortFunction.MostValues);
        var values = Enumerable.Range(0, ((BinomialPolynomial)binomial.Callee).MostChosen + 1);
        foreach (var value in values.Where(value => !ranges.IsEmpty && possible?.Contains(value) != false))
        {
            Predicate[] assumed = [new Comparison(k - value, Relation.Zero), new Comparison(n, Relation.NonNegative)];
            var body = new AllOf(new([.. system.Body.Conjuncts(), .. assumed]));
            yield return new(system with { Body = body }, TermsWith(weight, column, n, value));
        }
    }

    /// <summary>The terms that hold the form of a column, with n(n − 1)…(n − k + 1) / k! in its place.</summary>
    private Weight TermsWith(Weight weight, int column, AffineForm n, int k)
    {
        var (formCount, place) = (weight.Forms.Count, weight.Forms.TakeWhile(form => form.Leading != column).Count());
        int ExponentIn(IntegerTerm term) =>
            term.Monomial.Powers.Where(power => power.Variable == place).Sum(power => power.Exponent);

        var (degree, factorial) = (weight.Numerator.Terms.Max(ExponentIn), Integers.Factorial(k));
        var scaled =
            from term in weight.Numerator.Terms
            where ExponentIn(term) > 0
            select term with { Coefficient = term.Coefficient * BigInteger.Pow(factorial, degree - ExponentIn(term)) };

        var falling = IntegerBasis.Binomial(_budget).FallingProduct(place, k, formCount);
        IntegerPolynomial ImageOf(int form) =>
            form == place ? falling : IntegerPolynomial.Linear(formCount, form, 1, 0);

        var numerator = new IntegerPolynomial(formCount, scaled).Substitute(ImageOf, formCount, _budget);
        AffineForm[] forms = [.. weight.Forms.Select((form, i) => i == place ? n : form)];
        var denominator = weight.Denominator * BigInteger.Pow(factorial, degree);
        return Weight.Of(weight.Arity, forms, numerator, denominator, _budget);
    }
}
