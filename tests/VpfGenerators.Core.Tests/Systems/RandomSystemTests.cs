using VpfGenerators.Core.Tests.Systems.Samples;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>Every form, forced on small systems, against enumeration and against the other forms.</summary>
public class RandomSystemTests
{
    [Fact]
    public void Matrices_have_their_enumerated_counts() => Check(RandomMatrices.Draw, 300);

    [Fact]
    public void Constraints_have_their_enumerated_counts() => Check(RandomConstraints.Draw, 200);

    [Fact]
    public void Polytopes_from_vertices_have_their_enumerated_counts() => Check(RandomPolytopes.FromVertices, 150);

    [Fact]
    public void Polytopes_from_equations_have_their_enumerated_counts() => Check(RandomPolytopes.FromEquations, 200);

    private static void Check(Func<int, Sample> draw, int count)
    {
        var samples = Enumerable.Range(1000, count).Select(draw).ToList();
        samples.ForEach(sample => sample.CheckAllForms());
        Assert.InRange(samples.Count(sample => sample.Counts.Any(point => point.Count > 1)), count / 4, count);
    }
}
