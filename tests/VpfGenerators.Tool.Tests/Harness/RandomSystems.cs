namespace VpfGenerators.Tool.Tests.Harness;

/// <summary>
/// Small bounded systems with constants, remainders and alternatives, so that all that a printer knows occurs.
/// </summary>
internal static class RandomSystems
{
    public static string Constraints(Random random, string[] parameters)
    {
        string Form(IEnumerable<string> names) =>
            string.Join(" + ", names.Select(name => $"({random.Next(-2, 4)})*{name}"));
        string Comparison() => random.Next(6) switch
        {
            0 => $"{Form(["x", "y"])} = {Form(parameters)} + {random.Next(3)}",
            1 => $"{Form(["x", "y"])} = {Form(parameters)} mod {random.Next(2, 5)}",
            2 => $"{Form(["x", "y"])} != {Form(parameters)}",
            _ => $"{Form(["x", "y"])} <= {Form(parameters)} + {random.Next(4)}",
        };

        var choice = random.Next(4) == 0 ? $"{Comparison()} or {Comparison()}" : Comparison();
        return $"x, y >= 0; {random.Next(1, 4)}x + {random.Next(1, 4)}y <= " +
            $"{string.Join(" + ", parameters)} + {random.Next(-2, 3)}; {choice}";
    }

    /// <summary>The first row is positive, so the counts are finite.</summary>
    public static string Matrix(Random random, int rows)
    {
        var columns = random.Next(1, 5);
        return string.Join("; ", Enumerable.Range(0, rows).Select(row =>
            string.Join(' ', Enumerable.Range(0, columns).Select(_ => random.Next(row == 0 ? 1 : -2, 4)))));
    }
}
