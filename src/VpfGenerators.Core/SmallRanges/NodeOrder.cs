namespace VpfGenerators.SmallRanges;

/// <summary>Goes through nodes without recursion, since x % 1000 % 999 % … nests as many atoms as it has.</summary>
internal static class NodeOrder
{
    /// <summary>The nodes that can be reached through wanted ones. Each comes once, and after its parts.</summary>
    public static List<Node> PartsFirst(Node root, Func<Node, bool> isWanted)
    {
        var seen = new HashSet<Node>();
        var order = new List<Node>();
        Trees.Fold<Node, Node>(
            root,
            node => PartsOf(node).Where(part => isWanted(part) && seen.Add(part)),
            (node, _) =>
            {
                order.Add(node);
                return node;
            });
        return order;
    }

    private static IEnumerable<Node> PartsOf(Node node) => node switch
    {
        Junction junction => junction.Parts,
        Test test => [test.Sum],
        AtomSum sum => sum.Terms.Select(term => term.Atom),
        ChoiceAtom choice => [choice.Condition, choice.Then.Sum, choice.Otherwise.Sum],
        FunctionAtom call => call.Operands.Select(operand => operand.Sum),
        _ => [],
    };
}
