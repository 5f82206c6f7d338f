using System.CommandLine;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class VolumeCommand(Terminal terminal)
    : SystemCommand(
        "volume", "Print the leading coefficient of a count with one parameter", terminal, takesModulus: false)
{
    protected override FixedSet FixedSet => FixedSet.Dilated;

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var term = job.TellingWarnings(job.Request.Volume(job.Work));
        return [new Volume(job.Request, term).ToString()];
    }
}
