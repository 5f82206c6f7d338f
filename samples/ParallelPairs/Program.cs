using ParallelPairs;

// Finds the closest two of some points. Splitting the outer loop of "for i, for j > i" would give the first of four
// workers seven times the work of the last. Splitting the pairs' indices gives each the same.
const int Workers = 4;
var random = new Random(1);
var points = Array.ConvertAll(new int[5000], _ => new Vector2(random.NextSingle(), random.NextSingle()));
var n = points.Length;
var total = Pairs.Count(n);
var shares = new (long Pairs, float Distance)[Workers];

Parallel.For(0, Workers, worker =>
{
    var (start, end) = (total * worker / Workers, total * (worker + 1) / Workers);
    var closest = float.PositiveInfinity;

    // One search finds the first pair. Plain loops go on from there.
    var (i, j) = Pairs.At(n, start);
    for (var index = start; index < end; index++)
    {
        closest = Math.Min(closest, Vector2.Distance(points[i], points[j]));
        (i, j) = j + 1 < n ? (i, j + 1) : (i + 1, i + 2);
    }

    shares[worker] = (end - start, closest);
});

foreach (var (worker, share) in shares.Index())
{
    Console.WriteLine($"Worker {worker} took {share.Pairs:N0} pairs, from {Pairs.At(n, total * worker / Workers)}.");
}

Console.WriteLine($"The closest of {total:N0} pairs is {shares.Min(share => share.Distance):G3} apart.");
