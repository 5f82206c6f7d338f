using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// Equations and inequalities that hold together. They give each local one value, so it counts as an unknown.
/// </summary>
internal sealed record Conjunction(Space Space, ValueList<AffineForm> Equations, ValueList<AffineForm> Inequalities)
{
    public int Arity => Space.Arity;

    /// <summary>
    /// The inequalities in their order, tightened, with the strongest of each direction and without the true
    /// constants; null if a constant is false.
    /// </summary>
    /// <example>x ≥ 0; 1 ≥ 0; 2x − 3 ≥ 0 leaves x − 2 ≥ 0.</example>
    public static List<AffineForm>? Strongest(IEnumerable<AffineForm> inequalities)
    {
        var kept = new List<AffineForm>();
        var positions = new Dictionary<AffineForm, int>();
        foreach (var inequality in inequalities.Select(form => form.Tighten()))
        {
            if (inequality.IsConstant)
            {
                if (inequality.Constant.Sign < 0)
                {
                    return null;
                }

                continue;
            }

            var direction = inequality.WithConstant(0);
            if (!positions.TryGetValue(direction, out var position))
            {
                positions.Add(direction, kept.Count);
                kept.Add(inequality);
            }
            else if (inequality.Constant < kept[position].Constant)
            {
                kept[position] = inequality;
            }
        }

        return kept;
    }
}
