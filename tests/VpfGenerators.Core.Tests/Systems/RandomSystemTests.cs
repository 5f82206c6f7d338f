using VpfGenerators.Core.Tests.Systems.Samples;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>Every form, forced on small systems, against enumeration and against the other forms.</summary>
public class RandomSystemTests
{
    [Fact]
    public void Matrices() => Check(RandomMatrices.Draw, 300);

    [Fact]
    public void Constraints() => Check(RandomConstraints.Draw, 200);

    [Fact]
    public void PolytopesFromVertices() => Check(RandomPolytopes.FromVertices, 150);

    [Fact]
    public void PolytopesFromEquations() => Check(RandomPolytopes.FromEquations, 200);

    private static void Check(Func<int, Sample> draw, int count)
    {
        var samples = Enumerable.Range(1000, count).Select(draw).ToList();
        samples.ForEach(sample => sample.CheckAllForms());
        Assert.InRange(samples.Count(sample => sample.Counts.Any(point => point.Count > 1)), count / 4, count);
    }
}
