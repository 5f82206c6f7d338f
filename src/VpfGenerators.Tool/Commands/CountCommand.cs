using System.CommandLine;
using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class CountCommand : SystemCommand
{
    private readonly Option<string[]> _at =
        new("--at") { Description = "The arguments; repeat it for more counts", HelpName = "5,4" };

    public CountCommand(Terminal terminal)
        : base("count", "Print the number of solutions for given arguments", terminal, takesModulus: true) =>
            Options.Insert(0, _at);

    protected override string[] Points(ParseResult parsed) => parsed.GetValue(_at) ?? [];

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var points = Points(parsed).SelectMany(text => IntegerRows.Read(text, _at.Name)).ToList();
        if (points.Count == 0 && job.Parameters.Count > 0)
        {
            var message = $"Give {Prose.List(job.Parameters)} with --at, as in --at {Example(job)}.";
            throw new CountingException(FaultKind.WrongParameterCount, message);
        }

        points.ForEach(point => ArgumentCount.Checked(point, job.Parameters));
        var function = job.Derive();
        foreach (var point in points.DefaultIfEmpty([]))
        {
            yield return function.Evaluate(point!, job.Cancellation).Text();
        }
    }

    private static string Example(Job job) => Prose.Shorten(string.Join(",", job.Parameters.Select(_ => "5")), 40);
}
