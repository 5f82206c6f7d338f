using VpfGenerators.Sequences;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Lengths;

/// <summary>
/// Rewrites a text with a length as an ordinary one that the binder can read. Each repetition over the length gives way
/// to a name for its result, and a further statement defines one copy of its item. In that copy the index is a far-off
/// number wherever it selects an element, and an unknown elsewhere. New names start with '#', as no written one can.
/// </summary>
/// <example>
/// With I for that number, "sum(x[i+1] - i for i in 1..n) = t" becomes "#total1 = t; #item1 = x[I + 1] - #index".
/// </example>
/// <param name="length">That of the text.</param>
/// <param name="parameters">Those of the text.</param>
/// <param name="loops">Receives each repetition. Its position there is the number in its names.</param>
internal sealed partial class Template(TextLength length, ValueList<string> parameters, List<Loop> loops) : TreeRewriter
{
    public const string Total = "#total", Prefix = "#prefix", Item = "#item", Index = "#index", Weight = "#weight";

    /// <summary>No position may be further from the start, the index or the end.</summary>
    public const int Reach = 300;

    /// <summary>The repetitions around the node that is being rewritten, from the outermost in.</summary>
    private readonly List<Scope> _scopes = [];

    private readonly List<ConditionSyntax> _definitions = [];

    /// <summary>The ranges of dice, which stand outside all else and have yet to be rewritten.</summary>
    private readonly Queue<ConditionSyntax> _diceRanges = new();

    private int _nameCount;

    private enum IndexKind
    {
        /// <summary>It has constant values, which the binder goes through.</summary>
        Fixed,

        /// <summary>It runs over the length, or over a prefix.</summary>
        Running,

        /// <summary>It has a few values near a running index, or near the end.</summary>
        NearIndex,
        NearEnd,

        /// <summary>It stands for values that are no indices, or the scope is an "if".</summary>
        Other,
    }

    /// <summary>What stands for the running index, and for the length, where they select an element.</summary>
    public static BigInteger IndexBase { get; } = BigInteger.Pow(10, 20);

    public static BigInteger EndBase { get; } = 2 * IndexBase;

    private Scope? Running => _scopes.FindLast(scope => scope.Kind == IndexKind.Running);

    /// <summary>Some statements with all the definitions that they need.</summary>
    /// <exception cref="DeclinedException">The text does more with its length than an automaton can.</exception>
    public BlockSyntax Rewrite(BlockSyntax block)
    {
        var statements = Block(block).Statements.ToList();
        while (_diceRanges.Count > 0)
        {
            statements.Add(Condition(_diceRanges.Dequeue()));
        }

        return block with { Statements = new([.. statements, .. _definitions]) };
    }

    public override ConditionSyntax Condition(ConditionSyntax syntax)
    {
        switch (syntax)
        {
            case RepeatedSyntax repeated:
                var (clauses, body) = Within(
                    repeated.Clauses,
                    () => Condition(repeated.Body),
                    (loop, rest) => NeverFails(loop, Repeated(repeated.Body, rest)));
                return Repeated(body, clauses);
            case QuantifiedSyntax quantified:
                var items = quantified.Items.Statements.SelectMany(SplitAtSlices)
                    .Select(item => Quantified(item, quantified));
                return quantified with { Items = quantified.Items with { Statements = new(items) } };
            default:
                return base.Condition(syntax);
        }
    }

    public override ValueSyntax Value(ValueSyntax syntax) => syntax switch
    {
        NameSyntax name => Name(name),
        ElementSyntax element => element with { Indices = new(element.Indices.Select(Subscript)) },
        CallSyntax { Function: Function.Dice } roll => Dice(roll),
        DieSyntax die => WithFaceNumbers((DieSyntax)base.Value(die)),
        CallSyntax call => Call(call),
        CountSyntax count => Count(count),
        _ => base.Value(syntax),
    };

    private static (ConditionSyntax Body, ValueList<ClauseSyntax> Clauses) Parts(ConditionSyntax statement) =>
        statement is RepeatedSyntax repeated
            ? (repeated.Body, repeated.Clauses)
            : (statement, ValueList<ClauseSyntax>.Empty);

    private static BlockSyntax BlockOf(ConditionSyntax statement) => new(new([statement]), statement.Range);

