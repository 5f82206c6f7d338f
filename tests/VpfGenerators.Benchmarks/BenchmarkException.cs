namespace VpfGenerators.Benchmarks;

/// <summary>Ends the run: two answers disagree, or a program that the run needs has failed.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
