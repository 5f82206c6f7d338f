using VpfGenerators.Syntax;

namespace VpfGenerators.Tests;

/// <summary>The loops and the conditions of each of the <see cref="SystemKinds"/>.</summary>
internal sealed partial class RandomSystem
{
    private (int Low, int High) _arguments;

    /// <summary>Those of a matrix, or of the equations of a polytope.</summary>
    public List<long[]> Columns { get; } = [];

    private Drawn<long> FirstParameter => Variable(UnknownCount);

    private static string Joined(IEnumerable<Drawn<bool>> conditions) => string.Join("; ", conditions);

    private static Drawn<bool> Within(Drawn<long> low, Drawn<long> value, Drawn<long> high) =>
        new($"{low} <= {value} <= {high}", at => low.At(at) <= value.At(at) && value.At(at) <= high.At(at));

    private (int Unknowns, int Parameters, int Conditions) UsualSizes()
    {
        var (unknowns, rows) = (Pick(0, 1, 1, 2, 2, 2, 3, 3, 3, 4), OneIn(15) ? 4 : Between(1, 3));
        return _kind switch
        {
            SystemKinds.Box => (unknowns, Pick(0, 1, 1, 1, 1, 2, 2, unknowns < 3 ? 3 : 1), Between(1, 3)),
            SystemKinds.Nest => (Pick(1, 2, 2, 3), Pick(0, 1, 1, 2, 2), Between(0, 2)),
            SystemKinds.LongRanges => (2, 1, 1),
            SystemKinds.ShortRanges => (Between(1, 4), Between(0, 2), Between(1, 2)),
            SystemKinds.Dice => (Between(3, 4), Pick(0, 1, 1, 2), Pick(0, 1, 1, 1, 2)),
            SystemKinds.Cone => (Pick(2, 2, 3), 1, 0),
            SystemKinds.CappedTotal => (4, Between(1, 2), 0),
            SystemKinds.Coins => (Between(9, 10), 1, 0),
            SystemKinds.Matrix => (Between(1, Math.Min(rows + 3, 6)), rows, 0),
            SystemKinds.Equations => (Between(1, 6), 1, 0),
            _ => (Between(1, 3), 1, 0),
        };
    }

    private ProblemText DrawConstraints(int conditionCount)
    {
        _arguments = (_kind, Parameters.Length) switch
        {
            (SystemKinds.LongRanges or SystemKinds.Coins, _) => (-2, 5),
            (SystemKinds.CappedTotal or SystemKinds.Dice, 1) => (-1, 12),
            (_, 1) => (-7, 8),
            (_, 2) => (-3, 4),
            _ => (-2, 3),
        };
        AddRanges();
        _isSymmetric = _kind == SystemKinds.Dice;
        _conditions.AddRange(Enumerable.Range(0, conditionCount).Select(_ => _hides ? Hiding() : Condition()));
        _isSymmetric = false;

        // An attribute refuses a text that leaves a parameter out.
        var mentions = Parameters.Select(name => $"; {name} = {name}");
        return new(Notation.Constraints, Joined(_conditions) + string.Concat(mentions), new(Parameters));
    }

    private void AddRanges()
    {
        if (_kind == SystemKinds.Coins)
        {
            var coins = Vector(UnknownCount, () => Pick(1, 2, 2, 3, 3));
            var amount = Form([.. new long[UnknownCount], .. Parameters.Select(_ => 1L)], Between(-2, 2));
            AddPayments(coins, amount.At, least: 0);
            _conditions.AddRange(coins.Select((_, unknown) => Compare(Form([]), "<=", Variable(unknown))));
            _conditions.Add(Compare(Form(coins), UnknownCount > Between(2, 3) ? "=" : "<=", amount));
            return;
        }

        var faces = Between(2, 4);
        for (var unknown = 0; unknown < UnknownCount; unknown++)
        {
            var mayBeLong = unknown == UnknownCount - 1 && Parameters.Length > 0;
            var (low, high) = _kind switch
            {
                SystemKinds.Box or SystemKinds.Nest => Limits(),
                SystemKinds.LongRanges => (Form([], -2), Variable(UnknownCount, constant: Between(0, 2))),
                SystemKinds.ShortRanges =>
                    (Form([], Between(-1, 1)), mayBeLong && OneIn(3) ? FirstParameter : Form([], Between(1, 3))),
                SystemKinds.Dice => (Form([], 1), Form([], faces)),
                SystemKinds.Cone => (Variable(UnknownCount, Pick(0, 0, -1)), FirstParameter),
                _ => (Form([], Pick(-1, 0, 0)),
                    Parameters.Length == 2 ? Variable(UnknownCount + 1) : Form([], Pick(2, 3, 3))),
            };
            AddRange(unknown, low, high);
        }

        if (_kind == SystemKinds.Cone)
        {
            _conditions.Add(Compare(Form([]), "<=", Form(Vector(_names.Count, () => Pick(-1, -1, 0, 1, 2)))));
        }
        else if (_kind == SystemKinds.CappedTotal)
        {
            var total = Form(Vector(UnknownCount, () => Pick(1, 1, 1, 2, -1)));
            _conditions.Add(Compare(total, OneIn(2) ? "=" : "<=", FirstParameter));
        }
    }

