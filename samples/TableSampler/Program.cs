using TableSampler;

// The volume test of Diaconis and Efron: among all tables with the same margins, how many lie closer to
// independence than this made-up one? Each draw is exactly uniform, so no Markov chain has to mix.
const int Draws = 20_000;
int[] observed = [1200, 900, 400, 1500, 1600, 900, 800, 1400, 1300];
int[] rows = [.. observed.Chunk(3).Select(row => row.Sum())];
int[] columns = [.. Enumerable.Range(0, 3).Select(j => observed[j] + observed[3 + j] + observed[6 + j])];

var random = new Random(1);
int[] Draw() => Tables.Draw(rows[0], rows[1], rows[2], columns[0], columns[1], columns[2], random);
var tables = Enumerable.Range(0, Draws).Select(_ => Draw()).ToList();
var closer = tables.Count(table => ChiSquare(table) < ChiSquare(observed));

var count = Tables.Count(rows[0], rows[1], rows[2], columns[0], columns[1], columns[2]);
Console.WriteLine($"{count:N0} tables have these margins. One of them:");
foreach (var row in tables[0].Chunk(3))
{
    Console.WriteLine(string.Concat(row.Select(entry => $"{entry,6}")));
}

Console.WriteLine($"{closer:N0} of {Draws:N0} random ones are closer to independence than the observed table.");

double ChiSquare(int[] table) => table.Select((entry, k) =>
{
    var expected = (double)rows[k / 3] * columns[k % 3] / rows.Sum();
    return Math.Pow(entry - expected, 2) / expected;
}).Sum();
