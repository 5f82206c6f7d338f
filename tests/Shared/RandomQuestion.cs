namespace VpfGenerators.Tests;

/// <summary>
/// A seeded system in x and y with the argument n, which may hide unknowns, and a piecewise linear objective. Each
/// piece is drawn as a text and as the C# that it means, so that trying all values is an oracle that shares nothing
/// with us.
/// </summary>
internal sealed class RandomQuestion
{
    /// <summary>The arguments at which the oracle is right.</summary>
    public static readonly int[] Arguments = [-2, 0, 1, 2, 3, 5];

    /// <summary>
    /// No hidden unknown that a block bounds is larger in size, and none that it leaves open need be.
    /// </summary>
    private const int LargestBounded = 8, LargestOpen = 90;

    private const int Lowest = -2;

    private static readonly string[] Names = ["n", "x", "y", "a", "b", "c", "d"];

    private readonly Random _random;
    private readonly Part<bool> _condition;
    private readonly Part<int> _objective;

    /// <summary>How many of the names are in scope.</summary>
    private int _scope = 3;

    /// <param name="seed">Decides everything.</param>
    /// <param name="hides">Whether the constraints have an "exists".</param>
    public RandomQuestion(int seed, bool hides)
    {
        _random = new(seed);
        _condition = hides ? Hiding() : Condition();
        _objective = Objective();
    }

    public string Constraints => $"{Lowest} <= x <= n + 2; {Lowest} <= y <= n; {_condition.Text}";

    public string ObjectiveText => _objective.Text;

    /// <summary>All points that are worth asking about, in lexicographic order. Some lie outside the bounds.</summary>
    public static IEnumerable<(int X, int Y)> Box(int n) =>
        from x in Enumerable.Range(Lowest - 1, n + 7)
        from y in Enumerable.Range(Lowest - 1, n + 5)
        select (x, y);

    /// <summary>In lexicographic order.</summary>
    public List<(int X, int Y)> Solutions(int n) =>
    [
        .. from point in Box(n)
           where point.X >= Lowest && point.X <= n + 2 && point.Y >= Lowest && point.Y <= n
           where _condition.Value(Point(n, point))
           select point,
    ];

    public int ObjectiveAt(int n, (int X, int Y) solution) => _objective.Value(Point(n, solution));

    /// <summary>The best value and the first solution that has it, or null if there is no solution.</summary>
    public (int Value, (int X, int Y) Solution)? Best(int n, bool isMaximum)
    {
        var ranked = Solutions(n).OrderBy(solution => (isMaximum ? -1 : 1) * ObjectiveAt(n, solution)).ToList();
        return ranked.Count == 0 ? null : (ObjectiveAt(n, ranked[0]), ranked[0]);
    }

    public override string ToString() => $"\"{Constraints}\" of \"{ObjectiveText}\"";

    private static int[] Point(int n, (int X, int Y) solution) => [n, solution.X, solution.Y, 0, 0, 0, 0];

    private static int Floor(int dividend, int divisor) => (int)Math.Floor((double)dividend / divisor);

    private Part<bool> Hiding()
    {
        var (exists, other) = (_random.Next(6) == 0 ? OpenExists() : Exists(), Comparison());
        switch (_random.Next(7))
        {
            case 0 or 1:
                return new($"not {exists.Text}", point => !exists.Value(point));
            case 2:
                return new($"{other.Text} or {exists.Text}", point => other.Value(point) || exists.Value(point));
            case 3:
                return new(
                    $"count({exists.Text}, {other.Text}) = 1", point => exists.Value(point) != other.Value(point));
            default:
                return exists;
        }
    }

    /// <summary>Hides unknowns with bounds, and sometimes more within those.</summary>
    private Part<bool> Exists()
    {
        var first = _scope;
        _scope += Math.Min(Pick(1, 1, 2, 2, 3), Names.Length - first);
        var hidden = Enumerable.Range(first, _scope - first).ToList();
        var parts = hidden.ConvertAll(Bounds);
        parts.Add(Condition());
        if (_scope <= 4 && _random.Next(3) == 0)
        {
            var (inner, isNegated) = (Exists(), _random.Next(2) == 0);
            parts.Add(new((isNegated ? "not " : "") + inner.Text, point => inner.Value(point) != isNegated));
        }
        else if (_random.Next(2) == 0)
        {
            parts.Add(Comparison());
        }

        _scope = first;
        return Quantify(hidden, parts, -1, LargestBounded);
    }

