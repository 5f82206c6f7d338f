using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>The values of the names of a text, and of its dice in order. Halves are exact in a double.</summary>
internal sealed record Assignment(ImmutableDictionary<string, double> Names, int[] Dice)
{
    public Assignment With(string name, double value) => this with { Names = Names.SetItem(name, value) };
}

/// <summary>A piece of text, and what it means in C#.</summary>
internal sealed record Phrase<T>(string Text, Func<Assignment, T> At);

/// <summary>
/// Draws constraints on x[1..3] and n from the whole grammar, each with its meaning. It shares nothing with the parser.
/// </summary>
/// <param name="random">Decides everything.</param>
/// <param name="isOpen">Whether unknowns from -1 on, and a name k in 1..3, also stand in place of numbers.</param>
/// <param name="hasFunctions">Whether the <see cref="Table"/> and functions of unknowns in -1..2 are used too.</param>
internal sealed class RandomText(Random random, bool isOpen = false, bool hasFunctions = false)
{
    public const string Table = "let t[-1..2] = {3, 0, 5, -2}";
    public const int Unknowns = 3;
    public const int Faces = 2;
    private const int MostDice = 2;

    /// <summary>The indices in scope. Each is always in 1..3.</summary>
    private readonly List<string> _indices = [];

    public int Dice { get; private set; }

    public Phrase<bool> Statement(int depth)
    {
        if (random.Next(5) > 0)
        {
            return Implication(depth);
        }

        var copies = Repeated(depth, () => Implication(depth), mayGuard: true);
        return new(copies.Text, at => copies.At(at).All(holds => holds));
    }

    private static Phrase<T> Constant<T>(string text, T value) => new(text, _ => value);

    private static Phrase<double> Name(string name) => new(name, at => at.Names[name]);

    private static Phrase<double> Element(Phrase<double> index) =>
        new($"x[{index.Text}]", at => at.Names[$"x{index.At(at)}"]);

    private static IEnumerable<double> Between(double low, double high) =>
        Enumerable.Range((int)low, Math.Max((int)(high - low) + 1, 0)).Select(number => (double)number);

    private static Phrase<TResult> Apply<T, TResult>(string format, Phrase<T> a, Func<T, TResult> meaning) =>
        new(format.Replace("#", a.Text, StringComparison.Ordinal), at => meaning(a.At(at)));

    private static Phrase<TResult> Join<TA, TB, TResult>(
        Phrase<TA> a, string joiner, Phrase<TB> b, Func<TA, TB, TResult> meaning) =>
        new(a.Text + joiner + b.Text, at => meaning(a.At(at), b.At(at)));

    private static Phrase<T> Grouped<T>(Phrase<T> inner) => inner with { Text = $"({inner.Text})" };

    private T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    private Phrase<bool> Implication(int depth) => random.Next(12) switch
    {
        0 => Join(Junction(depth), Pick(" -> ", " → "), Junction(depth - 1), (a, b) => !a || b),
        1 => Join(Item(0), " -> ", Join(Item(0), "->", Item(0), (a, b) => !a || b), (a, b) => !a || b),
        _ => Junction(depth),
    };

    private Phrase<bool> Junction(int depth) => random.Next(7) switch
    {
        0 => Join(Item(depth), Pick(" and ", " && "), Item(depth - 1), (a, b) => a && b),
        1 => Join(Item(depth), Pick(" or ", " || "), Item(depth - 1), (a, b) => a || b),
        _ => Item(depth),
    };

    private Phrase<bool> Item(int depth) => random.Next(depth > 0 ? 14 : 5) switch
    {
        < 4 or > 11 => Join(Sum(depth), " ", Test(depth - 1), (value, test) => test(value)),
        4 => Chain(),
        5 => Grouped(Join(Statement(depth - 1), Pick("; ", ";\n"), Statement(depth - 1), (a, b) => a && b)),
        6 => Apply(Pick("not (#)", "!(#)", "¬(#)", "not not !(#)"), Statement(depth - 1), holds => !holds),
        7 => Apply("not #", Join(Atom(), " ", Test(depth - 1), (value, test) => test(value)), holds => !holds),
        8 => Apply("any(#)", Items(depth - 1), items => items.Any(holds => holds)),
        9 => Apply("all(#)", Items(depth - 1), items => items.All(holds => holds)),
        10 => Apply("distinct(#)", Values(depth - 1), values => values.Distinct().Count() == values.Count),
        _ => Apply("not distinct(#)", Values(depth - 1), values => values.Distinct().Count() < values.Count),
    };

