using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>Makes a routine ready to run in one ring. A part that occurs twice stays one object.</summary>
/// <param name="zero">The ring's 0.</param>
internal sealed class Flattener<TInteger, T>(T zero)
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly Dictionary<Routine, FlatRoutine<TInteger, T>> _known = [];

    public FlatRoutine<TInteger, T> Flatten(Routine routine)
    {
        if (!_known.TryGetValue(routine, out var flat))
        {
            _known[routine] = flat = routine.Match<FlatRoutine<TInteger, T>>(
                Branching,
                Tabulated,
                shifts => shifts.Inner is not null
                    ? new FlatShifts<TInteger, T>(shifts, Flatten(shifts.Inner), zero)
                    : new Direct(shifts.Formula, zero),
                products => new FlatProducts<TInteger, T>(products.Summands.Select(Summand), zero),
                terms => new Direct(terms.Sum, zero),
                table => new FlatTable<TInteger, T>(table.Table, zero),
                floors => new FlatFloors<TInteger, T>(floors, Flatten(floors.Inner), zero),
                procedure => new Direct(procedure.Procedure, zero));
        }

        return flat;
    }

    private FlatRoutine<TInteger, T> Branching(BranchingRoutine routine)
    {
        if (typeof(T) == typeof(Word) && CubicChambers.Of(routine) is FlatRoutine<TInteger, T> cubics)
        {
            return cubics;
        }

        var polynomials = routine.Polynomials.Select(polynomial =>
            polynomial is null ? null : new FlatPolynomial<TInteger, T>(polynomial, routine.Formula.Arity, zero));
        return new FlatChambers<TInteger, T>(routine.Guard, routine.Tree, polynomials, zero);
    }

    private FlatRoutine<TInteger, T> Tabulated(TabulatedRoutine routine)
    {
        if (typeof(T) == typeof(Word))
        {
            // The table saves code, but reads every monomial that any chamber has, and here each is a step. The
            // radius in words is proved for either way.
            return Branching(RoutineBuilder.Plain(routine.Plan, ArgumentFacts.None));
        }

        var shared = new FlatPolynomial<TInteger, T>(routine.Polynomial, routine.Formula.Arity, zero);
        var polynomials = Enumerable.Repeat(shared, routine.Plan.Formula.Chambers.Count);
        return new FlatChambers<TInteger, T>(routine.Guard, routine.Tree, polynomials, zero);
    }

    private (T, FlatRoutine<TInteger, T>[]) Summand(Product product) =>
        (zero.Of(product.Coefficient), [.. product.Factors.Select(Flatten)]);

    /// <summary>Unexpanded terms, sums of binomials and procedures have nothing to gain from steps.</summary>
    private sealed class Direct(Formula sum, T ring) : FlatRoutine<TInteger, T>
    {
        public override T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation)
        {
            var arguments = new BigInteger[sum.Arity];
            for (var i = 0; i < arguments.Length; i++)
            {
                arguments[i] = stack[start + i].ToBigInteger();
            }

            return ring.Of(sum.Evaluate(arguments, cancellation));
        }
    }
}
