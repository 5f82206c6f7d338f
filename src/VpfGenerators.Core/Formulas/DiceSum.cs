using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// The ways in which n ≥ 1 dice show a total in an interval, as a sum of binomials. The domain must ensure that a die
/// has a face, and that the interval does not end before it starts.
/// </summary>
/// <example>n dice with f faces show t in Σ (−1)^j C(n, j) C(t − jf − 1, n − 1) ways.</example>
/// <param name="count">The number of dice.</param>
/// <param name="lowest">The lowest face.</param>
/// <param name="faces">How many faces follow each other from there. Null if they never end, and the totals do.</param>
/// <param name="least">The least total, if there is one.</param>
/// <param name="most">The greatest, if there is one. For a single total it is the same object.</param>
internal sealed class DiceSum(Formula count, Formula lowest, Formula? faces, Formula? least, Formula? most)
    : Procedure(count.Arity, [count, lowest, faces, least, most])
{
    private const long UsualWork = 1_000_000;

    public override string Name => "binomials";

    public override string CalculatorName => nameof(DiceCalculator);

    public override BigInteger[][] Data => [Presence(2, 3, 4)];

    public override BigInteger CallWork => UsualWork;

    public override bool IsWrittenOut => true;

    public override string Summary => "a sum of binomials, with a term for each number of dice that are too high";

    public override Symbolic Write(MathNotation notation)
    {
        var n = notation.Of(Inputs[0]!);
        var f = Inputs[2] is { } faceCount ? notation.Of(faceCount) : null;
        Symbolic Terms(Symbolic total, Symbolic k)
        {
            var excess = total - (n * notation.Of(Inputs[1]!));
            Symbolic Term(Symbolic j) =>
                notation.Power(-1, j) * notation.Binomial(n, j) * notation.Binomial(excess - (j * f!) + k, k);

            return f is null
                ? notation.Binomial(excess + k, excess)
                : notation.Sum("jilJ", 0, notation.Floor(excess, f), Term);
        }

        if (Inputs[4] is { } only && only == Inputs[3])
        {
            return Terms(notation.Of(only), n - 1);
        }

        var upToMost = Inputs[4] is { } greatest ? Terms(notation.Of(greatest), n) : notation.Power(f!, n);
        return Inputs[3] is { } first ? upToMost - Terms(notation.Of(first) - 1, n) : upToMost;
    }

    protected override Calculator NewCalculator(long modulus, int resultBits) =>
        new DiceCalculator(Data, modulus, resultBits);
}
