using VpfGenerators.Syntax.Constraints.Lexing;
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
    private readonly ProblemText _text;
    private readonly Work _work;
    private readonly Families _families;
    private readonly VariableTable _variables;
    private readonly LinearArithmetic _arithmetic;
    private readonly Functions _functions;
    private readonly Relations _relations;
    private readonly Commas _commas;

    private Binder(Source source, ProblemText text, Work work)
    {
        _source = source;
        _text = text;
        _work = work;
        _families = new(source, text.Parameters);
        _variables = new(text, work.Budget);
        _arithmetic = new(work.Budget);
        _functions = new(_variables, _arithmetic);
        _relations = new(_variables, _arithmetic);
        _commas = new(source);
        _written = text.Written.ToDictionary(number => number.Name);
    }

    public static BoundText Bind(
        BlockSyntax tree, SecondSyntax? second, Source source, ProblemText text, Work work) =>
        BindBoth(binder => binder.BindText(tree), second, source, text, work);

    /// <summary>The same for a text in another notation, whose reader states the condition itself.</summary>
    public static BoundText Bind(
        Func<Workbench, Condition> state, SecondSyntax? second, Source source, ProblemText text, Work work)
    {
        Condition State(Binder binder) =>
            state(new(binder._variables, binder._arithmetic, binder._functions, binder._relations, work));

        return BindBoth(State, second, source, text, work);
    }

    private static BoundText BindBoth(
        Func<Binder, Condition> bindFirst, SecondSyntax? second, Source source, ProblemText text, Work work)
    {
        var (binder, constraints) = BindWithAllElements(bindFirst, source, text, work);
        if (second is null)
        {
            return constraints;
        }

        // A parameter is used if either text names it.
        var next = new Binder(second.Source, binder, isWeight: text.Question is Question.Sum or Question.Mean);
        var bound = next.NamingIndices(() => next.BindSecond(second, constraints.Vocabulary));
        if (second.Weighting is { } weight)
        {
            var last = new Binder(weight.Source, binder, isWeight: true);
            var names = constraints.Vocabulary;
            (bound, var weighting) = last.NamingIndices(() => last.BindWeighting(weight, bound, names));
            constraints = constraints with { Weighting = weighting };
        }

        var vocabulary = binder._variables.ToVocabulary(binder._families);
        return constraints with { Second = bound, Vocabulary = vocabulary, Forbidden = binder._variables.Forbidden };
    }

    /// <summary>The names that a list stands for, or null if one of its items is more than a name.</summary>
    public static List<string>? BindNames(List<ValueSyntax> list, Source source, ProblemText text, Work work)
    {
        var binder = new Binder(source, text, work);
        var operands = list.SelectMany(binder.BindOperands).ToList();
        if (operands.Exists(operand => operand.BareName is null))
        {
            return null;
        }

        var variables = operands.SelectMany(operand => operand.Values).Select(value => value.Terms[0].Variable);
        return [.. variables.Select(binder._variables.NameOf)];
    }

    /// <summary>Binds a whole text, and adds to an error the values of the indices at which it was found.</summary>
    private T NamingIndices<T>(Func<T> bind)
    {
        try
        {
            return bind();
        }
        catch (FaultException exception) when (exception.Fault is { Range: not null, Need: null })
        {
            throw new FaultException(WithIndices(exception.Fault));
        }
    }

    private BoundText Finish(Condition constraints)
    {
        var body = Junction.All([constraints, .. _diceBounds, .. EquationsOfWrittenUnknowns()]);
        var vocabulary = _variables.ToVocabulary(_families);
        _commas.RefuseUnclear(vocabulary);
        _hiddenNames.RefuseUnused(_source, vocabulary);
        return new(vocabulary, new(_variables.Locals), body) { Forbidden = [.. _variables.Forbidden] };
    }

    private Condition BindCondition(ConditionSyntax syntax) => syntax switch
    {
        BlockSyntax block => BindBlock(block),
        RepeatedSyntax repeated => BindRepeated(repeated),
        ImplicationSyntax implication => BindImplication(implication),
        JunctionSyntax junction => BindJunction(junction, outerJoiner: null),
        NotSyntax { Operand: ChainSyntax chain } => new Negation(BindWithoutLists(chain)),
        NotSyntax not => new Negation(BindCondition(not.Operand)),
        QuantifiedSyntax quantified => BindQuantified(quantified),
        ExistsSyntax exists => BindExists(exists),
        LetSyntax table => throw MisplacedTable(table),
        DistinctSyntax distinct => BindDistinct(distinct),
        ChainSyntax chain => PartOf(BindChains([new(null, chain)])[0]).Condition,
        _ => throw new InvalidOperationException($"A {syntax.GetType().Name} has no binding."),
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

    /// <summary>"a → b → c" is "not a or not b or c".</summary>
    private Condition BindImplication(ImplicationSyntax implication)
    {
        var alternatives = new List<Condition>();
        foreach (var side in implication.Sides)
        {
            var condition = BindJunction(side, implication.Arrow);
            var isPremise = alternatives.Count < implication.Sides.Count - 1;
            if (isPremise && IsSettled(condition, truth: false))
            {
                RollUnread(implication.Sides.Skip(alternatives.Count + 1));
                return Condition.True;
            }

            alternatives.Add(isPremise ? new Negation(condition) : condition);
        }

        return Join(needsAll: false, alternatives);
    }

    /// <param name="junction">The groups.</param>
    /// <param name="outerJoiner">Set if a comma that joins constraints would be unclear beside this token.</param>
    private Condition BindJunction(JunctionSyntax junction, Token? outerJoiner)
    {
        var isUnmixed = junction.Groups.All(group => group.Items.Count == 1)
            && junction.Joiners.All(joiner => joiner.Symbol == junction.Joiners[0].Symbol);
        var parts = BindGroup(junction.Groups[0]);
        for (var i = 1; i < junction.Groups.Count; i++)
        {
            var joiner = junction.Joiners[i - 1];
            var isOr = joiner.Symbol == Symbol.Or;
            if (isUnmixed && IsSettled(parts[parts.Count - 1].Condition, truth: isOr))
            {
                RollUnread(junction.Groups.Skip(i));
                return isOr ? Condition.True : Condition.False;
            }

            var group = BindGroup(junction.Groups[i]);
            group[0] = group[0] with { Joiner = joiner };
            parts.AddRange(group);
        }

        CheckJoiners(parts, outerJoiner);
        var needsAll = !parts.Exists(part => part.IsAlternative);
        return Join(needsAll, parts.Select(part => part.Condition));
    }

    /// <summary>Leaves out what the indices make idle: for i = 2, "i = 1 or x &gt; 0" is x &gt; 0.</summary>
    private Condition Join(bool needsAll, IEnumerable<Condition> parts) =>
        Junction.Of(needsAll, parts.Where(part => !IsSettled(part, truth: needsAll)));

    private void CheckJoiners(List<Part> parts, Token? outerJoiner)
    {
        for (var i = 2; i < parts.Count; i++)
        {
            if (parts[i - 1].IsAlternative != parts[i].IsAlternative)
            {
                throw BindErrors.MixedJoiners(_source, parts[i - 2], parts[i - 1], parts[i]);
            }
        }

        if (outerJoiner is not null && parts.Find(part => part.Joiner?.Symbol == Symbol.Comma) is { Joiner: { } comma })
        {
            throw BindErrors.CommaBeside(_source, comma, outerJoiner);
        }
    }

    /// <summary>The constraints that the commas of a group join.</summary>
    private List<Part> BindGroup(GroupSyntax group)
    {
        var parts = new List<Part>();
        foreach (var run in Runs(group))
        {
            if (run is [{ Condition: not ChainSyntax } item])
            {
                parts.Add(new(item.Comma, BindCondition(item.Condition), item.Condition.Range));
            }
            else
            {
                parts.AddRange(BindChains(run).ConvertAll(PartOf));
            }
        }

        return parts;
    }

    /// <summary>Only chains in a row can share a list, so they are bound together, and any other item alone.</summary>
    private static List<List<ItemSyntax>> Runs(GroupSyntax group)
    {
        var runs = new List<List<ItemSyntax>>();
        foreach (var item in group.Items)
        {
            if (item.Condition is ChainSyntax && runs is [.., [{ Condition: ChainSyntax }, ..] chains])
            {
                chains.Add(item);
            }
            else
            {
                runs.Add([item]);
            }
        }

        return runs;
    }
}
