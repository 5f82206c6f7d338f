using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Comparisons, and the lists that share them: "0 ≤ x1, ..., x3 < n" is six comparisons.
internal sealed partial class Binder
{
    /// <summary>The comma or relation between two of the things that dots stand for.</summary>
    private static Token Implied(Token joiner, DotsSyntax dots) => joiner with { Range = dots.Range, IsImplied = true };

    /// <summary>Binds items in a row, each of them a chain, and gathers their lists.</summary>
    private List<Chain> BindChains(List<ItemSyntax> run)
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

        return _commas.Resolve(items);
    }

    private Chain BindChain(ChainSyntax syntax)
    {
        var chain = new Chain(BindOperand(syntax.First));
        DotsSyntax? dotsBefore = null;
        foreach (var (relation, operand) in syntax.Links)
        {
            var dots = operand as DotsSyntax ?? dotsBefore;
            foreach (var bound in BindOperands(operand))
            {
                chain.Add(dots is null ? relation : Implied(relation, dots), bound);
            }

            dotsBefore = operand as DotsSyntax;
        }

        chain.Modulus = syntax.Modulus is null ? null : BindModulus(syntax.Modulus);
        CheckCongruence(chain, syntax.Range);
        CheckUnequal(chain);
        return chain;
    }

    private List<Operand> BindOperands(ValueSyntax syntax) =>
        syntax is DotsSyntax dots ? WriteOut(dots) : [BindOperand(syntax)];

    private Operand BindOperand(ValueSyntax syntax) =>
        OperandOf(BindValue(syntax), syntax.Range, (syntax as NameSyntax)?.Name);

    private Operand OperandOf(LinearExpression value, TextRange range, string? bareName) =>
        new(value, range) { BareName = bareName, HasUnknown = _variables.HasUnknown(value) };

    /// <summary>The terms between the two ends. Each has the range of the dots.</summary>
    private List<Operand> WriteOut(DotsSyntax dots)
    {
        var names = dots.Names().ToList();
        _variables.CountCharacters(names.Sum(name => name.Length + ",".Length), dots.Range);
        var operands = new List<Operand>();
        foreach (var name in names)
        {
            var value = LinearExpression.Of(_variables.Resolve(name, new(dots.Range, IsImplied: true)));
            operands.Add(dots.Coefficient is { } coefficient
                ? OperandOf(_arithmetic.Scale(value, coefficient, dots.Range), dots.Range, bareName: null)
                : OperandOf(value, dots.Range, name));
        }

        return operands;
    }

    /// <summary>Every operand of a list, compared with every operand of the next.</summary>
    private Condition Compare(Chain chain)
    {
        var comparisons = new List<Condition>();
        for (var i = 0; i < chain.Relations.Count; i++)
        {
            foreach (var left in chain.Lists[i])
            {
                foreach (var right in chain.Lists[i + 1])
                {
                    comparisons.Add(_functions.Compare(left.Value, chain.Relations[i], right.Value, chain.Modulus));
                }
            }
        }

        return Junction.All(comparisons);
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
                chain.Relations[second].Range);
        }
    }
}