    private static ValueSyntax Named(string name, IEnumerable<ValueSyntax> indices, TextRange range) =>
        Bracketed(indices.Any() ? new ElementSyntax(name, new(indices), range) : new NameSyntax(name, range));

    private static ValueSyntax RunningIndex(TextRange range) => Named(Index, [], range);

    private ValueSyntax Name(NameSyntax name) => ScopeOf(name.Name)?.Kind switch
    {
        IndexKind.Running => RunningIndex(name.Range),
        IndexKind.NearIndex => new SumSyntax(
            new([new(false, name), new(true, Number(IndexBase, name.Range)), new(false, RunningIndex(name.Range))]),
            name.Range),
        IndexKind.NearEnd => throw new DeclinedException("the value of an index near the end"),
        _ => name,
    };

    /// <summary>
    /// The item of a prefix is defined apart from that of the repetition around it, and cannot see into it.
    /// </summary>
    private Scope? ScopeOf(string name)
    {
        var depth = _scopes.FindLastIndex(scope => scope.Loop?.Index.Name == name);
        var isOutside = depth >= 0 && depth < _scopes.FindLastIndex(scope => scope.Kind == IndexKind.Running);
        return depth < 0 ? null
            : isOutside && _scopes[depth].Kind != IndexKind.Fixed ? throw new DeclinedException("two running indices")
            : _scopes[depth];
    }

    /// <summary>What an index is counted from, and how far from there it is, if that is a constant.</summary>
    private Position Locate(ValueSyntax index)
    {
        if (length.Split(index) is not var (hasLength, offset))
        {
            var isFixed = !SyntaxNodes.Contains(index, node =>
                node is NameSyntax name && ScopeOf(name.Name) is { Kind: not IndexKind.Fixed });
            return isFixed
                ? new(Anchor.Start, Offset: null, index)
                : throw new DeclinedException("an index that is no sum");
        }

        var byKind = offset.Terms.ToLookup(term => ScopeOf(term.Name)?.Kind ?? IndexKind.Other);
        BigInteger Multiple(IndexKind kind) =>
            byKind[kind].Aggregate(BigInteger.Zero, (sum, term) => sum + term.Multiple);
        var ofIndex = Multiple(IndexKind.Running) + Multiple(IndexKind.NearIndex);
        var ofLength = Multiple(IndexKind.NearEnd) + (hasLength ? 1 : 0);
        var anchor = (ofIndex, ofLength) switch
        {
            _ when byKind[IndexKind.Other].Any() || BigInteger.Abs(offset.Constant) > Reach => (Anchor?)null,
            ({ IsZero: true }, { IsZero: true }) => Anchor.Start,
            ({ IsOne: true }, { IsZero: true }) => Anchor.Index,
            ({ IsZero: true }, { IsOne: true }) => Anchor.End,
            _ => null,
        };

        var rest = offset.Terms.Except(byKind[IndexKind.Running]).ToList();
        var constant = offset.Constant + (Multiple(IndexKind.Running) * IndexBase) + (hasLength ? EndBase : 0);
        return new(
            anchor ?? throw new DeclinedException("an index far from the start, the end and the running index"),
            rest.Count == 0 ? (int)offset.Constant : null,
            new IndexSum(rest, constant).Syntax(index.Range));
    }

    private bool IsLong(ValueSyntax index) =>
        index is RangeSyntax range && Locate(range.Low).Anchor != Locate(range.High).Anchor;

    private ValueSyntax Subscript(ValueSyntax index) => index switch
    {
        _ when IsLong(index) => throw new DeclinedException("a long list where none can be gone through"),
        RangeSyntax range => new RangeSyntax(Locate(range.Low).Syntax, Locate(range.High).Syntax),
        _ => Locate(index).Syntax,
    };

