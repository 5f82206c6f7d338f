using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Comparisons, and the lists that share them: "0 ≤ x1, ..., x3 < n" is six comparisons.
internal sealed partial class Binder
{
    /// <summary>The comma or relation between two of the things that dots stand for.</summary>
    private static Token Implied(Token joiner, DotsSyntax dots) => joiner with { Range = dots.Range, IsImplied = true };

    /// <summary>Binds items in a row, each of them a chain, and gathers their lists.</summary>
    private List<Chain> BindChains(List<ItemSyntax> run, bool areOfCall = false)
    {
        var items = new List<Chain>();
        DotsSyntax? dotsBefore = null;
        foreach (var (comma, condition) in run)
        {
            var syntax = (ChainSyntax)condition;
            if (syntax.First is DotsSyntax dots)
            {
                items.AddRange(WriteOut(dots).Select(name => new Chain(name) { Comma = Implied(comma!, dots) }));
                dotsBefore = dots;
                continue;
            }

            var chain = BindChain(syntax);
            chain.Comma = dotsBefore is null ? comma : Implied(comma!, dotsBefore);
            items.Add(chain);
            dotsBefore = null;
        }

        return _commas.Resolve(items, areOfCall);
    }

    private Chain BindChain(ChainSyntax syntax)
    {
        syntax = WithElementsWrittenOut(syntax);
        var chain = new Chain(BindOperand(syntax.First));
        DotsSyntax? dotsBefore = null;
        foreach (var (relation, operand) in syntax.Links)
        {
            var dots = operand as DotsSyntax ?? dotsBefore;
            var operands = relation.IsMembership && operand is DieSyntax die ? [BindDie(die)] : BindOperands(operand);
            foreach (var bound in operands)
            {
                chain.Add(dots is null ? relation : Implied(relation, dots), bound);
            }

            dotsBefore = operand as DotsSyntax;
        }

        chain.Modulus = syntax.Modulus is null ? null : BindModulus(syntax.Modulus);
        chain.RangeWithModulus = syntax.Modulus is null ? null : syntax.Range;
        CheckCongruence(chain, syntax.Range);
        CheckUnequal(chain);
        return chain;
    }

    /// <summary>"0 ≤ c[1] &lt; ... &lt; c[3]" becomes 0 ≤ c[1] &lt; c[2] &lt; c[3].</summary>
    private ChainSyntax WithElementsWrittenOut(ChainSyntax syntax)
    {
        if (!SyntaxNodes.OperandsOf(syntax).Any(operand => operand is ElementChainSyntax))
        {
            return syntax;
        }

        // The first operand gets a link too, whose relation is dropped in the end.
        var equal = new Token(Symbol.Equal, syntax.Range);
        var links = syntax.Links.Prepend(new(equal, syntax.First)).SelectMany(LinksOf).ToList();
        var first = links[0].Operand;
        return syntax with { First = first, Links = new(links.Count > 1 ? links.Skip(1) : [new(equal, first)]) };
    }

    private IEnumerable<LinkSyntax> LinksOf(LinkSyntax link)
    {
        if (link.Operand is not ElementChainSyntax(var slice, var relation, var descends))
        {
            return [link];
        }

        var range = slice.Indices.OfType<RangeSyntax>().Single();
        var (low, count) = BindConstantRange(range);
        InputLimits.Check((long)InputLimits.Capped(count), InputLimits.Variables, "variables", slice.Range);
        ElementSyntax ElementAt(int step)
        {
            var number = new NumberSyntax(Rational.Of(low + (descends ? count - 1 - step : step)), range.Range);
            return slice with { Indices = new(slice.Indices.Select(index => index is RangeSyntax ? number : index)) };
        }

        var implied = relation with { IsImplied = true };
        return Enumerable.Range(0, (int)count)
            .Select(step => new LinkSyntax(step == 0 ? link.Relation : implied, ElementAt(step)));
    }

    private List<Operand> BindOperands(ValueSyntax syntax) =>
        syntax is DotsSyntax dots ? WriteOut(dots) : [BindOperand(syntax)];

    /// <summary>The values that an item of a list stands for: one, or any number for dots or a slice.</summary>
    private List<LinearExpression> BindList(ValueSyntax syntax) => syntax switch
    {
        DotsSyntax dots => [.. WriteOut(dots).SelectMany(operand => operand.Values)],
        ElementSyntax element => BindElements(element),
        _ => [BindValue(syntax)],
    };

    private Operand BindOperand(ValueSyntax syntax) => syntax switch
    {
        SetSyntax set => BindSet(set),
        ElementSyntax element => BindElementOperand(element),
        _ => OperandOf([BindValue(syntax)], syntax.Range, (syntax as NameSyntax)?.Name),
    };

    private Operand BindElementOperand(ElementSyntax element)
    {
        var axes = element.Indices.Select(BindAxes).ToList();
        var operand = OperandOf(BindElements(element, axes), element.Range, _source.Excerpt(element.Range));
        var ranges = element.Indices.Zip(axes, (index, axis) => (Index: index, axis[0].Count))
            .Where(pair => pair.Index is RangeSyntax && pair.Count > 1)
            .Select(pair => new SliceRange((RangeSyntax)pair.Index, pair.Count));
        return operand with { Ranges = [.. ranges] };
    }

    /// <summary>An empty slice is taken for one of unknowns, so that the commas beside it keep their meaning.</summary>
    private Operand OperandOf(List<LinearExpression> values, TextRange range, string? bareName) => new(values, range)
    {
        BareName = bareName,
        HasUnknown = values.Count == 0 || values.Exists(_variables.HasUnknown) || NamesWrittenUnknown(range),
    };

