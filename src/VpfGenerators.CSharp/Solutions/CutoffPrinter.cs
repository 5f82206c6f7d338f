using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Ordering;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>
/// Prints the search for a cutoff of an <see cref="EndlessOrder"/> that leaves the solution with an index.
/// </summary>
/// <param name="helper">Receives the method.</param>
/// <param name="total">Prints the number of solutions up to a cutoff.</param>
/// <param name="arguments">The marked method's own, and then the cutoff.</param>
/// <param name="order">Tells when there is no such solution.</param>
internal sealed class CutoffPrinter(
    HelperClass helper, CountPrinter total, IReadOnlyList<Argument> arguments, EndlessOrder order)
{
    private const string Big = Spelled.BigInteger;

    private readonly List<Argument> _own = [.. arguments.Take(arguments.Count - 1)];
    private readonly string _cutoff = arguments[^1].Name;

    /// <summary>
    /// Gives the name of a method that takes the own arguments and an index. If there are too few solutions, its result
    /// leaves them all.
    /// </summary>
    /// <param name="exactTotal">The method that counts for any cutoff.</param>
    public string Write(string exactTotal)
    {
        var (name, code) = (helper.Methods.Fresh("Cutoff"), helper.Methods.NewMethod([]));
        var index = code.Fresh("position");
        var parameters = _own.Select(argument => argument.Declaration).Append($"{Big} {index}");
        code.Line("// Doubles a bound on the first unknown until more solutions than the index meet it.");
        using (code.Block($"public static {Big} {name}({Spelled.List(parameters)})"))
        {
            WriteSearchInWords(code, index);
            WriteExactSearch(code, index, exactTotal);
        }

        return name;
    }

    private void WriteSearchInWords(CodeWriter code, string index)
    {
        var count = code.Fresh("total");
        var tryTotal = helper.Methods.Fresh("TryTotal");
        total.WriteMethod(tryTotal, [.. _own, new(_cutoff, IntegerType.Long)], IntegerType.Long, count);
        var call = $"{tryTotal}({Spelled.List(arguments.Select(argument => argument.Name))}, out long {count})";
        using (code.Block($"if ({index}.Sign >= 0 && {index} <= long.MaxValue)"))
        {
            var small = code.Declare(Spelled.Long, "small", $"(long){index}");
            using (code.Block($"for (long {_cutoff} = 1; {_cutoff} < 1L << 62; {_cutoff} *= 2)"))
            {
                code.Line($"if (!{call} || {count} > {small}) return {_cutoff};");
            }
        }
    }

    private void WriteExactSearch(CodeWriter code, string index, string exactTotal)
    {
        var sizes = _own.Select(argument => $"{Big}.Abs({argument.As(IntegerType.Big)})").Prepend($"{Big}.One");
        code.Line("// Beyond the horizon, a doubling that gains no solution proves that there is no more.");
        var horizon = code.Declare(Big, "horizon", $"({Spelled.Chain("+", sizes)}) << {order.HorizonBits.Text()}");
        var before = code.Declare(Big, "before", "-1");
        using (code.Block($"for ({Big} {_cutoff} = 1; ; {_cutoff} *= 2)"))
        {
            var call = $"{exactTotal}({Spelled.List(arguments.Select(argument => argument.Name))})";
            var count = code.Declare(Big, "total", call);
            var hasEnded = $"{count} == {before} && {_cutoff} / 2 >= {horizon}";
            code.Line($"if ({count} > {index} || ({hasEnded})) return {_cutoff};");
            code.Line($"{before} = {count};");
        }
    }
}
