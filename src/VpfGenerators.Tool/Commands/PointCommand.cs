using System.CommandLine;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>A command that takes arguments for the system in <c>--at</c>.</summary>
internal abstract class PointCommand : SystemCommand
{
    private const int LongestExample = 40;

    private readonly Option<string[]> _at = new(PointReader.Option) { HelpName = "5,4" };

    protected PointCommand(string name, string description, string helpForAt, Terminal terminal, bool takesModulus)
        : base(name, description, terminal, takesModulus)
    {
        _at.Description = helpForAt;
        Options.Insert(0, _at);
    }

    protected sealed override string[] Points(ParseResult parsed) => parsed.GetValue(_at) ?? [];

    /// <summary>At least one. A system without parameters has the empty point.</summary>
    protected IReadOnlyCollection<BigInteger[]> ReadPoints(ParseResult parsed, Job job)
    {
        try
        {
            var points = new PointReader(job.Parameters).Read(Points(parsed));
            if (points.Count == 0 && job.Parameters.Count > 0)
            {
                var example = Prose.Shorten(string.Join(",", job.Parameters.Select(_ => "5")), LongestExample);
                var message = $"Give {Prose.List(job.Parameters)} with --at, as in --at {example}.";
                throw new CountingException(FaultKind.WrongParameterCount, message);
            }

            return points.Count == 0 ? new BigInteger[][] { [] } : points;
        }
        catch (CountingException)
        {
            // A fault in the system comes first, as it may be the cause.
            job.CheckText();
            throw;
        }
    }

    protected BigInteger[] ReadPoint(ParseResult parsed, Job job) => ReadPoints(parsed, job) switch
    {
        { Count: 1 } only => only.First(),
        var many => throw SystemOptions.Invalid($"'{Name}' takes one point, and --at gives {many.Count.Grouped()}."),
    };
}
