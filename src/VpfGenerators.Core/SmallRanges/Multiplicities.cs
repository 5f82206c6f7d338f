using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// The locals of a weight that are functions of a single short unknown. A sweep knows them as soon as it puts in a
/// value of that unknown, so they multiply the multiplicity of a state, and keep no states apart.
/// </summary>
/// <example>In the weight C(4, a) · C(4, b), the step a = 2 multiplies by 6.</example>
internal sealed class Multiplicities
{
    /// <summary>The values of an unknown with such a local are gone through one by one.</summary>
    private const int MostValues = 20_000;

    private const long FormPrice = 100;

    private readonly ConstraintSystem _system;
    private readonly IReadOnlyList<Extent?> _ranges;
    private readonly WorkBudget _budget;

    /// <summary>For each local, the one short unknown that determines it, if there is one.</summary>
    private readonly List<int?> _owners = [];

    private readonly HashSet<int> _inWeight;
    private readonly Dictionary<int, List<BigInteger[]>> _rows = [];

    /// <param name="summation">What is swept.</param>
    /// <param name="ranges">For each unknown its values, or null if it is long.</param>
    /// <param name="budget">Pays for the values of the locals.</param>
    public Multiplicities(Summation summation, IReadOnlyList<Extent?> ranges, WorkBudget budget)
    {
        (_system, _ranges, _budget) = (summation.System, ranges, budget);
        _inWeight = [.. summation.LocalsOfWeight()];
        foreach (var local in _system.Locals)
        {
            var terms = local.Forms().SelectMany(_system.Space.TermsOf);
            var owners = terms.Select(term => OwnerOf(term.Variable)).Distinct().ToList();
            _owners.Add(owners.Count == 1 ? owners[0] : null);
        }
    }

    /// <summary>Whether a local is a function of a single short unknown.</summary>
    public bool Has(int local) => _owners[local] is not null;

    /// <summary>The column of an unknown, and then those of its locals that the weight names.</summary>
    public List<int> ColumnsOf(int unknown) =>
        [unknown, .. LocalsOf(unknown).Where(_inWeight.Contains).Select(ColumnOfLocal)];

    /// <summary>The values of those columns at one value of the unknown.</summary>
    public BigInteger[] RowAt(int unknown, long value) => RowsOf(unknown)[(int)(value - _ranges[unknown]!.Value.Low!)];

    /// <summary>Whether the weight has the same functions of each of some unknowns, which have one range.</summary>
    public bool AreAlike(IReadOnlyList<int> unknowns) =>
        unknowns.All(unknown => ColumnsOf(unknown).Count == 1)
        || (OwnerOf(Variable.Unknown(unknowns[0])) is not null && unknowns.All(unknown =>
            RowsOf(unknown).SelectMany(row => row).SequenceEqual(RowsOf(unknowns[0]).SelectMany(row => row))));

    private int? OwnerOf(Variable variable) => variable.Kind switch
    {
        VariableKind.Unknown when _ranges[variable.Index]?.Size <= MostValues => variable.Index,
        VariableKind.Local => _owners[variable.Index],
        _ => null,
    };

    private IEnumerable<int> LocalsOf(int unknown) =>
        Enumerable.Range(0, _owners.Count).Where(local => _owners[local] == unknown);

    private int ColumnOfLocal(int local) => _system.Space.ColumnOf(Variable.Local(local));

    private List<BigInteger[]> RowsOf(int unknown)
    {
        if (_rows.TryGetValue(unknown, out var rows))
        {
            return rows;
        }

        var (range, columns, locals) = (_ranges[unknown]!.Value, ColumnsOf(unknown), LocalsOf(unknown).ToList());
        var formCount = locals.Sum(local => _system.Locals[local].Forms().Count());
        var point = new BigInteger[_system.Arity];
        rows = [];
        for (point[unknown] = range.Low!.Value; point[unknown] <= range.High; point[unknown]++)
        {
            _budget.Spend((FormPrice + point.Length) * formCount);
            _budget.Keep(WorkBudget.BigBytes * columns.Count);
            locals.ForEach(local => point[ColumnOfLocal(local)] = _system.Locals[local].Evaluate(point));
            rows.Add([.. columns.Select(column => point[column])]);
        }

        return _rows[unknown] = rows;
    }
}
