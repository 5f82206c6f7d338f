using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;

namespace VpfGenerators;

/// <summary>
/// A convex region of the arguments and the count on it. Neighbours may share a wall, and then agree on it.
/// </summary>
public sealed class CountingChamber
{
    private readonly Chamber _chamber;
    private readonly ValueList<Congruence> _lattice;
    private readonly TextPrinter _printer;

    private CountingChamber(Chamber chamber, ValueList<Congruence> lattice, TextPrinter printer)
    {
        (_chamber, _lattice, _printer) = (chamber, lattice, printer);
        var inequalities = chamber.Inequalities.Select(form => new ChamberInequality(form, printer));
        Inequalities = new ValueList<ChamberInequality>(inequalities);
        QuasiPolynomial = new(chamber.QuasiPolynomial, lattice, printer);
    }

    /// <summary>The chamber is where all of these hold.</summary>
    public IReadOnlyList<ChamberInequality> Inequalities { get; }

    /// <summary>The count at every integer point of the chamber.</summary>
    public ChamberQuasiPolynomial QuasiPolynomial { get; }

    /// <summary>Whether a point satisfies all the <see cref="Inequalities"/>.</summary>
    /// <param name="arguments">One integer for each parameter.</param>
    /// <exception cref="CountingException">The number of arguments is wrong (VPF005).</exception>
    public bool Contains(params BigInteger[] arguments)
    {
        ArgumentCount.Checked(arguments, _printer.Names);
        return _chamber.Inequalities.All(form => form.Evaluate(arguments).Sign >= 0);
    }

    /// <summary>One line such as "a²/4 + a + (7 + (−1)^a)/8 if 0 ≤ a ≤ b".</summary>
    public override string ToString()
    {
        var count = _printer.Count(_chamber.QuasiPolynomial);
        var isEverywhere = _lattice.Count + Inequalities.Count == 0;
        return isEverywhere ? count : $"{count} if {_printer.Region(_lattice, _chamber.Inequalities)}";
    }

    internal static ValueList<CountingChamber> AllOf(Piecewise formula, IReadOnlyList<string> parameters)
    {
        var printer = new TextPrinter(parameters);
        return new(ReadingOrder.Of(formula).Select(chamber => new CountingChamber(chamber, formula.Lattice, printer)));
    }
}