    private Phrase<bool> Chain()
    {
        var (low, middle, high) = (Atom(), Atom(), Atom());
        return new(
            $"{low.Text} <= {middle.Text} < {high.Text} + 2",
            at => low.At(at) <= middle.At(at) && middle.At(at) < high.At(at) + 2);
    }

    /// <summary>What follows a value to make a condition of it.</summary>
    private Phrase<Func<double, bool>> Test(int depth) => random.Next(10) switch
    {
        0 => Against("< #", depth, (a, b) => a < b),
        1 => Against("<= #", depth, (a, b) => a <= b),
        2 => Against("> #", depth, (a, b) => a > b),
        3 => Against(">= #", depth, (a, b) => a >= b),
        4 => Against(Pick("= #", "== #"), depth, (a, b) => a == b),
        5 => Against("!= #", depth, (a, b) => a != b),
        6 => Against("= # (mod 2)", depth, (a, b) => (a - b) % 2 == 0),
        7 => Apply<Func<double, bool>, Func<double, bool>>(Pick("not in #", "∉ #"), Set(), has => a => !has(a)),
        _ => Apply(Pick("in #", "∈ #"), Set(), has => has),
    };

    private Phrase<Func<double, bool>> Against(string format, int depth, Func<double, double, bool> relation) =>
        Apply<double, Func<double, bool>>(format, Sum(depth), right => left => relation(left, right));

    private Phrase<Func<double, bool>> Set()
    {
        var (a, b) = (random.Next(-2, 3), random.Next(-1, 4));

        // A set may not repeat a constant.
        b = b == a || b == a + 1 ? b + 2 : b;
        Phrase<double> Other() =>
            Atom() is var atom && atom.Text.Any(char.IsLetter) ? atom : Constant<double>($"{b}", b);

        return random.Next(4) switch
        {
            0 => Constant<Func<double, bool>>($"{{{a}, {b}}}", value => value == a || value == b),
            1 => Constant<Func<double, bool>>($"{{{a}..{a + 1}, {b}}}", x => (a <= x && x <= a + 1) || x == b),
            2 => Apply<double, Func<double, bool>>($"{{{a}, #}}", Other(), other => x => x == a || x == other),
            _ => Apply<double, Func<double, bool>>($"{a}..# + 3", Atom(), high => x => a <= x && x <= high + 3),
        };
    }

    /// <summary>The conditions of count, any and all.</summary>
    private Phrase<List<bool>> Items(int depth) => random.Next(4) switch
    {
        0 => Repeated(depth, () => Implication(depth), mayGuard: true),
        1 => Join(Grouped(Junction(depth)), ", ", Grouped(Item(0)), (a, b) => new List<bool> { a, b }),
        _ => Join(Names(), " ", Test(depth - 1), (values, test) => values.Select(test).ToList()),
    };

    /// <summary>At least two values.</summary>
    private Phrase<List<double>> Values(int depth) => random.Next(4) switch
    {
        0 => Names(),
        1 => Join(Names(), ", ", Value(depth), (values, last) => values.Append(last).ToList()),
        2 => Repeated(depth, () => Value(depth), mayGuard: false),
        _ => Join(Value(depth), ", ", Value(depth), (a, b) => new List<double> { a, b }),
    };

    private Phrase<List<double>> Names()
    {
        var (text, numbers) = Pick<(string, int[])>(
            ("x[1..3]", [1, 2, 3]), ("x[2..3]", [2, 3]), ("x1, ..., x3", [1, 2, 3]), ("x[3], x1", [3, 1]));
        return new(text, at => [.. numbers.Select(number => at.Names[$"x{number}"])]);
    }

