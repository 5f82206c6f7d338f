using VpfGenerators.Extremes;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.SmallRanges;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Open;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>Estimates the bytes that the input or the output of a stage keeps alive.</summary>
internal static class Footprint
{
    /// <summary>A small <see cref="BigInteger"/> in an array.</summary>
    private const long EntryBytes = 16;

    /// <summary>A number of a formula, which is often long or has objects around it.</summary>
    private const long NumberBytes = 64;

    /// <summary>An edge of a graph, with its counts.</summary>
    private const long EdgeBytes = 48;

    public static long Of(object? value) => value switch
    {
        string text => sizeof(char) * (long)text.Length,
        ProblemText text => Of(text.Text) + Of(text.SecondText) + Of(text.Weight),
        Problem problem => Of(problem.System) + Of(problem.Second),
        OpenText open => Of(open.Sample),
        WeightReading { Summation: var (system, weight) } => Of(system) + (NumberBytes * weight.Numerator.Terms.Count),
        EventReading both => Of(both.System),
        ObjectiveReading objective => Of(objective.System),
        ConstraintSystem system => EntryBytes * system.Arity * (system.Body.Forms().Count() + system.Locals.Count),
        Formula formula => NumberBytes * formula.Size,
        Optimum optimum => Of(optimum.Solvable) + Of(optimum.Reaching),
        Ranking ranking => Of(ranking.System.System) + Of(ranking.Total) + ranking.Levels.Sum(Of) + Of(ranking.Graph),
        SolutionGraph graph => EdgeBytes * (graph.Paths?.EdgeCount ?? 0),
        Level level => Of(level.Lower) + Of(level.Upper) + Of(level.Tail),
        Limit limit => EntryBytes * limit.Candidates.Sum(candidate => (long)candidate.Dividend.Arity),
        TailCount tail => Of(tail.Function) + (EntryBytes * tail.Arguments.Sum(argument => (long)argument.Arity)),
        FormulaCount count => Of(count.Formula),
        _ => 0,
    };
}
