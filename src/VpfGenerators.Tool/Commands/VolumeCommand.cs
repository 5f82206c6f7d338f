using System.CommandLine;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class VolumeCommand : SystemCommand
{
    private const string Summary = "Print the leading coefficient of a count with one parameter";

    public VolumeCommand(Terminal terminal)
        : base("volume", Summary, terminal, takesModulus: false) => TakeDecimal();

    protected override FixedSet FixedSet => FixedSet.Dilated;

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var term = job.TellingWarnings(job.Request.Volume(job.Work));
        return [Shown(new Volume(job.Request, term).ToString(), parsed)];
    }
}
