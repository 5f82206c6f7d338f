using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Dice. "dice(2, 6)" is the total of two new unknowns from 1 to 6, which every solution has.
internal sealed partial class Binder
{
    /// <summary>A die is rolled whatever else holds, so its bounds stand outside every "or" and "not".</summary>
    private readonly List<Condition> _diceBounds = [];

    /// <summary>How many dice each call rolled when it was last bound.</summary>
    private readonly Dictionary<TextRange, int> _sizesOfRolls = [];

    /// <summary>The rolls that a comparison computes with, but none in a sum, which is plainly a total.</summary>
    private static IEnumerable<CallSyntax> LooseRolls(object node) => node switch
    {
        CallSyntax { Function: Function.Dice } roll => [roll],
        CallSyntax { Function: Function.Sum } or CallSyntax { Clauses.Count: > 0 } or CountSyntax => [],
        _ => SyntaxNodes.ChildrenOf(node).SelectMany(LooseRolls),
    };

    private LinearExpression BindDice(CallSyntax call)
    {
        var listed = call.Arguments is [_, DieSyntax syntax] ? new BoundDie(RunsOf(syntax), syntax.FaceNumbers) : null;
        var numbers = listed is null ? call : call with { Arguments = new([call.Arguments[0]]) };
        var arguments = BindExactly(numbers, listed is null ? 2 : 1, "dice(3, 6), which is three dice with six faces");
        var count = IntegerOf(arguments[0], Role.Length, "The number of dice");
        var faces = listed is null ? arguments[1].Value : LinearExpression.One;
        if (count < 0 || !faces.IsIntegral || faces is { IsConstant: true, Constant.Sign: <= 0 })
        {
            throw _source.ValueError(
                $"{_source.Quote(call.Range)} is no roll. " +
                "Write a number of dice from 0 up, and a whole number of faces from 1 up, as in dice(3, 6).",
                call.Range);
        }

        if (_variables.HasHidden(faces))
        {
            throw _source.Error(
                $"The number of faces of {_source.Quote(call.Range)} is hidden by an 'exists', but dice are part of " +
                "the solution. Hide the die too, as in 'exists k, d: 1 <= d <= k', or take the name out of the " +
                "'exists' to count each of its values.",
                call.Range);
        }

        InputLimits.Check((long)InputLimits.Capped(count), InputLimits.Variables, "variables", call.Range);
        _sizesOfRolls[call.Range] = (int)count;
        var dice = new List<LinearExpression>();
        for (var i = 0; i < count; i++)
        {
            var die = LinearExpression.Of(_variables.AddDie(call.Range));
            _diceBounds.Add(listed is null
                ? _relations.IsWithin(die, new(LinearExpression.One, faces), call.Range)
                : Roll(die, listed, i, call.Range));
            dice.Add(die);
        }

        return _arithmetic.Sum(dice, call.Range);
    }

    /// <summary>
    /// Rolls the dice in what the indices rule out, and reads nothing else of it. So "i = 1 or dice(1, 6) &gt; 3" rolls
    /// a die for every i.
    /// </summary>
    private void RollUnread(IEnumerable<object> nodes)
    {
        foreach (var node in nodes.Where(node => SyntaxNodes.Contains(node, SyntaxNodes.IsDice)))
        {
            switch (node)
            {
                case CallSyntax { Function: Function.Dice } roll:
                    BindDice(roll);
                    break;
                case CallSyntax call:
                    RollUnread(call.Arguments, call.Clauses, call.Range);
                    break;
                case RepeatedSyntax repeated:
                    RollUnread([repeated.Body], repeated.Clauses, repeated.Body.Range);
                    break;
                case ExistsSyntax exists:
                    var hidden = HideNames(exists);
                    RollUnread(SyntaxNodes.ChildrenOf(exists));
                    hidden.ForEach(name => _variables.EndHiding(name.Name));
                    break;
                default:
                    RollUnread(SyntaxNodes.ChildrenOf(node));
                    break;
            }
        }
    }

    private void RollUnread(IReadOnlyList<object> nodes, ValueList<ClauseSyntax> clauses, TextRange range)
    {
        foreach (var _ in Repeat(clauses, range))
        {
            RollUnread(nodes);
        }
    }

    /// <summary>"count(dice(10, 6) ≥ 5)" would ask about one total, where a player thinks of ten dice.</summary>
    /// <param name="item">The only condition in count, any or all, which has just been bound.</param>
    private void RefuseLoneTotal(ChainSyntax item)
    {
        var rolls = LooseRolls(item).ToList();
        if (rolls.Find(roll => _sizesOfRolls.TryGetValue(roll.Range, out var size) && size > 1) is not { } pool)
        {
            return;
        }

        var (count, faces) = (_source.Slice(pool.Arguments[0].Range), _source.Slice(pool.Arguments[1].Range));
        var (die, loop) = ($"dice(1, {faces})", $" for {new NewNames(_text).TakeIndex()} in 1..{count}");
        var total = $"sum({_source.Slice(pool.Range)})";

        // The "for" would also roll any other dice of the comparison again.
        Splice[] splices = [new(pool.Range, die), new(item.Range.After(), loop)];
        var eachDie = rolls.Count > 1 ? null : new TextEdit("Compare each die", new(splices));
        throw Source.Ambiguity(
            $"Is {_source.Quote(pool.Range)} one total here, or a list of dice? Write " +
            $"'sum({_source.Excerpt(pool.Range)})' for the total, or compare each die, " +
            $"as in count({die} >= 5{loop}).",
            pool.Range,
            [eachDie, Source.Edit(pool.Range, total)]);
    }
}
