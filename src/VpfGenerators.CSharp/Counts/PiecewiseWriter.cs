using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Printing;

namespace VpfGenerators.CSharp;

/// <summary>
/// Writes an expanded formula. Unrolled, it is a tree of branches with a chamber's polynomial at each leaf. Tabulated, it
/// finds the chamber's number, and a single polynomial reads its coefficients from that row of a table.
/// </summary>
internal sealed class PiecewiseWriter(HelperClass helper, Ring ring, Piecewise formula, Scope scope)
{
    /// <summary>Beyond this many multiply-adds each chamber has a method, and the JIT compiles only those that are reached.</summary>
    private const int MostInOneMethod = 100;

    private const int MostBranchesInOneMethod = 400;
    private const int MostCoefficientsInComment = 60;

    /// <summary>What the compiler spends on one branch.</summary>
    private const long BranchPrice = 100_000;

    private readonly PiecewisePlan _plan = helper.PlanOf(formula);
    private readonly HornerWriter _horner = new(helper, ring);
    private readonly TextPrinter _printer = new([.. scope.Names.Select(name => name.TrimStart('@'))]);
    private readonly Dictionary<Chamber, string> _methods = [];

    public void Write()
    {
        scope.ReturnZeroIf([.. formula.Lattice.Select(scope.Fails), .. _plan.Guards.Where(wall => !scope.IsKnown(wall)).Select(scope.Fails)]);
        scope.Naturals.UnionWith(Scope.NaturalsOf(_plan.Guards));
        if (_plan.IsUnrolled(inWords: ring == helper.Word, ring.IsEstimate))
        {
            WriteTree(_plan.Tree, scope, ring.Type, "0", WriteUnrolled);
        }
        else
        {
            WriteTabulated();
        }

        _plan.IsExplained = true;
    }

    private static int BranchCount(DecisionTree tree) => tree is Branch branch ? 1 + BranchCount(branch.Inside) + BranchCount(branch.Beyond) : 0;

    private void WriteTabulated()
    {
        var numbers = formula.Chambers.Select((chamber, i) => (chamber, i)).ToDictionary(pair => pair.chamber, pair => pair.i);
        var found = ring.Arguments == helper.Word && _plan.Signs is { } signs ? LocateBySigns(signs, numbers) : LocateByTree(numbers);
        var chamber = scope.Writer.Declare("int", "chamber", found);
        scope.ReturnZeroIf(_plan.HasGaps ? [chamber + " < 0"] : []);
        scope.Writer.Line($"return {_horner.Count(_plan.Stacked(ring), scope, chamber)};");
    }

    private string LocateBySigns(SignTable signs, Dictionary<Chamber, int> numbers)
    {
        foreach (var chamber in formula.Chambers)
        {
            Explain(chamber, scope.Writer, $"Chamber {numbers[chamber].Text()}, ");
        }

        string Sign(AffineForm wall) => $"(ulong){scope.Form(wall).Within(Binding.Atom)} >> 63";
        var table = Array.ConvertAll(signs.Chambers(), chamber => (BigInteger)(chamber is null ? -1 : numbers[chamber]));
        if (table.Length == 2 && formula.Chambers.Count == 2)
        {
            // One sign is the number itself.
            return $"(int)({Sign(table[0].IsZero ? signs.Walls[0] : signs.Walls[0].Complement())})";
        }

        var index = scope.Writer.Fresh("signs");
        for (var i = signs.Walls.Count - 1; i >= 0; i--)
        {
            var sign = Sign(signs.Walls[i]);
            scope.Writer.Line(i == signs.Walls.Count - 1 ? $"ulong {index} = {sign};" : $"{index} = 2 * {index} + ({sign});");
        }

        return $"(int){helper.Word.Print(helper.Tables.Lookup(table, $"(int){index}", helper.Word), scope.Writer)}";
    }

