using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;

namespace VpfGenerators;

/// <summary>
/// A polynomial with periodic coefficients. Where a system has solutions only for arguments on a lattice, such as
/// even ones, it is 0 off that lattice.
/// </summary>
public sealed class ChamberQuasiPolynomial
{
    private readonly QuasiPolynomial _count;
    private readonly ValueList<Congruence> _lattice;
    private readonly TextPrinter _printer;

    internal ChamberQuasiPolynomial(QuasiPolynomial count, ValueList<Congruence> lattice, TextPrinter printer) =>
        (_count, _lattice, _printer) = (count, lattice, printer);

    /// <summary>The highest total degree of a term.</summary>
    public int Degree => _count.Degree;

    /// <summary>The value at any integer point, also outside the chamber, where it may be negative. No modulus is applied.</summary>
    /// <param name="arguments">One integer for each parameter.</param>
    /// <exception cref="CountingException">The number of arguments is wrong (VPF005).</exception>
    public BigInteger Evaluate(params BigInteger[] arguments)
    {
        ArgumentCount.Checked(arguments, _printer.Names);
        return _lattice.All(condition => condition.Holds(arguments)) ? _count.Evaluate(arguments) : BigInteger.Zero;
    }

    /// <summary>One line such as "a²/4 + a + (7 + (−1)^a)/8", followed by the lattice if there is one.</summary>
    public override string ToString() => _printer.Count(_count) + (_lattice.Count == 0 ? "" : " if " + _printer.Region(_lattice, []));
}
