using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Printing;

/// <summary>Spells the value of a procedure by a printer.</summary>
/// <param name="printer">For the procedure's arguments.</param>
/// <param name="call">Spells the value of another formula at those.</param>
/// <param name="define">Defines a sequence further down, and gives its name.</param>
internal sealed class PrintedNotation(Printer printer, Func<Formula, string> call, Func<Recurrence, string> define)
    : MathNotation([.. printer.Names.Select(printer.Symbol)], call)
{
    private readonly FreshNames _fresh = new(printer.Names);

    /// <summary>The cases of a named sequence, by a printer whose one variable is the index.</summary>
    public static List<Case> CasesOf(Recurrence recurrence, string name, Printer printer)
    {
        var position = AffineForm.Variable(1, 0) - recurrence.Start;
        var count = recurrence.Terms.Length;
        string If(params AffineForm[] walls) => printer.Words("if ") + printer.Region(walls);

        var rule = new StringBuilder();
        for (var i = 0; i < recurrence.Coefficients.Length; i++)
        {
            var earlier = printer.Form(AffineForm.Variable(1, 0) - (i + 1));
            printer.AppendMultiple(rule, recurrence.Coefficients[i], $"{name}({earlier})");
        }

        var list = $"[{string.Join(", ", recurrence.Terms.Select(printer.Number))}]";
        var first = printer.Indexed(list, [printer.Form(position)]);
        return
        [
            new(rule.Length == 0 ? "0" : rule.ToString(), If(position - count)),
            .. count == 0 ? [] : new Case[] { new(first, If(position, -position + (count - 1))) },
            new(printer.Number(recurrence.Before), printer.Words("otherwise")),
        ];
    }

    public override string Spell(Symbolic value)
    {
        var text = new StringBuilder();
        foreach (var (coefficient, factors) in value.Terms)
        {
            // A number before a power of a number needs a sign between them.
            var product = factors.Count == 0 ? "" : factors.Aggregate(printer.Product);
            var needsDot = BigInteger.Abs(coefficient) > 1 && product is [>= '0' and <= '9', ..];
            var spelled = needsDot ? printer.Product(BigInteger.Abs(coefficient).Text(), $"({product})") : product;
            printer.AppendMultiple(text, needsDot ? coefficient.Sign : coefficient, spelled);
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    public override Symbolic Binomial(Symbolic top, Symbolic bottom) =>
        Symbolic.Factor(printer.Binomial(Spell(top), Spell(bottom)));

    public override Symbolic Sum(string letters, Symbolic first, Symbolic last, Func<Symbolic, Symbolic> term)
    {
        var index = printer.Symbol(_fresh.Unused(letters));
        return Symbolic.Factor(printer.Sum(index, Spell(first), Spell(last), Spell(term(Symbolic.Factor(index)))));
    }

    public override Symbolic CoefficientOfPower(
        IReadOnlyList<(Symbolic Coefficient, BigInteger Degree)> polynomial, Symbolic exponent, Symbolic degree)
    {
        var z = Symbolic.Factor(printer.Symbol(_fresh.Unused("zyZY")));
        var sum = polynomial.Aggregate(
            (Symbolic)0, (total, term) => total + (term.Coefficient * Power(z, term.Degree)));
        return Symbolic.Factor($"[{SpellPower(z, degree)}]{SpellPower(sum, exponent)}");
    }

    public override Symbolic TermOf(Recurrence recurrence, Symbolic index) =>
        Symbolic.Factor($"{define(recurrence)}({Spell(index)})");

    protected override string SpellPower(Symbolic basis, Symbolic exponent) => exponent.Number is { Sign: > 0 } number
        ? printer.Power(SpellAtom(basis), number)
        : printer.Power(SpellAtom(basis), Spell(exponent), exponent.IsAtom);

    protected override string SpellFloor(Symbolic dividend, Symbolic divisor) =>
        printer.Floor(SpellAtom(dividend), SpellAtom(divisor));
}
