using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>Splits a normal form into blocks that share no unknown, whose counts multiply.</summary>
/// <example>0 ≤ x ≤ a; 0 ≤ y ≤ b has a block for x and one for y, and (a + 1)(b + 1) solutions.</example>
internal static class Blocks
{
    /// <summary>Conditions on the parameters alone belong to no block.</summary>
    public static List<NormalForm> Of(NormalForm system) => WithUnknowns(system).ConvertAll(block => block.System);

    /// <summary>The same blocks, each with the unknowns that it has of the system's.</summary>
    public static List<Block> WithUnknowns(NormalForm system)
    {
        var slacks = system.WithoutConditions().Slacks;
        var roots = Roots(slacks, system.Dimension);
        var unknownsByRoot = Enumerable.Range(0, system.Dimension).ToLookup(unknown => roots[unknown]);
        var slacksByRoot = slacks.ToLookup(slack => roots[slack.Leading]);
        var blocks = new List<Block>();
        foreach (var unknowns in unknownsByRoot.OrderBy(group => group.Key))
        {
            int[] columns = [.. unknowns];
            var own = slacksByRoot[unknowns.Key].Select(slack => Keep(slack, columns, system.Arity));
            blocks.Add(new(new(columns.Length, system.Arity, new(own)), columns));
        }

        return blocks;
    }

    /// <summary>A form with only some of its unknowns, and with its parameters, which are its last variables.</summary>
    public static AffineForm Keep(AffineForm form, int[] unknowns, int parameterCount)
    {
        var entries = new BigInteger[unknowns.Length + parameterCount + 1];
        for (var j = 0; j < unknowns.Length; j++)
        {
            entries[j] = form[unknowns[j]];
        }

        Array.Copy(form.Entries, form.Arity - parameterCount, entries, unknowns.Length, parameterCount + 1);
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

/// <summary>A part of a normal form, and the index that each of its unknowns has in the whole.</summary>
internal sealed record Block(NormalForm System, int[] Unknowns);
