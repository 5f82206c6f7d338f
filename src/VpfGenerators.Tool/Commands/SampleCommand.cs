using System.CommandLine;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class SampleCommand : SolutionCommand
{
    private const string Summary = "Print random solutions, each with the same chance";

    private readonly Option<int?> _seed =
        SystemOptions.Number<int>("--seed", "Draw as the library does from new Random(s)", "s");

    public SampleCommand(Terminal terminal)
        : base("sample", Summary, "Draw this many, with replacement [default: 1]", terminal) =>
            Options.Insert(2, _seed);

    protected override long UsualCount => 1;

    protected override Func<SolutionSet, IEnumerable<long[]>> Choose(ParseResult parsed, BigInteger[] point)
    {
        var random = parsed.GetValue(_seed) is { } seed ? new Random(seed) : new Random();
        return solutions =>
            solutions.Count.IsZero ? throw Values.NoSolutions(point, Name) : Draws(solutions, random);
    }

    private static IEnumerable<long[]> Draws(SolutionSet solutions, Random random)
    {
        while (true)
        {
            yield return solutions.Draw(random);
        }
    }
}
