using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Packing;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Members;

/// <summary>
/// The data of a helper class. Short tables are array literals. Long ones are packed strings, which compile far faster;
/// each is unpacked when it is first read, and all rings share the string.
/// </summary>
/// <param name="methods">Names the tables.</param>
/// <param name="runtime">Is told of the classes that unpack them.</param>
/// <param name="mark">Marks a nested class, which Hot Reload would otherwise patch where it should replace it.</param>
/// <param name="budget">Pays for the strings.</param>
internal sealed class TableSet(MethodSet methods, RuntimeUses runtime, string mark, WorkBudget budget)
{
    /// <summary>An assembly holds 2^24 bytes of strings, at two bytes a character.</summary>
    public const int MostCharacters = 8_000_000;

    private const int LongestLiteral = 256;
    private const int LineWidth = 100;

    /// <summary>Values up to this width stay on the line that declares them.</summary>
    private const int InlineWidth = 60;

    private const long CharacterPrice = 100;
    private const long EntryPrice = 200;

    /// <summary>Packing an entry takes about this many operations on it.</summary>
    private const int StepsToPack = 20;

    private readonly Dictionary<string, string> _names = [];
    private readonly List<string> _declarations = [];
    private readonly List<string> _texts = [];
    private readonly Dictionary<Element, ConstantPool> _pools = [];
    private long _characters;

    /// <summary>The string constants so far.</summary>
    public IReadOnlyList<string> Texts => _texts;

    /// <summary>values[index]. Its type is <c>long</c> if that holds all values.</summary>
    public Code Lookup(IReadOnlyList<BigInteger> values, string index, Element element)
    {
        var table = AsLiterals(values, element) is { } words
            ? Literal("[]", Braced(words))
            : Unpacked(values, element, width: null);
        return new($"{table}[{index}]", table.Type);
    }

    /// <summary>An array of rows, each of <paramref name="width"/> values. The type is that of one value.</summary>
    public Code Rows(IReadOnlyList<BigInteger> values, int width, Element element)
    {
        if (AsLiterals(values, element) is not { } words)
        {
            return Unpacked(values, element, width);
        }

        var rows = Enumerable.Range(0, words.Length / width).Select(row => Vectors.Slice(words, row * width, width));
        var lines = rows.Select(row => $"    new long[] {{ {Vectors.Text(row, ", ")} }},\n");
        return Literal("[][]", $"\n{{\n{string.Concat(lines)}}}");
    }

    /// <summary>An expression that unpacks an <c>int[]</c>. All values must fit.</summary>
    public string UnpackingInts(IReadOnlyList<BigInteger> values) =>
        Unpacking(values, new(Ring.Word, "int", "(int)x"), width: null);

    /// <summary>An expression that unpacks a <c>BigInteger[]</c>.</summary>
    public string UnpackingBigIntegers(IReadOnlyList<BigInteger> values) =>
        Unpacking(values, new(Ring.Unbounded, Spelled.BigInteger, "x"), width: null);

    /// <summary>A number that has no literal.</summary>
    public Code Constant(BigInteger value, Element element)
    {
        if (!_pools.TryGetValue(element, out var pool))
        {
            _pools[element] = pool = new(methods.Fresh("Constants"), []);
        }

        pool.Values.Add(value);
        return new($"{pool.Name}.Value[{(pool.Values.Count - 1).Text()}]", element.Type);
    }

    /// <summary>An object that is made when it is first used.</summary>
    public string Lazy(string stem, string type, string value) =>
        Once(value, stem, name => Holder(name, type, value)) + ".Value";

    /// <summary>The name of a string constant.</summary>
    /// <exception cref="FaultException">The strings no longer fit an assembly.</exception>
    public string Text(string packed) => Once(packed, "Packed", name =>
    {
        _texts.Add(packed);
        _characters += packed.Length;
        budget.Spend(CharacterPrice * packed.Length);
        return _characters <= MostCharacters
            ? $"private const string {name} = \"{packed}\";"
            : throw TooManyCharacters();
    });

    /// <summary>Packs the constants, whose number is known only now, and writes all declarations.</summary>
    public void WriteTo(CodeWriter code)
    {
        foreach (var entry in _pools)
        {
            var (element, pool) = (entry.Key, entry.Value);
            var constants = Unpacking(pool.Values, element, width: null);
            _declarations.Add(Holder(pool.Name, element.Type + "[]", constants));
        }

        foreach (var declaration in _declarations)
        {
            code.Gap();
            code.Lines(declaration);
        }
    }

    private static FaultException TooManyCharacters() => new(
        FaultKind.WorkLimit,
        $"The formula's tables take over {MostCharacters.Grouped()} characters, " +
        "which is more than an assembly holds. " +
        "Make the system smaller, or evaluate it at run time with the package VpfGenerators.Core.");

    /// <summary>The values in the ring, if they are few and all fit a <c>long</c>.</summary>
    private static BigInteger[]? AsLiterals(IReadOnlyList<BigInteger> values, Element element)
    {
        if (values.Count > LongestLiteral)
        {
            return null;
        }

        BigInteger[] reduced = [.. values.Select(element.Ring.Reduce)];
        return Array.TrueForAll(reduced, Integers.FitsLong) ? reduced : null;
    }

    private static string Braced(BigInteger[] values)
    {
        var text = Vectors.Text(values, ", ");
        if (text.Length <= InlineWidth)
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

    private string Holder(string name, string type, string value) =>
        $"{mark}\nprivate static class {name}\n{{\n    public static readonly {type} Value = {value};\n}}";

    private Code Literal(string brackets, string initializer)
    {
        string Declaration(string name) => $"private static readonly long{brackets} {name} ={initializer};";
        return new(Once(initializer, "Table", Declaration), Spelled.Long);
    }

    /// <summary>Exact rings share one table of words where they can. Doubles would convert at every read.</summary>
    private Code Unpacked(IReadOnlyList<BigInteger> values, Element element, int? width)
    {
        var ring = element.Ring;
        var areWords = ring != Ring.Estimate
            && values.All(value => Integers.FitsLong(value) && ring.Reduce(value) == value);
        var stored = areWords ? Element.Word : element;
        var arrayType = stored.Type + (width is null ? "[]" : "[][]");
        return new(Lazy("Table", arrayType, Unpacking(values, stored, width)), stored.Type);
    }

    private string Unpacking(IReadOnlyList<BigInteger> values, Element element, int? width)
    {
        var largest = values.Max(BigInteger.Abs);
        budget.Spend(values.Count * (EntryPrice + (StepsToPack * WorkBudget.PriceOf(largest))));
        var reader = runtime.Use(nameof(PackedTable), nameof(PackedIntegers));
        var text = Text(TablePacker.Pack(values));
        return width is { } length
            ? $"{reader}.Rows({text}, {(values.Count / length).Text()}, {length.Text()}, x => {element.Conversion})"
            : $"{reader}.Row({text}, {values.Count.Text()}, x => {element.Conversion})";
    }

    private string Once(string key, string stem, Func<string, string> declaration)
    {
        if (!_names.TryGetValue(key, out var name))
        {
            _names[key] = name = methods.Fresh(stem);
            _declarations.Add(declaration(name));
        }

        return name;
    }

    private sealed record ConstantPool(string Name, List<BigInteger> Values);
}
