using System.CommandLine;
using VpfGenerators.Tool.Formats;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>A command that prints some solutions at one point, each as soon as it is found.</summary>
internal abstract class SolutionCommand : PointCommand
{
    private readonly Option<string> _format = FormatOption(RowFormat.Names);
    private readonly Option<long?> _count;

    protected SolutionCommand(string name, string description, string helpForCount, Terminal terminal)
        : base(name, description, "The arguments, such as 5,4 or a=5,b=4", terminal, takesModulus: false)
    {
        _count = SystemOptions.Number<long>("--count", helpForCount, "k");
        Options.Insert(1, _format);
        Options.Insert(2, _count);
    }

    protected sealed override bool Streams => true;

    /// <summary>How many to print without <c>--count</c>.</summary>
    protected abstract long UsualCount { get; }

    /// <summary>Checks the command's own options, and gives what chooses among the solutions at the point.</summary>
    protected abstract Func<SolutionSet, IEnumerable<long[]>> Choose(ParseResult parsed, BigInteger[] point);

    protected sealed override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var count = parsed.GetValue(_count) ?? UsualCount;
        if (count < 0)
        {
            throw SystemOptions.Invalid($"--count cannot be {count.Text()}. Write 0 or more.");
        }

        var point = ReadPoint(parsed, job);
        var choose = Choose(parsed, point);
        var solutions = CheaperWay<SolutionSet>.Answer(job, [point], Values.Solutions).Single();
        var rows = Rows(choose(solutions), count, job.Cancellation);
        return RowFormat.Lines(parsed.GetValue(_format)!, solutions.Unknowns, rows);
    }

    private static IEnumerable<string[]> Rows(IEnumerable<long[]> solutions, long count, CancellationToken cancellation)
    {
        using var solution = solutions.GetEnumerator();
        for (var printed = 0L; printed < count && MoveNext(solution); printed++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return Array.ConvertAll(solution.Current, value => value.Text());
        }
    }

    private static bool MoveNext(IEnumerator<long[]> solution)
    {
        try
        {
            return solution.MoveNext();
        }
        catch (OverflowException)
        {
            throw SystemOptions.Invalid("A solution has a value beyond 64 bits. Such solutions can only be counted.");
        }
    }
}
