using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp.Open;

/// <summary>Prints a condition on the arguments of a method, exactly for all values of their types.</summary>
/// <example>
/// k − 1 ≥ 0 is <c>k >= 1</c>, and a − b ≠ 0 for two <c>int</c>s is <c>(long)a + -1 * (long)b != 0</c>.
/// </example>
internal sealed class ArgumentConditions(IReadOnlyList<Argument> arguments)
{
    public string Print(Predicate condition) => condition.Match(
        Compare,
        all => Join("&&", all.Parts, ifEmpty: "true"),
        any => Join("||", any.Parts, ifEmpty: "false"));

    private static string SymbolOf(Relation relation, int sign) => relation switch
    {
        Relation.Zero => "==",
        Relation.NonZero => "!=",
        _ => sign > 0 ? ">=" : "<=",
    };

    private static string Literal(BigInteger number) => Integers.FitsLong(number)
        ? number.Text()
        : $"{Spelled.BigInteger}.Parse(\"{number.Text()}\", global::System.Globalization.CultureInfo.InvariantCulture)";

    private string Join(string symbol, ValueList<Predicate> parts, string ifEmpty) => parts switch
    {
        [] => ifEmpty,
        [var only] => Print(only),
        _ => $"({Spelled.Chain(symbol, parts.Select(Print))})",
    };

    private string Compare(Comparison comparison)
    {
        var (form, relation) = comparison;
        List<int> columns = [.. form.Support.Where(column => column < form.Arity)];
        if (columns is [var only] && BigInteger.Abs(form[only]).IsOne)
        {
            var (argument, bound) = (arguments[only], -form.Constant * form[only]);

            // A literal converts to the argument's type, except to UInt128.
            var fitsType = Integers.FitsLong(bound) && argument.Type.Range?.Contains(bound) != false;
            if (fitsType && argument.Type != IntegerType.UInt128)
            {
                return $"{argument.As(IntegerType.Big)} {SymbolOf(relation, form[only].Sign)} {bound.Text()}";
            }
        }

        var type = FitsWord(form, columns) ? IntegerType.Long : IntegerType.Big;
        var terms = columns.Select(column =>
            (form[column].IsOne ? "" : $"{Literal(form[column])} * ") + Widened(arguments[column], type));
        var sum = Spelled.Chain("+", terms.DefaultIfEmpty("0"));
        return $"{sum} {SymbolOf(relation, sign: 1)} {Literal(-form.Constant)}";
    }

    private static string Widened(Argument argument, IntegerType type) => $"({type.Name}){argument.As(type)}";

    private bool FitsWord(AffineForm form, List<int> columns)
    {
        var sizes = columns.Select(column => BigInteger.Abs(form[column]) * arguments[column].Type.Range?.Magnitude);
        return sizes.Aggregate((BigInteger?)BigInteger.Abs(form.Constant), (sum, size) => sum + size) <= long.MaxValue;
    }
}
