using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;

namespace VpfGenerators.Entrance;

/// <summary>
/// Adds up the formulas of a <see cref="ValueSplit{T}"/>, each where the arguments are those of its case.
/// </summary>
/// <example>"k in 1..2; 1 ≤ k·x ≤ n" gives [k = 1]·n + [k = 2]·⌊n/2⌋ for n ≥ 0.</example>
internal sealed class ValueSplitReading : OpenReading
{
    public override ClosedForm? Sum(CountingRequest request, Summed part, Work work, Strategy strategy)
    {
        var splitter = new ValueSplitter(request, splitsUnknowns: true, work);
        if (splitter.Split(ordinary => ordinary.TrySum(part, work, strategy)!) is not var (cases, requirements))
        {
            return null;
        }

        var (arity, algebra) = (request.Parameters.Count, new FormulaAlgebra(strategy, work.Budget));
        Formula Restricted(Formula formula, List<AffineForm> equations) => equations.Count == 0 || formula.IsZero
            ? formula
            : algebra.ExpandIfSmall(new ShiftedSum(arity, formula, [new(BigInteger.One, AffineForm.Variables(arity))])
            {
                IsNonnegative = formula.IsNonnegative,
                Lattice = new(equations.Select(equation => new Congruence(equation, Modulus: 0))),
            });

        var divisor = cases.Aggregate(BigInteger.One, (lcm, each) => Integers.Lcm(lcm, each.Answer.Divisor));
        var summands = cases.Select(each =>
            new Summand(divisor / each.Answer.Divisor, [Restricted(each.Answer.Formula, each.Equations)]));
        var isCount = cases.TrueForAll(each => each.Answer.Formula.IsNonnegative);
        return new(algebra.Add(arity, summands, isCount)) { Divisor = divisor, Requirements = requirements };
    }
}
