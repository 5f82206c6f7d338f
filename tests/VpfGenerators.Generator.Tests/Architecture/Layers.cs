namespace VpfGenerators.Generator.Tests.Architecture;

/// <summary>The order of the folders, as docs/architecture.md gives it. Each may use only those before it.</summary>
internal static class Layers
{
    private static readonly string[] Engine =
    [
        "Core/Runtime", "Core/Basics", "Core/Arithmetic", "Core/Reconstruction", "Core/Polyhedra", "Core/Systems",
        "Core/Formulas", "Core/Weights", "Core/PartialFractions", "Core/Reductions", "Core/SmallRanges",
        "Core/Projection", "Core/Derivation", "Core/Divisors", "Core/Sequences", "Core/Ordering", "Core/Extremes",
        "Core/Plans", "Core/Evaluation", "Core/Printing", "Core/Syntax", "Core/Entrance",
    ];

    /// <summary>The generator and the tool are apart, and so are the generator's Reading and Writing.</summary>
    private static readonly string[][] Orders =
    [
        [.. Engine, "Core/Api"],
        [
            .. Engine, "CSharp", "Generator/Model", "Generator/Reading", "Generator/Pipeline",
            "Generator/Reporting", "Generator",
        ],
        [
            .. Engine, "CSharp", "Generator/Model", "Generator/Writing", "Generator/Pipeline",
            "Generator/Reporting", "Generator",
        ],
        [
            .. Engine, "Core/Api", "Tool/Shapes", "Tool/Files", "Tool/Series", "Tool/Plots", "Tool/Formats",
            "Tool/Reporting", "Tool/Commands", "Tool",
        ],
        ["CSharp", "Tool/Formats"],
    ];

    /// <summary>The references that no order allows. A folder that is not listed may use nothing outside it.</summary>
    public static IEnumerable<Reference> AgainstTheOrder(IEnumerable<Reference> references) =>
        references.Where(reference => reference.To != References.Roslyn && !IsAllowed(reference));

    /// <summary>One reference for each edge between folders that lies on a circle.</summary>
    public static IEnumerable<Reference> OnCircles(IEnumerable<Reference> references)
    {
        var edges = references.DistinctBy(reference => (reference.From, reference.To)).ToList();
        var successors = edges.ToLookup(edge => edge.From, edge => edge.To);
        return edges.Where(edge => ReachableFrom(edge.To, successors).Contains(edge.From));
    }

    private static bool IsAllowed(Reference reference)
    {
        var (user, used) = (LayerOf(reference.From), LayerOf(reference.To));
        return user == used || Orders.Any(order => order.SkipWhile(layer => layer != used).Contains(user));
    }

    /// <summary>The printer is one layer. In the other projects each outermost folder is one.</summary>
    private static string LayerOf(string folder)
    {
        var parts = folder.Split('/');
        return parts[0] == "CSharp" ? parts[0] : string.Join('/', parts.Take(2));
    }

    private static HashSet<string> ReachableFrom(string start, ILookup<string, string> successors)
    {
        HashSet<string> reached = [start];
        var pending = new Stack<string>([start]);
        while (pending.TryPop(out var folder))
        {
            foreach (var next in successors[folder].Where(reached.Add))
            {
                pending.Push(next);
            }
        }

        return reached;
    }
}
