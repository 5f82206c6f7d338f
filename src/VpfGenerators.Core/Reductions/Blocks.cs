using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>Splits a normal form into blocks that share no unknown, whose counts multiply.</summary>
/// <example>0 ≤ x ≤ a; 0 ≤ y ≤ b has a block for x and one for y, and (a + 1)(b + 1) solutions.</example>
internal static class Blocks
{
    /// <summary>Conditions on the parameters alone belong to no block.</summary>
    public static List<NormalForm> Of(NormalForm system)
    {
        var slacks = system.WithoutConditions().Slacks;
        var roots = Roots(slacks, system.Dimension);
        var unknownsByRoot = Enumerable.Range(0, system.Dimension).ToLookup(unknown => roots[unknown]);
        var slacksByRoot = slacks.ToLookup(slack => roots[slack.Leading]);
        var parametersAndConstant = Enumerable.Range(system.Dimension, system.Arity + 1);
        var blocks = new List<NormalForm>();
        foreach (var unknowns in unknownsByRoot.OrderBy(group => group.Key))
        {
            int[] columns = [.. unknowns, .. parametersAndConstant];
            var own = slacksByRoot[unknowns.Key].Select(slack => Keep(slack, columns));
            blocks.Add(new(unknowns.Count(), system.Arity, new(own)));
        }

        return blocks;
    }

    private static AffineForm Keep(AffineForm slack, int[] columns)
    {
        var entries = new BigInteger[columns.Length];
        for (var j = 0; j < entries.Length; j++)
        {
            entries[j] = slack[columns[j]];
        }

        return new(entries);
    }

    /// <summary>For each unknown, the one that stands for all to which slacks link it (union–find).</summary>
    private static int[] Roots(ValueList<AffineForm> slacks, int dimension)
    {
        var parents = Enumerable.Range(0, dimension).ToArray();
        foreach (var slack in slacks)
        {
            var first = slack.Leading;
            for (var j = first + 1; j < dimension; j++)
            {
                if (!slack[j].IsZero)
                {
                    parents[Root(j)] = Root(first);
                }
            }
        }

        return [.. Enumerable.Range(0, dimension).Select(Root)];

        int Root(int unknown)
        {
            while (parents[unknown] != unknown)
            {
                // Skipping a generation shortens the path for the next search.
                parents[unknown] = parents[parents[unknown]];
                unknown = parents[unknown];
            }

            return unknown;
        }
    }
}
