using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>
/// Gives the rows of a set the form that bound constraints have. So they share the limits, the elimination of hidden
/// unknowns, and the second text of a question.
/// </summary>
/// <param name="bench">The binder's variables and arithmetic.</param>
/// <param name="range">Where to report a set that is too large.</param>
internal sealed class SetBinder(Workbench bench, TextRange range)
{
    /// <summary>What a coefficient other than 0 takes until the system is lowered.</summary>
    private const long TermBytes = 200;

    private readonly List<Variable> _columns = [];

    public Condition Bind(PolyhedralSet set, IEnumerable<string> unknowns, IEnumerable<string> parameters)
    {
        // A short text can stand for many rows, so their size is checked and paid for before any is bound.
        var rows = set.Parts.SelectMany(part => part).ToList();
        InputLimits.Check(rows.Count, InputLimits.Comparisons, "comparisons");
        InputLimits.CheckCoefficients(rows.Count, set.Dimension + set.Hidden + set.Parameters.Count);
        bench.Work.Budget.Keep(TermBytes * rows.Sum(row => row.Entries.Count(entry => !entry.IsZero)));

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
        value = row.Kind == RowKind.Multiple
            ? bench.Functions.Remainder(value, Rational.Of(row.Modulus), range)
            : value;
        return bench.Relations.Compare(value, relation, LinearExpression.Zero, range);
    }
}
