using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>The convex hull P of some points v. The pairs (x, t) with x in tP are the cone of the vectors (v, 1).</summary>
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
        var dimension = rows[0].Entries.Count;
        InputLimits.Check(dimension + 1, InputLimits.Variables, "variables");
        InputLimits.Check(rows.Count, InputLimits.Vertices, "vertices");
        if (rows.Count == 1)
        {
            CheckSinglePoint(source, rows[0]);
        }

        var hull = ConvexHull.Of(rows.ConvertAll(Homogenised), budget);
        var parts = hull.Equations.Select(equation => Compare(equation, Relation.Zero))
            .Concat(hull.Facets.Select(facet => Compare(facet, Relation.NonNegative)))
            .Append(new Comparison(AffineForm.Variable(dimension + 1, dimension), Relation.NonNegative));
        var system = new ConstraintSystem(dimension, ValueList<Quotient>.Empty, 1, new AllOf(new(parts))) { IsInterior = text.Interior };
        var points = rows.ConvertAll(row => $"({Prose.Commas(row.Entries.ConvertAll(entry => entry.Value.ToString()))})");
        return new(text, system, Prose.Commas(points));
    }

    public override Fault Explain(UnboundedException unbounded) =>
        new(FaultKind.InternalError, $"The convex hull was taken for unbounded along {Prose.Tuple(unbounded.Direction)}, which it cannot be.", WholeText);

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames) => Description.Shorten(
    [
        $"the {(System.IsInterior ? "relative interior of the " : "")}convex hull of {Points}",
        $"dilated by {(parameterNames.Count > 0 ? parameterNames[0] : "t")}",
    ]);

    private static Comparison Compare(BigInteger[] linearForm, Relation relation) =>
        new(new(Vectors.Concat(linearForm, BigInteger.Zero)), relation);

    /// <summary>The shortest integer multiple of (v, 1).</summary>
    private static BigInteger[] Homogenised(TableRow row)
    {
        var denominator = row.Denominator();
        return [.. row.Entries.Select(entry => InputLimits.Checked(entry.Value.Times(denominator), entry.Range)), denominator];
    }

    /// <summary>"0,0 4,0 0,3" is how SVG writes three points.</summary>
    private static void CheckSinglePoint(Source source, TableRow row)
    {
        var entries = row.Entries;
        var gaps = entries.Skip(1).Select((entry, i) => source.Range(entries[i].Range.End(), entry.Range.Start)).ToList();
        var spaces = gaps.FindAll(gap => source.SkipSpaces(gap.Start) >= gap.End());
        if (spaces.Count > 0 && spaces.Count < gaps.Count)
        {
            throw Source.Ambiguity(
                $"{source.Quote(row.Range)} is either one point with {entries.Count.Grouped()} coordinates or {(spaces.Count + 1).Grouped()} points. " +
                "Put ';' between points, and the same separator between all coordinates.",
                spaces[0]);
        }
    }
}
