using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Foreign;

/// <summary>
/// Gives the rows of a set the form that bound constraints have. So they share the limits, the elimination of hidden
/// unknowns, and the second text of a question.
/// </summary>
/// <param name="bench">The binder's variables and arithmetic.</param>
/// <param name="range">Where to report a set that is too large.</param>
internal sealed class SetBinder(Workbench bench, TextRange range)
{
    private readonly List<Variable> _columns = [];

    public Condition Bind(PolyhedralSet set, IEnumerable<string> unknowns, IEnumerable<string> parameters)
    {
        var mention = new Mention(range, IsImplied: true);
        _columns.AddRange(unknowns.Select(name => bench.Variables.Resolve(name, mention)));
        List<Variable> hidden = [.. Enumerable.Range(0, set.Hidden).Select(_ => bench.NewHidden(range))];
        _columns.AddRange(hidden);
        _columns.AddRange(parameters.Select(name => bench.Variables.Resolve(name, mention)));

        var union = Junction.Any(set.Parts.Select(Bind));
        return bench.Eliminate(hidden, union, range);
    }

    /// <summary>A part without rows becomes the comparison 0 = 0, and so counts against the limit.</summary>
    private Condition Bind(List<Row> rows) =>
        rows.Count == 0 ? Bind(new Row([BigInteger.Zero], RowKind.Zero)) : Junction.All(rows.Select(Bind));

    private Condition Bind(Row row)
    {
        var terms = Vectors.Support(row.Entries)
            .Where(column => column < _columns.Count)
            .Select(column => new LinearTerm(_columns[column], Rational.Of(row.Entries[column])));
        var value = new LinearExpression(new(terms), Rational.Of(row.Entries[^1]));
        var relation = row.Kind switch
        {
            RowKind.NonNegative => Symbol.GreaterOrEqual,
            RowKind.Positive => Symbol.Greater,
            _ => Symbol.Equal,
        };
        var modulus = row.Kind == RowKind.Multiple ? Rational.Of(row.Modulus) : null;
        return bench.Relations.Compare(value, relation, LinearExpression.Zero, range, modulus);
    }
}
