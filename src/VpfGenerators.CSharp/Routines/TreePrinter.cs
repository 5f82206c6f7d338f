using VpfGenerators.CSharp.Members;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Routines;

/// <summary>Prints a decision tree as <c>if</c> statements, every path of which returns.</summary>
/// <param name="helper">Receives a method for each branch of a large tree.</param>
/// <param name="type">What is returned.</param>
/// <param name="outside">What is returned outside all chambers.</param>
/// <param name="writeChamber">Writes the statements at a leaf, given the chamber's number.</param>
internal sealed class TreePrinter(HelperClass helper, string type, string outside, Action<int, Scope> writeChamber)
{
    private const int MostBranchesInOneMethod = 400;

    /// <summary>What the compiler spends on one branch.</summary>
    private const long BranchPrice = 100_000;

    /// <summary>Writes the statements of a branch in some other way, or says that it has none.</summary>
    public Func<Branch, Scope, bool> TryReplace { get; init; } = (_, _) => false;

    /// <summary>The smaller side of a wall goes into the braces, which keeps the nesting shallow.</summary>
    public void Write(DecisionTree tree, Scope scope)
    {
        var isLarge = tree.BranchCount > MostBranchesInOneMethod;
        while (tree is Branch branch)
        {
            helper.Budget.Spend(BranchPrice);
            if (TryReplace(branch, scope))
            {
                return;
            }

            var isInsideFirst = !branch.Beyond.IsOutside && branch.Inside.BranchCount <= branch.Beyond.BranchCount;
            var condition = isInsideFirst ? scope.Holds(branch.Wall) : scope.Fails(branch.Wall);
            WriteIf(condition, isInsideFirst ? branch.Inside : branch.Beyond, scope, isLarge);
            tree = isInsideFirst ? branch.Beyond : branch.Inside;
        }

        if (tree.IsOutside)
        {
            scope.Writer.Line($"return {outside};");
        }
        else
        {
            writeChamber(((Leaf)tree).Number, scope);
        }
    }

    private void WriteIf(string condition, DecisionTree side, Scope scope, bool isLarge)
    {
        if (side.IsOutside)
        {
            scope.Writer.Line($"if ({condition}) return {outside};");
        }
        else if (isLarge && side.BranchCount > 0)
        {
            var method = scope.WritePrivateMethod(helper.Methods, type, "Branches", inner => Write(side, inner));
            scope.Writer.Line($"if ({condition}) return {method}({scope.Arguments});");
        }
        else
        {
            using (scope.Writer.Block($"if ({condition})"))
            {
                Write(side, scope);
            }
        }
    }
}
