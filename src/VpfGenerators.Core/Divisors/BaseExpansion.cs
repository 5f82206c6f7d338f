using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>
/// Removes the factors from the rows of a system. For a factor t ≥ 1, the <i>base</i>, each variable that stands
/// beside a multiple of t is written as t·q + r, with the <i>digit</i> 0 ≤ r &lt; t. The row is then t·high + low with
/// only digits in low, which <see cref="Carries"/> makes linear. Further factors are left in high, and have their turn
/// next. It fails where a variable stands both with and without a factor, or where two factors meet in a row.
/// </summary>
/// <example>
/// t·k ≤ x &lt; n with x = t·q + r and n = t·Q + S becomes k ≤ q, and q &lt; Q or (q = Q and r &lt; S).
/// </example>
internal sealed class BaseExpansion(PolynomialSystem system, WorkBudget budget)
{
    /// <summary>A variable that stands with and without a factor would be expanded without end.</summary>
    private const int MostRoundsPerFactor = 4, MostRows = 300;

    private readonly Carries _carries = new(system);
    private readonly Equations _equations = new(system);

    /// <exception cref="DeclinedException">Some factor cannot be removed.</exception>
    public void Run()
    {
        var removed = new List<IntegerPolynomial>();
        while (true)
        {
            _equations.SolveHelpful();
            system.Case.Given.UnionWith(system.Whole.Inequalities.Where(value => value.IsKnown() && value.Degree == 1));
            var rows = RowsWithFactors();
            if (rows.Count == 0 || system.Case.IsEmpty)
            {
                return;
            }

            var best = rows.SelectMany(BestBases).OrderBy(candidate => candidate.Cost).FirstOrDefault();
            if (best is null)
            {
                DeclinedException.Unless(_equations.TrySolveAny(), "two factors meet in one comparison");
                continue;
            }

            removed.Add(best.Factor);
            DeclinedException.Unless(
                removed.Count(best.Factor.Equals) <= MostRoundsPerFactor && rows.Count <= MostRows,
                "an unknown stands both with and without a factor");
            Remove(best.Factor);
        }
    }

    private List<Row> RowsWithFactors() => [.. system.Rows.Where(row => row.Value.HasFactor())];

    /// <summary>
    /// The factors of a row that leave no other factor in its low part, and of those the ones with the least cost.
    /// </summary>
    private List<Candidate> BestBases(Row row)
    {
        var coefficients = row.Value.Variables().Where(Polynomials.IsSought).Select(row.Value.CoefficientOf).ToList();
        coefficients.ForEach(system.NoteFactor);
        var candidates = new List<Candidate>();
        foreach (var factor in system.Factors.Items)
        {
            var low = row.Value.DivideBy(factor, budget).Low;
            if (!low.HasFactor() && coefficients.Exists(coefficient => coefficient.DivideBy(factor, budget).Low.IsZero))
            {
                candidates.Add(new(factor, (low.Terms.Count(Polynomials.IsSought), low.Degree)));
            }
        }

        return candidates.FindAll(candidate => candidate.Cost == candidates.Min(other => other.Cost));
    }

    /// <summary>Removes a factor from the rows that it suits best, and from those that get it on the way.</summary>
    private void Remove(IntegerPolynomial factor)
    {
        var sign = system.Case.SignOf(factor);
        var @base = sign < 0 ? -factor : factor;
        Dictionary<Row, (IntegerPolynomial High, IntegerPolynomial Low)> SplitRows() => RowsWithFactors()
            .Where(row => BestBases(row).Exists(candidate => candidate.Factor.Equals(factor)))
            .ToDictionary(row => row, row => row.Value.DivideBy(@base, budget));

        var rows = SplitRows();
        if (sign == 0)
        {
            system.ReplaceRows(row =>
                rows.TryGetValue(row, out var parts) ? Clause.Compare(parts.Low, row.Relation) : row);
            return;
        }

        bool NeedsDigits(int variable) => Polynomials.IsSought(variable) && !_carries.IsSmall(variable, @base);
        while (rows.Values.SelectMany(parts => parts.Low.Variables()).Where(NeedsDigits).ToList() is [var variable, ..])
        {
            WriteInDigits(variable, @base);
            rows = SplitRows();
        }

        // The rows with digits need remainders. The others go last, so that they can share those divisions.
        var linear = rows.OrderBy(pair => pair.Value.Low.IsKnown()).ToDictionary(
            pair => pair.Key, pair => _carries.Compare(@base, pair.Value.High, pair.Value.Low, pair.Key.Relation));
        system.ReplaceRows(row => linear.TryGetValue(row, out var clause) ? clause : row);
    }

    private void WriteInDigits(int variable, IntegerPolynomial @base)
    {
        var block = system.BlockOf(variable);
        var quotient = Polynomials.Of(system.NewVariable(block));
        var digit = Polynomials.Of(system.NewVariable(block));
        system.Substitute(variable, @base.Times(quotient, budget) + digit);
        block.Require(Clause.IsNatural(digit), Clause.IsNatural(@base - digit - 1));
    }

    /// <param name="Factor">A possible base of a row.</param>
    /// <param name="Cost">The sought variables that it leaves in the low part, and the degree of that part.</param>
    private sealed record Candidate(IntegerPolynomial Factor, (int Sought, int Degree) Cost);
}
