using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Packing;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>
/// Prints a walk through a <see cref="GraphPlan"/>: one call on the <see cref="PathGraph"/> for each unknown.
/// </summary>
/// <param name="context">The plan and its names.</param>
/// <param name="numbers">The type of the index.</param>
/// <param name="graph">What <see cref="Store"/> gave.</param>
internal sealed class GraphWalkPrinter(WalkContext context, IntegerNumbers numbers, string graph)
    : WalkPrinter(context, numbers)
{
    protected override string UnknownType => Spelled.Long;

    private string GraphType => Context.Helper.Runtime.Use(nameof(PathGraph));

    /// <summary>
    /// Puts the graph into the helper class, and gives the expression for it. The first use unpacks it.
    /// </summary>
    public static string Store(WalkContext context)
    {
        var (runtime, tables) = (context.Helper.Runtime, context.Helper.Tables);
        var reader = runtime.Use(nameof(PackedGraph), nameof(PackedIntegers));
        var text = tables.Text(GraphPacker.Pack(context.Plan.Graph!.Paths));
        return tables.Lazy("Graph", runtime.Use(nameof(PathGraph)), $"{reader}.Read({text})");
    }

    protected override void WriteSearch(string index)
    {
        var (paths, node) = WriteStart();
        foreach (var unknown in Unknowns)
        {
            Code.Line($"long {unknown} = {paths}.Take(ref {node}, ref {index});");
        }
    }

    protected override void WriteRanking()
    {
        var (paths, node) = WriteStart();
        var index = Code.Declare(Type, "position", "0");
        foreach (var unknown in Unknowns)
        {
            Code.Line($"{paths}.Pass(ref {node}, ref {index}, {AsLong(unknown)});");
        }

        Code.Line($"return {node} == {GraphType}.End ? {index} : -1;");
    }

    protected override void WriteListing(string? start)
    {
        var (paths, node) = WriteStart();
        var path = Code.Fresh("path");
        using (Code.Block($"foreach (long[] {path} in {paths}.Paths({node}, {start ?? "0"}))"))
        {
            Code.Line($"yield return {Gathered([.. Unknowns.Select((_, i) => $"{path}[{i.Text()}]")])};");
        }
    }

    /// <summary>Declares the graph, and the node whose paths are the solutions for the arguments.</summary>
    private (string Paths, string Node) WriteStart()
    {
        var paths = Code.Declare(GraphType, "graph", graph);
        var node = Code.Declare("int", "node", $"{paths}.Root");
        foreach (var axis in Context.Plan.Graph!.Axes)
        {
            Code.Line($"{node} = {paths}.Follow({node}, {AsLong(Quantities.Print(axis))});");
        }

        return (paths, node);
    }

    private string AsLong(string value) => Type == Spelled.Long ? value : $"(long){value}";
}
