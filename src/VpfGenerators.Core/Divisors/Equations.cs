using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>Uses the equations that a block states to remove sought variables, which then need no digits.</summary>
/// <example>x = t·k removes x, and turns a ≤ x into a ≤ t·k. And k = m removes k, which leaves t·m known.</example>
internal sealed class Equations(PolynomialSystem system)
{
    /// <summary>Solves the equations that have a factor, and those that give a variable a known value.</summary>
    public void SolveHelpful()
    {
        static bool IsHelpful(IntegerPolynomial equation) =>
            equation.HasFactor() || equation.Terms.Count(Polynomials.IsSought) == 1;

        while (TrySolve(IsHelpful))
        {
        }

        system.Blocks.ForEach(ReduceRows);
    }

    /// <summary>Solves any equation. That may cost a digit its range, so it is a last resort.</summary>
    public bool TrySolveAny() => TrySolve(_ => true);

    private static List<IntegerPolynomial> StatedIn(Block block)
    {
        var inequalities = block.Inequalities.ToList();
        var equations = block.Body.Conjuncts.OfType<Row>().Where(row => row.Relation == Relation.Zero);
        return [.. equations.Select(row => row.Value), .. inequalities.Where(value => inequalities.Contains(-value))];
    }

    /// <summary>Beside s − t·k = m, the row s − t·k ≥ 0 becomes m ≥ 0, although s is short and stays.</summary>
    private static void ReduceRows(Block block)
    {
        var rows = block.Body.Conjuncts.OfType<Row>().Where(row => row.Relation == Relation.Zero);
        var equations = rows.Select(row => row.Value).Where(Polynomials.HasFactor).ToList();
        Clause Reduced(Row row)
        {
            var equals = equations.SelectMany(equation => new[] { row.Value - equation, row.Value + equation });
            return equals.FirstOrDefault(Polynomials.IsKnown) is { } known ? Clause.IsNatural(known) : row;
        }

        block.Body = block.Body.Replace(clause =>
            clause is Row { Relation: Relation.NonNegative } row ? Reduced(row) : clause);
    }

    private bool TrySolve(Func<IntegerPolynomial, bool> isWanted)
    {
        var withFactors = system.Rows.Where(row => row.Value.HasFactor()).SelectMany(row => row.Value.Variables());
        var solutions =
            from block in system.Blocks
            from equation in StatedIn(block).Where(isWanted)
            from variable in block.Variables.Intersect(withFactors)
            let coefficient = equation.CoefficientOf(variable)
            where coefficient.Degree == 0 && coefficient.Content.IsOne
            where !system.IsShort(variable) || !equation.HasFactor()
            select (variable, Polynomials.Of(variable) - equation.Times(coefficient.ConstantTerm()));
        if (solutions.FirstOrDefault() is not (var solved, { } value))
        {
            return false;
        }

        system.Substitute(solved, value);
        return true;
    }
}
