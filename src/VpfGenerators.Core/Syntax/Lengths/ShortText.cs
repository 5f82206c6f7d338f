using VpfGenerators.Sequences;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Lengths;

/// <summary>
/// The ordinary text for one short length: its indices and numbers of dice have that number written in, and a further
/// constraint says that the length has it. Far enough below 0, one such text serves for all lower lengths too.
/// </summary>
/// <example>At 2, "s[1..2n] in 0..1; sum(s[1..2n]) = n" becomes "s[1..2] in 0..1; sum(s[1..2]) = n; 2n = 2".</example>
internal sealed class ShortText : TreeRewriter
{
    private readonly TextLength _length;
    private readonly int _value;

    /// <summary>The name that the number stands for in a repetition. A text for several lengths has none.</summary>
    private readonly string? _name;

    private int _repetitionDepth;

    private ShortText(TextLength length, int value, bool andBelow)
    {
        (_length, _value) = (length, value);
        _name = !andBelow && length.Terms is [(var only, { IsOne: true })] ? only : null;
    }

    /// <param name="parsed">The whole text.</param>
    /// <param name="text">What it was parsed from.</param>
    /// <param name="length">Its length.</param>
    /// <param name="value">What to write in.</param>
    /// <param name="andBelow">Whether it is meant for all lower lengths too.</param>
    /// <param name="work">Pays for the reading.</param>
    /// <exception cref="FaultException">The text is an error at this length.</exception>
    public static ConstraintProblem Read(
        ParsedText parsed, ProblemText text, TextLength length, int value, bool andBelow, Work work)
    {
        var (rewriter, range) = (new ShortText(length, value, andBelow), parsed.Tree.Range);
        var tree = rewriter.Block(parsed.Tree);
        if (length.Terms.Count > 0)
        {
            var relation = andBelow ? Symbol.LessOrEqual : Symbol.Equal;
            var bound = Statement(length.Syntax(range), relation, Number(value, range));
            tree = tree with { Statements = new(tree.Statements.Append(bound)) };
        }

        SecondSyntax Shortened(SecondSyntax whole) => whole with
        {
            Value = whole.Value is null ? null : rewriter.Value(whole.Value),
            Event = whole.Event is null ? null : rewriter.Block(whole.Event),
        };

        var second = parsed.Second is null ? null : parsed.Second with { Syntax = Shortened(parsed.Second.Syntax) };
        return ConstraintProblem.Read(parsed with { Tree = tree, Second = second }, text, work);
    }

    public override ConditionSyntax Condition(ConditionSyntax syntax) => syntax is RepeatedSyntax repeated
        ? Within(repeated.Clauses, clauses => repeated with { Clauses = clauses, Body = Condition(repeated.Body) })
        : base.Condition(syntax);

    /// <summary>
    /// In a repetition the number also stands for the name, so that "i = n or …" leaves the rest unread.
    /// </summary>
    public override ValueSyntax Value(ValueSyntax syntax) => syntax switch
    {
        NameSyntax name when _repetitionDepth > 0 && name.Name == _name => Number(_value, name.Range),
        ElementSyntax element => element with { Indices = new(element.Indices.Select(Index)) },
        CallSyntax { Function: Function.Dice, Clauses.Count: 0 } roll =>
            roll with { Arguments = new([Index(roll.Arguments[0]), .. Values(roll.Arguments.Skip(1))]) },
        CallSyntax call =>
            Within(call.Clauses, clauses => call with { Clauses = clauses, Arguments = Values(call.Arguments) }),
        _ => base.Value(syntax),
    };

    private T Within<T>(ValueList<ClauseSyntax> clauses, Func<ValueList<ClauseSyntax>, T> rewrite)
    {
        ValueSyntax Member(ValueSyntax member) => member is RangeSyntax ? Index(member) : Value(member);
        ClauseSyntax Clause(ClauseSyntax clause) => clause switch
        {
            ForSyntax loop => loop with
            {
                Values = loop.Values with { Members = new(loop.Values.Members.Select(Member)) },
            },
            IfSyntax filter => filter with { Condition = Condition(filter.Condition) },
            _ => throw new DeclinedException(clause.GetType().Name),
        };

        _repetitionDepth += clauses.Count;
        var result = rewrite(new(clauses.Select(Clause)));
        _repetitionDepth -= clauses.Count;
        return result;
    }

    private ValueSyntax Index(ValueSyntax index) => index switch
    {
        RangeSyntax range => new RangeSyntax(Index(range.Low), Index(range.High)),
        _ when _length.Split(index) is (true, var offset) =>
            (offset with { Constant = offset.Constant + _value }).Syntax(index.Range),
        _ => index,
    };
}