    /// <summary>A loop nest sometimes bounds twice the unknown, and sometimes gives it a second range.</summary>
    private void AddRange(int unknown, Drawn<long> low, Drawn<long> high)
    {
        var factor = _kind == SystemKinds.Nest && OneIn(8) ? 2 : 1;
        var range = Within(low, Variable(unknown, factor), high);
        if (_kind == SystemKinds.Nest && OneIn(10))
        {
            var other = Limits();
            range = Either(range, Within(other.Low, Variable(unknown, factor), other.High));
            (low, high) = (Least(low, other.Low), Highest(1, high, other.High));
        }

        _conditions.Add(range);
        _loops.Add(new(unknown, at => Floor(low.At(at), factor), at => Floor(high.At(at), factor)));
    }

    /// <summary>Each is a constant, or that plus or minus a parameter or, in a loop nest, an outer unknown.</summary>
    private (Drawn<long> Low, Drawn<long> High) Limits()
    {
        var outer = Enumerable.Range(0, _kind == SystemKinds.Nest ? _loops.Count : 0);
        int[] variables = [.. outer, .. Enumerable.Range(UnknownCount, Parameters.Length)];
        Drawn<long> Limit(int sign, int constant) =>
            variables.Length == 0 || OneIn(2) ? Form([], constant) : Variable(Pick(variables), sign, constant);
        return (Limit(Pick(-1, -1, 1), Between(-2, 1)), Limit(1, Between(0, 4)));
    }

    /// <summary>Loops over the x ≥ least with coins · x ≤ amount. The coins are positive.</summary>
    private void AddPayments(long[] coins, Func<long[], long> amount, int least)
    {
        foreach (var (unknown, coin) in coins.Index())
        {
            var earlier = coins[..unknown];
            _loops.Add(new(unknown, _ => least, at => Floor(amount(at) - Dot(earlier, at), coin)));
        }
    }

    private ProblemText DrawMatrix()
    {
        var radius = Parameters.Length switch { 1 => 40, 2 => 9, 3 => 4, _ => 3 };
        _arguments = (-radius, radius);
        var (weights, isPositive) = (DrawColumns(Parameters.Length), OneIn(5));
        var sides = Enumerable.Range(UnknownCount, Parameters.Length).Select(index => Variable(index));
        var matrix = AddEquations(weights, 1, [.. sides], least: isPositive ? 1 : 0);
        return new(Notation.Matrix, matrix, ValueList<string>.Empty) { Positive = isPositive };
    }

    private ProblemText DrawEquations()
    {
        var weights = DrawColumns(Between(Math.Max(1, UnknownCount - 3), OneIn(5) ? 4 : 3));
        var (first, second) = (Columns[_random.Next(UnknownCount)], Columns[_random.Next(UnknownCount)]);
        var (multiple, denominator) = (Between(0, 1), Between(1, 2));
        long[] b = [.. first.Zip(second, (x, y) => x + (multiple * y))];
        _arguments = (-2, (int)Math.Min(4, 24 / Dot(weights, b)));
        var matrix = AddEquations(weights, denominator, [.. b.Select(entry => Variable(UnknownCount, entry))], 0);
        return new(Notation.Dilation, matrix, ValueList<string>.Empty) { RightHandSide = Fractions(b, denominator) };
    }

