using System.CommandLine;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>A command that prints one line for each point that <c>--at</c> gives.</summary>
internal abstract class ValueCommand(string name, string description, Terminal terminal, bool takesModulus)
    : PointCommand(name, description, HelpForAt, terminal, takesModulus)
{
    public const string HelpForAt = "The arguments, such as 5,4 or a=5,b=4 or 3..18; repeat it for more results";

    /// <summary>Derives the answer, and gives what writes its value at a point, or null where it has none.</summary>
    protected virtual Func<BigInteger[], string?> Derive(ParseResult parsed, Job job) => Values.Number(job);

    protected sealed override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var points = ReadPoints(parsed, job);
        var values = CheaperWay<string?>.Answer(job, points, part => Derive(parsed, part));
        return values.Zip(points, (value, point) => Shown(value ?? throw Values.NoSolutions(point, Name), parsed));
    }
}
