using VpfGenerators.Sequences;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Lengths;

// Long slices and rolls, which become repetitions. "x[1..n] in 0..9" is "x[k] in 0..9 for k in 1..n", and "dice(n, 6)"
// is the sum of such a family.
internal sealed partial class Template
{
    /// <summary>Each run of items that may share lists is rewritten apart, so that only it is repeated.</summary>
    protected override GroupSyntax Group(GroupSyntax group)
    {
        var hasList = group.Items.Any(item => item.Condition is ChainSyntax { Links.Count: 0 });
        bool IsMoving(NameSyntax name) => ScopeOf(name.Name) is { Kind: IndexKind.Running or IndexKind.NearIndex };
        if (hasList && OperandsOf(group.Items).OfType<NameSyntax>().Any(IsMoving))
        {
            throw new DeclinedException("an index beside a list");
        }

        var runs = new List<List<ItemSyntax>>();
        foreach (var item in group.Items)
        {
            if (runs.Count == 0 || SurelyJoins(runs[^1][^1].Condition, item.Condition))
            {
                runs.Add([]);
            }

            runs[^1].Add(item);
        }

        return Items(new(new(runs.SelectMany(WithoutSlices))));
    }

    private static IEnumerable<ValueSyntax> OperandsOf(IEnumerable<ItemSyntax> items) =>
        items.Select(item => item.Condition).OfType<ChainSyntax>().SelectMany(SyntaxNodes.OperandsOf);

    private static ChainSyntax WithOperands(ChainSyntax chain, Func<ValueSyntax, ValueSyntax> change) => chain with
    {
        First = change(chain.First),
        Links = new(chain.Links.Select(link => link with { Operand = change(link.Operand) })),
    };

    /// <summary>
    /// Whether two slices could stand on different sides of a relation, where each pair would be compared.
    /// </summary>
    private static bool MayFaceEachOther(List<ItemSyntax> run, List<ValueSyntax> slices)
    {
        var (sides, side) = (new HashSet<int>(), 0);
        foreach (var chain in run.Select(item => (ChainSyntax)item.Condition))
        {
            var operands = SyntaxNodes.OperandsOf(chain).ToList();
            var places = Enumerable.Range(0, operands.Count).Where(i => slices.Contains(operands[i]));
            sides.UnionWith(places.Select(i => side + i));
            side += chain.Links.Count;
        }

        return sides.Count > 1;
    }

    /// <summary>Whether the comma between two items parts two constraints, whatever stands around them.</summary>
    private bool SurelyJoins(ConditionSyntax left, ConditionSyntax right)
    {
        bool MayBeInList(ValueSyntax end) =>
            end is ElementSyntax or DotsSyntax || (end is NameSyntax name && !parameters.Contains(name.Name));
        return (left, right) is not (ChainSyntax before, ChainSyntax after)
            || (before.Links.Count > 0 && after.Links.Count > 0
                && !(MayBeInList(before.Links[^1].Operand) && MayBeInList(after.First)));
    }

    /// <summary>One repetition of the run for each long slice, in which the others are empty.</summary>
    private IEnumerable<ItemSyntax> WithoutSlices(List<ItemSyntax> run)
    {
        var slices = OperandsOf(run)
            .Where(operand => operand is ElementSyntax element && element.Indices.Any(IsLong))
            .ToList();
        if (slices.Count == 0)
        {
            return run;
        }

        var rolls = run.Exists(item => SyntaxNodes.Contains(item.Condition, SyntaxNodes.IsDice));
        if (rolls || MayFaceEachOther(run, slices))
        {
            throw new DeclinedException("a long list that is compared with another, or with a roll");
        }

        var range = run[0].Condition.Range.Through(run[^1].Condition.Range);
        ConditionSyntax RepeatedFor(ValueSyntax slice)
        {
            var (element, loop) = AsRepetition(slice)!.Value;
            ValueSyntax Change(ValueSyntax operand) =>
                operand == slice ? element : slices.Contains(operand) ? Emptied((ElementSyntax)operand) : operand;
            var items = run.Select((item, i) =>
                new ItemSyntax(i == 0 ? null : item.Comma, WithOperands((ChainSyntax)item.Condition, Change)));
            return Repeated(new JunctionSyntax(new([new(new(items))]), ValueList<Token>.Empty, range), [loop]);
        }

        return [new(run[0].Comma, new BlockSyntax(new(slices.Select(RepeatedFor)), range))];
    }

    private ElementSyntax Emptied(ElementSyntax slice) => slice with
    {
        Indices = new(slice.Indices.Select(index =>
            IsLong(index) ? new RangeSyntax(Number(1, index.Range), Number(0, index.Range)) : index)),
    };

