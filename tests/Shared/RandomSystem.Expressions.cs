namespace VpfGenerators.Tests;

/// <summary>Conditions, values and weights in the names that are in scope.</summary>
internal sealed partial class RandomSystem
{
    private const int MostHidden = 4;

    /// <summary>Where the search for a hidden unknown without an upper bound stops. No witness needs more.</summary>
    private const int LargestWitness = 90;

    /// <summary>Once conditions have this many functions they reuse them, since the cases multiply.</summary>
    private const int MostFunctions = 2;

    /// <summary>The unknowns, the parameters, and the hidden unknowns in scope.</summary>
    private readonly List<string> _names;
    private readonly List<Drawn<long>> _functions = [];

    /// <summary>With an "exists" the expressions are plainer, or some systems would reach the work limit.</summary>
    private readonly bool _hides;

    /// <summary>Whether linear forms give all unknowns the same factor.</summary>
    private bool _isSymmetric;

    private int HiddenCount => _names.Count - UnknownCount - Parameters.Length;

    private static long Floor(long dividend, long divisor) => (long)Math.Floor((double)dividend / divisor);

    /// <summary>The second vector may be the longer one.</summary>
    private static long Dot(long[] factors, long[] values)
    {
        var sum = 0L;
        for (var i = 0; i < factors.Length; i++)
        {
            sum += factors[i] * values[i];
        }

        return sum;
    }

    private static long[] Vector(int length, Func<int> entry) => [.. Enumerable.Range(0, length).Select(_ => entry())];

    private static Drawn<bool> Compare(Drawn<long> a, string relation, Drawn<long> b) =>
        new($"{a} {relation} {b}", relation switch
        {
            "=" => at => a.At(at) == b.At(at),
            "!=" => at => a.At(at) != b.At(at),
            ">" => at => a.At(at) > b.At(at),
            _ => at => a.At(at) <= b.At(at),
        });

    private static Drawn<bool> Either(Drawn<bool> a, Drawn<bool> b) =>
        new($"({a} or {b})", at => a.At(at) || b.At(at));

    private static Drawn<bool> Not(Drawn<bool> a) => new($"not {a}", at => !a.At(at));

    private static Drawn<long> Least(Drawn<long> a, Drawn<long> b) =>
        new($"min({a}, {b})", at => Math.Min(a.At(at), b.At(at)));

    private static Drawn<long> Highest(int count, params Drawn<long>[] items)
    {
        var list = string.Join(", ", items.Select(item => item.Text));
        var text = count == 1 && items.Length > 1 ? $"max({list})" : $"highest({count}, {list})";
        return new(text, at => items.Select(item => item.At(at)).OrderDescending().Take(count).Sum());
    }

    private static Drawn<long> Times(Drawn<long> a, Drawn<long> b) => new($"({a}) * ({b})", at => a.At(at) * b.At(at));

    private static Drawn<long> Choice(Drawn<bool> condition, Drawn<long> a, Drawn<long> b) =>
        new($"(({condition}) ? {a} : {b})", at => condition.At(at) ? a.At(at) : b.At(at));

    /// <summary>The factors are those of the first names.</summary>
    private Drawn<long> Form(long[] factors, int constant = 0)
    {
        var terms = factors.Select((factor, i) => factor == 0 ? "" : $" + ({factor}){_names[i]}");
        return new($"({constant}){string.Concat(terms)}", at => constant + Dot(factors, at));
    }

    private Drawn<long> Variable(int index, long factor = 1, int constant = 0) => new(
        (factor, constant) == (1, 0) ? _names[index] : $"({constant}) + ({factor}){_names[index]}",
        at => constant + (factor * at[index]));

