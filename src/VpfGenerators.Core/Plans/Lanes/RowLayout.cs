using VpfGenerators.Formulas;

namespace VpfGenerators.Plans.Lanes;

/// <summary>
/// Places the coefficients of a polynomial in a row, so that four lanes can share its evaluation. Two arguments a and b
/// split it into p₀ + a·p₁ + b·p₂ + ab·p₃, where each p is a polynomial in a², b² and the other arguments. The four
/// coefficients of a monomial of the p stand side by side, as one group.
/// </summary>
/// <example>5 + 3a + 2ab + a² + 7a³ is the groups (5, 3, 0, 2) for 1 and (1, 7, 0, 0) for a².</example>
internal sealed class RowLayout
{
    public const int LanesInGroup = 4;

    /// <summary>Joining the four lanes takes two products and two sums.</summary>
    private const int RoundingsOfJoining = 4;

    private readonly Numbering<Monomial> _groups = new();
    private readonly Dictionary<Monomial, int> _places = [];

    private RowLayout(List<Monomial> monomials, int first, int second)
    {
        (First, Second) = (first, second);
        foreach (var monomial in monomials)
        {
            var lane = (monomial[first] % 2) + (2 * (monomial[second] % 2));
            _places[monomial] = (LanesInGroup * _groups.Of(Halved(monomial))) + lane;
        }

        Arguments = ArgumentsOf(monomials);
    }

    /// <summary>The argument a.</summary>
    public int First { get; }

    /// <summary>The argument b.</summary>
    public int Second { get; }

    /// <summary>Those that occur, in rising order.</summary>
    public IReadOnlyList<int> Arguments { get; }

    public int GroupCount => _groups.Items.Count;

    /// <summary>The length of a row.</summary>
    public int Width => LanesInGroup * GroupCount;

    /// <summary>The four p at once. Its slots are the arguments, with a and b squared, and then the groups.</summary>
    public Expression ByGroups => field ??= Horner(_groups.Items.Select((monomial, group) => (monomial, group)));

    /// <summary>The polynomial itself. Its slots are the arguments, and then the entries of the row.</summary>
    public Expression ByEntries => field ??= Horner(_places.Select(place => (place.Key, place.Value)));

    /// <summary>No term of either way is rounded more often. A square is rounded once, as any slot may be.</summary>
    public int Roundings =>
        Math.Max(EstimateProof.RoundingsOf(ByGroups) + RoundingsOfJoining, EstimateProof.RoundingsOf(ByEntries));

    /// <summary>The layout with the fewest groups, or null if fewer than two arguments occur.</summary>
    public static RowLayout? Of(List<Monomial> monomials)
    {
        var arguments = ArgumentsOf(monomials);
        var layouts = from first in arguments
                      from second in arguments
                      where first < second
                      select new RowLayout(monomials, first, second);
        return layouts.OrderBy(layout => layout.GroupCount).FirstOrDefault();
    }

    public int PlaceOf(Monomial monomial) => _places[monomial];

    private static List<int> ArgumentsOf(List<Monomial> monomials)
    {
        var variables = monomials.SelectMany(monomial => monomial.Powers).Select(power => power.Variable);
        return [.. variables.Distinct().OrderBy(variable => variable)];
    }

    private static Expression Horner(IEnumerable<(Monomial Monomial, int Index)> terms) => Expression.Horner(
        [.. terms.Select(term => (term.Monomial, (Expression)new Input(term.Monomial.Arity + term.Index)))]);

    private Monomial Halved(Monomial monomial)
    {
        var halved = Monomial.One(monomial.Arity);
        foreach (var power in monomial.Powers)
        {
            var exponent = power.Variable == First || power.Variable == Second ? power.Exponent / 2 : power.Exponent;
            halved = exponent > 0 ? halved.Times(power.Variable, exponent) : halved;
        }

        return halved;
    }
}