    /// <summary>A body with a "for" or two. Without a guard it has at least two copies.</summary>
    private Phrase<List<T>> Repeated<T>(int depth, Func<Phrase<T>> body, bool mayGuard)
    {
        var outer = _indices.Count;
        var (i, j) = ($"i{outer}", $"j{outer}");
        var (values, numbers) = Pick<(string, double[])>(("1..3", [1, 2, 3]), ("1..2", [1, 2]), ("{3, 1}", [3, 1]));
        var isNested = mayGuard && random.Next(3) == 0;
        _indices.AddRange(isNested ? [i, j] : [i]);
        var copy = body();

        // After an "and" or a comma, parentheses must show that the "for" repeats what stands before it too.
        var joinsConditions = copy is Phrase<bool> && Regex.IsMatch(copy.Text, "and|&&|∧|,");
        copy = joinsConditions ? copy with { Text = $"({copy.Text})" } : copy;
        var filter = random.Next(mayGuard ? 6 : 1) switch
        {
            1 => Apply(" if # != 2", Name(i), index => index != 2),
            2 => Apply(" if #", Junction(Math.Min(depth, 0)), holds => holds),
            _ => Constant("", true),
        };
        _indices.RemoveRange(outer, _indices.Count - outer);

        IEnumerable<Assignment> Inner(Assignment at) =>
            isNested ? Between(at.Names[i] + 1, 3).Select(number => at.With(j, number)) : [at];

        return new(
            $"{copy.Text} for {i} in {values}{(isNested ? $" for {j} in {i}+1..3" : "")}{filter.Text}",
            at => [.. numbers.SelectMany(number => Inner(at.With(i, number))).Where(filter.At).Select(copy.At)]);
    }

    private Phrase<double> Value(int depth)
    {
        if (depth < 0 || random.Next(8) > 0)
        {
            return Sum(depth);
        }

        var (condition, then, otherwise) = (Junction(depth - 1), Value(depth - 1), Value(depth - 1));
        return new(
            $"{condition.Text} ? {then.Text} : {otherwise.Text}",
            at => condition.At(at) ? then.At(at) : otherwise.At(at));
    }

    private Phrase<double> Sum(int depth) => random.Next(10) switch
    {
        0 => Join(Primary(depth), " + ", Primary(depth - 1), (a, b) => a + b),
        1 => Join(Primary(depth - 1), " - ", Primary(depth), (a, b) => a - b),
        2 => Apply("2 * #", Primary(depth), value => 2 * value),
        3 => Apply("0 - 1/2 * #", Primary(depth), value => -value / 2),
        _ => Primary(depth),
    };

    private Phrase<double> Primary(int depth) =>
        isOpen && random.Next(3) == 0 ? Open(depth - 1)
        : hasFunctions && random.Next(2) == 0 ? ShortFunction(depth: 1)
        : Ordinary(depth);

    /// <summary>A value of the unknowns alone, with no index out of range.</summary>
    public Phrase<double> ShortFunction(int depth)
    {
        Phrase<double> Unknown() => Name($"x{random.Next(1, Unknowns + 1)}");
        Phrase<double> Operand() => depth > 0 && random.Next(3) == 0 ? ShortFunction(depth - 1) : Unknown();
        Phrase<double> Call(string name, Func<int, int, int> meaning) =>
            Apply(name + "(#)", Join(Operand(), ", ", Operand(), (a, b) => meaning((int)a, (int)b)), v => (double)v);
        IEnumerable<double> All(Assignment at) => Between(1, Unknowns).Select(number => at.Names[$"x{number}"]);

        static int Gcd(int a, int b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);
        static int Pascal(int n, int k) => k < 0 || k > n ? 0 : k == 0 ? 1 : Pascal(n - 1, k - 1) + Pascal(n - 1, k);
        double[] entries = [3, 0, 5, -2], factorials = [1, 1, 2, 6];
        return random.Next(10) switch
        {
            0 => Call("gcd", Gcd),
            1 => Call("lcm", (a, b) => a * b == 0 ? 0 : Math.Abs(a * b) / Gcd(a, b)),
            2 => Call(Pick("choose", "binomial"), Pascal),
            3 => Apply("factorial(# + 1)", Unknown(), x => factorials[(int)x + 1]),
            4 => Apply("2^(# + 1)", Unknown(), x => Math.Pow(2, x + 1)),
            5 => Grouped(Join(Unknown(), " * ", Operand(), (a, b) => a * b)),
            6 => new("product(x[1..3])", at => All(at).Aggregate((a, b) => a * b)),
            7 => new("count(distinct x[1..3])", at => All(at).Distinct().Count()),
            8 => Apply("t[#]", Unknown(), x => entries[(int)x + 1]),
            _ => Element(Apply("# % 3 + 1", Unknown(), x => ((x + 3) % 3) + 1)),
        };
    }