    /// <summary>Has about three visible names. Hidden ones are more frequent, with larger factors.</summary>
    private Drawn<long> Linear()
    {
        var visible = _names.Count - HiddenCount;
        var (certain, shared) = (_random.Next(visible), Pick(0, 0, 0, 1, -1, 2));
        long Factor(int index) =>
            index >= visible ? Pick(0, 1, -1, 2, -2, 3, -3, 5)
            : index < UnknownCount && _isSymmetric ? shared
            : index != certain && _random.Next(visible) >= 2 ? 0
            : _hides ? Pick(1, 1, -1, -1, 2)
            : Pick(1, 1, 1, 1, -1, -1, -1, 2, -2, 3);
        return Form([.. Enumerable.Range(0, _names.Count).Select(Factor)], Between(-1, 1));
    }

    /// <summary>Adds a small multiple of the second value.</summary>
    private Drawn<long> Plus(Drawn<long> a, Drawn<long> b)
    {
        var multiple = Times(Form([], Pick(1, 1, -1, -1, 2, -3)), b);
        return new($"{a} + {multiple}", at => a.At(at) + multiple.At(at));
    }

    /// <summary>A piecewise linear function. One of a condition may hold an earlier one.</summary>
    private Drawn<long> Function(Drawn<long>? inner = null)
    {
        var (a, b, divisor) = (inner is null ? Linear() : Plus(Linear(), inner), Linear(), Between(2, 4));
        var sign = Pick(1, 1, -1);
        Drawn<long>[] unknowns = [.. Enumerable.Range(0, UnknownCount).Select(index => Variable(index, sign))];
        var lastCase = _hides ? 4 : UnknownCount == 0 ? 9 : 11;

        // Small systems favour the functions that the reader cannot turn into plain inequalities.
        var favourite = _isSymmetric ? lastCase : _kind == SystemKinds.ShortRanges ? Pick(8, 9, 9) : (int?)null;
        return (favourite is not null && OneIn(2) ? favourite : Between(0, lastCase)) switch
        {
            0 => new($"abs({a})", at => Math.Abs(a.At(at))),
            1 => Least(a, b),
            2 => Highest(1, a, b),
            3 => Choice(Compare(a, ">", Form([])), b, Form([], 2)),
            4 or 5 => new($"floor(({a})/{divisor})", at => Floor(a.At(at), divisor)),
            6 or 7 => new($"({a}) % {divisor}", at => a.At(at) - (divisor * Floor(a.At(at), divisor))),
            8 => Choice(Condition(), a, b),
            9 => Highest(Between(1, 2), a, b, Linear()),
            10 => new($"count(x[1..{UnknownCount}] >= 2)", at => at.Take(UnknownCount).Count(x => x >= 2)),
            _ => Highest(Between(1, Math.Max(1, UnknownCount - 1)), unknowns),
        };
    }

    private Drawn<long> Value()
    {
        var isLinear = _kind == SystemKinds.ShortRanges ? OneIn(3) : !OneIn(_isSymmetric ? 2 : 5);
        if (isLinear)
        {
            return Linear();
        }

        if (_hides)
        {
            return Function();
        }

        if (_functions.Count < MostFunctions)
        {
            _functions.Add(Function(OneIn(2) ? _functions.LastOrDefault() : null));
            return OneIn(3) ? _functions[^1] : Plus(Linear(), _functions[^1]);
        }

        return Plus(Linear(), _functions[_random.Next(_functions.Count)]);
    }

    private Drawn<bool> Comparison()
    {
        var (left, right, modulus) = (Value(), Form([], Between(-2, 3)), Between(2, 4));
        return _random.Next(9) switch
        {
            0 when !_hides => new(
                $"{left} = {right} mod {modulus}", at => (left.At(at) - right.At(at)) % modulus == 0),
            1 => Compare(left, "!=", right),
            2 or 3 => Compare(left, "=", right),
            4 or 5 => Compare(left, ">", right),
            _ => Compare(left, "<=", right),
        };
    }

    private Drawn<bool> Condition()
    {
        Drawn<bool> Both(Drawn<bool> a, Drawn<bool> b) => new($"({a} and {b})", at => a.At(at) && b.At(at));
        var first = Comparison();
        return OneIn(5) ? Either(first, !_hides && OneIn(5) ? Both(Comparison(), Condition()) : Comparison()) : first;
    }

