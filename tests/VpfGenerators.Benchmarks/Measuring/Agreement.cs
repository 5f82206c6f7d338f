namespace VpfGenerators.Benchmarks.Measuring;

/// <summary>No time is reported for an answer that is wrong.</summary>
internal static class Agreement
{
    public static void Require<T>(string what, IEnumerable<BigInteger> arguments, T expected, T actual)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            var point = string.Join(", ", arguments);
            throw new BenchmarkException(
                $"The answers disagree: {what} gives {actual} at ({point}), and not {expected}.");
        }
    }

    public static void Require<T>(string what, Arguments arguments, IEnumerable<T> expected, IEnumerable<T> actual)
    {
        foreach (var (point, first, second) in arguments.Points.Zip(expected, actual))
        {
            Require(what, point, first, second);
        }
    }

    /// <summary>Checks a count at all the arguments for which the problem has a known value.</summary>
    public static void Require(string what, Subject subject, Func<BigInteger[], BigInteger> count)
    {
        foreach (var (arguments, expected) in subject.Values)
        {
            Require($"{what} for {subject.Name}", arguments, expected, count(arguments));
        }
    }
}
