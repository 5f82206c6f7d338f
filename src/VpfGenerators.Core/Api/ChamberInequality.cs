using VpfGenerators.Arithmetic;
using VpfGenerators.Printing;

namespace VpfGenerators;

/// <summary>Σ Coefficients[i] · arguments[i] + Constant ≥ 0.</summary>
public sealed class ChamberInequality
{
    private readonly AffineForm _form;
    private readonly TextPrinter _printer;

    internal ChamberInequality(AffineForm form, TextPrinter printer)
    {
        (_form, _printer) = (form, printer);
        Coefficients = Array.AsReadOnly(Vectors.Slice(form.Entries, 0, form.Arity));
    }

    /// <summary>One integer for each parameter.</summary>
    public IReadOnlyList<BigInteger> Coefficients { get; }

    /// <summary>The term without a parameter.</summary>
    public BigInteger Constant => _form.Constant;

    /// <summary>Such as "a ≤ 2b".</summary>
    public override string ToString() => _printer.Region([_form]);
}