    private Drawn<bool> Hiding()
    {
        var (exists, other) = (OneIn(6) ? OpenExists() : Exists(), Comparison());
        return _random.Next(7) switch
        {
            0 or 1 => Not(exists),
            2 => Either(other, exists),
            3 => new($"count({exists}, {other}) = 1", at => exists.At(at) != other.At(at)),
            _ => exists,
        };
    }

    /// <summary>Hides unknowns that end at a constant, x1 or the parameter, and sometimes more within those.</summary>
    private Drawn<bool> Exists()
    {
        var (loops, parts) = (new List<Loop>(), new List<Drawn<bool>>());
        for (var left = Math.Min(Pick(1, 1, 2, 2, 3), MostHidden - HiddenCount); left > 0; left--)
        {
            var (index, low) = (Hide(), Form([], Between(-1, 0)));
            var high = OneIn(3) ? Form([], Between(1, 6)) : Variable(Pick(0, UnknownCount));
            loops.Add(new(index, low.At, high.At));
            parts.Add(Within(low, Variable(index), high));
        }

        parts.Add(Condition());
        if (HiddenCount == 1 && OneIn(3))
        {
            parts.Add(OneIn(2) ? Not(Exists()) : Exists());
        }
        else if (OneIn(2))
        {
            parts.Add(Comparison());
        }

        return Quantify(loops, parts);
    }

    /// <summary>Two hidden unknowns that can run off together, as in 2 x1 = 3 h1 − 4 h2 with h1 ≥ 0, h2 ≥ x1.</summary>
    private Drawn<bool> OpenExists()
    {
        var (visible, zeros, first, second) = (Linear(), new long[_names.Count], Hide(), Hide());
        var hidden = Form([.. zeros, Pick(2, 3, 4, 6), -Pick(2, 4, 6)]);
        var difference = new Drawn<long>($"{visible} - ({hidden})", at => visible.At(at) - hidden.At(at));
        return Quantify(
            [new(first, _ => 0, _ => LargestWitness), new(second, at => at[0], _ => LargestWitness)],
            [
                Within(Form([]), difference, Form([], Between(0, 1))),
                Compare(Form([]), "<=", Variable(first)),
                Compare(Variable(0), "<=", Variable(second)),
            ]);
    }

    /// <summary>Brings a new hidden name into scope, and gives its index.</summary>
    private int Hide()
    {
        _names.Add($"h{HiddenCount + 1}");
        return _names.Count - 1;
    }

    /// <summary>Ends the scope of the loops' names.</summary>
    private Drawn<bool> Quantify(List<Loop> loops, List<Drawn<bool>> parts)
    {
        var names = string.Join(", ", _names.TakeLast(loops.Count));
        _names.RemoveRange(_names.Count - loops.Count, loops.Count);
        return new($"(exists {names}: {Joined(parts)})", at => Search(loops, at, point => AllHold(parts, point)));
    }

    /// <summary>A few terms, of which at most two factors have functions, since their cases multiply.</summary>
    private Drawn<long> Polynomial()
    {
        var functionsLeft = UnknownCount > 4 ? 0 : Between(0, 2);
        Drawn<long> Factor()
        {
            var isPiecewise = functionsLeft-- > 0;
            if (isPiecewise && OneIn(7))
            {
                var (a, b) = (Linear(), Linear());
                return Choice(Compare(a, ">", Form([])), Times(a, b), Form([], 1));
            }

            var basis = isPiecewise ? Function() : Linear();
            return _random.Next(6) switch
            {
                0 => new($"({basis})^2", at => basis.At(at) * basis.At(at)),
                1 => new($"({basis}) * ({basis} + 1)/2", at => basis.At(at) * (basis.At(at) + 1) / 2),
                _ => basis,
            };
        }

        var terms = Enumerable.Range(0, Pick(1, 1, 2, 3)).Select(_ => OneIn(3) ? Times(Factor(), Factor()) : Factor());
        return terms.Aggregate(Form([]), Plus);
    }
}
