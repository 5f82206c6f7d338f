using VpfGenerators.Formulas;

namespace VpfGenerators.Plans.Lanes;

/// <summary>Gives each monomial that any chamber has a place in a row of coefficients.</summary>
internal sealed class RowLayout
{
    /// <summary>A row is converted to doubles this many entries at a time.</summary>
    public const int Alignment = 4;

    private readonly Numbering<Monomial> _places = new();

    public RowLayout(List<Monomial> monomials)
    {
        var variables = monomials.SelectMany(monomial => monomial.Powers).Select(power => power.Variable);
        Arguments = [.. variables.Distinct().OrderBy(variable => variable)];
        Expression Entry(Monomial monomial) => new Input(monomial.Arity + _places.Of(monomial));

        Polynomial = Expression.Horner(monomials.ConvertAll(monomial => (monomial, Entry(monomial))));
    }

    /// <summary>Those that occur, in rising order.</summary>
    public IReadOnlyList<int> Arguments { get; }

    /// <summary>The length of a row.</summary>
    public int Width => (_places.Items.Count + Alignment - 1) / Alignment * Alignment;

    /// <summary>Its slots are the arguments, and then the entries of the row.</summary>
    public Expression Polynomial { get; }

    public int PlaceOf(Monomial monomial) => _places.Of(monomial);
}
