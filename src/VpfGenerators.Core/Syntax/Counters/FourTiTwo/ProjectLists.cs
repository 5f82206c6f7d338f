using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.FourTiTwo;

/// <summary>Reads the files beside 4ti2's matrix. All but the lattice are one row under a size line.</summary>
internal sealed class ProjectLists(ValueList<Companion> files, TableSize matrix)
{
    public const string Relations = ".rel", Signs = ".sign", RightHandSide = ".rhs", Lower = ".lb", Upper = ".ub";
    public const string LatticeBasis = ".lat";

    public static IReadOnlyList<string> Extensions { get; } =
        [Relations, Signs, Lower, Upper, RightHandSide, LatticeBasis];

    public bool Has(string extension) => files.Any(file => file.Extension == extension);

    /// <summary>For each row, the sign that a·x − b may have besides 0.</summary>
    public List<int>? ReadRelations() => ReadList(Relations, words => Choose(words, "<, > or =", words.Word switch
    {
        "<" or "<=" or "≤" or "-1" => -1,
        ">" or ">=" or "≥" or "1" or "+1" => 1,
        "=" or "==" or "0" => 0,
        _ => null,
    }));

    /// <summary>For each unknown, its sign, 0 if it is free, or 2 if it has either sign within its bounds.</summary>
    public List<int>? ReadSigns() => ReadList(Signs, words => Choose(words, "1, -1, 0 or 2", words.Word switch
    {
        "1" or "+1" or "+" or "h" or "+h" or "hilbert" => 1,
        "-1" or "-" or "-h" or "-hilbert" => -1,
        "0" or "f" or "free" => 0,
        "2" or "g" or "graver" => 2,
        _ => null,
    }));

    public List<BigInteger>? ReadRightHandSide() => ReadList(RightHandSide, words => words.ReadInteger());

    /// <summary>For each unknown, its bound or null for '*'.</summary>
    /// <param name="extension">That of the lower or of the upper bounds.</param>
    /// <param name="signs">As <see cref="ReadSigns"/> gives them.</param>
    public List<BigInteger?>? ReadBounds(string extension, List<int> signs)
    {
        var (side, unknown) = (extension == Lower ? 1 : -1, 0);
        BigInteger? ReadBound(WordReader words)
        {
            var word = words.Next;
            BigInteger? bound = words.TryWord("*") ? null : words.ReadInteger("an integer or '*'");
            return SurpriseOf(bound, side, signs[unknown++]) is { } surprise
                ? throw Source.Ambiguity(surprise, word)
                : bound;
        }

        return ReadList(extension, ReadBound);
    }

    /// <summary>What a file holds, or null if the project lacks it. An error then lies in that file.</summary>
    public T? Read<T>(string extension, Func<WordReader, T> read)
        where T : class
    {
        if (files.FirstOrDefault(file => file.Extension == extension) is not { Text: var text })
        {
            return null;
        }

        try
        {
            return read(new(new(text, FaultKind.MalformedMatrix), Comments.Hash));
        }
        catch (FaultException exception)
        {
            var message = $"In the {extension} file: {exception.Message}";
            throw new FaultException(exception.Fault with { Message = message, OtherText = text });
        }
    }

    /// <summary>How zsolve's reading of a bound differs from what the files say, or null if it does not.</summary>
    /// <param name="bound">Null for '*'.</param>
    /// <param name="side">1 for a lower bound, and −1 for an upper one.</param>
    /// <param name="sign">That of the unknown.</param>
    private static string? SurpriseOf(BigInteger? bound, int side, int sign)
    {
        if (bound?.Sign == side)
        {
            return $"zsolve ignores a bound that excludes 0. Write it as a row of the matrix, with a {Relations} file.";
        }

        if (bound is not null && sign == 0)
        {
            return $"zsolve ignores a bound on a free unknown. Give the unknown a 2 in a {Signs} file, or write '*'.";
        }

        return sign == side && bound?.Sign != 0
            ? $"This allows values that the {Signs} file rules out, and zsolve then drops the sign. " +
              "Write 0 here to keep the sign, or 2 there to drop it."
            : null;
    }

    private static int Choose(WordReader words, string expected, int? meaning)
    {
        var chosen = meaning ?? throw words.Unexpected(expected);
        words.Take();
        return chosen;
    }

    private List<T>? ReadList<T>(string extension, Func<WordReader, T> readEntry) => Read(extension, words =>
    {
        var size = ReadSize(words, isByRow: extension is Relations or RightHandSide);
        List<T> entries = [.. Enumerable.Range(0, size.Rows * size.Columns).Select(_ => readEntry(words))];
        words.RefuseMoreEntries(size);
        return words.AtEnd ? entries : throw words.Unexpected("the end of the file");
    });

    private TableSize ReadSize(WordReader words, bool isByRow)
    {
        var size = words.ReadSize(fewestColumns: 0, mostColumns: InputLimits.Comparisons);
        var (count, thing) = isByRow ? (matrix.Rows, "row") : (matrix.Columns, "column");
        if ((size.Rows, size.Columns) == (1, count) || (size.Rows, size.Columns) == (count, 1))
        {
            return size;
        }

        var message = $"The size is {size}, and the matrix has {Plural.Of(count, thing)}. Write 1 {count.Text()}.";
        throw words.Source.Error(message, size.Range);
    }
}
