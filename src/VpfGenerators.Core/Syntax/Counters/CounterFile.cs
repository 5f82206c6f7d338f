using VpfGenerators.Syntax.Counters.Cdd;
using VpfGenerators.Syntax.Counters.FourTiTwo;
using VpfGenerators.Syntax.Counters.Latte;
using VpfGenerators.Syntax.Counters.Normaliz;
using VpfGenerators.Syntax.Counters.PolyLib;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters;

/// <summary>Reads a file of another counter. Each format has a folder of its own, and a case here.</summary>
/// <param name="Companions">For 4ti2's matrix, the other files of its project.</param>
internal sealed record CounterFile(ValueList<Companion> Companions) : IFileReader
{
    /// <summary>A file in a format, with no names for its parameters yet.</summary>
    public static ProblemText Text(string text, ForeignFormat format, IEnumerable<Companion> companions) =>
        new(Notation.Constraints, text, ValueList<string>.Empty)
        {
            Format = format,
            Reader = new CounterFile(Companions: new(companions)),
        };

    public Problem Read(ProblemText text, WorkBudget budget) => text.Format == ForeignFormat.Isl
        ? IslFile.Read(text, budget)
        : SetProblem.Of(text, ReadSet(text, budget), budget);

    private PolyhedralSet ReadSet(ProblemText text, WorkBudget budget)
    {
        var source = new Source(text.Text, FaultKind.MalformedMatrix);
        return text.Format switch
        {
            ForeignFormat.PolyLib => new PolyLibReader(source).Read(budget),
            ForeignFormat.Latte => LatteReader.ReadInequalities(source),
            ForeignFormat.LatteVertices => LatteReader.ReadVertices(source, budget),
            ForeignFormat.Cdd => new CddReader(source).Read(budget),
            ForeignFormat.Normaliz => NormalizReader.Read(source, text.FixedSet, budget),
            _ => FourTiTwoReader.Read(source, Companions, budget),
        };
    }
}