    /// <summary>Rewrites some clauses up to the first that runs over the length, and then what they repeat.</summary>
    /// <param name="clauses">Of a statement or a call.</param>
    /// <param name="ordinary">Rewrites the body, if no clause is long.</param>
    /// <param name="aggregate">Gives what stands for a long clause and those after it, with the body.</param>
    private (List<ClauseSyntax> Clauses, T Body) Within<T>(
        IEnumerable<ClauseSyntax> clauses, Func<T> ordinary, Func<ForSyntax, ValueList<ClauseSyntax>, T> aggregate)
    {
        var (all, depth) = (new Queue<ClauseSyntax>(clauses), _scopes.Count);
        var rewritten = new List<ClauseSyntax>();
        try
        {
            while (all.Count > 0)
            {
                var clause = all.Dequeue();
                if (clause is ForSyntax loop && OverPositions(loop) is [ForSyntax running, ..] and var split)
                {
                    return (rewritten, aggregate(running, new([.. split.Skip(1), .. all])));
                }

                rewritten.Add(Enter(clause));
            }

            return (rewritten, ordinary());
        }
        finally
        {
            _scopes.RemoveRange(depth, _scopes.Count - depth);
        }
    }

    /// <summary>Rewrites a clause that is not long, and puts it in scope.</summary>
    private ClauseSyntax Enter(ClauseSyntax clause) => clause switch
    {
        ForSyntax loop => EnterLoop(loop),
        IfSyntax filter => EnterFilter(filter),
        _ => throw new DeclinedException(clause.GetType().Name),
    };

    private IfSyntax EnterFilter(IfSyntax filter)
    {
        _scopes.Add(new(IndexKind.Other, Loop: null, Rewritten: null));
        return filter with { Condition = Condition(filter.Condition) };
    }

    private ForSyntax EnterLoop(ForSyntax loop)
    {
        bool IsConstant(ValueSyntax member) => !SyntaxNodes.Contains(member, node =>
            node is ElementSyntax or DotsSyntax
            || (node is NameSyntax name && ScopeOf(name.Name)?.Kind != IndexKind.Fixed));
        IndexKind KindOf(ValueSyntax member) => member is not RangeSyntax range
            ? (IsConstant(member) && length.Split(member) is not (true, _) ? IndexKind.Fixed : IndexKind.Other)
            : Locate(range.Low).Anchor switch
            {
                Anchor.Start => IndexKind.Fixed,
                Anchor.Index => IndexKind.NearIndex,
                _ => IndexKind.NearEnd,
            };

        var kinds = loop.Values.Members.Select(KindOf).Distinct().ToList();
        if (kinds.Count > 1 && kinds.Exists(kind => kind is IndexKind.NearIndex or IndexKind.NearEnd))
        {
            throw new DeclinedException("indices of several kinds");
        }

        var members = loop.Values.Members.Select(member => member is RangeSyntax ? Subscript(member) : Value(member));
        var result = loop with { Values = loop.Values with { Members = new(members) } };
        _scopes.Add(new(kinds is [var only] ? only : IndexKind.Other, loop, result));
        return result;
    }

    /// <summary>The name for the result of a long repetition, whose item is defined on the way.</summary>
    /// <param name="loop">Its clause.</param>
    /// <param name="kind">How the items are joined.</param>
    /// <param name="define">Gives the statement that defines the item, from its name.</param>
    private ValueSyntax Aggregate(ForSyntax loop, LoopKind kind, Func<ValueSyntax, ConditionSyntax> define)
    {
        var range = (RangeSyntax)loop.Values.Members[0];
        var (low, high) = (Locate(range.Low), Locate(range.High));
        var isPrefix = high.Anchor == Anchor.Index;
        var isTotal = !isPrefix && high.Offset is not null && Running is null;
        if (low is not { Anchor: Anchor.Start, Offset: { } first } || !(isPrefix || isTotal))
        {
            throw new DeclinedException("a range that is neither the length nor a prefix");
        }

        var number = loops.Count.Text();
        loops.Add(new(kind, first, isPrefix ? null : high.Offset));
        var around = _scopes.Where(scope => scope.Kind == IndexKind.Fixed).Select(scope => scope.Rewritten!).ToList();
        List<ValueSyntax> indices = [.. around.Select(each => each.Index)];
        _scopes.Add(new(IndexKind.Running, loop, Rewritten: null));
        var definition = define(Named(Item + number, indices, loop.Range));
        _scopes.RemoveAt(_scopes.Count - 1);
        _definitions.Add(Repeated(definition, around));
        return isPrefix
            ? Named(Prefix + number, [high.Syntax, .. indices], loop.Range)
            : Named(Total + number, indices, loop.Range);
    }

