namespace VpfGenerators.Benchmarks.Peers;

/// <summary>
/// Where barvinok and Normaliz are, and how long they may run. Both are under the GPL, and nothing of them is shipped.
/// </summary>
internal sealed class Installation(string prefix, TimeSpan cap)
{
    public TimeSpan Cap { get; } = cap;

    public bool Exists =>
        File.Exists(Path.Combine(prefix, "bin", "iscc")) && File.Exists(Path.Combine(prefix, "bin", "normaliz"));

    public void Install()
    {
        if (!Exists)
        {
            Execution.Require("micromamba", "create", "--yes", "--prefix", prefix, "--channel", "conda-forge",
                "barvinok", "normaliz");
        }
    }

    public string Locate(params string[] path) => Exists
        ? Path.Combine([prefix, .. path])
        : throw new BenchmarkException(
            $"barvinok and Normaliz are not in {prefix}. " +
            "Pass --install to put them there, or --peers with their prefix.");

    /// <summary>The fastest of a few runs of one of the peers' programs, each within the cap.</summary>
    public Execution Time(string program, string[] arguments, string input = "") =>
        Execution.Fastest(() => Execution.Of([Locate("bin", program), .. arguments], input, Cap));

    /// <summary>The same by <see cref="ProcessorTime"/>.</summary>
    public Execution TimeProcessor(string program, string[] arguments, string input = "") =>
        Execution.Fastest(() => ProcessorTime.Of([Locate("bin", program), .. arguments], input, Cap));
}
