namespace VpfGenerators.Formulas;

/// <summary>
/// What a <see cref="Procedure"/> writes its value in. A subclass spells it as text, as LaTeX or for SymPy.
/// </summary>
/// <param name="variables">The arguments as they are spelled.</param>
/// <param name="call">Spells the value of another formula at those.</param>
internal abstract class MathNotation(IReadOnlyList<string> variables, Func<Formula, string> call)
{
    /// <summary>
    /// Whether a formula is one polynomial with integer coefficients, which needs no name of its own.
    /// </summary>
    public static bool IsPolynomial(Formula formula) => formula.IsZero
        || formula.Expanded is { Lattice.Count: 0, Chambers: [{ Cell.Count: 0, QuasiPolynomial: var only }] }
        && only.Waves is [{ Period: 1, Denominator.IsOne: true }];

    public Symbolic Of(Formula input)
    {
        if (!IsPolynomial(input))
        {
            return Symbolic.Factor(call(input));
        }

        Symbolic sum = 0;
        foreach (var term in input.Expanded!.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves[0].Terms))
        {
            var powers = term.Monomial.Powers
                .Select(power => Power(Symbolic.Factor(variables[power.Variable]), power.Exponent));
            sum += powers.Aggregate((Symbolic)term.Table[0], (product, power) => product * power);
        }

        return sum;
    }

    public Symbolic Power(Symbolic basis, Symbolic exponent) =>
        basis.Number == 1 || exponent.Number == 0 ? 1
        : exponent.Number == 1 ? basis
        : Symbolic.Factor(SpellPower(basis, exponent));

    public Symbolic Floor(Symbolic dividend, Symbolic divisor) =>
        divisor.Number == 1 ? dividend
        : (dividend.Number, divisor.Number) is ({ } a, { Sign: > 0 } b) ? Integers.FloorDivide(a, b)
        : Symbolic.Factor(SpellFloor(dividend, divisor));

    public abstract string Spell(Symbolic value);

    /// <summary>It is 0 unless the bottom lies between 0 and the top.</summary>
    public abstract Symbolic Binomial(Symbolic top, Symbolic bottom);

    /// <summary>Σ term(index), which is 0 where last is below first. The term must be 0 between the two.</summary>
    /// <param name="letters">The index gets the first of these that is free.</param>
    /// <param name="first">The first value of the index.</param>
    /// <param name="last">Its last.</param>
    /// <param name="term">Gives the term, from the index.</param>
    public abstract Symbolic Sum(string letters, Symbolic first, Symbolic last, Func<Symbolic, Symbolic> term);

    /// <summary>The coefficient of z^degree in a power of Σ coefficient · z^degree. The degrees rise from 0.</summary>
    public abstract Symbolic CoefficientOfPower(
        IReadOnlyList<(Symbolic Coefficient, BigInteger Degree)> polynomial, Symbolic exponent, Symbolic degree);

    public abstract Symbolic TermOf(Recurrence recurrence, Symbolic index);

    protected abstract string SpellPower(Symbolic basis, Symbolic exponent);

    protected abstract string SpellFloor(Symbolic dividend, Symbolic divisor);

    /// <summary>The value in parentheses, unless it needs none.</summary>
    protected string SpellAtom(Symbolic value) => value.IsAtom ? Spell(value) : $"({Spell(value)})";
}
