using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>One quasi-polynomial that is right within a region, and says nothing about other arguments.</summary>
/// <example>Around (5, 9) the paper's example is a²/4 + a + (7 + (−1)^a)/8, within 0 ≤ a ≤ b.</example>
internal sealed record LocalFormula(
    QuasiPolynomial Count, IReadOnlyList<AffineForm> Inequalities, IReadOnlyList<Congruence> Lattice)
{
    public static LocalFormula Zero(params AffineForm[] inequalities) => new(new([]), inequalities, []);

    public bool Contains(BigInteger[] point) =>
        Inequalities.All(form => form.Evaluate(point).Sign >= 0) && Lattice.All(condition => condition.Holds(point));

    /// <summary>The same on the part of its region that meets some more conditions.</summary>
    public LocalFormula Within(IEnumerable<AffineForm> inequalities, IEnumerable<Congruence> lattice) =>
        new(Count, [.. Inequalities, .. inequalities], [.. Lattice, .. lattice]);
}
