namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>A line break ends a constraint, unless an operator or the inside of a bracket is next to it.</summary>
internal static class LineBreaks
{
    /// <summary>Turns each line break into a semicolon or drops it.</summary>
    public static List<Token> Resolve(Source source, List<Token> tokens)
    {
        var resolved = new List<Token>();
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Symbol != Symbol.LineBreak)
            {
                resolved.Add(tokens[i]);
            }
            else if (resolved.Count > 0 && tokens[i + 1].Symbol != Symbol.LineBreak)
            {
                var goesOn = GoesOn(source, resolved, tokens, i + 1);
                resolved.AddRange(goesOn ? [] : [tokens[i] with { Symbol = Symbol.Semicolon }]);
            }
        }

        return resolved;
    }

    private static bool GoesOn(Source source, List<Token> before, List<Token> tokens, int next)
    {
        var last = before[before.Count - 1];
        var first = tokens[next];
        if (last.IsOperator || last.IsOpener || last.Symbol == Symbol.Not)
        {
            return true;
        }

        // "x <= n" above "-n <= y" would silently become x <= n - n <= y.
        var mayBeUnary = first.Symbol == Symbol.Minus || (first.IsSign && source[first.Range.End()] != ' ');
        if (mayBeUnary && Compares(tokens, next, 1) && Compares(before, before.Count - 1, -1))
        {
            var joined = last.Range.Through(tokens[next + 1].Range);
            var lineEnd = source.Range(last.Range.End(), last.Range.End());
            throw Source.Ambiguity(
                $"This line starts with {source.Quote(first.Range)}, so it either goes on from the one before, " +
                $"as {source.Quote(joined)}, or is a constraint of its own. " +
                "Put ';' between two constraints, or move the operator to the end of the line before.",
                first.Range,
                new TextEdit("Start a new constraint with ';'", lineEnd, ";"));
        }

        var startsModulus = first.Symbol == Symbol.Open && tokens[next + 1].Symbol == Symbol.Mod;
        return first.IsOperator || first.IsCloser || startsModulus;
    }

    /// <summary>Whether the part of a constraint that runs from a token in one direction holds a comparison.</summary>
    private static bool Compares(List<Token> tokens, int index, int step)
    {
        for (; index >= 0 && index < tokens.Count; index += step)
        {
            if (tokens[index].IsRelation)
            {
                return true;
            }

            if (tokens[index].Symbol is Symbol.Semicolon or Symbol.LineBreak or Symbol.And or Symbol.Or)
            {
                break;
            }
        }

        return false;
    }
}
