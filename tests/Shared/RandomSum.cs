namespace VpfGenerators.Tests;

/// <summary>
/// A seeded system with a weight and an event. Each piece is drawn as a text and as the C# that it means, and the
/// solutions come from nested loops. The systems take turns among five kinds, which lead to different reductions.
/// </summary>
internal sealed class RandomSum
{
    private const int Kinds = 5;

    private readonly Random _random;
    private readonly List<Piece<bool>> _conditions = [];
    private readonly List<(Piece<int> Low, Piece<int> High)> _loops = [];
    private readonly List<string> _bounds = [];
    private readonly Piece<BigInteger> _weight;
    private readonly Piece<bool> _event;
    private string[] _names = [];
    private int _unknownCount;
    private (int Low, int High) _box;

    public RandomSum(int seed)
    {
        _random = new(seed);
        Action[] kinds = [DrawLoopNest, DrawDilation, DrawWideEquation, DrawCappedTotal, DrawDice];
        kinds[seed % Kinds]();
        _weight = Polynomial();
        _event = _random.Next(3) == 0 ? Either() : Comparison();
    }

    /// <summary>They mention every parameter, since a text that uses none is an error.</summary>
    public string Constraints => string.Join(
        "; ",
        [.. _bounds, .. _conditions.Select(condition => condition.Text), .. Parameters.Select(p => $"{p} = {p}")]);

    public string Weight => _weight.Text;

    public string Event => _event.Text;

    public string[] Parameters => _names[_unknownCount..];

    /// <summary>What the loops find at each point of a box of arguments.</summary>
    public List<Totals> Enumerate()
    {
        IEnumerable<int[]> points = [[]];
        foreach (var _ in Parameters)
        {
            var values = Enumerable.Range(_box.Low, _box.High - _box.Low + 1);
            points = points.SelectMany(start => values.Select(last => (int[])[.. start, last]));
        }

        return [.. points.Select(TotalsAt)];
    }

    public override string ToString() => $"\"{Constraints}\" with \"{Weight}\" or \"{Event}\"";

    private static Piece<int> Number(int value) => new($"({value})", _ => value);

    private static int Floor(int dividend, int divisor) => (int)Math.Floor((double)dividend / divisor);

    private Totals TotalsAt(int[] arguments)
    {
        int[] point = [.. new int[_unknownCount], .. arguments];
        var (count, events, sum) = (0L, 0L, BigInteger.Zero);
        void Loop(int unknown)
        {
            if (unknown < _unknownCount)
            {
                var (low, high) = _loops[unknown];
                for (point[unknown] = low.Value(point); point[unknown] <= high.Value(point); point[unknown]++)
                {
                    Loop(unknown + 1);
                }
            }
            else if (_conditions.TrueForAll(condition => condition.Value(point)))
            {
                count++;
                events += _event.Value(point) ? 1 : 0;
                sum += _weight.Value(point);
            }
        }

        Loop(0);
        return new([.. arguments], count, events, sum);
    }

    private void Name(int unknownCount, int parameterCount, int low, int high)
    {
        _unknownCount = unknownCount;
        _names =
            [.. Enumerable.Range(1, unknownCount).Select(i => $"x{i}"), .. ((string[])["p", "q"])[..parameterCount]];
        _box = (low, high);
    }

    private void AddRange(Piece<int> low, Piece<int> high)
    {
        _bounds.Add($"{low.Text} <= {_names[_loops.Count]} <= {high.Text}");
        _loops.Add((low, high));
    }

    private void DrawLoopNest()
    {
        var parameterCount = Pick(0, 1, 1, 2, 2);
        Name(Pick(1, 2, 2, 3), parameterCount, parameterCount == 1 ? -4 : -2, parameterCount == 1 ? 8 : 4);
        while (_loops.Count < _unknownCount)
        {
            AddRange(Limit(Pick(-1, 1), _random.Next(-2, 2)), Limit(1, _random.Next(5)));
        }

        for (var left = _random.Next(3); left > 0; left--)
        {
            _conditions.Add(_random.Next(5) == 0 ? Either() : Comparison());
        }
    }

