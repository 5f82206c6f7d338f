using VpfGenerators.Arithmetic;
using VpfGenerators.Weights;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Carries a weight through a sweep. Putting in the value of an unknown leaves a combination of a few partial weights
/// in the later variables, which are numbered anew at each level. A state holds one such number beside its conditions,
/// so that a sum takes a small multiple of the steps of the count, however many values the weight has.
/// </summary>
/// <example>At a = 3, (a + b + c)² leaves (b + c)², b + c and 1 with the factors 1, 6 and 9.</example>
internal sealed class PartialWeights
{
    private const long ValuePrice = 200;

    private readonly WorkBudget _budget;
    private readonly Multiplicities _multiplicities;
    private readonly Dictionary<(int Number, long First, long Last), List<WeightStep>> _steps = [];
    private Numbering<Weight> _weights = new();

    /// <summary>
    /// For each weight of the level before, a product with a factor in the present unknown and a weight.
    /// </summary>
    private List<List<Transition>> _transitions = [];

    /// <summary>The column of the present unknown, and then those of its <see cref="Multiplicities"/>.</summary>
    private List<int> _columns = [];

    /// <summary>The weight is number 0 of the first level.</summary>
    public PartialWeights(Weight weight, Multiplicities multiplicities, WorkBudget budget)
    {
        (_multiplicities, _budget) = (multiplicities, budget);
        _weights.Of(weight);
    }

    /// <summary>The weight that a number of the latest level stands for.</summary>
    public Weight this[int number] => _weights.Items[number];

    /// <summary>Goes on to the level that takes the values of the unknown in a column.</summary>
    public void Advance(int column)
    {
        _columns = _multiplicities.ColumnsOf(column);
        var next = new Numbering<Weight>();
        AffineForm InColumns(AffineForm form) => AffineForm.Linear([.. _columns.Select(own => form[own])]);
        Transition TransitionOf(WeightProduct product)
        {
            var factor = product.Left.Map(_columns.Count, InColumns, _budget);
            return new(product.Coefficient, factor, next.Of(product.Right));
        }

        List<Transition> TransitionsOf(Weight weight) => _columns.Exists(own => weight.Involves(own, own + 1))
            ? Separation.Of(weight, _columns.Contains, _budget).ConvertAll(TransitionOf)
            : [new(BigInteger.One, Weight.One(_columns.Count), next.Of(weight))];

        _transitions = [.. _weights.Items.Select(TransitionsOf)];
        _weights = next;
        _steps.Clear();
    }

    /// <summary>What a weight of the level before leaves, added up over some values of the present unknown.</summary>
    public List<WeightStep> Steps(int number, long first, long last)
    {
        if (!_steps.TryGetValue((number, first, last), out var steps))
        {
            WeightStep StepOf(Transition to) => new(to.Number, to.Coefficient * SumOver(to.Factor, first, last));
            steps = _transitions[number].ConvertAll(StepOf);
            _steps.Add((number, first, last), steps);
        }

        return steps;
    }

    private BigInteger SumOver(Weight factor, long first, long last)
    {
        if (!factor.Involves(1, _columns.Count))
        {
            return SumOfPolynomial(factor, first, last);
        }

        var sum = BigInteger.Zero;
        for (var value = first; value <= last; value++)
        {
            _budget.Spend(ValuePrice * factor.Numerator.Terms.Count);
            sum += factor.Evaluate(_multiplicities.RowAt(_columns[0], value));
        }

        return sum;
    }

    /// <summary>
    /// Newton's formula: n values of a polynomial add up to Σⱼ C(n, j + 1) · (its j-th difference at the first).
    /// </summary>
    private BigInteger SumOfPolynomial(Weight factor, long first, long last)
    {
        var count = (BigInteger)last - first + 1;
        var length = (int)BigInteger.Min(count, factor.Degree + 1);
        _budget.Spend(ValuePrice * length * (factor.Degree + 1));
        BigInteger[] differences = [.. Enumerable.Range(0, length).Select(i => factor.Evaluate([first + i]))];
        var (sum, binomial) = (BigInteger.Zero, BigInteger.One);
        for (var j = 0; j < length; j++)
        {
            binomial = binomial * (count - j) / (j + 1);
            sum += binomial * differences[0];
            for (var i = 0; i + j + 1 < length; i++)
            {
                differences[i] = differences[i + 1] - differences[i];
            }
        }

        return sum;
    }

    private sealed record Transition(BigInteger Coefficient, Weight Factor, int Number);
}

/// <summary>A weight of the next level, and how often it comes.</summary>
internal readonly record struct WeightStep(int Number, BigInteger Factor);
