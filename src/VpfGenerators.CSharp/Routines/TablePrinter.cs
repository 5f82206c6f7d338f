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
        var axes = routine.Table.Axes;
        var cell = new Code(WriteRow(axes[0]), "int", Binding.Unary);
        foreach (var axis in axes.Skip(1))
        {
            cell = new($"{cell.Within(Binding.Product)} * {axis.Length.Text()} + {WriteRow(axis)}", "int", Binding.Sum);
        }

        scope.Writer.Line($"return {tables.Lookup(routine.Table.Values, cell.Text, element)};");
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
