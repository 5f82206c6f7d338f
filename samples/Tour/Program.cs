using Tour;
using VpfGenerators;

Heading("Matrices");
Show("The paper's example at (5, 4)", Counts.Paper(5, 4));
Show("The same at (long.MaxValue, 2)", Counts.Paper(long.MaxValue, 2));
Show("Ways to change a dollar", Counts.Change(100));
Show("... with every kind of coin", Counts.ChangeWithEveryCoin(100));
Show("Partitions of 100 into at most 10 parts", Counts.PartitionsIntoAtMostTenParts(100));
Show("Kostant's function for G2 at (1001, 600)", Counts.KostantG2(1001, 600));

Heading("Counts of any size");
Show("Ways to pay 2 pounds", Counts.Sterling(200));
Show("Does 366.96 pounds fit a long?", Counts.TrySterling(36_696, out _));
Show("Does 366.97 pounds fit a long?", Counts.TrySterling(36_697, out _));
Show("Ways to pay 10,000 pounds", Counts.Sterling(1_000_000));
Show("... modulo 1,000,000,007", Counts.SterlingModuloPrime(1_000_000));

Heading("Constraints and polytopes");
Show("Rolls of seven dice that total 24", Counts.Rolls(24));
Show("Iterations of a strided loop nest, n = 1000", Counts.Iterations(1000));
Show("Points of the paper's quadrilateral, doubled", Counts.Quadrilateral(2));
Show("Points inside the octahedron of radius 10", Counts.InsideOctahedron(10));

Heading("Sums, means and probabilities");
Show("Operations to factor a 1000 by 1000 matrix", Counts.Flops(1000));
Show("The mean of the best three of four dice", Counts.BestThreeOfFourDice());
var (meetings, outOf) = Counts.ChanceToMeet(period: 60, wait: 15);
Show("The chance to meet in an hour, waiting 15 min", $"{meetings}/{outOf}");

Heading("Extremes and hidden unknowns");
Show("The fewest boxes of 6, 9, 20 for 1001 nuggets", $"{Counts.FewestBoxes(1001, out var boxes)}: {boxes}");
Show("The largest order that they cannot fill", Counts.LargestUnfilledOrder());
Show("The best load of weight 100 and size 60", Counts.BestLoad(100, 60));
Show("Cache lines that a triangle of 50 rows reads", Counts.CacheLines(50));

// The voters have six ways to rank three candidates, and the majorities prefer a to b, b to c, and c to a.
const string Voters = "abc + acb + bac + bca + cab + cba = n; abc, acb, bac, bca, cab, cba >= 0";
const string Circle = "2(abc + acb + cab) > n; 2(abc + bac + bca) > n; 2(bca + cab + cba) > n";
Heading("Volumes");
Show("Elections of n voters, over n^5", Volume.FromConstraints(Voters, "n"));
Show("... whose majorities run a, b, c in a circle", Volume.FromConstraints($"{Voters}; {Circle}", "n"));

Heading("Batches");
var counts = new long[4];
Counts.Paper([5, 3, 9, 7], [4, 7, 2, 7], counts);
Show("The paper's example at four points", string.Join(", ", counts));

Heading("Solutions");
var pair = Counts.PairAt(1_000_000_000, 123_456_789_012_345_678);
Show("A far pair i < j below a billion", pair);
Show("... and its index", Counts.IndexOfPair(1_000_000_000, pair));
Show("Every way to pay 10 cents", string.Join(" ", Counts.WaysToPay(10)));
Show("A random roll of seven dice that totals 12", string.Join(" ", Counts.Roll(12, Random.Shared)));

static void Heading(string title) => Console.WriteLine($"\n{title}");

static void Show(string question, object answer) => Console.WriteLine($"  {question,-46}{answer}");
