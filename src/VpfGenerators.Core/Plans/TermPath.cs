using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;

namespace VpfGenerators.Plans;

/// <summary>
/// A formula that is one unexpanded sum after some changes of variables. Its value is that sum's, so a call can leave
/// everything to a <see cref="TermTable"/>, which needs no allocation for a result in words.
/// </summary>
/// <param name="Changes">From the formula's own arguments inwards.</param>
/// <param name="Sum">The terms.</param>
internal sealed record TermPath(IReadOnlyList<ChangeForms> Changes, TermSum Sum)
{
    /// <summary>Null for a formula of another kind.</summary>
    public static TermPath? Of(Formula formula)
    {
        var changes = new List<ChangeForms>();
        while (formula is ShiftedSum { Shifts: [{ Coefficient.IsOne: true }] } change)
        {
            changes.Add(ChangeForms.Of(change));
            formula = change.Inner;
        }

        return formula is TermSum sum ? new(changes, sum) : null;
    }
}

/// <summary>The forms that a <see cref="VariableChange"/> is made of.</summary>
internal sealed record ChangeForms(BigInteger[][] Domain, BigInteger[][] Lattice, BigInteger[][] Arguments)
{
    /// <summary>An equation becomes two walls of the domain.</summary>
    public static ChangeForms Of(ShiftedSum change)
    {
        static BigInteger[] Over(AffineForm form, BigInteger divisor) => Vectors.Concat(form.Entries, divisor);

        var equations = change.Lattice.Where(condition => condition.IsEquation).Select(equation => equation.Form);
        var walls = change.Domain.Concat(equations.SelectMany(form => new[] { form, -form }));
        var congruences = change.Lattice.Where(condition => !condition.IsEquation);
        return new(
            [.. walls.Select(wall => Over(wall, BigInteger.One))],
            [.. congruences.Select(congruence => Over(congruence.Form, congruence.Modulus))],
            [.. change.Shifts[0].Arguments.Select(argument => Over(argument, change.Divisor))]);
    }
}
