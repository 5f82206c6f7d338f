using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>A condition like a <see cref="Predicate"/>, but on polynomials, and perhaps with an "exists".</summary>
internal abstract record Clause
{
    public static Clause True { get; } = new Group(NeedsAll: true, ValueList<Clause>.Empty);

    public static Clause False { get; } = new Group(NeedsAll: false, ValueList<Clause>.Empty);

    /// <summary>Its comparisons, but not those in the block of an "exists".</summary>
    public abstract IEnumerable<Row> Rows { get; }

    /// <summary>The parts that it joins by "and".</summary>
    public IEnumerable<Clause> Conjuncts => this is Group { NeedsAll: true } all ? all.Parts : [this];

    /// <summary>value = 0, value ≠ 0 or value ≥ 0. It is true or false if the value is constant.</summary>
    public static Clause Compare(IntegerPolynomial value, Relation relation)
    {
        if (value.Degree > 0)
        {
            return new Row(value, relation);
        }

        return new Comparison(value.ToForm([]), relation).Holds([]) ? True : False;
    }

    public static Clause IsZero(IntegerPolynomial value) => Compare(value, Relation.Zero);

    public static Clause IsNatural(IntegerPolynomial value) => Compare(value, Relation.NonNegative);

    public static Clause All(params IEnumerable<Clause> parts) => ((Group)True).With(parts);

    /// <summary>Alternatives of which no two hold together.</summary>
    public static Clause OneOf(IEnumerable<Clause> parts) => ((Group)False with { IsDisjoint = true }).With(parts);

    /// <summary>The same clause with each <see cref="Row"/> and each <see cref="Exists"/> replaced.</summary>
    public abstract Clause Replace(Func<Clause, Clause> replacement);
}

internal sealed record Row(IntegerPolynomial Value, Relation Relation) : Clause
{
    public override IEnumerable<Row> Rows => [this];

    public override Clause Replace(Func<Clause, Clause> replacement) => replacement(this);
}

/// <summary>Whether a block has a solution or, if it is negated, has none.</summary>
internal sealed record Exists(Block Block, bool IsNegated) : Clause
{
    public override IEnumerable<Row> Rows => [];

    public override Clause Replace(Func<Clause, Clause> replacement) => replacement(this);
}

/// <summary>"and" or "or", with the marks of an <see cref="AnyOf"/>.</summary>
internal sealed record Group(bool NeedsAll, ValueList<Clause> Parts) : Clause
{
    public bool IsDisjoint { get; init; }

    public bool IsCountedByFailure { get; init; }

    public override IEnumerable<Row> Rows => Parts.SelectMany(part => part.Rows);

    /// <summary>A group of the same kind with other parts, less those that are decided.</summary>
    public Clause With(IEnumerable<Clause> parts)
    {
        var (idle, decisive) = NeedsAll ? (True, False) : (False, True);
        var open = (NeedsAll ? parts.SelectMany(part => part.Conjuncts) : parts).Distinct().Except([idle]).ToList();
        return open switch
        {
            _ when open.Contains(decisive) => decisive,
            [] => idle,
            [var only] => only,
            _ => this with { Parts = new(open) },
        };
    }

    public override Clause Replace(Func<Clause, Clause> replacement) =>
        With(Parts.Select(part => part.Replace(replacement)));
}

/// <summary>
/// Ties a sought variable to the value of a local. While nothing in it changes, the variable can become that local
/// again, which the planner's other ways need.
/// </summary>
/// <param name="Variable">What is tied.</param>
/// <param name="Cases">The linear cases that do it.</param>
/// <param name="ToLocal">Gives the local, given the variable of each column.</param>
internal sealed record Tie(int Variable, Clause Cases, Func<List<int>, Local> ToLocal) : Clause
{
    public override IEnumerable<Row> Rows => Cases.Rows;

    public override Clause Replace(Func<Clause, Clause> replacement) =>
        Cases.Replace(replacement) is var replaced && replaced == Cases ? this : replaced;
}

/// <summary>Some sought variables and the condition on them: the whole system, or what an "exists" hides.</summary>
internal sealed class Block
{
    public List<int> Variables { get; } = [];

    public Clause Body { get; set; } = Clause.True;

    /// <summary>The values that the body itself says are not negative.</summary>
    public IEnumerable<IntegerPolynomial> Inequalities =>
        Body.Conjuncts.OfType<Row>().Where(row => row.Relation == Relation.NonNegative).Select(row => row.Value);

    public void Require(params IEnumerable<Clause> clauses) => Body = Clause.All([Body, .. clauses]);
}
