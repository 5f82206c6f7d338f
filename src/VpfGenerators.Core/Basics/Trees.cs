namespace VpfGenerators.Basics;

/// <summary>
/// Recursion for trees whose depth follows the size of the input, such as a sum of 2,000 terms. The path is kept on the
/// heap, because a stack overflow cannot be caught and would end the compiler.
/// </summary>
internal static class Trees
{
    /// <summary>Computes a value for each node from those of its children, and gives that of the root.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="childrenOf">A child is enumerated only after the one before it has its value.</param>
    /// <param name="combine">Takes a node and the values of its children, in their order.</param>
    public static TValue Fold<TNode, TValue>(
        TNode root, Func<TNode, IEnumerable<TNode>> childrenOf, Func<TNode, TValue[], TValue> combine)
    {
        var path = new Stack<(TNode Node, IEnumerator<TNode> Children, int FirstValue)>();
        var values = new List<TValue>();
        void Enter(TNode node) => path.Push((node, childrenOf(node).GetEnumerator(), values.Count));

        Enter(root);
        while (path.Count > 0)
        {
            var (node, children, firstValue) = path.Peek();
            if (children.MoveNext())
            {
                Enter(children.Current);
                continue;
            }

            path.Pop();
            children.Dispose();
            var count = values.Count - firstValue;
            TValue[] ofChildren = count == 0 ? [] : new TValue[count];
            values.CopyTo(firstValue, ofChildren, 0, count);
            values.RemoveRange(firstValue, count);
            values.Add(combine(node, ofChildren));
        }

        return values[0];
    }

    /// <summary>All nodes, each before its children. A child is enumerated only when its turn has come.</summary>
    public static IEnumerable<TNode> Preorder<TNode>(TNode root, Func<TNode, IEnumerable<TNode>> childrenOf)
    {
        yield return root;
        var path = new Stack<IEnumerator<TNode>>([childrenOf(root).GetEnumerator()]);
        while (path.Count > 0)
        {
            var children = path.Peek();
            if (children.MoveNext())
            {
                yield return children.Current;
                path.Push(childrenOf(children.Current).GetEnumerator());
            }
            else
            {
                path.Pop().Dispose();
            }
        }
    }
}
