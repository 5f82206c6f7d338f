using VpfGenerators.Polyhedra;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>
/// A region of the arguments in which every question about known values has one answer. The rewriting asks such
/// questions as it goes, above all for the sign of a factor. <see cref="ForEach"/> repeats it for the other answers.
/// </summary>
/// <example>Work that asks for the sign of t is done for t ≥ 1, for t ≤ −1 and for t = 0.</example>
internal sealed class ArgumentCase
{
    /// <summary>Enough for the signs of four factors.</summary>
    private const int MostCases = 81;

    private readonly WorkBudget _budget;

    /// <summary>The answers to the questions that were open. Those that this case was made for come first.</summary>
    private readonly List<bool> _answers;

    private int _asked;

    private ArgumentCase(int argumentCount, List<bool> answers, WorkBudget budget) =>
        (Known, _answers, _budget) = (new(argumentCount, budget), answers, budget);

    public KnownValues Known { get; }

    /// <summary>The region: one inequality for each question.</summary>
    public List<IntegerPolynomial> Conditions { get; } = [];

    /// <summary>Inequalities outside which the system has no solution, and which therefore settle questions.</summary>
    public HashSet<IntegerPolynomial> Given { get; } = [];

    public bool IsEmpty => !Allows(Polynomials.Constant(0));

    /// <summary>Does the work once in each of some cases that share no point, and leave out only empty ones.</summary>
    /// <exception cref="DeclinedException">They are too many.</exception>
    public static List<T> ForEach<T>(int argumentCount, Func<ArgumentCase, T> work, WorkBudget budget)
    {
        var results = new List<T>();
        var pending = new Stack<List<bool>>([[]]);
        while (pending.Count > 0)
        {
            DeclinedException.Unless(
                results.Count < MostCases, "the signs of its factors and divisors make too many cases");
            var answers = pending.Pop();
            var firstOpen = answers.Count;
            results.Add(work(new(argumentCount, answers, budget)));
            for (var i = firstOpen; i < answers.Count; i++)
            {
                pending.Push([.. answers.Take(i), false]);
            }
        }

        return results;
    }

    /// <summary>Whether a known value is at least 0.</summary>
    public bool IsNatural(IntegerPolynomial value)
    {
        var linear = value.IsKnown() ? Known.Linear(value) : throw new DeclinedException("a divisor holds an 'exists'");
        if (linear.Degree == 0)
        {
            return linear.ConstantTerm().Sign >= 0;
        }

        var holds = !Allows(linear.Complement()) || (Allows(linear) && NextAnswer());
        var condition = holds ? linear : linear.Complement();
        if (!Conditions.Contains(condition))
        {
            Conditions.Add(condition);
        }

        return holds;
    }

    public int SignOf(IntegerPolynomial value)
    {
        if (IsNatural(value - 1))
        {
            return 1;
        }

        return IsNatural(-value - 1) ? -1 : 0;
    }

    private bool NextAnswer()
    {
        if (_asked == _answers.Count)
        {
            _answers.Add(true);
        }

        return _answers[_asked++];
    }

    private bool Allows(IntegerPolynomial inequality)
    {
        var columns = Known.All;
        var stated = Conditions.Concat(Given).Append(inequality).ToList();
        var implied = stated.Select(Known.InArguments).OfType<IntegerPolynomial>();
        var forms = stated.Union(implied).Select(value => value.ToForm(columns).Tighten());
        return Simplex.Solve([.. forms], columns.Count, _budget).IsFeasible;
    }
}
