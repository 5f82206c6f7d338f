namespace VpfGenerators.Benchmarks.Problems;

/// <summary>Problems of one kind in one parameter n, at sizes that double.</summary>
/// <param name="Name">Unique among the families.</param>
/// <param name="Smallest">The first size.</param>
/// <param name="Member">Gives the constraints of one size, and an ordinary argument for them.</param>
internal sealed record GrowingFamily(string Name, int Smallest, Func<int, (string Text, long Argument)> Member)
{
    private const int SizeCount = 5;

    public int[] Sizes { get; } = [.. Enumerable.Range(0, SizeCount).Select(step => Smallest << step)];

    public static List<GrowingFamily> All(int seed)
    {
        // A longer member starts with the numbers of a shorter one.
        string Drawn(int count, string separator, Func<Random, int, string> part)
        {
            var random = new Random(seed);
            return string.Join(separator, Enumerable.Range(1, count).Select(i => part(random, i)));
        }

        string Load(int count) => Drawn(count, " + ", (random, i) => $"{random.Next(5, 100)}x{i}");
        string Members(int count) => Drawn(count, ", ", (random, i) => $"{(200 * i) + random.Next(200)}");

        return
        [
            new("dice", 100, k => ($"dice({k}, 6) = n", 7 * k / 2)),
            new("shares", 100, k => ($"x[1..{k}] in 0..100; sum(x[1..{k}]) = n", 50 * k)),
            new("successes", 25, k => ($"d[1..{k}] in 1..10; count(d[1..{k}] >= 8) >= n", k / 3)),
            new("keep-half", 2, k => ($"d[1..{k}] in 1..6; highest({k / 2}, d[1..{k}]) = n", 2 * k)),
            new("cards", 2, k => ($"c[1..{k}] in 1..60; distinct(c[1..{k}]); count(c[1..{k}] <= 26) >= n", k / 2)),
            new("knapsack", 12, k => ($"x[1..{k}] in 0..1; {Load(k)} <= n", 20 * k)),
            new("set", 500, k => ($"x in {{{Members(k)}}}; x <= n", 100 * k)),
            new("tries", 12, k => ($"r[1..{k}] in 1..1000; any(r[i] <= i and i <= n for i in 1..{k})", k / 2)),
            new("parts", 5, k => ($"sum(i * x[i] for i in 1..{k}) = n; x[1..{k}] >= 0", 1000)),
            new("coins", 100, k => ($"x, y, z >= 0; {k + 1}x + {(2 * k) + 1}y + {(3 * k) + 7}z = n", 1000L * k)),
            new("tiles", 64, k => ($"0 <= j <= i < n; floor(i/{k}) = floor(j/{k})", 10 * k)),
            new("chain", 50, k => ($"0 <= x1 <= ... <= x{k} <= n", 1000)),
            new("cycle", 12, k => ($"c[0..{k - 1}] in 1..n; c[i] != c[(i + 1) % {k}] for i in 0..{k - 1}", 7)),
            new("no-two-ones", 25, k => (
                $"b[1..{k}] in 0..1; b[i] + b[i+1] <= 1 for i in 1..{k - 1}; sum(b[1..{k}]) = n", k / 4)),
        ];
    }
}
