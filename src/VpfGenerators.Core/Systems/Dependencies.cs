using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>Tells which unknowns and arguments go into the forms of a system, directly or through locals.</summary>
internal sealed class Dependencies
{
    private const long ColumnPrice = 30;

    private readonly Space _space;
    private readonly WorkBudget _budget;
    private readonly List<int[]> _ofLocals = [];

    public Dependencies(ConstraintSystem system, WorkBudget budget)
    {
        (_space, _budget) = (system.Space, budget);
        foreach (var local in system.Locals)
        {
            _ofLocals.Add(Of(local.Forms()));
        }
    }

    /// <summary>The columns of the unknowns and the arguments, in rising order.</summary>
    public int[] Of(IEnumerable<AffineForm> forms)
    {
        var columns = forms.SelectMany(form => form.Support).Where(column => column < _space.Arity);
        var sources = columns.SelectMany(Of).ToList();
        _budget.Spend(ColumnPrice * (1 + sources.Count));
        return [.. sources.Distinct().OrderBy(column => column)];
    }

    /// <summary>The same for the variable in one column.</summary>
    public int[] Of(int column) =>
        _space.VariableAt(column) is { Kind: VariableKind.Local, Index: var local } ? _ofLocals[local] : [column];

    /// <summary>The one unknown that goes into some forms, or null if there are more or none.</summary>
    public int? OnlyUnknownOf(IEnumerable<AffineForm> forms) =>
        Array.FindAll(Of(forms), column => column < _space.Unknowns) is [var only] ? only : null;
}
