using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>Splits a normal form into blocks that share no unknown, whose counts multiply.</summary>
internal static class Blocks
{
    /// <summary>Conditions on the parameters alone belong to no block.</summary>
    public static List<NormalForm> Of(NormalForm system)
    {
        var slacks = system.WithoutConditions().Slacks;
        var parents = new int[system.Dimension];
        for (var j = 0; j < parents.Length; j++)
        {
            parents[j] = j;
        }

        foreach (var slack in slacks)
        {
            for (int first = slack.Leading, j = first + 1; j < parents.Length; j++)
            {
                if (!slack[j].IsZero)
                {
                    parents[Root(j)] = Root(first);
                }
            }
        }

        var blocks = new List<NormalForm>();
        for (var j = 0; j < parents.Length; j++)
        {
            var root = j;
            if (Root(root) == root)
            {
                var own = slacks.Where(slack => Root(slack.Leading) == root).Select(slack => Keep(slack, root)).ToList();
                blocks.Add(new(own[0].Arity - system.Arity, system.Arity, new(own)));
            }
        }

        return blocks;

        int Root(int unknown)
        {
            while (parents[unknown] != unknown)
            {
                unknown = parents[unknown] = parents[parents[unknown]];
            }

            return unknown;
        }

        AffineForm Keep(AffineForm slack, int root)
        {
            var entries = new BigInteger[slack.Entries.Length];
            var count = 0;
            for (var j = 0; j < entries.Length; j++)
            {
                if (j >= parents.Length || Root(j) == root)
                {
                    entries[count++] = slack[j];
                }
            }

            return new(Vectors.Slice(entries, 0, count));
        }
    }
}