    /// <summary>The terms between the two ends. Each has the range of the dots.</summary>
    private List<Operand> WriteOut(DotsSyntax dots)
    {
        var names = dots.Names().ToList();
        var characters = names.Sum(name => (long)name.Length + ",".Length);
        _variables.CountCharacters(characters, "characters, with each '...' written out", dots.Range);
        var operands = new List<Operand>();
        foreach (var name in names)
        {
            var value = BindName(name, new(dots.Range, IsImplied: true));
            operands.Add(dots.Coefficient is { } coefficient
                ? OperandOf([_arithmetic.Scale(value, coefficient, dots.Range)], dots.Range, bareName: null)
                : OperandOf([value], dots.Range, name));
        }

        return operands;
    }

    private Part PartOf(Chain chain)
    {
        if (_areListsUnclear && Enumerable.Range(0, chain.Lists.Count).Any(chain.IsList))
        {
            throw BindErrors.AllOrEach(_source, chain.WholeRange);
        }

        ParallelLists.Refuse(_source, _text, chain);
        RefuseRepeatedMembers(chain);
        var condition = chain.Last.Die is { } die ? DeclareDice(chain, die) : Compare(chain, chain.Sides());
        return new(chain.Comma, condition, chain.WholeRange);
    }

    /// <summary>Every value of a side, compared with every value of the next.</summary>
    private Condition Compare(Chain chain, List<List<LinearExpression>> sides)
    {
        var comparisons = new List<Condition>();
        for (var i = 0; i < chain.Relations.Count; i++)
        {
            var (relation, range) = chain.Relations[i];
            foreach (var left in sides[i])
            {
                if (chain.Lists[i + 1][0].Set is { } set)
                {
                    var isMember = _relations.IsMember(left, set, range);
                    comparisons.Add(relation == Symbol.In ? isMember : new Negation(isMember));
                }

                foreach (var right in sides[i + 1])
                {
                    comparisons.Add(chain.Modulus is { } modulus
                        ? CompareModulo(_arithmetic.Difference(left, right, range), relation, modulus, range)
                        : _relations.Compare(left, relation, right, range));
                }
            }
        }

        return Junction.All(comparisons);
    }

    private Condition CompareModulo(LinearExpression difference, Symbol relation, Located modulus, TextRange range) =>
        _relations.Compare(Remainder(difference, modulus, range), relation, LinearExpression.Zero, range);

    /// <summary>What is left out, or hidden, is so however often it is listed.</summary>
    private void RefuseRepeatedMembers(Chain chain)
    {
        if (chain.Last.Members is { } members && chain.Relations[^1].Symbol == Symbol.In && !_bindsHiddenBounds)
        {
            var canBeDie = _placesForDice.Contains(chain.Last.Range) && chain.FirstList.TrueForAll(CanBeDice);
            new RepeatedMembers(_source, _text, members, chain.Last.Range).RefuseIn(canBeDie);
        }
    }

    private void CheckCongruence(Chain chain, TextRange range)
    {
        var congruence = chain.Relations.Find(relation => relation.Symbol is Symbol.Congruent or Symbol.Incongruent);
        if (chain.Modulus is null && congruence is not null)
        {
            throw _source.Error(
                $"{_source.Quote(congruence.Range)} needs a modulus. " +
                "Write x ≡ 1 (mod 3), or '=' and '!=' to compare values.",
                congruence.Range);
        }

        var canBeCongruence = chain.Relations.Count > 0 && !chain.Relations.Exists(relation => relation.IsOrder);
        if (chain.Modulus is not null && !canBeCongruence)
        {
            throw _source.Error(
                $"{_source.Quote(range)} is no congruence. Write one on its own, as x = 1 mod 3, " +
                "or put '%' on the side whose remainder you mean, as in x % 3 <= y or x <= y % 3.",
                range);
        }
    }

    /// <summary>Both readings of a chain of single values with nothing but "!=" between them.</summary>
    private List<TextEdit?> UnequalFixes(Chain chain)
    {
        var isPlain = chain.Modulus is null
            && chain.Relations.TrueForAll(relation => relation is { Symbol: Symbol.NotEqual, IsImplied: false })
            && chain.Lists.TrueForAll(list => list is [{ Values.Count: 1 }]);
        if (!isPlain)
        {
            return [];
        }

        var values = chain.Lists.ConvertAll(list => _source.Slice(list[0].Range));
        var neighbours = values.Zip(values.Skip(1), (left, right) => $"{left} != {right}");
        return
        [
            Source.Edit(chain.Range, $"distinct({string.Join(", ", values)})"),
            Source.Edit(chain.Range, $"({string.Join("; ", neighbours)})"),
        ];
    }

    /// <summary>"x != y != z" may or may not say that x differs from z.</summary>
    private void CheckUnequal(Chain chain)
    {
        static bool IsUnequal(Token relation) => relation.Symbol is Symbol.NotEqual or Symbol.Incongruent;
        string Text(int index) => chain.Lists[index][0].BareName ?? _source.Excerpt(chain.Lists[index][0].Range);

        var first = chain.Relations.FindIndex(IsUnequal);
        var second = chain.Relations.FindIndex(first + 1, IsUnequal);
        if (second >= 0)
        {
            var neighbours = $"{Text(first)} != {Text(first + 1)}; {Text(second)} != {Text(second + 1)}";
            var ends = $"{Text(first)} != {Text(second + 1)}";
            throw Source.Ambiguity(
                $"In {_source.Quote(chain.Range)}, must {Text(first)} differ from {Text(second + 1)} too? " +
                $"Write '{neighbours}' if only neighbours differ, and add '{ends}' if all do.",
                chain.Relations[second].Range,
                UnequalFixes(chain));
        }
    }
}
