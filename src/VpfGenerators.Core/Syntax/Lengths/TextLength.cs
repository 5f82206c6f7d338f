using VpfGenerators.Sequences;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Lengths;

/// <summary>
/// The one length of a text, from which all its far indices are counted. It is a sum of multiples of names, or else a
/// long constant. This class takes indices apart, and leaves all other arithmetic to the binder.
/// </summary>
/// <example>In "s[1..2n] in 0..1; s[2n - 1] = 0" the length is 2n, and the index 2n − 1 is the length and −1.</example>
internal sealed class TextLength
{
    /// <summary>A shorter constant is no length.</summary>
    public const int ShortestConstant = 200;

    private const int LargestExponent = 4000;

    private readonly ProblemText _text;
    private readonly Source _source;

    private TextLength(ParsedText parsed, ProblemText text)
    {
        (_text, _source) = (text, parsed.Source);
        var second = parsed.Second?.Syntax;
        object?[] trees = [parsed.Tree, second?.Value, second?.Event];
        var nodes = trees.OfType<object>()
            .SelectMany(tree => Basics.Trees.Preorder(tree, SyntaxNodes.ChildrenOf))
            .ToList();
        Indices = [.. nodes.OfType<ForSyntax>().Select(loop => loop.Index.Name)];
        var ends = nodes.SelectMany(FarEndsIn).Select(Parse).OfType<IndexSum>().ToList();
        var named = ends.Select(end => end.Terms.Where(term => !Indices.Contains(term.Name)).ToList());
        Terms = named.FirstOrDefault(terms => terms.Count > 0) ?? [];
        Constant = Terms.Count > 0 ? 0 : ends.Select(end => end.Constant).DefaultIfEmpty().Max();
    }

    /// <summary>The names of the length with their multiples, in the order of the names. None for a constant.</summary>
    public IReadOnlyList<(string Name, BigInteger Multiple)> Terms { get; }

    /// <summary>The length if it has no names, and otherwise 0.</summary>
    public BigInteger Constant { get; }

    /// <summary>The indices of all repetitions, which no other name of the text can be.</summary>
    public HashSet<string> Indices { get; }

    public bool IsUnknown => Terms.Any(term => !_text.Parameters.Contains(term.Name));

    /// <summary>Null for a text without a length.</summary>
    public static TextLength? Of(ParsedText parsed, ProblemText text) =>
        new TextLength(parsed, text) is var length && (length.Terms.Count > 0 || length.Constant >= ShortestConstant)
            ? length
            : null;

    /// <summary>The length itself, without a constant one.</summary>
    public ValueSyntax Syntax(TextRange range) => new IndexSum(Terms, 0).Syntax(range);

    /// <summary>
    /// An index as the length, or not, and a rest in the indices of repetitions. Null for one that is no sum of
    /// multiples, and holds nothing but such indices.
    /// </summary>
    /// <exception cref="DeclinedException">It holds other names, or another multiple of the length.</exception>
    public (bool HasLength, IndexSum Offset)? Split(ValueSyntax index)
    {
        if (Parse(index) is not { } sum)
        {
            var hasName = SyntaxNodes.Contains(index, node =>
                node is ElementSyntax or DotsSyntax
                || (node is NameSyntax name && !Indices.Contains(name.Name) && ValueOf(name) is null));
            var mayBeFar = hasName || (Terms.Count == 0 && SyntaxNodes.Contains(index, IsFar));
            return mayBeFar ? throw new DeclinedException("an index that is no sum") : null;
        }

        var isIndex = sum.Terms.ToLookup(term => Indices.Contains(term.Name) || term.Name[0] == '#');
        if (isIndex[false].Any() && !isIndex[false].SequenceEqual(Terms))
        {
            throw new DeclinedException("a second length");
        }

        var isFar = Terms.Count == 0 && 2 * sum.Constant > Constant;
        return (isFar || isIndex[false].Any(), new([.. isIndex[true]], isFar ? sum.Constant - Constant : sum.Constant));
    }

