using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>Writes out "d1 + ... + d7", "2x1 + ... + 2x4", "d1, ..., d7" and "x1 &lt; ... &lt; x4" as tokens.</summary>
internal sealed class Ellipses
{
    private readonly Source _source;
    private readonly List<Token> _input;
    private readonly List<Token> _output = [];
    private int _impliedCharacters;

    private Ellipses(Source source, List<Token> tokens) => (_source, _input) = (source, tokens);

    public static List<Token> Expand(Source source, List<Token> tokens)
    {
        var ellipses = new Ellipses(source, tokens);
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Symbol == Symbol.Ellipsis)
            {
                i = ellipses.Expand(i);
            }
            else
            {
                ellipses._output.Add(tokens[i]);
            }
        }

        return ellipses._output;
    }

    /// <summary>Expands the dots at an index, and returns the index of the name that ends them.</summary>
    private int Expand(int dots)
    {
        var range = At(dots).Range;
        var joiner = At(dots + 1);
        var firstStart = TermStart(dots - 2);
        var end = dots + 2 + (At(dots + 2).Symbol != Symbol.Number ? 0 : At(dots + 3).Symbol == Symbol.Times ? 2 : 1);
        if (!(joiner.IsSign || joiner.IsRelation || joiner.Symbol == Symbol.Comma) || At(dots - 1).Symbol != joiner.Symbol)
        {
            throw _source.Error("'...' needs the same operator on both sides. Write d1 + ... + d7, or d1, ..., d7, or d1 < ... < d7.", range);
        }

        if (Numbered(dots - 2) is not { } first || Numbered(end) is not { } last || first.Stem != last.Stem)
        {
            throw _source.Error("'...' must stand between names that differ only in a trailing number, as in d1 + ... + d7.", range);
        }

        if (Coefficient(firstStart) != Coefficient(dots + 2) || !AreWholeTerms(At(firstStart - 1), joiner, At(end + 1)))
        {
            throw _source.Error(
                $"The terms around '...' must differ only in the number that ends their names, here {first} and {last}. " +
                "Write out each term.",
                range);
        }

        var step = Math.Sign(last.Number - first.Number);
        if (At(firstStart - 1).Symbol == joiner.Symbol && Numbered(firstStart - 2) is { } before && before.Stem == first.Stem
            && first.Number - before.Number is var stride && stride * step > 1 && (last.Number - first.Number) % stride == 0
            && !EndsExpansion(firstStart - 2))
        {
            throw Source.Ambiguity(
                $"After {before} and {first}, '...' either goes on with {first with { Number = first.Number + stride }} or with " +
                $"{first with { Number = first.Number + step }}. Write out each name for the one, or start with two neighbours for the other.",
                range);
        }

        InputLimits.Check(Math.Abs(last.Number - first.Number), InputLimits.Variables, "variables", range);
        _output.RemoveAt(_output.Count - 1);
        for (var number = first.Number; number != last.Number;)
        {
            number += step;
            var name = (first with { Number = number, Width = Math.Max(first.Width, last.Width) }).ToString();
            _impliedCharacters += name.Length + 1;
            InputLimits.Check(_impliedCharacters, InputLimits.Characters, "characters, with each '...' written out", range);
            _output.AddRange(_input.GetRange(dots + 1, end - dots - 1).Select(token => token with { Range = range, IsImplied = true }));
            _output.Add(number == last.Number ? At(end) : new(Symbol.Name, range) { Name = name, IsImplied = true });
        }

        return end;
    }

    /// <summary>Whether the tokens before the first term and after the last leave those terms alike.</summary>
    private static bool AreWholeTerms(Token before, Token joiner, Token after) => joiner.Symbol switch
    {
        Symbol.Plus => (before.Symbol == Symbol.Plus || !(before.IsArithmetic || before.IsCloser)) && (after.IsSign || !after.IsArithmetic),
        Symbol.Minus => before.Symbol == Symbol.Minus && (after.IsSign || !after.IsArithmetic),
        _ => !before.IsArithmetic && !before.IsCloser && !after.IsArithmetic,
    };

    /// <summary>In "x1 + ... + x3 + x5 + ... + x9" the gap after x3 sets no pattern.</summary>
    private bool EndsExpansion(int name) => At(TermStart(name) - 2).Symbol == Symbol.Ellipsis;

    private int TermStart(int name) =>
        At(name - 1).Symbol == Symbol.Number ? name - 1
        : At(name - 1).Symbol == Symbol.Times && At(name - 2).Symbol == Symbol.Number ? name - 2
        : name;

    private Rational Coefficient(int termStart) => At(termStart).Symbol == Symbol.Number ? At(termStart).Value : Rational.One;

    private NumberedName? Numbered(int index) => At(index).Symbol == Symbol.Name ? NumberedName.Of(At(index).Name) : null;

    /// <summary>Outside the text there is only its end.</summary>
    private Token At(int index) => _input[index < 0 || index >= _input.Count ? _input.Count - 1 : index];
}
