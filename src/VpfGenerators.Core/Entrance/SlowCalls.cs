using VpfGenerators.Derivation;
using VpfGenerators.Extremes;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;

namespace VpfGenerators.Entrance;

/// <summary>Warns of a result whose calls would take over about a second, at arguments of a few thousand.</summary>
internal static class SlowCalls
{
    private const long WorkPerSecond = 1_000_000_000;

    /// <summary>About how many counts a search for one such number takes.</summary>
    private const int ProbesPerSearch = 12;

    /// <summary>
    /// A formula that is not wanted for calls is left as it is, since its parts may not be derived yet.
    /// </summary>
    public static Answer<Formula> Checked(Answer<Formula> answer, Strategy? strategy) =>
        strategy?.Goal is null or Goal.Calls ? Checked(answer, [answer.Value], searched: []) : answer;

    public static Answer<FormulaRatio> Checked(Answer<FormulaRatio> answer) =>
        Checked(answer, [answer.Value.Numerator, answer.Value.Denominator], searched: []);

    public static Answer<Optimum> Checked(Answer<Optimum> answer) =>
        Checked(answer, [answer.Value.Solvable], [answer.Value.Reaching]);

    public static Answer<Ranking> Checked(Answer<Ranking> answer)
    {
        var tails = answer.Value.Levels.Select(level => level.Tail?.Function).OfType<FormulaCount>();
        return Checked(answer, [answer.Value.Total], [.. tails.Select(tail => tail.Formula)]);
    }

    /// <param name="answer">Gets the warning, in place of any that a part of it had.</param>
    /// <param name="called">The formulas that a call evaluates once.</param>
    /// <param name="searched">Those that it searches on.</param>
    private static Answer<T> Checked<T>(Answer<T> answer, List<Formula> called, List<Formula> searched)
    {
        var costs = called.Concat(searched).Distinct().ToDictionary(formula => formula, FormulaCost.Of);
        var callWork = called.Sum(formula => costs[formula].CallWork)
            + (ProbesPerSearch * searched.Sum(formula => costs[formula].CallWork));
        var seconds = (callWork + costs.Values.Sum(cost => cost.TableWork)) / WorkPerSecond;
        if (seconds < 1)
        {
            return answer;
        }

        var slowest = costs.OrderByDescending(entry => entry.Value.FirstCallWork).First().Key;
        var warning = new Fault(
            FaultKind.SlowCall,
            $"{(callWork < WorkPerSecond ? "The first call" : "A call")} may take about " +
            $"{Plural.Of(seconds, "second")}, since the best form that was found is {slowest.Summary}. " +
            (called[0].Arity == 0 ? "Use " : "Write a number in place of a parameter that never changes, or use ") +
            "fewer unknowns or smaller coefficients.");
        return answer with { Warnings = new([.. answer.Warnings.Where(other => other.Kind != warning.Kind), warning]) };
    }
}
