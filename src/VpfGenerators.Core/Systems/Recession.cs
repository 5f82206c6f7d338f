using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Systems;

/// <summary>Stiemke's alternative for a normal form: exactly one of the two is set.</summary>
/// <param name="Direction">A y ≠ 0 with G y ≥ 0, along which the solutions never end.</param>
/// <param name="Weights">Positive w with w G = 0, so that w·x = w·h(p) bounds every slack.</param>
internal sealed record Recession(BigInteger[]? Direction, BigInteger[]? Weights)
{
    public static Recession Of(NormalForm system, WorkBudget budget)
    {
        var rows = system.Slacks.Select(slack => new AffineForm(Vectors.Concat(system.Normal(slack), BigInteger.Zero))).ToList();
        var sum = Vectors.WeightedSum(rows.Select(row => row.Entries), _ => BigInteger.One, system.Dimension + 1);
        var total = new AffineForm(sum) - BigInteger.One;
        var search = Simplex.Solve([.. rows, total], system.Dimension, budget);
        if (search.Point is { } point)
        {
            return new(Vectors.Slice(point, 0, system.Dimension), null);
        }

        if (search.Line is { } line)
        {
            return new(line, null);
        }

        var weights = Vectors.Slice(search.Weights!, 0, rows.Count);
        for (var k = 0; k < weights.Length; k++)
        {
            weights[k] += search.Weights![rows.Count];
        }

        return new(null, Vectors.Primitive(weights));
    }
}
