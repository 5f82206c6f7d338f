using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// The weights of edges and exits that depend on the arguments. Each is an ordinary count, which the planner derives.
/// Equal counts are one object, so that states with equal futures can be merged.
/// </summary>
internal sealed class EdgeWeights(SequenceSystem sequence, Planner planner)
{
    private readonly Dictionary<ConstraintSystem, Formula> _counts = [];

    /// <summary>An edge times a count, or null if that is 0. A constant goes into the factor.</summary>
    public Edge? Weighted(Edge edge, Formula count)
    {
        if (count == Edge.Undefined || edge.Count == Edge.Undefined)
        {
            return edge with { Count = Edge.Undefined };
        }

        if (MathNotation.IsPolynomial(count)
            && count.Expanded!.Chambers.All(chamber => chamber.QuasiPolynomial.Degree == 0))
        {
            var value = count.Evaluate(new BigInteger[count.Arity]);
            return value.IsZero ? null : edge with { Factor = edge.Factor * value };
        }

        var product = edge.Count is null ? count : planner.Algebra.Multiply(count.Arity, [edge.Count, count]);
        return edge with { Count = product };
    }

    /// <summary>1 where a form that the arguments determine is not negative, and 0 elsewhere.</summary>
    public Formula Indicator(AffineForm known) =>
        CountOf(sequence.Extract(new Comparison(known, Relation.NonNegative), unknownCount: 0, column => column));

    /// <summary>It is <see cref="Edge.Undefined"/> for infinitely many solutions.</summary>
    public Formula CountOf(ConstraintSystem system)
    {
        if (!_counts.TryGetValue(system, out var count))
        {
            try
            {
                count = planner.Tidy(planner.Count(system));
            }
            catch (UnboundedException)
            {
                count = Edge.Undefined;
            }

            _counts[system] = count = count.HasProcedure ? Edge.Undefined : count;
        }

        return count;
    }
}
