namespace VpfGenerators.Benchmarks;

/// <summary>What the command line asked for: where the peers are, and which problems to measure.</summary>
internal sealed class Session(Installation peers, string[] problemFilters)
{
    public Installation Peers { get; } = peers;

    public Barvinok Barvinok { get; } = new(peers);

    public Normaliz Normaliz { get; } = new(peers);

    public bool Wants(string problem) => problemFilters.Length == 0 || problemFilters.Any(problem.Contains);

    /// <summary>The wanted problems that are "ordinary", "small", "large" or "stretch".</summary>
    public List<Subject> Subjects(string size) => [.. Subject.Known(size).Where(subject => Wants(subject.Name))];
}
