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
    private readonly PeriodicCoefficients _coefficients;
    private readonly Lazy<BigInteger> _period;

    internal ChamberQuasiPolynomial(QuasiPolynomial count, ValueList<Congruence> lattice, TextPrinter printer)
    {
        (_count, _lattice, _printer) = (count, lattice, printer);
        _coefficients = new(count, [.. lattice.Where(condition => !condition.IsEquation)], printer.Names.Count);
        _period = new(_coefficients.Period);
    }

    /// <summary>The highest total degree of a term.</summary>
    public int Degree => _count.Degree;

    /// <summary>
    /// The coefficients depend only on the arguments modulo this number. It is the least such number, unless ruling out
    /// a divisor would mean comparing more than 100,000 residues.
    /// </summary>
    public BigInteger Period => _period.Value;

    /// <summary>
    /// The polynomial for all arguments with given remainders modulo the <see cref="Period"/>: its terms that are not
    /// 0, by falling degree. Where the arguments must meet an equation, it counts for those that do.
    /// </summary>
    /// <param name="residue">One integer for each parameter. It need not be reduced.</param>
    /// <exception cref="CountingException">The number of integers is wrong (VPF005).</exception>
    public IReadOnlyList<PolynomialTerm> CoefficientsAt(params BigInteger[] residue)
    {
        ArgumentCount.Checked(residue ?? throw new ArgumentNullException(nameof(residue)), _printer.Names);
        var terms = _coefficients.At(residue);
        return terms.ConvertAll(term => new PolynomialTerm(term.Monomial, term.Coefficient, _printer.Names));
    }

    /// <summary>
    /// The value at any integer point, also outside the chamber, where it may be negative. No modulus is applied.
    /// </summary>
    /// <param name="arguments">One integer for each parameter.</param>
    /// <exception cref="CountingException">The number of arguments is wrong (VPF005).</exception>
    public BigInteger Evaluate(params BigInteger[] arguments)
    {
        ArgumentCount.Checked(arguments, _printer.Names);
        return _lattice.All(condition => condition.Holds(arguments)) ? _count.Evaluate(arguments) : BigInteger.Zero;
    }

    /// <summary>One line such as "a²/4 + a + (7 + (−1)^a)/8", followed by the lattice if there is one.</summary>
    public override string ToString()
    {
        var count = _printer.Count(_count);
        return _lattice.Count == 0 ? count : $"{count} if {_printer.Region(_lattice, [])}";
    }
}
