using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>
/// Prints the forms and quantities of one walk. A long form is kept in a local, and a later one is written as a change
/// to it, so that the code for a sum of k unknowns grows with k and not with its square. All that is printed must
/// therefore stay in scope.
/// </summary>
/// <example>After <c>sum = n - d1 - … - d9</c>, the form n − d1 − … − d10 is <c>sum2 = sum - d10</c>.</example>
internal sealed class QuantityPrinter(Scope scope, Support support)
{
    /// <summary>The extreme of more candidates takes a statement for each.</summary>
    private const int MostNestedCandidates = 3;

    /// <summary>A form with more terms is long.</summary>
    private const int MostTerms = 6;

    /// <summary>How many of the latest long forms are tried.</summary>
    private const int MostRemembered = 16;

    private readonly List<(AffineForm Form, Code Local)> _sums = [];

    private string Type => scope.Numbers.Type;

    public string Print(Quantity quantity) => quantity.Match(Floor, Extreme, Choice, Highest);

    /// <summary>
    /// Both the form and the earlier one are proved to stay below 2^61 in words, so all partial sums of the change do
    /// below 3 · 2^61.
    /// </summary>
    public string Print(AffineForm form)
    {
        var linear = form.WithConstant(0);
        if (linear.Support.Length <= MostTerms)
        {
            return scope.Form(form).Text;
        }

        var (sum, sign, change) = Nearest(linear);
        if (change.Support.Length > 0)
        {
            var value = sum is null ? scope.Form(linear) : Changed(sum, sign, change);
            (sum, sign) = (new(scope.Writer.Declare(Type, "sum", value.Text), Type), 1);
            _sums.Add((linear, sum));
        }

        return Changed(sum!, sign, AffineForm.Of(form.Arity, form.Constant)).Text;
    }

    /// <summary>
    /// The way with the fewest terms to write a form as sign · sum + change. It may do without a sum.
    /// </summary>
    private (Code? Sum, int Sign, AffineForm Change) Nearest(AffineForm linear)
    {
        (Code? Sum, int Sign, AffineForm Change) nearest = (null, 0, linear);
        foreach (var (form, local) in _sums.Skip(_sums.Count - MostRemembered))
        {
            var sign = form[form.Leading].Sign * linear[form.Leading].Sign;
            var change = linear.Plus(-sign, form);
            if (change.Support.Length < nearest.Change.Support.Length)
            {
                nearest = (local, sign, change);
            }
        }

        return nearest;
    }

    private Code Changed(Code sum, int sign, AffineForm change)
    {
        var expression = Expression.Of(new AffineForm([sign, .. change.Entries]));
        return scope.Numbers.Print(expression, [sum, .. scope.Variables], scope.Writer);
    }

    private string Floor(FloorQuantity floor) => floor.Divisor.IsOne
        ? Print(floor.Dividend)
        : $"{scope.Integers.Floor()}({Print(floor.Dividend)}, {scope.Numbers.Literal(floor.Divisor)})";

    private string Extreme(ExtremeQuantity extreme)
    {
        var value = Print(extreme.Candidates[0]);
        foreach (var candidate in extreme.Candidates.Skip(1))
        {
            var next = Print(candidate);
            var call = $"{scope.Integers.Extreme(extreme.IsGreatest)}({value}, {next})";
            value = extreme.Candidates.Count > MostNestedCandidates ? scope.Writer.Declare(Type, "limit", call) : call;
        }

        return value;
    }

    private string Choice(ChoiceQuantity choice) =>
        $"({scope.Holds(choice.Condition)} ? {Print(choice.Then)} : {Print(choice.Otherwise)})";

    private string Highest(HighestQuantity highest)
    {
        var method = support.Method("Highest", name => $$"""
            {{Type}} {{name}}(int count, {{Type}}[] items)
            {
                global::System.Array.Sort(items);
                {{Type}} sum = 0;
                for (int i = 1; i <= count; i++) sum += items[items.Length - i];
                return sum;
            }
            """);
        return $"{method}({highest.Count.Text()}, new {Type}[] {{ {Spelled.List(highest.Items.Select(Print))} }})";
    }
}
