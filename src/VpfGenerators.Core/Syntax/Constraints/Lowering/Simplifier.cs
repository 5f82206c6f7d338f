using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Lowering;

/// <summary>
/// Rewrites a condition for the engine. Negation goes down to the comparisons, and a maximum that is bounded from above
/// becomes plain inequalities, since r − c·max(a, b) ≥ 0 says r − c·a ≥ 0 and r − c·b ≥ 0. A minimum is minus a
/// maximum, and |e| is max(e, −e), so that covers them too.
/// </summary>
/// <example>"not |x − y| &gt; 3" becomes 3 − x + y ≥ 0 and 3 + x − y ≥ 0.</example>
internal sealed class Simplifier(ValueList<Definition> locals, LinearArithmetic arithmetic)
{
    /// <summary>
    /// A sum of k absolute values has 2^k inequalities. One comparison keeps its locals if it would have this many more
    /// inequalities than they have items.
    /// </summary>
    private const int MostExtraInequalities = 64;

    /// <summary>The number of comparisons in all results so far.</summary>
    private int _comparisons;

    /// <summary>An equivalent condition without a <see cref="Negation"/>.</summary>
    public Condition Simplify(Condition condition) => Simplify(condition, isNegated: false);

    private Condition Simplify(Condition condition, bool isNegated) => condition switch
    {
        Negation negation => Simplify(negation.Operand, !isNegated),
        Projected projected => Simplify(projected.Side(isNegated)),
        Junction junction => SimplifyParts(junction, isNegated),
        Compared compared => SimplifyComparison(isNegated ? Negate(compared) : compared),
        _ => throw new InvalidOperationException($"A {condition.GetType().Name} has no lowering."),
    };

    private Condition SimplifyParts(Junction junction, bool isNegated)
    {
        var parts = new List<Condition>();
        foreach (var part in junction.Parts)
        {
            parts.Add(Simplify(part, isNegated));
        }

        return (junction.IsDisjoint || junction.IsCountedByFailure) && !isNegated
            ? junction with { Parts = new(parts) }
            : Junction.Of(junction.NeedsAll != isNegated, parts);
    }

    /// <summary>Among integers, the opposite of v ≥ 0 is −v − 1 ≥ 0.</summary>
    private Compared Negate(Compared compared) => compared.Relation switch
    {
        Relation.Zero => compared with { Relation = Relation.NonZero },
        Relation.NonZero => compared with { Relation = Relation.Zero },
        _ => compared with { Value = arithmetic.Negate(compared.Value, null).Plus(-Rational.One) },
    };

    private Condition SimplifyComparison(Compared compared)
    {
        var plain = compared.Relation == Relation.NonNegative ? WithoutMaxima(compared.Value) : null;
        plain ??= [compared.Value];
        _comparisons += plain.Count;
        InputLimits.Check(_comparisons, InputLimits.Comparisons, "comparisons");
        return Junction.All(plain.Select(value => compared with { Value = value }));
    }

    /// <summary>Values that are all nonnegative just where this one is, or null if they would be too many.</summary>
    private List<LinearExpression>? WithoutMaxima(LinearExpression value)
    {
        var plain = new List<LinearExpression>();
        var pending = new Stack<LinearExpression>([value]);
        var replaced = new HashSet<Variable>();
        var allowance = MostExtraInequalities;
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (next.Terms.LastOrDefault(IsSubtractedMaximum) is not { } term)
            {
                plain.Add(next);
                continue;
            }

            var items = ((CallOf)locals[term.Variable.Index]).Operands;
            allowance += replaced.Add(term.Variable) ? items.Count : 0;
            if (plain.Count + pending.Count + items.Count > allowance)
            {
                return null;
            }

            var rest = next with { Terms = new(next.Terms.Where(other => other != term)) };
            foreach (var item in items.Reverse())
            {
                pending.Push(arithmetic.Sum([rest, arithmetic.Scale(item, term.Coefficient, null)], null));
            }
        }

        return plain;
    }

    private bool IsSubtractedMaximum(LinearTerm term) =>
        term is { Variable.Kind: VariableKind.Local, Coefficient.Sign: < 0 }
        && locals[term.Variable.Index] is CallOf { Function: HighestFunction { Count: 1 } };
}
