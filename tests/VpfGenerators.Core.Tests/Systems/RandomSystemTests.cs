using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>Every strategy, forced on small systems, against enumeration and against the others.</summary>
public class RandomSystemTests
{
    [Fact]
    public void Matrices_have_their_enumerated_counts() => Check(SystemKinds.Matrix, 300);

    [Fact]
    public void Constraints_have_their_enumerated_counts() => Check(SystemKinds.Box, 200);

    [Fact]
    public void Polytopes_from_vertices_have_their_enumerated_counts() => Check(SystemKinds.Vertices, 150);

    [Fact]
    public void Polytopes_from_equations_have_their_enumerated_counts() => Check(SystemKinds.Equations, 200);

    private static void Check(SystemKinds kind, int count)
    {
        var samples = Enumerable.Range(1000, count).Select(seed => new RandomSystem(seed, kind)).ToList();
        samples.ForEach(sample => sample.CheckAllStrategies());
        Assert.InRange(samples.Count(sample => sample.Counts.Any(point => point.Count > 1)), count / 4, count);
    }
}
