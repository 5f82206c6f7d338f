using VpfGenerators.Arithmetic;
using VpfGenerators.Sequences;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Lengths;

/// <summary>
/// Copies a syntax tree, and lets a subclass replace some kinds of node. It declines any kind that it does not know. A
/// new node has the range of what it stands for.
/// </summary>
internal abstract class TreeRewriter
{
    public virtual ConditionSyntax Condition(ConditionSyntax syntax) => syntax switch
    {
        BlockSyntax block => Block(block),
        ImplicationSyntax arrow => arrow with { Sides = new(arrow.Sides.Select(Junction)) },
        JunctionSyntax junction => Junction(junction),
        NotSyntax not => not with { Operand = Condition(not.Operand) },
        QuantifiedSyntax quantified => quantified with { Items = Block(quantified.Items) },
        ExistsSyntax exists => exists with { Names = Items(exists.Names), Body = Block(exists.Body) },
        DistinctSyntax distinct => new DistinctSyntax((CallSyntax)Value(distinct.Call)),
        ChainSyntax chain => chain with
        {
            First = Value(chain.First),
            Links = new(chain.Links.Select(link => link with { Operand = Value(link.Operand) })),
            Modulus = chain.Modulus is null ? null : Value(chain.Modulus),
        },
        _ => throw new DeclinedException(syntax.GetType().Name),
    };

    public virtual ValueSyntax Value(ValueSyntax syntax) => syntax switch
    {
        NumberSyntax or ConstantSyntax or NameSyntax or DotsSyntax => syntax,
        RangeSyntax range => new RangeSyntax(Value(range.Low), Value(range.High)),
        SetSyntax set => set with { Members = Values(set.Members) },
        DieSyntax die => die with
        {
            Members = new(die.Members.Select(faces =>
                new FacesSyntax(Value(faces.Values), faces.Count is null ? null : Value(faces.Count)))),
        },
        SumSyntax sum => sum with { Terms = new(sum.Terms.Select(term => term with { Value = Value(term.Value) })) },
        ProductSyntax product => product with
        {
            First = Value(product.First),
            Factors = new(product.Factors.Select(factor => factor with { Value = Value(factor.Value) })),
        },
        SignedSyntax signed => signed with { Operand = Value(signed.Operand) },
        PowerSyntax power => power with { Base = Value(power.Base), Exponent = Value(power.Exponent) },
        BracketSyntax bracket => bracket with { Inner = Value(bracket.Inner) },
        CountSyntax count => count with { Items = Block(count.Items) },
        ChoiceSyntax choice => choice with
        {
            Arms = new(choice.Arms.Select(arm => new ArmSyntax(Condition(arm.Condition), Value(arm.Value)))),
            Otherwise = Value(choice.Otherwise),
        },
        _ => throw new DeclinedException(syntax.GetType().Name),
    };

    public BlockSyntax Block(BlockSyntax block) => block with { Statements = new(block.Statements.Select(Condition)) };

    /// <summary>It is in parentheses, so that it is neither a literal end of a range nor a name in a list.</summary>
    public static ValueSyntax Number(BigInteger value, TextRange range) =>
        Bracketed(new NumberSyntax(Rational.Of(value), range));

    public static ValueSyntax Bracketed(ValueSyntax value) => new BracketSyntax(Rounding.None, value, value.Range);

    /// <summary>The statement that compares two values.</summary>
    public static JunctionSyntax Statement(ValueSyntax left, Symbol relation, ValueSyntax right) =>
        Statement(new ChainSyntax(left, new([new(new(relation, left.Range), right)]), Modulus: null, left.Range));

    /// <summary>The statement with one item.</summary>
    public static JunctionSyntax Statement(ConditionSyntax item) =>
        new(new([new(new([new(Comma: null, item)]))]), ValueList<Token>.Empty, item.Range);

    protected static ConditionSyntax Repeated(ConditionSyntax body, IEnumerable<ClauseSyntax> clauses) =>
        clauses.Any() ? new RepeatedSyntax(body, new(clauses), body.Range) : body;

    protected virtual GroupSyntax Group(GroupSyntax group) => Items(group);

    protected GroupSyntax Items(GroupSyntax group) =>
        new(new(group.Items.Select(item => item with { Condition = Condition(item.Condition) })));

    protected ValueList<ValueSyntax> Values(IEnumerable<ValueSyntax> values) => new(values.Select(Value));

    private JunctionSyntax Junction(JunctionSyntax junction) =>
        junction with { Groups = new(junction.Groups.Select(Group)) };
}