    private string LocateByTree(Dictionary<Chamber, int> numbers)
    {
        if (!_plan.Locators.TryGetValue(ring.Arguments, out var locator))
        {
            _plan.Locators[ring.Arguments] = locator = NewMethod("Locate", "int", inner => WriteTree(_plan.Tree, inner, "int", "-1", (leaf, place) =>
            {
                Explain(leaf, place.Writer);
                place.Writer.Line($"return {numbers[leaf].Text()};");
            }));
        }

        return $"{locator}({scope.List})";
    }

    private void WriteUnrolled(Chamber chamber, Scope place)
    {
        Explain(chamber, place.Writer);
        if (_plan.Leaves[chamber] == 1 && (_plan.Leaves.Count == 1 || _plan.TermCount <= MostInOneMethod))
        {
            WriteCount(chamber, place);
            return;
        }

        if (!_methods.TryGetValue(chamber, out var method))
        {
            _methods[chamber] = method = NewMethod("Chamber", ring.Type, inner => WriteCount(chamber, inner));
        }

        place.Writer.Line($"return {method}({place.List});");
    }

    private void WriteCount(Chamber chamber, Scope place)
    {
        var inside = place.In(place.Writer);
        inside.Naturals.UnionWith(Scope.NaturalsOf(chamber.Cell));
        var count = ring == helper.Word && _plan.Floor is { } floor ? _horner.Count(floor, inside) : _horner.Count(_plan.LayoutOf(chamber, ring), inside).Text;
        place.Writer.Line($"return {count};");
    }

    /// <summary>The smaller side of a wall goes into the braces, which keeps the nesting shallow.</summary>
    private void WriteTree(DecisionTree tree, Scope place, string type, string outside, Action<Chamber, Scope> writeLeaf)
    {
        var isLarge = BranchCount(tree) > MostBranchesInOneMethod;
        while (tree is Branch branch)
        {
            helper.Budget.Spend(BranchPrice);
            var isInsideFirst = !PiecewisePlan.IsOutside(branch.Beyond) && BranchCount(branch.Inside) <= BranchCount(branch.Beyond);
            var first = isInsideFirst ? branch.Inside : branch.Beyond;
            var header = $"if ({(isInsideFirst ? place.Holds(branch.Wall) : place.Fails(branch.Wall))})";
            if (PiecewisePlan.IsOutside(first))
            {
                place.Writer.Line($"{header} return {outside};");
            }
            else if (isLarge && first is Branch)
            {
                var rest = NewMethod("Branches", type, inner => WriteTree(first, inner, type, outside, writeLeaf));
                place.Writer.Line($"{header} return {rest}({place.List});");
            }
            else
            {
                using (place.Writer.Block(header))
                {
                    WriteTree(first, place, type, outside, writeLeaf);
                }
            }

            tree = isInsideFirst ? branch.Beyond : branch.Inside;
        }

        if (tree is Leaf { Chamber: { } chamber })
        {
            writeLeaf(chamber, place);
        }
        else
        {
            place.Writer.Line($"return {outside};");
        }
    }

    private string NewMethod(string stem, string type, Action<Scope> writeBody)
    {
        var name = helper.Fresh(stem);
        var inner = scope.In(helper.NewMethod(scope.Names));
        using (inner.Writer.Block($"private static {type} {name}({inner.Parameters})"))
        using (inner.Writer.Block("unchecked"))
        {
            writeBody(inner);
        }

        return name;
    }

    private void Explain(Chamber chamber, CodeWriter code, string label = "")
    {
        if (!_plan.IsExplained)
        {
            var count = chamber.QuasiPolynomial;
            var isShort = count.Size <= MostCoefficientsInComment && Integers.FitsLong(count.Denominator);
            var text = isShort ? _printer.Count(count) : $"degree {count.Degree.Text()}, {Plural.Of(count.Size, "coefficient")}";
            code.Line($"// {label}{_printer.Region(chamber.Inequalities)}:  {text}");
        }
    }
}