    /// <summary>
    /// Two hidden unknowns that can run off together: 2x + … = 3a − 5b, with a ≥ 0 and perhaps b ≥ y.
    /// </summary>
    private Part<bool> OpenExists()
    {
        var (visible, p, q) = (Linear(), Pick(2, 3, 4, 6), Pick(2, 4, 6));
        var slack = _random.Next(2);
        bool IsNear(int difference) => difference >= 0 && difference <= slack;
        List<Part<bool>> parts =
        [
            new(
                $"0 <= {visible.Text} - {p}a + {q}b <= {slack}",
                at => IsNear(visible.Value(at) - (p * at[3]) + (q * at[4]))),
            new("a >= 0; b >= y", at => at[3] >= 0 && at[4] >= at[2]),
        ];
        return Quantify([3, 4], parts, Lowest, LargestOpen);
    }

    private static Part<bool> Quantify(List<int> hidden, List<Part<bool>> parts, int low, int high)
    {
        bool Search(int[] point, int level)
        {
            if (level == hidden.Count)
            {
                return parts.TrueForAll(part => part.Value(point));
            }

            for (point[hidden[level]] = low; point[hidden[level]] <= high; point[hidden[level]]++)
            {
                if (Search(point, level + 1))
                {
                    return true;
                }
            }

            return false;
        }

        var names = string.Join(", ", hidden.Select(index => Names[index]));
        var block = string.Join("; ", parts.Select(part => part.Text));
        return new($"(exists {names}: {block})", point => Search(point, 0));
    }

    /// <summary>The upper bound is a constant, n or x.</summary>
    private Part<bool> Bounds(int index)
    {
        var (low, constant, variable) = (_random.Next(-1, 1), _random.Next(1, 7), _random.Next(3));
        int High(int[] point) => variable == 2 ? constant : point[variable];
        var high = variable == 2 ? $"{constant}" : Names[variable];
        return new($"{low} <= {Names[index]} <= {high}", point => point[index] >= low && point[index] <= High(point));
    }

    private Part<bool> Condition()
    {
        var first = Comparison();
        if (_random.Next(5) > 0)
        {
            return first;
        }

        var second = Comparison();
        return new($"({first.Text} or {second.Text})", point => first.Value(point) || second.Value(point));
    }

    private Part<bool> Comparison()
    {
        var (left, right) = (_random.Next(5) == 0 ? Function() : Linear(), _random.Next(-2, 4));
        return _random.Next(8) switch
        {
            0 => new($"{left.Text} != {right}", point => left.Value(point) != right),
            1 or 2 or 3 => new($"{left.Text} = {right}", point => left.Value(point) == right),
            4 or 5 => new($"{left.Text} > {right}", point => left.Value(point) > right),
            _ => new($"{left.Text} <= {right}", point => left.Value(point) <= right),
        };
    }

    private Part<int> Objective()
    {
        var linear = Linear();
        if (_random.Next(3) == 0)
        {
            return linear;
        }

        var (function, factor) = (Function(), Pick(-2, -1, 1, 3));
        var text = $"{linear.Text} + ({factor})*{function.Text}";
        return new(text, point => linear.Value(point) + (factor * function.Value(point)));
    }

    private Part<int> Function()
    {
        var (a, b, divisor) = (Linear(), Linear(), _random.Next(2, 5));
        return _random.Next(5) switch
        {
            0 => new($"floor(({a.Text})/{divisor})", point => Floor(a.Value(point), divisor)),
            1 => new($"abs({a.Text})", point => Math.Abs(a.Value(point))),
            2 => new($"min({a.Text}, {b.Text})", point => Math.Min(a.Value(point), b.Value(point))),
            3 => new($"max({a.Text}, {b.Text})", point => Math.Max(a.Value(point), b.Value(point))),
            _ => new($"({a.Text} >= 1 ? {b.Text} : 2)", point => a.Value(point) >= 1 ? b.Value(point) : 2),
        };
    }

    /// <summary>The visible names have smaller coefficients, which keeps their fibres inhabited.</summary>
    private Part<int> Linear()
    {
        int Coefficient(int index) => index < 3 ? Pick(0, 0, 1, 1, -1, -1, 2) : Pick(0, 1, -1, 2, -2, 3, -3, 5);
        int[] coefficients = [.. Enumerable.Range(0, _scope).Select(Coefficient)];
        var constant = _random.Next(-1, 2);
        int Value(int[] point)
        {
            var sum = constant;
            for (var i = 0; i < coefficients.Length; i++)
            {
                sum += coefficients[i] * point[i];
            }

            return sum;
        }

        var terms = coefficients.Select((factor, i) => $" + ({factor}){Names[i]}");
        return new($"({constant}){string.Concat(terms)}", Value);
    }

    private int Pick(params int[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Part<T>(string Text, Func<int[], T> Value);
}
