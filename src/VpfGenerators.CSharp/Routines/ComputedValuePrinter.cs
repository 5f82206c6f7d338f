using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp.Routines;

/// <summary>Prints the values of a <see cref="Plans.FloorsRoutine"/> as locals, past its guard.</summary>
/// <example><c>long q = Floor(n, tile); long r = n - q * tile;</c></example>
internal static class ComputedValuePrinter
{
    /// <summary>Gives the scope of the inner routine, whose statements follow in the same method.</summary>
    public static Scope Write(IReadOnlyList<ComputedValue> values, Scope scope)
    {
        List<string> names = [.. values.Select(value => scope.Writer.Fresh(value.Letter))];
        var inner = new Scope(scope.Writer, scope.Numbers, [.. names, .. scope.Names]);
        for (var i = 0; i < values.Count; i++)
        {
            var (kind, left, right) = values[i];
            if (kind == ComputedKind.Floor && right.Leading < values.Count)
            {
                inner.Write(new([], [right - 1]));
            }

            var (first, second) = (inner.Form(left), inner.Form(right));
            var value = kind switch
            {
                ComputedKind.Floor => $"{inner.Integers.Floor()}({first}, {second})",
                ComputedKind.Remainder => $"{first} - {names[i - 1]} * {second.Within(Binding.Atom)}",
                _ => $"{first.Within(Binding.Product)} * {second.Within(Binding.Atom)}",
            };
            scope.Writer.Line($"{scope.Numbers.Type} {names[i]} = {value};");
        }

        return inner;
    }
}
