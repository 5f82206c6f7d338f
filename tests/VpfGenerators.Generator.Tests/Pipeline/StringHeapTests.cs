using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Pipeline;

public sealed class StringHeapTests
{
    [Fact]
    public void Tables_that_overfill_the_assembly_get_one_error_but_equal_ones_count_once()
    {
        static string Methods(int step) => Source.InClass(string.Concat(Enumerable.Range(0, 8).Select(i =>
            $"[VectorPartition(\"{28034063 + (step * i)} 86397250 18470054 44234785 25826780 76496171 70329669\")] " +
            $"public static partial BigInteger Count{i}(long n);\n")));

        Assert.Empty(GeneratorRun.Of(Methods(step: 0)).Diagnostics);
        var error = Assert.Single(GeneratorRun.Of(Methods(step: 1_000_002)).Diagnostics);
        Assert.Equal("VPF007", error.Id);
        var message = error.GetMessage(System.Globalization.CultureInfo.InvariantCulture);
        Assert.EndsWith("Move it to another project.", message, StringComparison.Ordinal);
    }
}
