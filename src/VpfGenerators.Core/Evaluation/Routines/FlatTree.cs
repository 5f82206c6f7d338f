using System.Runtime.CompilerServices;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>A <see cref="DecisionTree"/> in one array.</summary>
internal readonly struct FlatTree<T>
    where T : struct, IInteger<T>
{
    /// <summary>Links to a branch are its index, and links to a leaf are this less the leaf's number.</summary>
    private const int LinkToFirstChamber = Leaf.NoChamber - 1;

    private readonly Node[] _nodes;
    private readonly int _root;

    public FlatTree(DecisionTree tree)
    {
        var nodes = new List<Node>();
        int Add(Branch branch, int inside, int beyond)
        {
            nodes.Add(new(new(branch.Wall), inside, beyond));
            return nodes.Count - 1;
        }

        _root = tree.Fold(Add, leaf => LinkToFirstChamber - leaf.Number);
        _nodes = [.. nodes];
    }

    /// <summary>The <see cref="Leaf.Number"/> at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ChamberAt(T[] stack, int start)
    {
        var link = _root;
        while (link >= 0)
        {
            ref var node = ref _nodes[link];
            link = node.Wall.IsNegativeAt(stack, start) ? node.Beyond : node.Inside;
        }

        return LinkToFirstChamber - link;
    }

    private readonly struct Node(FlatForm<T> wall, int inside, int beyond)
    {
        public readonly FlatForm<T> Wall = wall;
        public readonly int Inside = inside;
        public readonly int Beyond = beyond;
    }
}
