using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Tables;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Vertices;

/// <summary>
/// The convex hull P of some points v. The pairs (x, t) with x in tP are the cone of the vectors (v, 1).
/// </summary>
/// <example>"0; 5/2" is the cone of (0, 1) and (5, 2), which is 0 ≤ 2x ≤ 5t.</example>
/// <param name="Text">What was read.</param>
/// <param name="System">The equations of the cone, its facets, and t ≥ 0.</param>
/// <param name="Points">The points, as "(0, 0), (4, 0), (0, 5/2)".</param>
internal sealed record VertexProblem(ProblemText Text, ConstraintSystem System, string Points)
    : Problem(Text, System, Numbered(System.UnknownCount, []))
{
    public static VertexProblem Read(ProblemText text, WorkBudget budget)
    {
        var source = Source.Of(text);
        var rows = TableReader.Read(source, TableWords.Vertices);
        var space = new Space(rows[0].Entries.Count, Locals: 0, Arguments: 1);
        InputLimits.Check(space.Arity, InputLimits.Variables, "variables");
        InputLimits.Check(rows.Count, InputLimits.Vertices, "vertices");
        if (rows is [var onlyRow])
        {
            CheckSinglePoint(source, onlyRow);
        }

        var hull = ConvexHull.Of(rows.ConvertAll(Homogenised), budget);
        var equations = hull.Equations.Select(equation => Compare(space, equation, Relation.Zero));
        var facets = hull.Facets.Select(facet => Compare(space, facet, Relation.NonNegative));
        var dilationBound = new Comparison(space.FormOf(Variable.Argument(0)), Relation.NonNegative);
        var system = SystemOf(space, [.. equations, .. facets, dilationBound]) with { IsInterior = text.Interior };
        var span = Lattice.Kernel(hull.Equations, space.Arity, budget);
        var cone = GradedCone.Of(hull.Rays, hull.Facets, span.Generators, budget);
        return new(text, system, Prose.Commas(rows.ConvertAll(Spell)))
        {
            Cone = cone is null ? null : cone with { IsOpen = text.Interior },
        };
    }

    public override Fault Explain(UnboundedException unbounded) => new(
        FaultKind.InternalError,
        $"The convex hull was taken for unbounded along {Prose.Tuple(unbounded.Direction)}, which it cannot be.",
        WholeText);

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames) => Description.Shorten(
    [
        $"the {(System.IsInterior ? "relative interior of the " : "")}convex hull of {Points}",
        $"dilated by {(parameterNames.Count > 0 ? parameterNames[0] : "t")}",
    ]);

    private static string Spell(TableRow row) =>
        $"({Prose.Commas(row.Entries.ConvertAll(entry => entry.Value.ToString()))})";

    /// <summary>Compares a linear form in (x, t) with zero.</summary>
    private static Comparison Compare(Space space, BigInteger[] coefficients, Relation relation)
    {
        var terms = space.Variables.Zip(coefficients, (variable, coefficient) => (variable, coefficient));
        return new(space.FormOf(terms, BigInteger.Zero), relation);
    }

    /// <summary>The shortest integer multiple of (v, 1).</summary>
    private static BigInteger[] Homogenised(TableRow row)
    {
        var denominator = row.Denominator();
        var coordinates = row.Entries.Select(entry => InputLimits.Checked(entry.Value.Times(denominator), entry.Range));
        return [.. coordinates, denominator];
    }

    /// <summary>"0,0 4,0 0,3" is how SVG writes three points.</summary>
    private static void CheckSinglePoint(Source source, TableRow row)
    {
        var entries = row.Entries;
        var gaps = entries.Skip(1).Select((next, i) => source.Range(entries[i].Range.End(), next.Range.Start)).ToList();
        var spaces = gaps.FindAll(gap => source.SkipSpaces(gap.Start) >= gap.End());
        if (spaces.Count > 0 && spaces.Count < gaps.Count)
        {
            throw Source.Ambiguity(
                $"{source.Quote(row.Range)} is either one point with {entries.Count.Grouped()} coordinates " +
                $"or {(spaces.Count + 1).Grouped()} points. " +
                "Put ';' between points, and the same separator between all coordinates.",
                spaces[0]);
        }
    }
}
