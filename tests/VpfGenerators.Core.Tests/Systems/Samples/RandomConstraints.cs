using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Syntax;

namespace VpfGenerators.Core.Tests.Systems.Samples;

/// <summary>
/// Bounded systems in the whole constraint language. Each piece is drawn as a text and as the C# that it means.
/// </summary>
internal sealed class RandomConstraints
{
    private readonly Random _random;
    private readonly string[] _unknowns;
    private readonly string[] _parameters;
    private readonly string[] _names;

    private RandomConstraints(int seed)
    {
        _random = new(seed);
        _unknowns = ((string[])["x", "y", "z", "w"])[..Pick(0, 1, 1, 2, 2, 2, 3, 3, 3, 4)];
        _parameters = ((string[])["p", "q", "r"])[..Pick(0, 1, 1, 1, 1, 2, 2, _unknowns.Length < 3 ? 3 : 1)];
        _names = [.. _unknowns, .. _parameters];
    }

    public static Sample Draw(int seed) => new RandomConstraints(seed).Draw();

    private Sample Draw()
    {
        var lower = Array.ConvertAll(_unknowns, _ => Limit(-2, 1));
        var upper = Array.ConvertAll(_unknowns, _ => Limit(0, 4));
        var conditions = Enumerable.Range(0, _random.Next(1, 4))
            .Select(_ => _random.Next(5) == 0 ? Either() : Comparison())
            .ToList();
        var bounds = _unknowns.Select((name, i) => $"{lower[i].Text} <= {name} <= {upper[i].Text}");
        var radius = _parameters.Length == 1 ? 7 : 5 - _parameters.Length;
        var text = string.Join("; ", bounds.Concat(conditions.Select(condition => condition.Text)));
        var points = Reading.Box(_parameters.Length, -radius, radius + 1);
        return new(
            new(Notation.Constraints, text, new(_parameters)),
            [.. points.Select(p => (p, Count([.. new int[_unknowns.Length], .. p], 0)))]);

        long Count(int[] point, int unknown)
        {
            if (unknown == _unknowns.Length)
            {
                return conditions.TrueForAll(condition => condition.Value(point)) ? 1 : 0;
            }

            long count = 0;
            for (point[unknown] = lower[unknown].Value(point);
                point[unknown] <= upper[unknown].Value(point);
                point[unknown]++)
            {
                count += Count(point, unknown + 1);
            }

            return count;
        }
    }

    /// <summary>A constant, or a parameter plus a constant.</summary>
    private Piece<int> Limit(int least, int most)
    {
        var constant = _random.Next(least, most + 1);
        var variable = _random.Next(_unknowns.Length, _names.Length + _parameters.Length);
        var sign = least < 0 ? Pick(-1, -1, 1) : 1;
        return variable < _names.Length
            ? new($"{sign}{_names[variable]} + ({constant})", point => (sign * point[variable]) + constant)
            : new($"{constant}", _ => constant);
    }

    private Piece<bool> Either()
    {
        var (a, b) = (Comparison(), Comparison());
        return new($"{a.Text} or {b.Text}", point => a.Value(point) || b.Value(point));
    }

    private Piece<bool> Comparison()
    {
        var left = _random.Next(5) == 0 ? Quotient() : Linear();
        var (right, modulus) = (_random.Next(-2, 4), _random.Next(2, 5));
        return _random.Next(9) switch
        {
            0 => new($"{left.Text} != {right}", point => left.Value(point) != right),
            1 => new($"{left.Text} = {right} mod {modulus}", point => (left.Value(point) - right) % modulus == 0),
            2 or 3 => new($"{left.Text} = {right}", point => left.Value(point) == right),
            4 or 5 => new($"{left.Text} > {right}", point => left.Value(point) > right),
            _ => new($"{left.Text} <= {right}", point => left.Value(point) <= right),
        };
    }

    private Piece<int> Quotient()
    {
        var (dividend, rest, divisor) = (Linear(), Linear(), _random.Next(2, 5));
        int Floor(int[] point) => (int)Math.Floor((double)dividend.Value(point) / divisor);
        return _random.Next(2) == 0
            ? new($"floor(({dividend.Text})/{divisor}) + {rest.Text}", point => Floor(point) + rest.Value(point))
            : new($"({dividend.Text}) % {divisor}", point => dividend.Value(point) - (divisor * Floor(point)));
    }

    private Piece<int> Linear()
    {
        var coefficients = Array.ConvertAll(_names, _ => Pick(0, 0, 0, 1, 1, 1, -1, -1, 2, -2, 3));
        var constant = _random.Next(-1, 2);
        var terms = _names.Zip(coefficients)
            .Where(term => term.Second != 0)
            .Select(term => $" {(term.Second < 0 ? '-' : '+')} {Math.Abs(term.Second)}{term.First}");
        return new($"({constant}){string.Concat(terms)}", point => RandomMatrices.Dot(coefficients, point) + constant);
    }

    private int Pick(params int[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Piece<T>(string Text, Func<int[], T> Value);
}
