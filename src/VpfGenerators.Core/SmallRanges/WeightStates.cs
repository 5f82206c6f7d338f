using VpfGenerators.Weights;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Carries a weight through a sweep. Putting in the value of an unknown leaves a combination of a few weights in the
/// later variables, which are the states of the next level. A rest holds a state beside its conditions, so that a sum
/// takes a small multiple of the steps of the count, however many values the weight has.
/// </summary>
/// <example>
/// At a = 3, the state (a + b + c)² leaves the states (b + c)², b + c and 1 with the factors 1, 6 and 9.
/// </example>
internal sealed class WeightStates
{
    private const long ValuePrice = 200;

    private readonly WorkBudget _budget;
    private readonly Dictionary<(int State, long First, long Last), List<StateStep>> _steps = [];
    private Numbering<Weight> _states = new();

    /// <summary>
    /// For each state of the level before, a product with a factor in the present unknown and a state.
    /// </summary>
    private List<List<Transition>> _transitions = [];

    /// <summary>The weight is the state 0 of the first level.</summary>
    public WeightStates(Weight weight, WorkBudget budget)
    {
        _budget = budget;
        _states.Of(weight);
    }

    /// <summary>The weight that a state of the latest level stands for.</summary>
    public Weight this[int state] => _states.Items[state];

    /// <summary>Goes on to the level that takes the values of the unknown in a column.</summary>
    public void Advance(int column)
    {
        var next = new Numbering<Weight>();
        Transition TransitionOf(WeightProduct product)
        {
            var factor = product.Left.Map(1, form => new([form[column], BigInteger.Zero]), _budget);
            return new(product.Coefficient, factor, next.Of(product.Right));
        }

        List<Transition> TransitionsOf(Weight state) => state.Involves(column, column + 1)
            ? Separation.Of(state, variable => variable == column, _budget).ConvertAll(TransitionOf)
            : [new(BigInteger.One, Weight.One(1), next.Of(state))];

        _transitions = [.. _states.Items.Select(TransitionsOf)];
        _states = next;
        _steps.Clear();
    }

    /// <summary>What a state of the level before leaves, added up over some values of the present unknown.</summary>
    public List<StateStep> Steps(int state, long first, long last)
    {
        if (!_steps.TryGetValue((state, first, last), out var steps))
        {
            StateStep StepOf(Transition to) => new(to.State, to.Coefficient * SumOver(to.Factor, first, last));
            steps = _transitions[state].ConvertAll(StepOf);
            _steps.Add((state, first, last), steps);
        }

        return steps;
    }

    /// <summary>
    /// Newton's formula: n values of a polynomial add up to Σⱼ C(n, j + 1) · (its j-th difference at the first).
    /// </summary>
    private BigInteger SumOver(Weight factor, long first, long last)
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

    private sealed record Transition(BigInteger Coefficient, Weight Factor, int State);
}

/// <summary>A state of the next level, and how often it comes.</summary>
internal readonly record struct StateStep(int State, BigInteger Factor);
