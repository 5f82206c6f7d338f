using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Systems;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>A place among the solutions for given arguments. It belongs to one thread.</summary>
internal abstract class Cursor
{
    /// <summary>The solution, in a new array.</summary>
    /// <exception cref="OverflowException">An unknown does not fit.</exception>
    public abstract long[] Solution();

    /// <summary>Goes to the solution with this index, which must be below the total and not negative.</summary>
    public abstract void MoveTo(BigInteger index);

    /// <summary>Goes from a solution to the next, and gives false if there is none.</summary>
    public abstract bool MoveNext();

    /// <summary>The index of a point, which must be a solution.</summary>
    public abstract BigInteger IndexOf(long[] solution);
}

/// <summary>
/// Walks through the levels of a <see cref="Plans.SolutionPlan"/>. Solutions are numbered from the end, as rest = total
/// − index, because a level's tail counts those from a value on. Each level keeps how many solutions share its prefix
/// and are larger in its unknown. The next solution differs first at the deepest level where that is not 0.
/// </summary>
/// <example>
/// For 0 ≤ i &lt; j &lt; 4, index 3 has the rest 3 and is (1, 2). One solution lies beyond i = 1, and one beyond j = 2.
/// So (1, 3) comes next, and after it the first solution with a larger i.
/// </example>
internal abstract class Cursor<T> : Cursor
    where T : struct, IInteger<T>
{
    protected static readonly T One = default(T).Of(1);

    private readonly Space _space;
    private readonly FlatLevel<T>[] _levels;
    private readonly T _total;

    /// <summary>A value for each variable of the space. Unknown i has entry i.</summary>
    private readonly T[] _point;

    /// <summary>For each level, the number of solutions with the same prefix and a larger unknown.</summary>
    private readonly T[] _beyond;

    /// <summary>What the tail of the present level is multiplied by, if it is a factor.</summary>
    private T _others;

    protected Cursor(Space space, FlatLevel<T>[] levels, BigInteger[] arguments, BigInteger total)
    {
        (_space, _levels, _total) = (space, levels, One.Of(total));
        (_point, _beyond) = (new T[space.Arity + 1], new T[levels.Length]);
        for (var i = 0; i < arguments.Length; i++)
        {
            _point[space.ColumnOf(Variable.Argument(i))] = One.Of(arguments[i]);
        }
    }

    public override long[] Solution()
    {
        var solution = new long[_space.Unknowns];
        for (var i = 0; i < solution.Length; i++)
        {
            solution[i] = ToLong(_point[i]);
        }

        return solution;
    }

    public override void MoveTo(BigInteger index) => SettleFrom(0, new(_total.Minus(One.Of(index)), _total));

    public override bool MoveNext()
    {
        var i = _levels.Length - 1;
        while (i >= 0 && _beyond[i].IsZero)
        {
            i--;
        }

        if (i < 0)
        {
            return false;
        }

        var first = new Place(Rest: _beyond[i], Total: _beyond[i]);
        SettleFrom(i + 1, Settle(i, _point[i].Plus(One), first));
        return true;
    }

    /// <summary>Every later solution first differs in some unknown, and is larger there.</summary>
    public override BigInteger IndexOf(long[] solution)
    {
        var (index, withPrefix) = (_total.Minus(One), _total);
        var lastFactor = Array.FindLastIndex(_levels, level => level.IsFactor);
        for (var i = 0; i < _levels.Length; i++)
        {
            var level = _levels[i];
            var value = _point[i] = One.Of(solution[i]);
            level.Enter(_point);
            if (level.IsSearched)
            {
                Load(level, level.IsFactor ? level.Lower(_point) : value, withPrefix);
                var later = TailFrom(level, value.Plus(One));
                index = index.Minus(later);
                withPrefix = i < lastFactor ? TailFrom(level, value).Minus(later) : default;
            }
            else if (!level.IsDetermined)
            {
                index = index.Minus(level.Upper(_point).Minus(value));
            }
        }

        return index.ToBigInteger();
    }

    protected abstract long ToLong(T unknown);

    /// <summary>Works out a level's arguments, for the calls of <see cref="Evaluate"/> that follow.</summary>
    protected abstract void LoadArguments(FlatLevel<T> level, T[] point);

    /// <summary>A level's own function.</summary>
    protected abstract T Evaluate(FlatLevel<T> level, T least);

    /// <summary>The number of solutions with the prefix whose unknown is at least <paramref name="least"/>.</summary>
    protected T TailFrom(FlatLevel<T> level, T least) =>
        level.IsFactor ? _others.Times(Evaluate(level, least)) : Evaluate(level, least);

    /// <summary>Runs a <see cref="Runtime.TailSearch"/> from low to high.</summary>
    protected abstract Found Seek(FlatLevel<T> level, T low, T high, Place place);

    /// <summary>
    /// Prepares the tail of a level, which has the value <paramref name="tail"/> at <paramref name="least"/>.
    /// </summary>
    private void Load(FlatLevel<T> level, T least, T tail)
    {
        LoadArguments(level, _point);
        if (level.IsFactor)
        {
            _others = tail.FloorDivide(Evaluate(level, least));
        }
    }

    private void SettleFrom(int first, Place place)
    {
        for (var i = first; i < _levels.Length; i++)
        {
            _levels[i].Enter(_point);
            place = Settle(i, _levels[i].Lower(_point), place);
        }
    }

    /// <summary>Finds one unknown, and gives the place among the solutions that have this value.</summary>
    /// <param name="i">The level.</param>
    /// <param name="least">The least value that the unknown may have.</param>
    /// <param name="place">Among the solutions with the prefix whose unknown is at least that.</param>
    private Place Settle(int i, T least, Place place)
    {
        var level = _levels[i];
        if (level.IsDetermined)
        {
            _point[i] = least;
            return place;
        }

        if (!level.IsSearched)
        {
            _point[i] = least.Plus(place.Total.Minus(place.Rest));
            _beyond[i] = place.Rest.Minus(One);
            return new(One, One);
        }

        var found = Find(level, least, place);
        (_point[i], _beyond[i]) = (found.Value, found.Beyond);
        return found.Place;
    }

    private Found Find(FlatLevel<T> level, T least, Place place)
    {
        Load(level, least, place.Total);
        var most = level.Upper(_point);

        // A listing always seeks the first solution, which usually has the least value.
        var isFirst = !place.Rest.IsBelow(place.Total);
        if (isFirst && least.IsBelow(most))
        {
            var second = least.Plus(One);
            var beyond = TailFrom(level, second);
            if (beyond.IsBelow(place.Total))
            {
                var withLeast = place.Total.Minus(beyond);
                return new(least, new(withLeast, withLeast), beyond);
            }

            least = second;
        }

        return least.IsBelow(most) ? Seek(level, least, most, place) : new(least, place, Beyond: default);
    }

    /// <summary>Number <paramref name="Rest"/> from the end of <paramref name="Total"/> solutions.</summary>
    protected readonly record struct Place(T Rest, T Total);

    /// <summary>An unknown's value, the place among the solutions with it, and how many have a larger one.</summary>
    protected readonly record struct Found(T Value, Place Place, T Beyond);
}
