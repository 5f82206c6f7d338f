using System.CommandLine;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>A command that prints one line for each point that <c>--at</c> gives.</summary>
internal abstract class ValueCommand : SystemCommand
{
    private const int LongestExample = 40;

    private readonly Option<string[]> _at =
        new("--at") { Description = "The arguments; repeat it for more results", HelpName = "5,4" };

    protected ValueCommand(string name, string description, Terminal terminal, bool takesModulus)
        : base(name, description, terminal, takesModulus) => Options.Insert(0, _at);

    /// <summary>Derives the answer, and gives what writes its value at a point.</summary>
    protected abstract Func<BigInteger[], string> Derive(ParseResult parsed, Job job);

    protected sealed override string[] Points(ParseResult parsed) => parsed.GetValue(_at) ?? [];

    protected sealed override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var points = Points(parsed).SelectMany(text => IntegerRows.Read(text, _at.Name)).ToList();
        if (points.Count == 0 && job.Parameters.Count > 0)
        {
            var example = Prose.Shorten(string.Join(",", job.Parameters.Select(_ => "5")), LongestExample);
            var message = $"Give {Prose.List(job.Parameters)} with --at, as in --at {example}.";
            throw new CountingException(FaultKind.WrongParameterCount, message);
        }

        points.ForEach(point => ArgumentCount.Checked(point, job.Parameters));
        var valueAt = Derive(parsed, job);
        return points.DefaultIfEmpty([]).Select(point => valueAt(point!));
    }
}
