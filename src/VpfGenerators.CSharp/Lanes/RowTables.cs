using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Packing;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.Plans.Lanes;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>The two tables of a <see cref="RowPlan"/>.</summary>
internal sealed class RowTables(HelperClass helper, RowPlan plan)
{
    public RowPlan Plan => plan;

    /// <summary>A last group of zeros lets a load of four entries start anywhere in a row.</summary>
    private string Rows => field ??= helper.Tables.Lazy(
        "Rows", "int[]", helper.Tables.UnpackingInts([.. plan.Entries, .. new BigInteger[RowLayout.Alignment]]));

    private string FirstRows => field ??= helper.Tables.Lazy("FirstRows", "ushort[]", UnfoldingOfTree());

    /// <summary>The number of the row for some signs, and for the residues of a scope of words.</summary>
    public string RowNumber(string signs, Scope scope) => plan.Digits.Count == 0
        ? $"{FirstRows}[{signs}]"
        : $"{FirstRows}[{signs}] + {LookupPrinter.Number(plan.Digits, scope)}";

    /// <summary>A reference to the first entry of a row.</summary>
    public string RowAt(string number) => $"ref {Rows}[{number} * {plan.Layout.Width.Text()}]";

    private string UnfoldingOfTree()
    {
        var tree = helper.Tables.UnpackingInts(plan.FlatTree().ConvertAll(node => (BigInteger)node));
        return $"{helper.Runtime.Use(nameof(PackedSigns))}.Table({tree}, {plan.Walls.Count.Text()})";
    }
}
