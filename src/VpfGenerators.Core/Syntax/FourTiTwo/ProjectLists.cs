using VpfGenerators.Syntax.Foreign;

namespace VpfGenerators.Syntax.FourTiTwo;

/// <summary>Reads the files beside 4ti2's matrix. Each is one row under a size line.</summary>
internal sealed class ProjectLists(ValueList<Companion> files, TableSize matrix)
{
    public const string Relations = ".rel", Signs = ".sign", RightHandSide = ".rhs", Lower = ".lb", Upper = ".ub";

    public static IReadOnlyList<string> Extensions { get; } = [Relations, Signs, Lower, Upper, RightHandSide];

    public bool Has(string extension) => files.Any(file => file.Extension == extension);

    /// <summary>For each row, the sign that a·x − b may have besides 0.</summary>
    public List<int>? ReadRelations() => Read(Relations, words => Choose(words, "'<', '>' or '='", words.Word switch
    {
        "<" or "<=" or "≤" or "-1" => -1,
        ">" or ">=" or "≥" or "1" or "+1" => 1,
        "=" or "==" or "0" => 0,
        _ => null,
    }));

    /// <summary>For each unknown, its sign or 0 for either. The 2 of a Graver basis allows either too.</summary>
    public List<int>? ReadSigns() => Read(Signs, words => Choose(words, "1, -1, 0 or 2", words.Word switch
    {
        "1" or "+1" or "+" or "h" or "+h" or "hilbert" => 1,
        "-1" or "-" or "-h" or "-hilbert" => -1,
        "0" or "2" or "f" or "free" or "g" or "graver" => 0,
        _ => null,
    }));

    public List<BigInteger>? ReadRightHandSide() => Read(RightHandSide, words => words.ReadInteger());

    /// <summary>For each unknown, its bound or null for '*'.</summary>
    /// <param name="extension">That of the lower or of the upper bounds.</param>
    /// <param name="signs">
    /// Where a bound lies beyond a sign, zsolve drops the sign, which its manual does not say. So that is an error.
    /// </param>
    public List<BigInteger?>? ReadBounds(string extension, List<int>? signs)
    {
        var (side, unknown) = (extension == Lower ? 1 : -1, 0);
        BigInteger? ReadBound(WordReader words)
        {
            var (sign, word) = (signs?[unknown++], words.Next);
            BigInteger? bound = words.TryWord("*") ? null : words.ReadInteger("an integer or '*'");
            if (sign == side && bound?.Sign == -side)
            {
                var conflict = $"This bound allows values that the {Signs} file rules out.";
                throw Source.Ambiguity($"{conflict} Write 0 here for the one, or 0 there for the other.", word);
            }

            return bound;
        }

        return Read(extension, ReadBound);
    }

    private static int Choose(WordReader words, string expected, int? meaning)
    {
        var chosen = meaning ?? throw words.Unexpected(expected);
        words.Take();
        return chosen;
    }

    /// <summary>The entries of a file, or null if the project lacks it.</summary>
    private List<T>? Read<T>(string extension, Func<WordReader, T> readEntry)
    {
        if (files.FirstOrDefault(file => file.Extension == extension) is not { Text: var text })
        {
            return null;
        }

        try
        {
            var words = new WordReader(new(text, FaultKind.MalformedMatrix), Comments.Hash);
            var size = ReadSize(words, isByRow: extension is Relations or RightHandSide);
            List<T> entries = [.. Enumerable.Range(0, size.Rows * size.Columns).Select(_ => readEntry(words))];
            words.RefuseMoreEntries(size);
            return words.AtEnd ? entries : throw words.Unexpected("the end of the file");
        }
        catch (FaultException exception)
        {
            var message = $"In the {extension} file: {exception.Message}";
            throw new FaultException(exception.Fault with { Message = message, OtherText = text });
        }
    }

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
