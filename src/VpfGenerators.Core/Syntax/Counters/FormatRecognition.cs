using VpfGenerators.Syntax.Counters.Cdd;
using VpfGenerators.Syntax.Counters.Latte;
using VpfGenerators.Syntax.Counters.Normaliz;
using VpfGenerators.Syntax.Counters.PolyLib;
using VpfGenerators.Syntax.Counters.Shared;
using VpfGenerators.Syntax.Isl;

namespace VpfGenerators.Syntax.Counters;

/// <summary>
/// Tells another counter's format by what only that format has. A size line and one table settle nothing, since
/// LattE's two formats, PolyLib and 4ti2 all write that.
/// </summary>
internal static class FormatRecognition
{
    private static readonly (ForeignFormat Format, Func<Source, bool> Holds)[] Tests =
    [
        (ForeignFormat.Isl, source => IslReader.Recognises(source.Text)),
        (ForeignFormat.Normaliz, NormalizReader.Recognises),
        (ForeignFormat.Cdd, CddReader.HasTable),
        (ForeignFormat.Latte, HasLatteKeyword),
        (ForeignFormat.PolyLib, PolyLibReader.Recognises),
    ];

    public static ForeignFormat? Of(string text)
    {
        foreach (var (format, holds) in Tests)
        {
            try
            {
                if (holds(new(text, FaultKind.MalformedMatrix)))
                {
                    return format;
                }
            }
            catch (FaultException)
            {
                // It is not a text in this format.
            }
        }

        return null;
    }

    private static bool HasLatteKeyword(Source source)
    {
        var words = new WordReader(source, Comments.Hash);
        return words.TrySkipTable() && words.Word is LatteReader.Equations or LatteReader.Signs;
    }
}
