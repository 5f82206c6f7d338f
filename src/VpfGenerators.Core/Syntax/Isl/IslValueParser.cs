namespace VpfGenerators.Syntax.Isl;

/// <summary>
/// Parses affine values as isl does. There "mod" and "//" bind more tightly than a sign or a coefficient before them,
/// so 2i mod 3 is 2·(i mod 3).
/// </summary>
internal sealed class IslValueParser(IslTokenStream tokens)
{
    /// <summary>A sum of terms.</summary>
    public IslValue Parse()
    {
        var first = tokens.Next;
        var head = ParseTerm();
        var steps = new List<IslStep>();
        while (tokens.Next.Kind is "+" or "-")
        {
            steps.Add(new(tokens.Take().Kind, ParseTerm()));
        }

        return Apply(head, steps, first);
    }

    private IslValue Apply(IslValue value, List<IslStep> steps, IslToken first) =>
        steps.Count == 0 ? value : new IslSteps(value, steps, tokens.Since(first));

    /// <summary>Signs and coefficients, an operand, and what is done to the operand before they multiply it.</summary>
    private IslValue ParseTerm()
    {
        var first = tokens.Next;
        var factors = new List<IslStep>();
        while (tokens.Next.Kind is "+" or "-")
        {
            var sign = tokens.Take();
            factors.AddRange(sign.Kind == "-" ? [new("*", new IslNumber(-1, sign.Range))] : []);
        }

        var isNegativeNumber = tokens.Next.Kind == IslToken.Number && tokens.Peek(-1).Kind == "-";
        var (operand, isNumber) = ParseOperand();
        while (isNumber && (tokens.Try("*") || StartsFactor(tokens.Next)))
        {
            factors.Add(new("*", operand));
            (operand, isNumber) = ParseOperand();
            isNegativeNumber = false;
        }

        var steps = new List<IslStep>();
        while (tokens.Next.Kind is "*" or "/" or "//" or "mod")
        {
            steps.Add(new(tokens.Take().Kind, ParseOperand().Value));
        }

        // In isl the meaning of "-5 mod 3" depends on the spaces.
        if (isNegativeNumber && steps.Find(step => step.Operation is "//" or "mod") is { Operation: var rounding })
        {
            var question = $"Does '{rounding}' apply to {tokens.Source.Quote(operand.Range)} or to its negative?";
            throw Source.Ambiguity($"{question} Say which with parentheses.", tokens.Since(first));
        }

        return Apply(operand, [.. steps, .. factors], first);
    }

    private static bool StartsFactor(IslToken token) =>
        token.Kind is IslToken.Name or "(" or "min" or "max" or "floor" or "ceil" or "floord" or "ceild";

    private (IslValue Value, bool IsNumber) ParseOperand()
    {
        var first = tokens.Next;
        switch (first.Kind)
        {
            case IslToken.Number:
                var number = ParseNumber();
                return (tokens.Try("^") ? Apply(number, [new("^", ParseNumber())], first) : number, true);
            case "-" when tokens.Peek(1).Kind == IslToken.Number:
                tokens.Take();
                return (new IslNumber(-tokens.Take().Value, tokens.Since(first)), true);
            case IslToken.Name:
                return (new IslName(tokens.Take().Word, first.Range), false);
            default:
                return (tokens.Nested(ParseBracketed), false);
        }
    }

    private IslNumber ParseNumber()
    {
        var token = tokens.Expect(IslToken.Number, "a number");
        return new(token.Value, token.Range);
    }

    private IslValue ParseBracketed()
    {
        var first = tokens.Next;
        if (tokens.Try("(") || tokens.Try("["))
        {
            // [n/2] is the old spelling of a floor.
            var inner = Parse();
            tokens.Expect(first.Kind == "(" ? ")" : "]");
            var whole = tokens.Since(first);
            return first.Kind == "(" ? inner with { Range = whole } : new IslCall("floor", [inner], whole);
        }

        var function = StartsFactor(first) ? tokens.Take().Kind : throw tokens.Unexpected("a value");
        tokens.Expect("(");
        var arguments = function is "min" or "max" ? tokens.List(",", Parse) : [Parse()];
        if (function is "floord" or "ceild")
        {
            tokens.Expect(",");
            arguments = [Apply(arguments[0], [new("/", Parse())], first)];
            function = function.TrimEnd('d');
        }

        tokens.Expect(")");
        return new IslCall(function, arguments, tokens.Since(first));
    }
}
