using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>What a tail counts: some of the variables that a prefix leaves open, and the conjuncts on them.</summary>
/// <param name="Variables">In the order of their columns. The first is the level's own unknown.</param>
/// <param name="Conjuncts">All their other variables count as known.</param>
internal sealed record Remainder(IReadOnlyList<Variable> Variables, IReadOnlyList<Predicate> Conjuncts)
{
    public int UnknownCount => Variables.Count(variable => variable.Kind == VariableKind.Unknown);

    /// <summary>The unknowns from one on, with all locals and all conjuncts.</summary>
    public static Remainder Whole(OrderedSystem system, int unknown)
    {
        var unknowns = system.Space.All(VariableKind.Unknown).Skip(unknown);
        return new([.. unknowns, .. system.Space.All(VariableKind.Local)], system.Conjuncts);
    }

    /// <summary>
    /// What is still open before an unknown, in blocks that share no open variable, so that their counts multiply. The
    /// first block holds the unknown. A conjunct without an open variable is in none, since the prefix meets it.
    /// </summary>
    /// <example>Once m is known, 0 ≤ a ≤ b ≤ m with 0 ≤ c ≤ m has a block for a and b, and one for c.</example>
    public static List<Remainder> Blocks(OrderedSystem system, int unknown)
    {
        var space = system.Space;
        bool IsOpen(Variable variable) => !system.IsKnownBefore(variable, unknown);
        List<int> OpenColumns(IEnumerable<AffineForm> forms) =>
            [.. forms.SelectMany(system.VariablesOf).Where(IsOpen).Select(space.ColumnOf)];

        var open = space.Variables.Where(IsOpen).ToList();
        var conjuncts = system.Conjuncts
            .Select(conjunct => (Conjunct: conjunct, Columns: OpenColumns(conjunct.Forms())))
            .Where(entry => entry.Columns.Count > 0)
            .ToList();

        var links = new Links(space.Arity);
        conjuncts.ForEach(entry => links.Join(entry.Columns));
        foreach (var local in open.Where(variable => variable.Kind == VariableKind.Local))
        {
            links.Join([space.ColumnOf(local), .. OpenColumns(system.System.Locals[local.Index].Forms())]);
        }

        var conjunctsByRoot = conjuncts.ToLookup(entry => links.Root(entry.Columns[0]), entry => entry.Conjunct);
        var blocks = open.GroupBy(variable => links.Root(space.ColumnOf(variable)));
        return [.. blocks.Select(block => new Remainder([.. block], [.. conjunctsByRoot[block.Key]]))];
    }

    /// <summary>All of some blocks together, with the conjuncts in the order of the text.</summary>
    public static Remainder Union(List<Remainder> blocks, OrderedSystem system)
    {
        if (blocks is [var only])
        {
            return only;
        }

        var variables = blocks.SelectMany(block => block.Variables).OrderBy(system.Space.ColumnOf);
        return new([.. variables], [.. system.Conjuncts.Intersect(blocks.SelectMany(block => block.Conjuncts))]);
    }

    /// <summary>The forms of its conjuncts and of its locals' definitions.</summary>
    public IEnumerable<AffineForm> Forms(OrderedSystem system) =>
        Conjuncts.SelectMany(conjunct => conjunct.Forms()).Concat(Locals(system).SelectMany(local => local.Forms()));

    public IEnumerable<Local> Locals(OrderedSystem system) =>
        Variables.Where(variable => variable.Kind == VariableKind.Local)
            .Select(local => system.System.Locals[local.Index]);

    /// <summary>Whether no known variable has a say in it, so that its count is a number.</summary>
    public bool IsConstant(OrderedSystem system) =>
        !Forms(system).SelectMany(system.VariablesOf).Except(Variables).Any();

    /// <summary>Which columns are linked, directly or through others (union–find).</summary>
    private sealed class Links(int count)
    {
        private readonly int[] _parents = [.. Enumerable.Range(0, count)];

        public void Join(List<int> columns) => columns.ForEach(column => _parents[Root(column)] = Root(columns[0]));

        public int Root(int column)
        {
            while (_parents[column] != column)
            {
                _parents[column] = _parents[_parents[column]];
                column = _parents[column];
            }

            return column;
        }
    }
}
