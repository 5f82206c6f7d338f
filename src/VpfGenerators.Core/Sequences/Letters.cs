using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// Makes the edge for a letter, which is a range for each feature of a step. It weighs as much as there are elements
/// with those features.
/// </summary>
/// <example>The edge on which d ≥ 1, d ≤ faces and d ≥ t all hold weighs max(faces − max(t, 1) + 1, 0).</example>
internal sealed class Letters(StepModel model, EdgeWeights weights)
{
    private readonly Dictionary<Extent[], Formula> _letters = new(ArrayComparer<Extent>.Instance);
    private readonly bool _hasWideFamily = Enumerable.Range(0, model.Shape.Families.Count).Any(model.IsWide);

    /// <summary>An edge without its target, or null if no elements have these features.</summary>
    /// <param name="source">Its source.</param>
    /// <param name="letter">A range for each feature.</param>
    /// <param name="readsElements">False for a step before the first element.</param>
    /// <param name="steps">What it adds to the totals.</param>
    public Edge? EdgeOf(int source, Extent[] letter, bool readsElements, Steps steps)
    {
        var (guards, factor, isConstant) = (new List<Guard>(), BigInteger.One, !_hasWideFamily);
        for (var i = 0; i < letter.Length; i++)
        {
            switch (model.Features[i])
            {
                case Feature.Guarded { Guard: var guard } when letter[i].Only is { } holds:
                    guards.Add(holds.IsOne ? guard : guard.Complement());
                    break;
                case Feature.Element when readsElements:
                    factor *= letter[i].Size!.Value;
                    break;
                case Feature.Passes:
                    isConstant &= letter[i].Only is null;
                    break;
            }
        }

        var edge = new Edge(source, source, factor, Count: null, steps, new(guards));
        return isConstant || !readsElements ? edge : weights.Weighted(edge with { Factor = 1 }, CountOf(letter));
    }

    private Formula CountOf(Extent[] letter)
    {
        if (_letters.TryGetValue(letter, out var count))
        {
            return count;
        }

        var tests = model.Features.Zip(letter, (feature, range) => (feature, range.Only) switch
        {
            (Feature.Passes passes, { } holds) => holds.IsOne ? passes.Comparison : passes.Comparison.Negated(),
            _ => null,
        });
        var system = model.System.Extract(
            new AllOf(new(tests.OfType<Predicate>())),
            model.Shape.Families.Count,
            column => ((Meaning.Element)model.System.Meanings[column]).Family);
        var bounds = new List<Predicate>();
        for (var i = 0; i < letter.Length; i++)
        {
            if (model.Features[i] is Feature.Element { Family: var family })
            {
                var element = system.Space.FormOf(Variable.Unknown(family));
                bounds.Add(new Comparison(element - letter[i].Low!.Value, Relation.NonNegative));
                bounds.Add(new Comparison(-element + letter[i].High!.Value, Relation.NonNegative));
            }
        }

        var body = new AllOf(new([.. system.Body.Conjuncts(), .. bounds]));
        return _letters[[.. letter]] = weights.CountOf(system with { Body = body });
    }
}
