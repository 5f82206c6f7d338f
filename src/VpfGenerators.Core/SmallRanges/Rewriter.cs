namespace VpfGenerators.SmallRanges;

/// <summary>
/// Makes one change throughout some conditions, and simplifies them again: it gives the unknown of a level a value or a
/// narrower range, or settles the condition of a choice. It remembers its results, so each node is changed once.
/// </summary>
/// <example>
/// With 3 for x, x + y = 7 becomes y = 4. With 0..4 for the range of x, x ≥ 8 or y ≥ 8 becomes y ≥ 8.
/// </example>
internal sealed class Rewriter
{
    /// <summary>Atoms that are nested more deeply are changed from the inside out, with no recursion.</summary>
    private const int DeepestAtom = 16;

    private readonly NodeTable _nodes;
    private readonly Func<Node, bool> _isAffected;
    private readonly Func<Atom, Value?> _replacement;
    private readonly Dictionary<Node, Value> _values = [];
    private readonly Dictionary<Condition, Condition> _junctions = [];
    private int _depth;

    private Rewriter(NodeTable nodes, Func<Node, bool> isAffected, Func<Rewriter, Atom, Value?> replacement) =>
        (_nodes, _isAffected, _replacement) = (nodes, isAffected, atom => replacement(this, atom));

    /// <summary>
    /// Puts a value in place of the unknown of a level. No node may hold an unknown of an earlier level.
    /// </summary>
    public static Rewriter Substituting(NodeTable nodes, int level, Value value) =>
        new(nodes, node => node.Level == level, (_, atom) => atom is VariableAtom ? value : null);

    /// <summary>Puts values in place of any variables that have a level, all at once. Null keeps a variable.</summary>
    public static Rewriter Replacing(NodeTable nodes, Func<VariableAtom, Value?> replacement) =>
        new(
            nodes,
            node => node.Level != Node.NoLevel,
            (_, atom) => atom is VariableAtom name ? replacement(name) : null);

    /// <summary>Takes one side of every choice on a condition.</summary>
    public static Rewriter Settling(NodeTable nodes, Condition condition, bool holds) => new(
        nodes,
        node => node.OpenChoice is not null,
        (rewriter, atom) => atom is ChoiceAtom choice && choice.Condition == condition
            ? rewriter.Apply(holds ? choice.Then : choice.Otherwise)
            : null);

    public Condition Apply(Condition condition)
    {
        if (!_isAffected(condition))
        {
            return condition;
        }

        if (condition is Test test)
        {
            return _nodes.Conditions.Compare(Apply(test.Sum), test.Sense, test.Bound);
        }

        if (!_junctions.TryGetValue(condition, out var result))
        {
            var junction = (Junction)condition;
            _junctions[condition] = result = _nodes.Conditions.Join(junction.NeedsAll, junction.Parts.Select(Apply));
        }

        return result;
    }

    public Value Apply(Value value)
    {
        var sum = Apply(value.Sum);
        return sum with { Constant = sum.Constant + value.Constant };
    }

    private Value Apply(AtomSum sum)
    {
        if (!_isAffected(sum))
        {
            return new(sum, 0);
        }

        if (!_values.TryGetValue(sum, out var result))
        {
            var affected = sum.Terms.Where(term => _isAffected(term.Atom));
            var changed = affected.Select(term => (Apply(term.Atom), term.Coefficient));
            _values[sum] = result = _nodes.Combine(changed, 0, sum.Terms.Where(term => !_isAffected(term.Atom)));
        }

        return result;
    }

    private Value Apply(Atom atom)
    {
        if (_values.TryGetValue(atom, out var result))
        {
            return result;
        }

        _depth++;
        if (_depth == DeepestAtom)
        {
            ApplyToInnerAtoms(atom);
        }

        _values[atom] = result = _replacement(atom) ?? atom switch
        {
            ChoiceAtom choice => _nodes.Choice(Apply(choice.Condition), Apply(choice.Then), Apply(choice.Otherwise)),
            FunctionAtom call => _nodes.Call(call.Function, Array.ConvertAll(call.Operands, Apply)),
            _ => _nodes.ValueOf(atom),
        };
        _depth--;
        return result;
    }

    private void ApplyToInnerAtoms(Atom outer)
    {
        var unchanged = NodeOrder.PartsFirst(outer, node => _isAffected(node) && !_values.ContainsKey(node));
        foreach (var atom in unchanged.OfType<Atom>().Where(atom => atom != outer))
        {
            Apply(atom);
        }
    }
}
