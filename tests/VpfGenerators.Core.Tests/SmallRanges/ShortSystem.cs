using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.SmallRanges;

/// <summary>
/// A seeded random system with locals of every kind. Its unknowns are short, but the last may reach as far as the first
/// argument. Some are interchangeable, as dice are.
/// </summary>
internal sealed class ShortSystem
{
    public const int LargestArgument = 7;

    private const int Least = -1, Greatest = 3;

    private readonly Random _random;
    private readonly Space _space;
    private readonly List<Local> _locals = [];
    private readonly bool _isSymmetric;
    private readonly bool _hasLongUnknown;

    public ShortSystem(int seed)
    {
        _random = new(seed);
        _space = new(_random.Next(1, 5), _random.Next(3), _random.Next(3));
        _isSymmetric = _space.Unknowns > 2 && _random.Next(3) == 0;
        _hasLongUnknown = !_isSymmetric && _space.Arguments > 0 && _random.Next(3) == 0;
        while (_locals.Count < _space.Locals)
        {
            _locals.Add(NextLocal());
        }

        var conditions = Enumerable.Range(0, _random.Next(1, 3)).Select(_ => NextPredicate(depth: 2)).ToList();
        var ranges = Enumerable.Range(0, _space.Unknowns).SelectMany(RangeOf);
        System = new(_space.Unknowns, new(_locals), _space.Arguments, new AllOf(new([.. ranges, .. conditions])));
    }

    public ConstraintSystem System { get; }

    public BigInteger[] NextArguments() =>
        [.. Enumerable.Range(0, _space.Arguments).Select(_ => (BigInteger)_random.Next(-3, LargestArgument + 1))];

    public int Enumerate(BigInteger[] arguments) => Solutions(arguments).Count;

    /// <summary>By nested loops, in lexicographic order.</summary>
    public List<long[]> Solutions(BigInteger[] arguments)
    {
        IEnumerable<BigInteger[]> points = [[]];
        for (var unknown = 0; unknown < _space.Unknowns; unknown++)
        {
            var values = Enumerable.Range(Least, (IsLong(unknown) ? LargestArgument : Greatest) - Least + 1);
            points = points.SelectMany(_ => values, (start, value) => (BigInteger[])[.. start, value]);
        }

        var solutions = points.Where(point => System.Holds(point, arguments));
        return [.. solutions.Select(point => Array.ConvertAll(point, value => (long)value))];
    }

    private bool IsLong(int unknown) => _hasLongUnknown && unknown == _space.Unknowns - 1;

    private Predicate[] RangeOf(int unknown)
    {
        var self = _space.FormOf(Variable.Unknown(unknown));
        var least = _isSymmetric ? 0 : _random.Next(Least, 2);
        var greatest = IsLong(unknown)
            ? _space.FormOf(Variable.Argument(0))
            : AffineForm.Of(_space.Arity, _isSymmetric ? Greatest : _random.Next(1, Greatest + 1));
        AffineForm[] slacks = [self - least, greatest - self];
        return [.. slacks.Select(slack => new Comparison(slack, Relation.NonNegative))];
    }

    private Local NextLocal()
    {
        if (_isSymmetric && _random.Next(3) > 0)
        {
            var sign = _random.Next(2) == 0 ? 1 : -1;
            var dice = _space.All(VariableKind.Unknown).Select(unknown => sign * _space.FormOf(unknown));
            return new HighestFunction(_random.Next(1, _space.Unknowns)).Of(dice);
        }

        return _random.Next(3) switch
        {
            0 => new Quotient(NextForm(), _random.Next(2, 5)),
            1 => new Choice(NextPredicate(depth: 1), NextForm(), NextForm()),
            _ => new HighestFunction(_random.Next(1, 3)).Of([NextForm(), NextForm(), NextForm()]),
        };
    }

    private Predicate NextPredicate(int depth)
    {
        if (depth == 0 || _random.Next(3) > 0)
        {
            var relation = _random.Next(6) switch
            {
                0 => Relation.Zero,
                1 => Relation.NonZero,
                _ => Relation.NonNegative,
            };
            return new Comparison(NextForm(), relation);
        }

        var parts = new ValueList<Predicate>([NextPredicate(depth - 1), NextPredicate(depth - 1)]);
        return _random.Next(3) == 0 ? new AllOf(parts) : new AnyOf(parts);
    }

    /// <summary>In the unknowns, the arguments and the locals so far.</summary>
    private AffineForm NextForm()
    {
        int Coefficient() => _random.Next(2) == 0 ? 0 : _random.Next(-2, 3);
        var shared = Coefficient();
        var known = _space.Variables.Where(other => other.Kind != VariableKind.Local || other.Index < _locals.Count);
        var terms = known.Select(variable =>
            (variable, (BigInteger)(_isSymmetric && variable.Kind == VariableKind.Unknown ? shared : Coefficient())));
        return _space.FormOf(terms, _random.Next(-3, 5));
    }
}
