using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Printing;

namespace VpfGenerators.CSharp.Routines;

/// <summary>
/// Prints the routines of one expanded formula, past their guards. The first of them carries the chambers' formulas as
/// comments, and they share the methods that find a chamber's number.
/// </summary>
internal sealed class ChamberPrinter(HelperClass helper, PiecewisePlan plan)
{
    /// <summary>
    /// Beyond this many multiply-adds each chamber has a method, which the JIT compiles if it is reached.
    /// </summary>
    private const int MostInOneMethod = 100;

    private const int MostCoefficientsInComment = 60;

    /// <summary>What the compiler spends on one multiply-add.</summary>
    private const long TermPrice = 30_000;

    /// <summary>The methods that give a chamber's number, by the ring of their arguments.</summary>
    private readonly Dictionary<Ring, string> _locators = [];

    private bool _isExplained;

    /// <summary>A tree of branches with a chamber's polynomial at each leaf.</summary>
    public void Write(BranchingRoutine routine, Numbers numbers, Scope scope)
    {
        var isShort = plan.ReachedCount == 1 || plan.TermCount <= MostInOneMethod;
        var methods = new Dictionary<int, string>();
        var printer = new TreePrinter(helper, numbers.Type, "0", WriteChamber) { TryReplace = TryWriteJump };
        printer.Write(routine.Tree, scope);
        _isExplained = true;

        bool TryWriteJump(Branch branch, Scope place)
        {
            if (!routine.Jumps.TryGetValue(branch, out var polynomial))
            {
                return false;
            }

            Explain(((Leaf)branch.Inside).Number, place);
            Explain(((Leaf)branch.Beyond).Number, place);
            WriteReturn(polynomial, numbers, place, chamber: null);
            return true;
        }

        void WriteChamber(int chamber, Scope place)
        {
            Explain(chamber, place);
            void WriteValue(Scope inner) => WriteReturn(routine.Polynomials[chamber]!, numbers, inner, chamber: null);
            if (isShort && plan.LeafCounts[chamber] == 1)
            {
                WriteValue(place);
                return;
            }

            if (!methods.TryGetValue(chamber, out var method))
            {
                method = place.WritePrivateMethod(helper.Methods, numbers.Type, "Chamber", WriteValue);
                methods[chamber] = method;
            }

            place.Writer.Line($"return {method}({place.Arguments});");
        }
    }

    /// <summary>
    /// The chamber's number, and one polynomial that reads its coefficients from that chamber's rows.
    /// </summary>
    public void Write(TabulatedRoutine routine, Numbers numbers, Scope scope)
    {
        var chamber = scope.Writer.Declare("int", "chamber", Locate(routine.Tree, scope));
        if (plan.HasGaps)
        {
            scope.Writer.Line($"if ({chamber} < 0) return 0;");
        }

        WriteReturn(routine.Polynomial, numbers, scope, chamber);
        _isExplained = true;
    }

    private static string Describe(QuasiPolynomial count, TextPrinter printer) =>
        count.Size <= MostCoefficientsInComment && Integers.FitsLong(count.Denominator)
            ? printer.Count(count)
            : $"degree {count.Degree.Text()}, {Plural.Of(count.Size, "coefficient")}";

    private void WriteReturn(Polynomial polynomial, Numbers numbers, Scope scope, string? chamber)
    {
        // A floor formula has a few terms at most, and is free.
        helper.Budget.Spend(polynomial.Floor is null ? TermPrice * polynomial.TermCount : 0);
        scope = polynomial.Variables.Aggregate(scope, WithVariable);
        var lookups = new LookupPrinter(helper.Tables, numbers.Element, chamber);
        var printer = new PolynomialPrinter(helper.Methods, numbers, lookups.Read) { Chamber = chamber };
        scope.Writer.Line($"return {printer.Print(polynomial, scope)};");
    }

    private Scope WithVariable(Scope scope, DerivedVariable variable)
    {
        var (stem, value) = ("u", scope.Form(variable.Form).Text);
        if (variable.IsClamped)
        {
            var clamp = helper.Support.Method("AtLeastZero", name => $"long {name}(long x) => x & ~(x >> 63);");
            (stem, value) = ("past", $"{clamp}({value})");
        }

        var declared = scope.Writer.Declare(scope.Numbers.Type, stem, value);
        return new(scope.Writer, scope.Numbers, [.. scope.Names, declared]);
    }

    private string Locate(DecisionTree tree, Scope scope)
    {
        if (!_locators.TryGetValue(scope.Numbers.Ring, out var locator))
        {
            var printer = new TreePrinter(helper, "int", Leaf.NoChamber.Text(), (chamber, place) =>
            {
                Explain(chamber, place);
                place.Writer.Line($"return {chamber.Text()};");
            });
            locator = scope.WritePrivateMethod(helper.Methods, "int", "Locate", inner => printer.Write(tree, inner));
            _locators[scope.Numbers.Ring] = locator;
        }

        return $"{locator}({scope.Arguments})";
    }

    private void Explain(int number, Scope scope)
    {
        if (_isExplained)
        {
            return;
        }

        var chamber = plan.Formula.Chambers[number];
        var printer = new TextPrinter([.. scope.Names.Select(name => name.TrimStart('@'))]);
        var count = Describe(chamber.QuasiPolynomial, printer);
        scope.Writer.Line($"// {printer.Region(chamber.Inequalities)}:  {count}");
    }
}
