using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Packages;

/// <summary>Runs the samples, which are built with this project.</summary>
public sealed class SampleTests
{
    [Theory]
    [InlineData(
        "Tour",
        @"\(5, 4\) +11\n",
        "dollar +242\n",
        "10 parts +6292069\n",
        "G2.* 1825273362\n",
        "2 pounds +73682\n",
        "matrix +666166500\n",
        "15 min +9/20\n",
        "1001 nuggets +52: ",
        "cannot fill +43\n",
        "size 60 +132\n",
        "rows reads +194\n",
        "in a circle +1/3840\n",
        "total 24 +24017\n")]
    [InlineData(
        "ParallelPairs", "Worker 0 took 3,124,375 pairs", "Worker 3 took 3,124,375 pairs", "of 12,497,500 pairs")]
    [InlineData("TableSampler", "tables have these margins", @"\n\d+ of 20,000 random ones")]
    public void A_sample_prints_its_results(string name, params string[] patterns)
    {
        var project = Path.Combine(Repository.Root, "tests", "VpfGenerators.Generator.Tests");
        var output = Path.GetRelativePath(project, AppContext.BaseDirectory);
        var printed = Command.Dotnet(Path.Combine(Repository.Root, "samples", name, output), name + ".dll");
        Assert.All(patterns, pattern => Assert.Matches(pattern, printed));
    }
}
