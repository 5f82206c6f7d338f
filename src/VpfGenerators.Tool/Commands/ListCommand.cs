using System.CommandLine;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class ListCommand : SolutionCommand
{
    private readonly Option<string?> _start =
        new("--start") { Description = "Skip this many solutions, at no cost", HelpName = "index" };

    public ListCommand(Terminal terminal)
        : base("list", "Print the solutions in lexicographic order", "Stop after this many", terminal) =>
            Options.Insert(2, _start);

    protected override long UsualCount => long.MaxValue;

    protected override Func<SolutionSet, IEnumerable<long[]>> Choose(ParseResult parsed, BigInteger[] point)
    {
        if (IntegerRows.Read(parsed.GetValue(_start) ?? "0", _start.Name) is not [[{ Sign: >= 0 } start]])
        {
            throw SystemOptions.Invalid("--start takes one index from 0 up, as in --start 100.");
        }

        return solutions => solutions.From(BigInteger.Min(start, solutions.Count));
    }
}