    private Phrase<double> Open(int depth)
    {
        var (k, unknown) = (Name("k"), Apply("(# + 2)", Name($"x{random.Next(1, Unknowns + 1)}"), x => x + 2));
        Phrase<double> Positive() => Pick(k, k, Apply("(# + 1)", k, value => value + 1), unknown);
        Phrase<double> Operand() => Grouped(depth < 0 ? Atom() : Value(depth));
        IEnumerable<double> All(Assignment at) => Between(1, Unknowns).Select(number => at.Names[$"x{number}"]);

        return random.Next(9) switch
        {
            0 or 1 => Grouped(Join(Positive(), " * ", Operand(), (a, b) => a * b)),
            2 => Apply("floor(#)", Join(Operand(), "/", Positive(), (a, b) => a / b), Math.Floor),
            3 => Apply("ceil(#)", Join(Operand(), "/", Positive(), (a, b) => a / b), Math.Ceiling),
            4 => Grouped(Join(Operand(), " % ", Positive(), (a, b) => ((a % b) + b) % b)),
            5 => Element(k),
            6 => new("sum(x[1..k])", at => All(at).Take((int)k.At(at)).Sum()),
            7 => new("highest(k, x[1..3])", at => All(at).OrderDescending().Take((int)k.At(at)).Sum()),
            _ => Apply("(2^# - 3)", k, exponent => Math.Pow(2, exponent) - 3),
        };
    }

    private Phrase<double> Ordinary(int depth) => random.Next(depth > 0 ? 20 : 1) switch
    {
        1 => Apply(Pick("min(#)", "Math.Min(#)"), Values(depth - 1), values => values.Min()),
        2 => Apply(Pick("max(#)", "MAX(#)"), Values(depth - 1), values => values.Max()),
        3 => Apply(Pick("abs(#)", "|(#)|"), Value(depth - 1), Math.Abs),
        4 => Apply("|#|", Join(Atom(), " - ", Primary(depth - 1), (a, b) => a - b), Math.Abs),
        5 => Apply("sum(#)", Values(depth - 1), values => values.Sum()),
        6 => Apply("sum(#)", Repeated(depth, () => Value(depth - 1), mayGuard: true), values => values.Sum()),
        7 => Apply("count(#)", Items(depth - 1), items => (double)items.Count(holds => holds)),
        8 => Apply("highest(2, #)", Values(depth - 1), values => values.OrderDescending().Take(2).Sum()),
        9 => Apply("lowest(2, #)", Values(depth - 1), values => values.Order().Take(2).Sum()),
        10 => Apply("floor((#)/2)", Value(depth - 1), value => Math.Floor(value / 2)),
        11 => Apply("⌈(#)/2⌉", Value(depth - 1), value => Math.Ceiling(value / 2)),
        12 => Apply("((#) % 3)", Value(depth - 1), value => ((value % 3) + 3) % 3),
        13 => Apply("clamp(#, 0, 1)", Value(depth - 1), value => Math.Clamp(value, 0, 1)),
        14 => Apply("Math.Sign(#)", Value(depth - 1), value => (double)Math.Sign(value)),
        15 => Choice(depth - 1),
        16 => new("(x1 + ... + x3)", at => at.Names["x1"] + at.Names["x2"] + at.Names["x3"]),
        17 when _indices.Count == 0 && Dice < MostDice => Roll(),
        _ => Atom(),
    };

    private Phrase<double> Choice(int depth)
    {
        var (condition, then, otherwise) = (Junction(depth), Sum(depth), Value(depth));
        return new(
            $"({condition.Text} ? {then.Text} : {otherwise.Text})",
            at => condition.At(at) ? then.At(at) : otherwise.At(at));
    }

    private Phrase<double> Roll()
    {
        var (first, count) = (Dice, random.Next(1, MostDice - Dice + 1));
        Dice += count;
        return new($"dice({count}, {Faces})", at => at.Dice.Skip(first).Take(count).Sum());
    }

    private Phrase<double> Atom()
    {
        var number = random.Next(1, Unknowns + 1);
        return random.Next(_indices.Count > 0 ? 10 : 5) switch
        {
            0 => Constant($"{number - 1}", number - 1.0),
            1 => Name("n"),
            2 => Name($"x{number}"),
            3 or 4 => Element(Constant($"{number}", (double)number)),
            5 => Name(Pick([.. _indices])),
            6 => Element(Apply("# % 3 + 1", Name(Pick([.. _indices])), index => (index % 3) + 1)),
            _ => Element(Name(Pick([.. _indices]))),
        };
    }
}
