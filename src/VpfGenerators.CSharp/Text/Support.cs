namespace VpfGenerators.CSharp;

/// <summary>The one-line methods that generated code calls. Each is written once, if it is needed.</summary>
internal sealed class Support(HelperClass helper)
{
    private readonly Dictionary<string, string> _names = [];
    private readonly HashSet<string> _written = [];
    private readonly List<string> _methods = [];

    /// <summary>The name of a method, given its declaration after <c>static</c>. Declarations that differ become overloads.</summary>
    public string Method(string stem, Func<string, string> declaration, bool isInlined = true)
    {
        if (!_names.TryGetValue(stem, out var name))
        {
            _names[stem] = name = helper.Fresh(stem);
        }

        var text = declaration(name);
        if (_written.Add(text))
        {
            _methods.Add((isInlined ? HelperClass.Inlined + "\n" : "") + "public static " + text);
        }

        return name;
    }

    /// <summary>The nonnegative remainder.</summary>
    public string Mod(Ring ring) => Method("Mod", name => ring == helper.Word
        ? $"long {name}(long x, long m) => x % m + (x % m >> 63 & m);"
        : $"{ring.Type} {name}({ring.Type} x, {ring.Type} m) => x.Sign < 0 ? m - 1 - ~x % m : x % m;");

    /// <summary>⌊x / d⌋ for a positive d.</summary>
    public string Floor(Ring ring) => Method("Floor", name => $"{ring.Type} {name}({ring.Type} x, {ring.Type} d) => x < 0 ? ~(~x / d) : x / d;");

    /// <summary>The integer nearest to an estimate that agrees with a word in all but its highest bits.</summary>
    public string Nearest() => Method("Nearest", name =>
        $"long {name}(double estimate, long low, int lostBits) => unchecked((long)estimate + ((low - (long)estimate) << lostBits >> lostBits));");

    public string Extreme(Ring ring, bool isGreatest) =>
        Method(isGreatest ? "Max" : "Min", name => $"{ring.Type} {name}({ring.Type} x, {ring.Type} y) => x {(isGreatest ? '>' : '<')} y ? x : y;");

    public string OutOfRange(string parameter) => Method("OutOfRange", name =>
        $"global::System.ArgumentOutOfRangeException {name}(object index, object total) => " +
        $"new(\"{parameter.TrimStart('@')}\", index, \"The index must be at least 0 and less than the number of solutions, \" + total + \".\");",
        isInlined: false);

    public string Overflow(IntegerType type) => Method("Overflow", name =>
        $"global::System.OverflowException {name}() => new(" +
        $"\"The count is too large for {type.Name.Substring(type.Name.LastIndexOf('.') + 1)}. A method that returns BigInteger gives it.\");",
        isInlined: false);

    public void Write(CodeWriter code)
    {
        foreach (var method in _methods)
        {
            code.Gap();
            code.Lines(method);
        }
    }
}