    private void DrawDilation()
    {
        Name(Pick(2, 2, 3), 1, -1, 6);
        while (_loops.Count < _unknownCount)
        {
            AddRange(Combination(new() { [_unknownCount] = Pick(0, 0, -1) }), Variable(_unknownCount));
        }

        var slopes = Enumerable.Range(0, _names.Length).ToDictionary(i => i, _ => Pick(-1, -1, 0, 1, 2));
        var cut = Combination(slopes);
        _conditions.Add(new($"{cut.Text} >= 0", point => cut.Value(point) >= 0));
    }

    private void DrawWideEquation()
    {
        Name(Pick(9, 10), 1, -1, 5);
        var coins = Enumerable.Range(0, _unknownCount).ToDictionary(i => i, _ => Pick(1, 2, 2, 3, 3));
        var total = Combination(coins);
        foreach (var (unknown, coin) in coins)
        {
            int Room(int[] point) => point[^1] - Enumerable.Range(0, unknown).Sum(i => coins[i] * point[i]);
            _loops.Add((Number(0), new("", point => Floor(Room(point), coin))));
        }

        _bounds.Add($"x1, ..., x{_unknownCount} >= 0");
        _conditions.Add(new($"{total.Text} = p", point => total.Value(point) == point[^1]));
    }

    private void DrawCappedTotal()
    {
        var parameterCount = Pick(1, 2);
        Name(4, parameterCount, -1, parameterCount == 1 ? 12 : 4);
        while (_loops.Count < _unknownCount)
        {
            AddRange(Number(Pick(-1, 0, 0)), parameterCount == 2 ? Variable(_unknownCount + 1) : Number(Pick(2, 3, 3)));
        }

        var total = Combination(Enumerable.Range(0, _unknownCount).ToDictionary(i => i, _ => Pick(1, 1, 1, 2, -1)));
        _conditions.Add(_random.Next(2) == 0
            ? new($"{total.Text} = p", point => total.Value(point) == point[_unknownCount])
            : new($"{total.Text} <= p", point => total.Value(point) <= point[_unknownCount]));
    }

    private void DrawDice()
    {
        Name(Pick(3, 4), Pick(0, 1), -1, 8);
        var faces = Pick(2, 3, 4);
        while (_loops.Count < _unknownCount)
        {
            AddRange(Number(1), Number(faces));
        }

        if (Parameters.Length == 1)
        {
            var best = Highest();
            _conditions.Add(new($"{best.Text} >= p", point => best.Value(point) >= point[^1]));
        }
    }

    /// <summary>A few terms, of which at most two factors are more than linear, since their cases multiply.</summary>
    private Piece<BigInteger> Polynomial()
    {
        var functionsLeft = _unknownCount > 4 ? 0 : Pick(0, 1, 2);
        Piece<BigInteger> Term()
        {
            var coefficient = Pick(1, 1, 2, -1, -3);
            var term = new Piece<BigInteger>($"({coefficient})", _ => coefficient);
            for (var left = Pick(1, 1, 2); left > 0; left--)
            {
                var (earlier, factor) = (term, Power(functionsLeft-- > 0 ? Function() : Linear()));
                term = new($"{earlier.Text} * {factor.Text}", point => earlier.Value(point) * factor.Value(point));
            }

            return term;
        }

        var terms = Enumerable.Range(0, Pick(1, 1, 2, 3)).Select(_ => Term()).ToList();
        return new(
            string.Join(" + ", terms.Select(term => term.Text)),
            point => terms.Aggregate(BigInteger.Zero, (sum, term) => sum + term.Value(point)));
    }

