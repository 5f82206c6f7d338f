using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Gives a tree its meaning, from left to right: it resolves names and constants, writes out repetition, decides what
/// commas do, and folds arithmetic, which shows what is constant and what is linear. This part binds how constraints
/// are joined.
/// </summary>
internal sealed partial class Binder
{
    private readonly Source _source;
    private readonly VariableTable _variables;
    private readonly LinearArithmetic _arithmetic;
    private readonly Functions _functions;
    private readonly Commas _commas;

    private Binder(Source source, ProblemText text, WorkBudget budget)
    {
        _source = source;
        _variables = new(text);
        _arithmetic = new(budget);
        _functions = new(_variables, _arithmetic);
        _commas = new(source);
    }

    public static BoundText Bind(BlockSyntax tree, Source source, ProblemText text, WorkBudget budget)
    {
        var binder = new Binder(source, text, budget);
        var body = binder.BindCondition(tree);
        var vocabulary = binder._variables.ToVocabulary();
        binder._commas.RefuseUnclear(vocabulary);
        return new(vocabulary, new(binder._variables.Locals), body);
    }

    /// <summary>The name of each value that a list stands for, or null for one that is more than a name.</summary>
    public static List<string?> BindNames(List<ValueSyntax> list, Source source, ProblemText text, WorkBudget budget)
    {
        var binder = new Binder(source, text, budget);
        return [.. list.SelectMany(binder.BindOperands).Select(operand => operand.BareName)];
    }

    private Condition BindCondition(ConditionSyntax syntax) => syntax switch
    {
        BlockSyntax block => BindBlock(block),
        JunctionSyntax junction => BindJunction(junction),
        _ => throw new InvalidOperationException($"A {syntax.GetType().Name} stands only in a group."),
    };

    private Condition BindBlock(BlockSyntax block)
    {
        var statements = new List<Condition>();
        foreach (var statement in block.Statements)
        {
            statements.Add(BindCondition(statement));
        }

        return Junction.All(statements);
    }

    private Condition BindJunction(JunctionSyntax junction)
    {
        var parts = BindGroup(junction.Groups[0]);
        for (var i = 1; i < junction.Groups.Count; i++)
        {
            var group = BindGroup(junction.Groups[i]);
            group[0] = group[0] with { Joiner = junction.Joiners[i - 1] };
            parts.AddRange(group);
        }

        for (var i = 2; i < parts.Count; i++)
        {
            if (parts[i - 1].IsAlternative != parts[i].IsAlternative)
            {
                throw BindErrors.MixedJoiners(_source, parts[i - 2], parts[i - 1], parts[i]);
            }
        }

        var needsAll = !parts.Exists(part => part.IsAlternative);
        return Junction.Of(needsAll, parts.Select(part => part.Condition));
    }

    /// <summary>The constraints that the commas of a group join. Only chains in a row can share a list.</summary>
    private List<Part> BindGroup(GroupSyntax group)
    {
        var parts = new List<Part>();
        var run = new List<ItemSyntax>();
        foreach (var item in group.Items)
        {
            if (item.Condition is ChainSyntax)
            {
                run.Add(item);
                continue;
            }

            parts.AddRange(BindChains(run).ConvertAll(PartOf));
            run.Clear();
            parts.Add(new(item.Comma, BindCondition(item.Condition), item.Condition.Range));
        }

        parts.AddRange(BindChains(run).ConvertAll(PartOf));
        return parts;
    }

    private Part PartOf(Chain chain) => new(chain.Comma, Compare(chain), chain.Range);
}
