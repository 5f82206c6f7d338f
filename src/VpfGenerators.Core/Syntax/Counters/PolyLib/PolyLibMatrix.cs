using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.PolyLib;

/// <summary>A matrix of PolyLib. The first entry of a row is 0 or 1, and tells what the others are.</summary>
internal sealed record PolyLibMatrix(List<NumberRow> Rows, TableSize Size)
{
    /// <summary>The rows as equations (0, a, c) for a·x + c = 0, and inequalities (1, a, c) for a·x + c ≥ 0.</summary>
    public List<Row> Constraints(Source source) => Rows.ConvertAll(row =>
    {
        var entries = row.AsIntegers(source, "PolyLib");
        if (!entries[0].IsZero && !entries[0].IsOne)
        {
            const string Rule = "A row starts with 0 for an equation, or with 1 for an inequality.";
            throw source.Error($"{source.Quote(row.Range)} is no constraint. {Rule}", row.Range);
        }

        return new Row([.. entries.Skip(1)], entries[0].IsZero ? RowKind.Zero : RowKind.NonNegative);
    });

    /// <summary>The hull of points (1, q·v, q), rays (1, r, 0) and lines (0, r, 0).</summary>
    /// <example>The rows (1, 0, 1) and (1, 5, 2) give 0 ≤ 2x ≤ 5.</example>
    public ConvexHull Hull(Source source, WorkBudget budget)
    {
        var generators = new List<NumberRow>();
        var lines = new List<int>();
        foreach (var row in Rows)
        {
            var entries = row.AsIntegers(source, "PolyLib");
            var isLine = entries[0].IsZero && entries[^1].IsZero;
            if (isLine)
            {
                lines.Add(generators.Count);
            }
            else if (!entries[0].IsOne || entries[^1].Sign < 0)
            {
                const string Rule = "A point starts with 1, and ends with its positive denominator.";
                throw source.Error($"{source.Quote(row.Range)} is no point, ray or line. {Rule}", row.Range);
            }

            Rational[] denominatorFirst = [row.Entries[^1], .. row.Entries.Skip(1).Take(Size.Columns - 2)];
            generators.Add(row with { Entries = denominatorFirst });
        }

        return Generators.Polyhedron(generators, lines, Size.Columns - 1, source, budget);
    }
}
