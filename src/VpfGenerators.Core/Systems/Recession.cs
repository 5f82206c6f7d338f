using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Systems;

/// <summary>Whether a normal form is bounded, with a proof either way (Stiemke's alternative). One is set.</summary>
/// <example>The slacks y and p − 2y have the weights (2, 1). The slacks y and p + y have the direction (1).</example>
/// <param name="Direction">A y ≠ 0 with G y ≥ 0, along which the solutions never end.</param>
/// <param name="Weights">Positive w with w G = 0, so that w·x = w·h(p) bounds every slack.</param>
internal sealed record Recession(BigInteger[]? Direction, BigInteger[]? Weights)
{
    public static Recession Of(NormalForm system, WorkBudget budget)
    {
        // Look for a y with G y ≥ 0 whose entries add up to at least 1.
        var rows = system.Slacks.Select(slack => AffineForm.Linear(system.Normal(slack))).ToList();
        var sum = Vectors.WeightedSum(rows.Select(row => row.Entries), _ => BigInteger.One, system.Dimension + 1);
        var sumIsPositive = new AffineForm(sum) - BigInteger.One;
        var search = Simplex.Solve([.. rows, sumIsPositive], system.Dimension, budget);
        if (search.Point is { } point)
        {
            return new(Vectors.Slice(point, 0, system.Dimension), null);
        }

        if (search.Line is { } line)
        {
            return new(line, null);
        }

        // The rows cancel under the weights that refute the search. The weight of their sum goes to each of them.
        var weightOfSum = search.Weights![rows.Count];
        Invariant.Assert(weightOfSum.Sign > 0, "G y ≥ 0 was refuted, though y = 0 satisfies it.");
        var weights = Vectors.Slice(search.Weights, 0, rows.Count);
        for (var k = 0; k < weights.Length; k++)
        {
            weights[k] += weightOfSum;
        }

        return new(null, Vectors.Primitive(weights));
    }
}
