using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// A count in the arguments and then some variables that are derived from them, in which it is shorter.
/// </summary>
/// <param name="Variables">Each is a form in the arguments and the variables before it.</param>
/// <param name="Count">Integral, and with no larger denominator than the counts that it stands for.</param>
internal sealed record Shortcut(IReadOnlyList<DerivedVariable> Variables, QuasiPolynomial Count)
{
    /// <summary>About how many multiply-adds it takes in words.</summary>
    public int Cost => CoefficientLayout.InWords(Count).ColumnCount + Variables.Count;

    /// <summary>A count at other forms, which have some arity.</summary>
    public static QuasiPolynomial At(
        QuasiPolynomial count, IReadOnlyList<AffineForm> forms, int arity, WorkBudget budget) =>
        new Substitution(forms, arity, BigInteger.One, budget).Apply(count);
}

/// <summary>A form or, if it is clamped, the greater of that and 0.</summary>
internal sealed record DerivedVariable(AffineForm Form, bool IsClamped = false);
