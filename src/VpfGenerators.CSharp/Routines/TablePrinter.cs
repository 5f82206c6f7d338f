using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Routines;

/// <summary>Prints a <see cref="TableRoutine"/> as one read from a static array.</summary>
/// <example>
/// The totals of three dice are <c>long row = n - 3; if ((ulong)row &gt; 15) return 0; return Table[(int)row];</c>.
/// </example>
/// <param name="tables">Receives the array.</param>
/// <param name="element">What it holds.</param>
/// <param name="scope">The method that is being written.</param>
internal sealed class TablePrinter(TableSet tables, Element element, Scope scope)
{
    public void Write(TableRoutine routine)
    {
        Code? cell = null;
        foreach (var axis in routine.Table.Axes)
        {
            var row = WriteRow(axis);

            // An axis with one row only tests the arguments. The others are few, since each doubles the cells.
            if (axis.Length > 1)
            {
                cell = cell is null
                    ? new(row, "int", Binding.Unary)
                    : new($"{cell.Within(Binding.Product)} * {axis.Length.Text()} + {row}", "int", Binding.Sum);
            }
        }

        scope.Writer.Line($"return {tables.Lookup(routine.Table.Values, cell?.Text ?? "0", element)};");
    }

    /// <summary>Writes the statements that find the row on an axis, and gives it as an <c>int</c>.</summary>
    private string WriteRow(TableAxis axis)
    {
        var row = scope.Writer.Declare(scope.Numbers.Type, "row", scope.Form(axis.Row).Text);
        var last = (axis.Length - 1).Text();
        if (axis is { ExtendsBelow: false, ExtendsAbove: false } && scope.Numbers.Ring == Ring.Word)
        {
            // A negative word is a huge unsigned one, so one comparison tests both ends.
            scope.Writer.Line($"if ((ulong){row} > {last}) return 0;");
        }
        else
        {
            scope.Writer.Line($"if ({row} < 0) {(axis.ExtendsBelow ? $"{row} = 0" : "return 0")};");
            scope.Writer.Line($"if ({row} > {last}) {(axis.ExtendsAbove ? $"{row} = {last}" : "return 0")};");
        }

        return $"(int){row}";
    }
}
