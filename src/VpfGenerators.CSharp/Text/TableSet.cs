using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp;

/// <summary>
/// The data of a helper class. Short tables are array literals. Long ones are packed strings, which compile far faster;
/// each is unpacked when it is first read, and all rings share the string.
/// </summary>
internal sealed class TableSet(HelperClass helper)
{
    /// <summary>An assembly holds 2^24 bytes of strings, at two bytes a character.</summary>
    public const int MostCharacters = 8_000_000;

    private const int LongestLiteral = 256;
    private const int LineWidth = 100;

    private readonly Dictionary<string, string> _names = [];
    private readonly List<string> _declarations = [];
    private readonly Dictionary<Ring, ConstantPool> _pools = [];
    private long _characters;

    /// <summary>The string constants so far.</summary>
    public List<string> Texts { get; } = [];

    /// <summary>values[index], or a constant if all values are equal.</summary>
    public Expression Lookup(BigInteger[] values, string index, Ring ring)
    {
        if (Array.TrueForAll(values, value => value == values[0]))
        {
            return new Constant(values[0]);
        }

        var reduced = Array.ConvertAll(values, ring.Reduce);
        var table = values.Length <= LongestLiteral && Array.TrueForAll(reduced, Integers.FitsLong) ? Literal("[]", Braced(reduced)) : Unpacked(values, ring, 0);
        return new Code($"{table}[{index}]", table.Type);
    }

    /// <summary>An array of rows, each of <paramref name="width"/> values. The type is that of one value.</summary>
    public Code Rows(BigInteger[] values, int width, Ring ring)
    {
        var reduced = Array.ConvertAll(values, ring.Reduce);
        if (values.Length > LongestLiteral || !Array.TrueForAll(reduced, Integers.FitsLong))
        {
            return Unpacked(values, ring, width);
        }

        var rows = Enumerable.Range(0, values.Length / width).Select(row => $"    new long[] {{ {Vectors.Text(Vectors.Slice(reduced, row * width, width), ", ")} }},\n");
        return Literal("[][]", $"\n{{\n{string.Concat(rows)}}}");
    }

    /// <summary>A number that has no literal.</summary>
    public Code Constant(BigInteger value, Ring ring)
    {
        if (!_pools.TryGetValue(ring, out var pool))
        {
            _pools[ring] = pool = new(helper.Fresh("Constants"), []);
        }

        pool.Values.Add(value);
        return new($"{pool.Name}.Value[{(pool.Values.Count - 1).Text()}]", ring.Type);
    }

    /// <summary>An object that is made when it is first used.</summary>
    public string Lazy(string stem, string type, string value) => Once(value, stem, name => Holder(name, type, value)) + ".Value";

    /// <summary>The name of a string constant.</summary>
    public string Text(string packed) => Once(packed, "Packed", name =>
    {
        Texts.Add(packed);
        _characters += packed.Length;
        helper.Budget.Spend(100L * packed.Length);
        return _characters <= MostCharacters
            ? $"private const string {name} = \"{packed}\";"
            : throw new FaultException(
                FaultKind.WorkLimit,
                $"The formula's tables take over {MostCharacters.Grouped()} characters, which is more than an assembly holds. " +
                "Make the system smaller, or evaluate it at run time with the package VpfGenerators.Core.");
    });

    public void Write(CodeWriter code)
    {
        foreach (var pool in _pools)
        {
            _declarations.Add(Holder(pool.Value.Name, pool.Key.Type + "[]", Unpacking([.. pool.Value.Values], pool.Key.Conversion, 0)));
        }

        foreach (var declaration in _declarations)
        {
            code.Gap();
            code.Lines(declaration);
        }
    }

    private static string Braced(BigInteger[] values)
    {
        var text = Vectors.Text(values, ", ");
        if (text.Length <= LineWidth - 40)
        {
            return $" {{ {text} }}";
        }

        var lines = new StringBuilder("\n{\n   ");
        var lineStart = 0;
        foreach (var value in values)
        {
            if (lines.Length - lineStart > LineWidth)
            {
                lineStart = lines.Length;
                lines.Append("\n   ");
            }

            lines.Append(' ').Append(value.Text()).Append(',');
        }

        return lines.Append("\n}").ToString();
    }

    /// <summary>Without its own mark, Hot Reload would patch a nested class where it should replace it.</summary>
    private string Holder(string name, string type, string value) =>
        $"{HotReload.Mark(helper.Platform)}\nprivate static class {name}\n{{\n    public static readonly {type} Value = {value};\n}}";

    private Code Literal(string brackets, string initializer) =>
        new(Once(initializer, "Table", name => $"private static readonly long{brackets} {name} ={initializer};"), helper.Word.Type);

    private Code Unpacked(BigInteger[] values, Ring ring, int width)
    {
        var element = !ring.IsEstimate && Array.TrueForAll(values, value => Integers.FitsLong(value) && ring.Reduce(value) == value) ? helper.Word : ring;
        return new(Lazy("Table", element.Type + (width == 0 ? "[]" : "[][]"), Unpacking(values, element.Conversion, width)), element.Type);
    }

    private string Unpacking(BigInteger[] values, string conversion, int width)
    {
        helper.Budget.Spend(values.Length * (200 + (20 * WorkBudget.PriceOf(Vectors.Height(values)))));
        var packed = new StringBuilder();
        foreach (var value in values)
        {
            PackedIntegers.Append(packed, value);
        }

        var table = helper.Runtime(nameof(PackedTable), nameof(PackedIntegers));
        return width == 0
            ? $"{table}.Row({Text(packed.ToString())}, {values.Length.Text()}, x => {conversion})"
            : $"{table}.Rows({Text(packed.ToString())}, {(values.Length / width).Text()}, {width.Text()}, x => {conversion})";
    }

    private string Once(string key, string stem, Func<string, string> declaration)
    {
        if (!_names.TryGetValue(key, out var name))
        {
            _names[key] = name = helper.Fresh(stem);
            _declarations.Add(declaration(name));
        }

        return name;
    }

    private sealed record ConstantPool(string Name, List<BigInteger> Values);
}
