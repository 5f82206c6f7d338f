using VpfGenerators.Arithmetic;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>Reads texts, and says by direct evaluation what their systems mean.</summary>
internal static class Reading
{
    public static Problem Read(ProblemText text) => ProblemReader.Read(text, new WorkBudget());

    public static Problem Matrix(string text) => Read(new(Notation.Matrix, text, ValueList<string>.Empty));

    public static Problem Vertices(string text) => Read(new(Notation.Vertices, text, ValueList<string>.Empty));

    public static Problem Dilation(string matrix, string rightHandSide) =>
        Read(new(Notation.Dilation, matrix, ValueList<string>.Empty) { RightHandSide = rightHandSide });

    public static Problem Constraints(string text, string parameters = "n") =>
        Read(new(Notation.Constraints, text, new(parameters.Split(' ', StringSplitOptions.RemoveEmptyEntries))));

    /// <summary>The message with its remedy, as a diagnostic has it.</summary>
    public static string Worded(this Fault fault) => Wording.OfAttributes.Of(fault);

    public static Fault FaultOf(Func<Problem> read) => Assert.Throws<FaultException>(read).Fault;

    /// <summary>Checks a fault against a text in which « and » surround the offending characters.</summary>
    public static Fault AssertFault(Func<string, Fault> faultOf, string marked, FaultKind kind, string phrase)
    {
        var text = Unmarked(marked);
        var fault = faultOf(text);
        Assert.Contains(phrase, fault.Worded(), StringComparison.Ordinal);
        Assert.Equal(kind, fault.Kind);
        Assert.Equal(marked, text.Insert(fault.Range!.End(), "»").Insert(fault.Range!.Start, "«"));
        return fault;
    }

    public static string Unmarked(string marked) =>
        marked.Replace("«", "", StringComparison.Ordinal).Replace("»", "", StringComparison.Ordinal);

    public static string Apply(TextEdit edit, string text) => edit.Splices.Reverse().Aggregate(
        text,
        (edited, splice) =>
            edited.Remove(splice.Range.Start, splice.Range.Length).Insert(splice.Range.Start, splice.Replacement));

    public static IEnumerable<int[]> Box(int dimension, int low, int high) => dimension == 0
        ? [[]]
        : Box(dimension - 1, low, high).SelectMany(
            _ => Enumerable.Range(low, high - low + 1), (start, last) => (int[])[.. start, last]);

    public static int Count(Problem problem, int low, int high, params int[] arguments) =>
        Box(problem.Unknowns.Count, low, high).Count(point => Holds(problem.System, point, arguments));

    public static bool Holds(ConstraintSystem system, int[] unknowns, int[] arguments) =>
        system.Holds(unknowns.Select(value => (BigInteger)value), arguments.Select(value => (BigInteger)value));
}