    private ValueSyntax Aggregate(ForSyntax loop, LoopKind kind, ValueSyntax item) =>
        Aggregate(loop, kind, name => Statement(name, Symbol.Equal, Value(item)));

    /// <summary>The item is defined as "#item = 1 or condition", in which lists keep their meaning.</summary>
    private JunctionSyntax NeverFails(ForSyntax loop, ConditionSyntax condition)
    {
        var range = condition.Range;
        ConditionSyntax Define(ValueSyntax name)
        {
            var isOne = Statement(name, Symbol.Equal, Number(1, range));
            var holds = Statement(Block(BlockOf(condition)));
            return new JunctionSyntax(new([.. isOne.Groups, .. holds.Groups]), new([new(Symbol.Or, range)]), range);
        }

        return Statement(Aggregate(loop, LoopKind.Failures, Define), Symbol.Equal, Number(0, range));
    }

    private ConditionSyntax Quantified(ConditionSyntax statement, QuantifiedSyntax whole)
    {
        var (body, written) = Parts(statement);
        ConditionSyntax Aggregated(ForSyntax loop, ValueList<ClauseSyntax> rest)
        {
            var items = BlockOf(Repeated(body, rest));
            return whole.NeedsAll
                ? NeverFails(loop, whole with { Items = items })
                : Statement(
                    Aggregate(loop, LoopKind.Sum, new CountSyntax(items, whole.Range)),
                    Symbol.GreaterOrEqual,
                    Number(1, whole.Range));
        }

        var (clauses, rewritten) = Within(written, () => Condition(body), Aggregated);
        return Repeated(rewritten, clauses);
    }

    private SumSyntax Count(CountSyntax count)
    {
        var terms = new List<TermSyntax>();
        foreach (var (body, written) in count.Items.Statements.SelectMany(SplitAtSlices).Select(Parts))
        {
            var (clauses, result) = Within<object>(
                written,
                () => Condition(body),
                (loop, rest) => Aggregate(loop, LoopKind.Sum, count with { Items = BlockOf(Repeated(body, rest)) }));
            terms.Add(new(IsSubtracted: false, result is ValueSyntax total
                ? new CallSyntax(Function.Sum, new([total]), new(clauses), count.Range)
                : count with { Items = BlockOf(Repeated((ConditionSyntax)result, clauses)) }));
        }

        return new SumSyntax(new(terms), count.Range);
    }

    private CallSyntax Call(CallSyntax call)
    {
        var canRun = call.Function is Function.Sum or Function.Max or Function.Min;
        ValueList<ValueSyntax> Aggregated(ForSyntax loop, ValueList<ClauseSyntax> rest)
        {
            // A minimum is minus the maximum of the negated items.
            ValueSyntax Signed(ValueSyntax value) => new SignedSyntax(call.Function == Function.Min, value, call.Range);
            var kind = call.Function == Function.Sum ? LoopKind.Sum : LoopKind.Maximum;
            return canRun
                ? new([Signed(Aggregate(loop, kind, Signed(call with { Clauses = rest })))])
                : throw new DeclinedException("a function of a long list");
        }

        ValueSyntax WithoutSlice(ValueSyntax argument) => canRun && AsRepetition(argument) is var (element, loop)
            ? call with { Arguments = new([element]), Clauses = new([loop]) }
            : argument;

        var (clauses, arguments) = Within(call.Clauses, () => Values(call.Arguments.Select(WithoutSlice)), Aggregated);
        return call with { Arguments = arguments, Clauses = new(clauses) };
    }

    /// <summary>A clause around a node.</summary>
    /// <param name="Kind">That of its index.</param>
    /// <param name="Loop">As it was written. Null for an "if".</param>
    /// <param name="Rewritten">Null for one that does not stay.</param>
    private sealed record Scope(IndexKind Kind, ForSyntax? Loop, ForSyntax? Rewritten);

    private sealed record Position(Anchor Anchor, int? Offset, ValueSyntax Syntax);
}

/// <summary>A repetition over the length, with the range of an <see cref="Sequences.Aggregate"/>.</summary>
internal sealed record Loop(LoopKind Kind, int First, int? Last);

internal enum LoopKind
{
    Sum,
    Maximum,
    Failures,
}
