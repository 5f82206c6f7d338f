using System.Collections;
using System.Diagnostics.CodeAnalysis;
using VpfGenerators.Evaluation.Solutions;
using VpfGenerators.Runtime;

namespace VpfGenerators;

/// <summary>
/// The solutions of a system for given arguments, in lexicographic order. None is stored: each is found when it is
/// asked for, in a time that grows with the logarithm of the ranges. An instance is immutable and safe to share between
/// threads.
/// </summary>
/// <remarks>
/// A solution is a new array with one value for each of the <see cref="Unknowns"/>. Asking for one that has a value
/// beyond a <c>long</c> throws <see cref="OverflowException"/>. Counts and indices have no limit.
/// </remarks>
/// <example>
/// <code>
/// SolutionSet pairs = CountingFunction.FromConstraints("0 &lt;= i &lt; j &lt; n", "n").SolutionsAt(4);
/// long[] pair = pairs[3];   // 1, 2
/// </code>
/// </example>
public sealed class SolutionSet : IEnumerable<long[]>
{
    private readonly SolutionEvaluator _evaluator;
    private readonly BigInteger[] _arguments;

    internal SolutionSet(
        SolutionEvaluator evaluator,
        IReadOnlyList<string> unknowns,
        BigInteger[] arguments,
        CancellationToken cancellation)
    {
        (_evaluator, Unknowns, _arguments) = (evaluator, unknowns, [.. arguments]);
        Count = evaluator.Total.Evaluate(_arguments, cancellation);
    }

    /// <summary>
    /// The name of each position in a solution: the unknowns of constraints as they first appear, or x1, x2, … for the
    /// columns of a matrix and the coordinates of a polytope.
    /// </summary>
    public IReadOnlyList<string> Unknowns { get; }

    /// <summary>The exact number of solutions. The function's modulus does not apply.</summary>
    public BigInteger Count { get; }

    /// <summary>The solution that has this many before it.</summary>
    /// <param name="index">From 0 to <see cref="Count"/> − 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such solution.</exception>
    /// <exception cref="OverflowException">One of its values does not fit a <c>long</c>.</exception>
    [SuppressMessage("Design", "CA1043", Justification = "The solutions may outnumber any smaller type.")]
    public long[] this[BigInteger index]
    {
        get
        {
            if (index.Sign < 0 || index >= Count)
            {
                throw OutOfRange(index, "less than");
            }

            return _evaluator.SolutionAt(CursorAt(index));
        }
    }

    /// <summary>
    /// The number of solutions before this one, or −1 if it is none. Where several faces of a die show the same values,
    /// it is the least of their indices.
    /// </summary>
    /// <param name="solution">One value for each of the <see cref="Unknowns"/>.</param>
    public BigInteger IndexOf(params long[] solution)
    {
        var levels = _evaluator.LevelsOf(Requests.NotNull(solution), _arguments);
        return levels is null ? BigInteger.MinusOne : _evaluator.NewCursor(_arguments, Count).IndexOf(levels);
    }

    /// <summary>One of the solutions, each with exactly the same chance.</summary>
    /// <param name="random">The source. With equal seeds the draws are those of <c>[RandomSolution]</c>.</param>
    /// <exception cref="InvalidOperationException">There is no solution.</exception>
    /// <exception cref="OverflowException">A value of the drawn solution does not fit a <c>long</c>.</exception>
    public long[] Draw(Random random) => _evaluator.SolutionAt(CursorAt(Uniform.Below(Count, random)));

    /// <summary>Like <see cref="Draw"/>, but gives false where there is no solution.</summary>
    /// <param name="random">The source.</param>
    /// <param name="solution">The drawn solution, or an empty array.</param>
    /// <exception cref="OverflowException">A value of the drawn solution does not fit a <c>long</c>.</exception>
    public bool TryDraw(Random random, out long[] solution)
    {
        solution = Count.IsZero ? [] : Draw(random);
        return !Count.IsZero;
    }

    /// <summary>The solutions from an index on, found one by one. Those before it cost nothing.</summary>
    /// <param name="index">From 0 to <see cref="Count"/>, which gives none.</param>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside that range.</exception>
    public IEnumerable<long[]> From(BigInteger index)
    {
        if (index.Sign < 0 || index > Count)
        {
            throw OutOfRange(index, "at most");
        }

        return index == Count ? [] : Walk(index);
    }

    /// <summary>All solutions, found one by one.</summary>
    public IEnumerator<long[]> GetEnumerator() => From(BigInteger.Zero).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<long[]> Walk(BigInteger first)
    {
        var cursor = CursorAt(first);
        do
        {
            yield return _evaluator.SolutionAt(cursor);
        }
        while (cursor.MoveNext());
    }

    private Cursor CursorAt(BigInteger index)
    {
        var cursor = _evaluator.NewCursor(_arguments, Count);
        cursor.MoveTo(index);
        return cursor;
    }

    private ArgumentOutOfRangeException OutOfRange(BigInteger index, string relation) => new(
        nameof(index), index, $"The index must be at least 0 and {relation} the number of solutions, {Count.Text()}.");
}