    /// <summary>The upper ends of the ranges of indices in a node, and its number of dice.</summary>
    private static IEnumerable<ValueSyntax> FarEndsIn(object node) => node switch
    {
        ElementSyntax element => element.Indices.OfType<RangeSyntax>().Select(range => range.High),
        ForSyntax { Values.Members: [RangeSyntax range] } => [range.High],
        CallSyntax { Function: Function.Dice } roll => [roll.Arguments[0]],
        _ => [],
    };

    private static IndexSum? Times(IndexSum? a, IndexSum? b) => (a, b) switch
    {
        ({ Terms.Count: 0 }, not null) => b.Times(a.Constant),
        (not null, { Terms.Count: 0 }) => a.Times(b.Constant),
        _ => null,
    };

    private bool IsFar(object node) => node is ValueSyntax value && Parse(value)?.Constant >= ShortestConstant / 2;

    private BigInteger? ValueOf(NameSyntax name) =>
        _text.Written.FirstOrDefault(number => number.Name == name.Name)?.Value;

    private IndexSum? Parse(ValueSyntax syntax) => syntax switch
    {
        NumberSyntax { Value.IsInteger: true } number => new([], number.Value.Numerator),
        ConstantSyntax constant when _source.Constants.Find(constant.Reference.Name) is { } value => new([], value),
        NameSyntax name => ValueOf(name) is { } value ? new([], value) : new([(name.Name, 1)], 0),
        BracketSyntax bracket => Parse(bracket.Inner),
        SignedSyntax signed => Parse(signed.Operand)?.Times(signed.IsNegative ? -1 : 1),
        SumSyntax sum => sum.Terms.Aggregate<TermSyntax, IndexSum?>(
            new([], 0),
            (total, term) =>
                Parse(term.Value) is { } next ? total?.Plus(next.Times(term.IsSubtracted ? -1 : 1)) : null),
        ProductSyntax product when product.Factors.All(factor => factor.Operation == Operation.Multiply) =>
            product.Factors.Aggregate(Parse(product.First), (total, factor) => Times(total, Parse(factor.Value))),
        PowerSyntax power
            when (Parse(power.Base), Parse(power.Exponent)) is ({ Terms.Count: 0 } basis, { Terms.Count: 0 } exponent)
            && exponent.Constant >= 0 && exponent.Constant * Integers.BitLength(basis.Constant + 1) <= LargestExponent
            && exponent.Constant <= LargestExponent =>
            new([], BigInteger.Pow(basis.Constant, (int)exponent.Constant)),
        _ => null,
    };
}

/// <summary>Σ multiple · name + constant, in the order of the names.</summary>
internal sealed record IndexSum(IReadOnlyList<(string Name, BigInteger Multiple)> Terms, BigInteger Constant)
{
    public IndexSum Times(BigInteger factor) => new(
        [.. Terms.Select(term => (term.Name, Multiple: factor * term.Multiple)).Where(term => !term.Multiple.IsZero)],
        InputLimits.Checked(factor * Constant, range: null));

    public IndexSum Plus(IndexSum other)
    {
        var gathered = Terms.Concat(other.Terms)
            .GroupBy(term => term.Name, term => term.Multiple)
            .Select(like => (Name: like.Key, Multiple: like.Aggregate(BigInteger.Add)));
        var terms = gathered.Where(term => !term.Multiple.IsZero).OrderBy(term => term.Name, StringComparer.Ordinal);
        return new([.. terms], Constant + other.Constant);
    }

    public ValueSyntax Syntax(TextRange range)
    {
        var multiples = Terms.Select(term => new ProductSyntax(
            TreeRewriter.Number(term.Multiple, range),
            new([new(Operation.Multiply, new NameSyntax(term.Name, range))]),
            range));
        var terms = multiples.Append(TreeRewriter.Number(Constant, range))
            .Select(value => new TermSyntax(IsSubtracted: false, value));
        return new SumSyntax(new(terms), range);
    }
}
