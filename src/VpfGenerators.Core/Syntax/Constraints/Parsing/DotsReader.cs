using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>
/// Makes the node for each "...", after checking that the terms on its two sides are alike. It runs before the parser,
/// which may then take dots for a value wherever it meets them.
/// <code>
/// dots   = term joiner "..." joiner term
/// term   = [ number [ "*" ] ] name
/// joiner = "+" | "-" | "," | relation
/// </code>
/// </summary>
/// <example>"d1 + ... + d7", "2x1 + ... + 2x4", "d1, ..., d7" and "x1 &lt; ... &lt; x4".</example>
internal sealed class DotsReader(Source source, IReadOnlyList<Token> tokens)
{
    public static Dictionary<Token, DotsSyntax> ReadAll(Source source, IReadOnlyList<Token> tokens)
    {
        var reader = new DotsReader(source, tokens);

        // Dots after an element are left to the parser.
        var positions = Enumerable.Range(0, tokens.Count)
            .Where(index => tokens[index].Symbol == Symbol.Ellipsis)
            .Where(index => tokens.At(index - 2).Symbol != Symbol.CloseIndex);
        return positions.ToDictionary(index => tokens[index], reader.Read);
    }

    /// <summary>Leaves only x1 of "x1 + ... + x1", which a program writes for a single term.</summary>
    public static List<Token> WithoutEmpty(IReadOnlyList<Token> tokens, Dictionary<Token, DotsSyntax> allDots)
    {
        var kept = new List<Token>();
        var isSkipping = false;
        for (var i = 0; i < tokens.Count; i++)
        {
            var next = tokens.At(i + 1);
            isSkipping |= next.Symbol == Symbol.Ellipsis
                && allDots.TryGetValue(next, out var dots)
                && dots.First.Number == dots.Last.Number;
            if (!isSkipping)
            {
                kept.Add(tokens[i]);
            }

            isSkipping &= tokens[i].Symbol != Symbol.Name;
        }

        return kept;
    }

    public static bool CanJoin(Token joiner) =>
        joiner.IsSign || joiner.Symbol == Symbol.Comma || (joiner.IsRelation && !joiner.IsMembership);

    /// <summary>Whether the tokens before the first term and after the last leave those terms alike.</summary>
    public static bool AreWholeTerms(Token before, Token joiner, Token after)
    {
        var startsSide = !before.IsArithmetic && !before.IsCloser;
        var endsSide = !after.IsArithmetic && after.Symbol != Symbol.OpenIndex;
        return joiner.Symbol switch
        {
            Symbol.Plus => (startsSide || before.Symbol == Symbol.Plus) && (endsSide || after.IsSign),
            Symbol.Minus => before.Symbol == Symbol.Minus && (endsSide || after.IsSign),
            _ => startsSide && endsSide,
        };
    }

    private DotsSyntax Read(int dots)
    {
        var range = At(dots).Range;
        var joiner = At(dots + 1);
        RefuseRange(dots);
        if (!CanJoin(joiner) || At(dots - 1).Symbol != joiner.Symbol)
        {
            throw source.Error(
                "'...' needs the same operator on both sides. Write d1 + ... + d7, or d1, ..., d7, or d1 < ... < d7.",
                range);
        }

        var firstName = dots - 2;
        var lastStart = dots + 2;
        var lastName = NameOfTerm(lastStart);
        if (Numbered(firstName) is not { } first || Numbered(lastName) is not { } last || first.Stem != last.Stem)
        {
            throw source.Error(
                "'...' must stand between names that differ only in a trailing number, as in d1 + ... + d7.", range);
        }

        var firstStart = StartOfTerm(firstName);
        var coefficient = Coefficient(lastStart);
        var haveOneCoefficient = (Coefficient(firstStart) ?? Rational.One) == (coefficient ?? Rational.One);
        if (!haveOneCoefficient || !AreWholeTerms(At(firstStart - 1), joiner, At(lastName + 1)))
        {
            throw source.Error(
                "The terms around '...' must differ only in the number that ends their names, " +
                $"here {first} and {last}. Write out each term.",
                range);
        }

        var node = new DotsSyntax(first, last, coefficient, range);
        if (At(firstStart - 1).Symbol == joiner.Symbol)
        {
            RefuseStride(node, previousName: firstStart - 2);
        }

        InputLimits.Check(Math.Abs(last.Number - first.Number), InputLimits.Variables, "variables", range);
        return node;
    }

    /// <summary>"1...6" and "{1, ..., 6}" each want a range.</summary>
    private void RefuseRange(int dots)
    {
        var range = At(dots).Range;
        if (At(dots - 1).Symbol == Symbol.Number && !At(dots + 1).IsOperator)
        {
            throw source.Error("A range has two dots, as in 1..6, and includes both ends.", range, "..");
        }

        if (At(dots - 2).Symbol == Symbol.Number && At(dots - 1).Symbol == Symbol.Comma)
        {
            throw source.Error("'...' stands only between numbered names. Write a range of numbers as 1..6.", range);
        }
    }

    /// <summary>
    /// "x1 + x3 + ... + x9" may go on in steps of two. In "x1 + ... + x3 + x5 + ... + x9" the gap sets no pattern.
    /// </summary>
    private void RefuseStride(DotsSyntax dots, int previousName)
    {
        var (first, last, _, range) = dots;
        var endsOtherDots = At(StartOfTerm(previousName) - 2).Symbol == Symbol.Ellipsis;
        if (endsOtherDots || Numbered(previousName) is not { } previous || previous.Stem != first.Stem)
        {
            return;
        }

        var step = Math.Sign(last.Number - first.Number);
        var stride = first.Number - previous.Number;
        if (stride * step > 1 && (last.Number - first.Number) % stride == 0)
        {
            var afterStride = first with { Number = first.Number + stride };
            var afterStep = first with { Number = first.Number + step };
            throw Source.Ambiguity(
                $"After {previous} and {first}, '...' either goes on with {afterStride} or with {afterStep}. " +
                "Write out each name for the one, or start with two neighbours for the other.",
                range);
        }
    }

    private int NameOfTerm(int start)
    {
        if (At(start).Symbol != Symbol.Number)
        {
            return start;
        }

        return At(start + 1).Symbol == Symbol.Times ? start + 2 : start + 1;
    }

    private int StartOfTerm(int name)
    {
        var number = At(name - 1).Symbol == Symbol.Times ? name - 2 : name - 1;
        return At(number).Symbol == Symbol.Number ? number : name;
    }

    private Rational? Coefficient(int start) => At(start) switch
    {
        { Constant: { } constant } => Rational.Of(source.Constants.ValueOf(constant, source)),
        { Symbol: Symbol.Number } number => number.Value,
        _ => null,
    };

    private NumberedName? Numbered(int index) =>
        At(index).Symbol == Symbol.Name ? NumberedName.Of(At(index).Name) : null;

    private Token At(int index) => tokens.At(index);
}