    private Piece<BigInteger> Power(Piece<int> basis) => _random.Next(6) switch
    {
        0 => new($"({basis.Text})^2", point => BigInteger.Pow(basis.Value(point), 2)),
        1 => new(
            $"(({basis.Text}) * ({basis.Text} + 1)/2)",
            point => basis.Value(point) * (basis.Value(point) + 1) / 2),
        _ => new($"({basis.Text})", point => basis.Value(point)),
    };

    private Piece<int> Function()
    {
        var (a, b, divisor) = (Linear(), Linear(), Pick(2, 3));
        return _random.Next(7) switch
        {
            0 => new($"floor(({a.Text})/{divisor})", point => Floor(a.Value(point), divisor)),
            1 => new($"({a.Text}) % {divisor}", point => a.Value(point) - (divisor * Floor(a.Value(point), divisor))),
            2 => new($"min({a.Text}, {b.Text})", point => Math.Min(a.Value(point), b.Value(point))),
            3 => new($"abs({a.Text}) + {b.Text}", point => Math.Abs(a.Value(point)) + b.Value(point)),
            4 => new(
                $"({a.Text} > 0 ? ({a.Text}) * ({b.Text}) : 1)",
                point => a.Value(point) > 0 ? a.Value(point) * b.Value(point) : 1),
            5 => new($"count(x[1..{_unknownCount}] >= 2)", point => point[.._unknownCount].Count(x => x >= 2)),
            _ => Highest(),
        };
    }

    private Piece<int> Highest()
    {
        var count = Math.Min(2, _unknownCount);
        return new(
            $"highest({count}, x[1..{_unknownCount}])",
            point => point[.._unknownCount].OrderDescending().Take(count).Sum());
    }

    private Piece<bool> Either()
    {
        var (a, b) = (Comparison(), Comparison());
        return new($"{a.Text} or {b.Text}", point => a.Value(point) || b.Value(point));
    }

    private Piece<bool> Comparison()
    {
        var (left, right, modulus) = (Linear(), _random.Next(-1, 4), Pick(2, 3));
        return _random.Next(7) switch
        {
            0 => new($"{left.Text} != {right}", point => left.Value(point) != right),
            1 => new($"{left.Text} = {right} mod {modulus}", point => (left.Value(point) - right) % modulus == 0),
            2 => new($"{left.Text} = {right}", point => left.Value(point) == right),
            _ => new($"{left.Text} <= {right}", point => left.Value(point) <= right),
        };
    }

    /// <summary>A constant, or that plus a multiple of a parameter or of an outer unknown.</summary>
    private Piece<int> Limit(int sign, int constant)
    {
        int[] variables = [.. Enumerable.Range(0, _loops.Count), .. Enumerable.Range(_unknownCount, Parameters.Length)];
        var isConstant = variables.Length == 0 || _random.Next(3) == 0;
        return Combination(isConstant ? [] : new() { [Pick(variables)] = sign }, constant);
    }

    /// <summary>Has an unknown, and up to two more variables.</summary>
    private Piece<int> Linear()
    {
        var slopes = new Dictionary<int, int> { [_random.Next(_unknownCount)] = Pick(1, 1, 1, -1, 2) };
        for (var left = _random.Next(3); left > 0; left--)
        {
            slopes[_random.Next(_names.Length)] = Pick(1, 1, -1, 2, -2);
        }

        return Combination(slopes, Pick(0, 0, 1, -2));
    }

    private Piece<int> Variable(int index) => new(_names[index], point => point[index]);

    private Piece<int> Combination(Dictionary<int, int> slopes, int constant = 0) => new(
        Number(constant).Text + string.Concat(slopes.Select(slope => $" + ({slope.Value}){_names[slope.Key]}")),
        point => constant + slopes.Sum(slope => slope.Value * point[slope.Key]));

    private int Pick(params int[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>
    /// The number of solutions at some arguments, of those that meet the event, and the sum of their weights.
    /// </summary>
    internal sealed record Totals(BigInteger[] Arguments, long Count, long Events, BigInteger Sum);

    private sealed record Piece<T>(string Text, Func<int[], T> Value);
}
