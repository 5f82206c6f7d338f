namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Whole runs of <c>vpf</c> as it is packed and installed, beside an empty program and Normaliz.</summary>
internal static class ToolRuns
{
    public static void Measure(Session session, Report report)
    {
        var vpf = Install();
        Execution Run(params string[] arguments) =>
            Execution.Fastest(() => Execution.Of([vpf, .. arguments])) is var run && run.Succeeded
                ? run
                : throw new BenchmarkException($"vpf failed. {run.Errors}");

        var emptyProgram = BuildEmptyProgram();
        var empty = Execution.Fastest(() => Execution.Of([emptyProgram]));
        var small = Run("count", "1 2 1 0; 1 1 0 1", "--at", "5,4");
        Agreement.Require("vpf", [5, 4], "11", small.Output.Trim());
        report.Paragraph(
            $"A small `vpf count` takes {Figures.Time(small)}, and an empty .NET program {Figures.Time(empty)}.");

        report.Table("polytope", "points", "`vpf count`", "Normaliz", "ratio");
        List<(string, double)> ratios = [];
        foreach (var polytope in PolytopeFile.All.Where(polytope => session.Wants(polytope.Name)))
        {
            var (normaliz, path, points) = session.Normaliz.CountPoints(polytope);
            var ours = Run("count", "--file", path);
            Agreement.Require(polytope.Name, [], points ?? ours.Output.Trim(), ours.Output.Trim());
            var ratio = ours.Seconds / normaliz.Seconds;
            var comparison = normaliz.Succeeded ? Figures.Ratio(ratio) : Figures.None;
            report.Row(polytope.Name, ours.Output.Trim(), Figures.Time(ours), Figures.Time(normaliz), comparison);
            ratios.Add((polytope.Name, ratio));
        }

        report.AtMost("at most 3× an empty program", 3, [("count", small.Seconds / empty.Seconds)], Figures.Ratio);
        report.AtMost("at most 3× the time of Normaliz", 3, ratios, Figures.Ratio);
    }

    private static string Install()
    {
        var folder = Checkout.Scratch("tool");
        var (feed, installed) = (Path.Combine(folder, "feed"), Path.Combine(folder, "installed"));
        var project = Path.Combine(Checkout.Root, "src", "VpfGenerators.Tool");
        Execution.Require("dotnet", "pack", project, "-c", "Release", "-o", feed, "--artifacts-path", folder);
        Directory.CreateDirectory(installed).Delete(recursive: true);
        Execution.Require(
            "dotnet", "tool", "install", "VpfGenerators.Tool", "--tool-path", installed, "--source", feed);
        return Path.Combine(installed, "vpf");
    }

    private static string BuildEmptyProgram()
    {
        var folder = Checkout.Scratch("empty");
        File.WriteAllText(Path.Combine(folder, "Directory.Build.props"), "<Project />");
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return;\n");
        File.WriteAllText(Path.Combine(folder, "Empty.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
              </PropertyGroup>
            </Project>
            """);
        Execution.Require("dotnet", "build", folder, "-c", "Release");
        return Path.Combine(folder, "bin", "Release", "net10.0", "Empty");
    }
}
