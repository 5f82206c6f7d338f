using System.CommandLine;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class CountCommand(Terminal terminal)
    : ValueCommand("count", "Print the number of solutions for given arguments", terminal, takesModulus: true)
{
    protected override Func<BigInteger[], string> Derive(ParseResult parsed, Job job)
    {
        var function = job.Derive();
        return point => function.Evaluate(point, job.Cancellation).Text();
    }
}
