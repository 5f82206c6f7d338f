using VpfGenerators.Formulas;
using static VpfGenerators.Tool.Formats.SympySyntax;

namespace VpfGenerators.Tool.Formats;

/// <summary>
/// Spells the value of a procedure for SymPy, where <c>doit()</c> works it out once numbers are put in.
/// </summary>
/// <param name="variables">The arguments, each as a factor.</param>
/// <param name="expression">Spells another formula in those.</param>
/// <param name="budget">Pays for the length of a matrix.</param>
internal sealed class SympyNotation(
    IReadOnlyList<string> variables, Func<Formula, string> expression, WorkBudget budget)
    : MathNotation(variables, input => Factor(expression(input)))
{
    private const int BytesPerEntry = 12;

    private int _indexCount;

    public override string Spell(Symbolic value) =>
        SympySyntax.Sum([.. value.Terms.Select(term => Term(term.Coefficient, term.Factors, BigInteger.One))]);

    public override Symbolic Binomial(Symbolic top, Symbolic bottom) =>
        Symbolic.Factor(Call("binomial", Spell(top), Spell(bottom)));

    /// <summary>No argument has a name with a space.</summary>
    public override Symbolic Sum(string letters, Symbolic first, Symbolic last, Func<Symbolic, Symbolic> term)
    {
        var index = Symbol($"{letters[0]} {(++_indexCount).Text()}");
        var summand = Spell(term(Symbolic.Factor(index)));
        return Symbolic.Factor(Call("Sum", summand, $"({index}, {Spell(first)}, {Spell(last)})"));
    }

    /// <summary>
    /// (p + z^g Q)^n = Σ C(n, j) p^(n − j) z^(gj) Q^j, and so on for Q. Every sum runs up to the first exponent, so
    /// that SymPy can work out an inner one before it knows the outer indices. The terms that this adds are 0.
    /// </summary>
    public override Symbolic CoefficientOfPower(
        IReadOnlyList<(Symbolic Coefficient, BigInteger Degree)> polynomial, Symbolic exponent, Symbolic degree)
    {
        Symbolic From(int i, Symbolic n, Symbolic k)
        {
            if (i == polynomial.Count - 1)
            {
                // C(0, k) is 1 just at k = 0. Within a sum, SymPy gets a KroneckerDelta or a Piecewise wrong.
                return Power(polynomial[i].Coefficient, n) * Binomial(0, k);
            }

            var gap = polynomial[i + 1].Degree - polynomial[i].Degree;
            Symbolic Term(Symbolic j) =>
                Binomial(n, j) * Power(polynomial[i].Coefficient, n - j) * From(i + 1, j, k - (gap * j));
            return Sum("i", 0, exponent, Term);
        }

        return From(0, exponent, degree);
    }

    /// <summary>
    /// The companion matrix moves the last r terms on by one, and the trace picks the earliest of them.
    /// </summary>
    public override Symbolic TermOf(Recurrence recurrence, Symbolic index)
    {
        var (terms, order) = (recurrence.Terms, recurrence.Coefficients.Length);
        var (spelled, early) = (Spell(index), terms.Length - order);
        budget.Keep(2L * BytesPerEntry * order * order);
        string Matrix(Func<int, int, BigInteger> entry)
        {
            string Row(int i) => $"[{string.Join(", ", Enumerable.Range(0, order).Select(j => entry(i, j).Text()))}]";
            return Call("ImmutableMatrix", $"[{string.Join(", ", Enumerable.Range(0, order).Select(Row))}]");
        }

        var step = Matrix((i, j) => i == order - 1 ? recurrence.Coefficients[order - 1 - j] : j == i + 1 ? 1 : 0);
        var start = Matrix((i, j) => j == 0 ? terms[early + i] : 0);
        var power = Call("MatPow", step, Call("Max", Spell(index - recurrence.Start - early), "0"));
        var cases = terms.Take(early).Prepend(recurrence.Before)
            .Select((term, i) => (term.Text(), $"{spelled} < {(recurrence.Start + i).Text()}"));
        var later = order == 0 ? "0" : Call("Trace", Call("MatMul", power, start));
        return Symbolic.Factor(Piecewise([.. cases, (later, "True")]));
    }

    /// <summary>Where a power has a negative exponent, a binomial beside it is 0. The basis may be 0 too.</summary>
    protected override string SpellPower(Symbolic basis, Symbolic exponent)
    {
        var mayDivideByZero = basis.Number is null or { IsZero: true } && exponent.Number is null;
        return $"{SpellAtom(basis)}**{(mayDivideByZero ? Call("Max", Spell(exponent), "0") : SpellAtom(exponent))}";
    }

    protected override string SpellFloor(Symbolic dividend, Symbolic divisor) =>
        Call("floor", $"{SpellAtom(dividend)}/{SpellAtom(divisor)}");
}