    /// <summary>The items of count, any or all, with a repetition in place of each long slice.</summary>
    private IEnumerable<ConditionSyntax> SplitAtSlices(ConditionSyntax statement)
    {
        var (body, clauses) = Parts(statement);
        var items = body is JunctionSyntax { Groups: [var group] } ? group.Items : ValueList<ItemSyntax>.Empty;

        // Whether a slice is long may depend on the statement's own indices, which are not in scope yet.
        var indices = clauses.OfType<ForSyntax>().Select(loop => loop.Index.Name).ToList();
        bool IsLongHere(RangeSyntax range) =>
            SyntaxNodes.Contains(range, node => node is NameSyntax name && indices.Contains(name.Name))
                ? MayBeLong(range, indices)
                : IsLong(range);
        bool IsSlice(ValueSyntax operand) =>
            operand is ElementSyntax element && element.Indices.OfType<RangeSyntax>().Any(IsLongHere);

        if (!OperandsOf(items).Any(IsSlice))
        {
            return [statement];
        }

        ConditionSyntax Alone(ConditionSyntax item)
        {
            if (item is not ChainSyntax chain || SyntaxNodes.OperandsOf(chain).FirstOrDefault(IsSlice) is not { } slice)
            {
                return item is ChainSyntax { Links.Count: 0 }
                    ? throw new DeclinedException("a long list beside names")
                    : Repeated(Statement(item), clauses);
            }

            if (chain.Links.Count == 0
                || SyntaxNodes.Contains(chain, SyntaxNodes.IsDice)
                || AsRepetition(slice) is not var (element, loop))
            {
                throw new DeclinedException("a long list beside names or a roll");
            }

            var ofElement = WithOperands(chain, operand => operand == slice ? element : operand);
            return Repeated(Statement(ofElement), [.. clauses, loop]);
        }

        return [.. items.Select(item => Alone(item.Condition))];
    }

    /// <summary>Whether the ends of a range differ by more than a constant. It is then declined in its scope.</summary>
    private bool MayBeLong(RangeSyntax range, List<string> indices) =>
        (length.Split(range.Low), length.Split(range.High)) is not (var (lowHasLength, low), var (highHasLength, high))
        || lowHasLength != highHasLength
        || high.Plus(low.Times(-1)).Terms.Any(term => indices.Contains(term.Name));

    /// <summary>A long slice as one element, and the clause that runs through them. Null for any other value.</summary>
    private (ElementSyntax Element, ForSyntax Loop)? AsRepetition(ValueSyntax value)
    {
        if (value is not ElementSyntax slice || slice.Indices.FirstOrDefault(IsLong) is not { } range)
        {
            return null;
        }

        var loop = NewLoop(range);
        return (slice with { Indices = new(slice.Indices.Select(index => index == range ? loop.Index : index)) }, loop);
    }

    private ForSyntax NewLoop(ValueSyntax range) =>
        new(new($"#{(++_nameCount).Text()}", range.Range), new(new([range]), range.Range), range.Range);

    /// <summary>
    /// A clause over the length as one over positions, and then any over the element there. None for another clause.
    /// </summary>
    private ClauseSyntax[] OverPositions(ForSyntax loop) => loop.Values.Members switch
    {
        [var range] when IsLong(range) => [loop],
        [var slice] when AsRepetition(slice) is var (element, positions) =>
            [positions, loop with { Values = loop.Values with { Members = new([element]) } }],
        _ => [],
    };

    /// <summary>
    /// A long roll, or one in a long repetition, is the sum of a new family. Any other is left to the binder.
    /// </summary>
    private CallSyntax Dice(CallSyntax roll)
    {
        if (roll is not { Arguments: [var count, var faces], Clauses.Count: 0 })
        {
            throw new DeclinedException("no roll");
        }

        var dice = new RangeSyntax(Number(1, count.Range), count);
        if (Running is null && !IsLong(dice))
        {
            return roll with { Arguments = new([Subscript(count), Value(faces)]) };
        }

        var around = SyntaxNodes.Contains(faces, SyntaxNodes.IsDice)
            ? throw new DeclinedException("dice whose faces are rolled")
            : LoopsAroundDice();
        ValueList<ValueSyntax> indices = new([.. around.Select(loop => loop.Index), dice]);
        var family = new ElementSyntax($"#die{(++_nameCount).Text()}#", indices, roll.Range);
        var numbered = new RangeSyntax(Number(1, faces.Range), Bracketed(faces));
        var range = faces is DieSyntax ? faces : new SetSyntax(new([numbered]), faces.Range);
        _diceRanges.Enqueue(Repeated(Statement(family, Symbol.In, range), around));
        return Call(new(Function.Sum, new([family]), ValueList<ClauseSyntax>.Empty, roll.Range));
    }

    /// <summary>The numbers of a die's faces are a new family, with an index for each repetition around it.</summary>
    private DieSyntax WithFaceNumbers(DieSyntax die)
    {
        var indices = LoopsAroundDice().Select(loop => Subscript(loop.Index));
        return die with { FaceNumbers = new($"#face{(++_nameCount).Text()}#", new(indices), die.Range) };
    }

    /// <summary>Every copy of every repetition rolls, but an "if" leaves copies out.</summary>
    private List<ForSyntax> LoopsAroundDice()
    {
        var isInPrefix = _scopes.Count(scope => scope.Kind == IndexKind.Running) > 1;
        var maySkip = _scopes.Exists(scope => scope.Kind is not (IndexKind.Fixed or IndexKind.Running));
        return isInPrefix || maySkip
            ? throw new DeclinedException("dice that not every index rolls")
            : _scopes.ConvertAll(scope => scope.Loop!);
    }
}
