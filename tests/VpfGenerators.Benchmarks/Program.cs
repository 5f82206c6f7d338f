using System.CommandLine;
using VpfGenerators.Benchmarks;
using VpfGenerators.Benchmarks.Sections;

if (args is [ColdDerivation.Command])
{
    ColdDerivation.Serve();
    return 0;
}

OrderedDictionary<string, Action<Session, Report>> sections = new()
{
    ["hand"] = HandWrittenCalls.Measure,
    ["tiles"] = TileCalls.Measure,
    ["calls"] = CallsBesideC.Measure,
    ["wide"] = WideCalls.Measure,
    ["derive"] = Derivations.Measure,
    ["compile"] = ColdCompiles.Measure,
    ["scale"] = Scaling.Measure,
    ["small"] = SmallRangeSystems.Measure,
    ["sums"] = Questions.MeasureSums,
    ["sum-calls"] = Questions.MeasureCalls,
    ["volumes"] = Questions.MeasureVolumes,
    ["tool"] = ToolRuns.Measure,
    ["projections"] = Projections.Measure,
    ["weights"] = WeightedOdds.Measure,
    ["large"] = LargeSystems.MeasureLarge,
    ["stretch"] = LargeSystems.MeasureStretch,
    ["reach"] = Reach.Measure,
    ["growth"] = LargeSystems.MeasureGrowth,
    ["limit"] = Refusals.Measure,
    ["doubling"] = Doubling.Measure,
    ["charges"] = Charges.Measure,
    ["solutions"] = SolutionCalls.Measure,
    ["library"] = LibraryCalls.Measure,
    ["slow-calls"] = SlowCalls.Measure,
    ["arguments"] = ArgumentCalls.Measure,
};

var chosen = new Argument<string[]>("sections") { Description = "What to measure. All sections unless named." };
chosen.AcceptOnlyFromAmong([.. sections.Keys]);
var problems = new Option<string[]>("--problem", "-p")
{
    Description = "Only the problems whose names contain this. May be repeated.",
};
var peers = new Option<string>("--peers")
{
    Description = "The prefix under which barvinok and Normaliz are installed.",
    DefaultValueFactory = _ => Checkout.Artifact("peers"),
};
var install = new Option<bool>("--install")
{
    Description = "First install the peers there from conda-forge, with micromamba.",
};
var cap = new Option<double>("--cap")
{
    Description = "The seconds after which a peer is stopped.",
    DefaultValueFactory = _ => 15,
};
var update = new Option<bool>("--update") { Description = "Also replace the sections' tables in docs/performance.md." };

var command = new RootCommand(
    "Measures the generator beside hand-written code, barvinok and Normaliz, and checks that their answers agree.")
{
    chosen, problems, peers, install, cap, update,
};
command.Validators.Add(result =>
{
    if (result.GetValue(update) && result.GetValue(problems) is [_, ..])
    {
        result.AddError("--update replaces whole tables, so it does not go with --problem.");
    }
});
command.SetAction(Run);
return command.Parse(args).Invoke();

int Run(ParseResult line)
{
    var installation = new Installation(
        Path.GetFullPath(line.GetRequiredValue(peers)), TimeSpan.FromSeconds(line.GetValue(cap)));
    var session = new Session(installation, line.GetValue(problems) ?? []);
    try
    {
        if (line.GetValue(install))
        {
            installation.Install();
        }

        Publish("machine", Machine.Describe);
        foreach (var name in line.GetValue(chosen) is [_, ..] names ? names : [.. sections.Keys])
        {
            Publish(name, sections[name]);
        }

        return 0;
    }
    catch (BenchmarkException exception)
    {
        Console.Error.WriteLine($"error: {exception.Message}");
        return 1;
    }

    void Publish(string name, Action<Session, Report> measure)
    {
        Console.WriteLine($"## {name}\n");
        var report = new Report(Console.Out);
        measure(session, report);
        Console.WriteLine();
        if (line.GetValue(update))
        {
            PerformancePage.Replace(name, report.Markdown);
        }
    }
}