    /// <summary>Gives weights for the rows that make each column positive, so that all counts are finite.</summary>
    private long[] DrawColumns(int rows)
    {
        var free = rows == 4 || (rows > 1 && OneIn(6)) ? rows - 1 : rows;
        var height = free == 1 ? 12 : Between(1, 6 - free);
        long[] weights = [Pick(-1, 1), .. Vector(free - 1, () => Between(-1, 1)), .. new long[rows - free]];
        while (Columns.Count < UnknownCount)
        {
            var factor = Between(1, 2);
            var entries = Columns.Count > 0 && OneIn(6)
                ? Array.ConvertAll(Columns[_random.Next(Columns.Count)][..free], entry => factor * entry)
                : Vector(free, () => Between(-height, height));
            if (Dot(entries, weights) > 0)
            {
                Columns.Add(free == rows ? entries : [.. entries, entries[0] + entries[^1]]);
            }
        }

        return weights;
    }

    /// <summary>Adds factor · A x = sides for x ≥ least, and gives the text of A.</summary>
    private string AddEquations(long[] weights, int factor, Drawn<long>[] sides, int least)
    {
        long Amount(long[] point) => sides.Select((side, row) => weights[row] * side.At(point)).Sum();
        AddPayments([.. Columns.Select(column => factor * Dot(weights, column))], Amount, least);
        var rows = sides.Select((_, row) => Columns.ConvertAll(column => column[row])).ToList();
        var totals = rows.Select(row => Form([.. row.Select(entry => factor * entry)]));
        _conditions.AddRange(totals.Zip(sides, (total, side) => Compare(total, "=", side)));
        return string.Join("; ", rows.Select(row => string.Join(' ', row)));
    }

    /// <summary>
    /// The text puts the points in a larger space. Its first coordinates are integer forms in the unknowns and the
    /// dilation, so they change no count, and the oracle's solutions leave them out.
    /// </summary>
    private ProblemText DrawVertices()
    {
        _arguments = (-2, 4);
        var (denominator, isInterior) = (Between(1, 3), OneIn(2));
        List<long[]> Draw(int count, int length) =>
            [.. Enumerable.Range(0, count).Select(_ => Vector(length, () => Between(-2, 2)))];
        List<long[]> points = [], facets = [];
        while (facets.Count == 0)
        {
            points = Draw(UnknownCount + Between(1, 4), UnknownCount).ConvertAll(x => (long[])[.. x, denominator]);
            facets = Facets(points);
        }

        long Reach(long[] point) => Floor(2 * point[UnknownCount], denominator);
        _loops.AddRange(Enumerable.Range(0, UnknownCount).Select(index => new Loop(index, at => -Reach(at), Reach)));
        _conditions.AddRange(facets.Select(facet => Compare(Form([], isInterior ? 1 : 0), "<=", Form(facet))));

        var forms = Draw(Between(UnknownCount == 1 ? 1 : 0, 2), UnknownCount + 1);
        var rows = points.Select(x => Fractions([.. forms.Select(form => Dot(form, x)), .. x[..^1]], denominator));
        return new(Notation.Vertices, string.Join("; ", rows), ValueList<string>.Empty) { Interior = isInterior };
    }

    private static string Fractions(long[] numerators, int denominator) =>
        string.Join(' ', numerators.Select(numerator => $"{numerator}/{denominator}"));

    /// <summary>
    /// The hyperplanes through 0 and some of the points that have the others on one side; none if all lie in one.
    /// </summary>
    private static List<long[]> Facets(List<long[]> points) =>
    [
        .. from choice in Grid(points[0].Length - 1, 0, points.Count - 1)
           let rows = Array.ConvertAll(choice, i => points[(int)i])
           from sign in (int[])[1, -1]
           let facet = points[0].Select((_, column) => sign * Cofactor(rows, column)).ToArray()
           let values = points.ConvertAll(point => Dot(facet, point))
           where values.Min() == 0 && values.Max() > 0
           select facet,
    ];

    /// <summary>The signed determinant of the rows without one column.</summary>
    private static long Cofactor(long[][] rows, int column)
    {
        var minor = Array.ConvertAll(rows, row => (long[])[.. row[..column], .. row[(column + 1)..]]);
        var determinant = minor.Length == 0 ? 1 : minor[0].Select((entry, j) => entry * Cofactor(minor[1..], j)).Sum();
        return column % 2 == 0 ? determinant : -determinant;
    }
}
