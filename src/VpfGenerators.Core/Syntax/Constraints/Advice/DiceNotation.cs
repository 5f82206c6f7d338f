using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>
/// Decides what "3d6" is: three dice, or 3 times d6 if the problem has that name. It is an error where other uses of
/// such names could be about dice too.
/// </summary>
/// <example>"3d6 = t" rolls, "3d6 = t; d6 ≥ 0" multiplies, and "3d6 = t; 1 ≤ d6 ≤ 6" is refused.</example>
internal sealed partial class DiceNotation
{
    private static readonly long[] UsualFaces = [2, 3, 4, 6, 8, 10, 12, 20, 100];

    private readonly WrittenTokens _tokens;
    private readonly ProblemText _text;

    /// <summary>The positions of the names in all that is spelt like a roll.</summary>
    private readonly HashSet<int> _rolls;

    /// <summary>The stems that are plainly numbered: beside d1 or d5, the name d6 may be the sixth d.</summary>
    private readonly HashSet<string> _numberedStems;

    /// <summary>The names that dots run through, with their ends.</summary>
    private readonly List<(NumberedName First, NumberedName Last)> _runs;

    /// <summary>For each token: the number of its statement, where "and" and ':' end one too.</summary>
    private readonly int[] _statements;

    /// <summary>The statements that say more of a name than could be said of a die.</summary>
    private readonly HashSet<int> _plainStatements = [];

    private DiceNotation(WrittenTokens tokens, ProblemText text)
    {
        (_tokens, _text) = (tokens, text);
        _rolls = [.. tokens.IndicesOf(Symbol.Name).Where(LooksLikeRoll)];
        _runs = [.. tokens.IndicesOf(Symbol.Ellipsis).SelectMany(RunOf)];
        var names = tokens.IndicesOf(Symbol.Name).Except(_rolls).Select(index => tokens[index].Name);
        var numbered = names.Concat(text.Parameters).Select(NumberedName.Of).OfType<NumberedName>();
        _numberedStems = [.. numbered.Where(name => !UsualFaces.Contains(name.Number)).Select(name => name.Stem)];
        _statements = new int[tokens.Count];
        for (var i = 1; i < tokens.Count; i++)
        {
            _statements[i] = _statements[i - 1] + (IsBoundary(tokens[i]) ? 1 : 0);
        }

        _plainStatements.UnionWith(_statements.Where((_, index) => !FitsBoundOnDie(tokens[index])));
        _plainStatements.ExceptWith(_rolls.Select(roll => _statements[roll]));
    }

    /// <summary>The tokens with each roll made into one.</summary>
    /// <param name="source">The constraints.</param>
    /// <param name="tokens">As the lexer gives them.</param>
    /// <param name="text">Has the parameters.</param>
    /// <param name="bindAsProducts">Binds those tokens. Only that shows whether d[1..{Size}] has an element d6.</param>
    public static List<Token> Mark(Source source, List<Token> tokens, ProblemText text, Func<Vocabulary> bindAsProducts)
    {
        if (!tokens.Exists(token => token is { Symbol: Symbol.Name, Name: ['d' or 'D', >= '1' and <= '9', ..] }))
        {
            return tokens;
        }

        var rolls = new DiceNotation(new(source, tokens), text).FindRolls(new(bindAsProducts));
        Token Roll(int name) => tokens[name - 1] with
        {
            Range = tokens[name - 1].Range.Through(tokens[name].Range),
            Faces = NumberedName.Of(tokens[name].Name)!.Number,
        };

        var kept = Enumerable.Range(0, tokens.Count).Where(index => !rolls.Contains(index));
        return [.. kept.Select(index => rolls.Contains(index + 1) ? Roll(index + 1) : tokens[index])];
    }

    private static bool IsBoundary(Token token) =>
        token.Symbol is Symbol.Semicolon or Symbol.And or Symbol.Colon or Symbol.End;

    private static NumberedName? DieOf(string name) =>
        NumberedName.Of(name) is { Stem: "d" or "D", Number: >= 2, Width: 1 } die ? die : null;

    /// <summary>Whether a token could be part of "1 ≤ d6, d8 ≤ 6" or "d6 in 1..6". No die shows 0.</summary>
    private static bool FitsBoundOnDie(Token token) => token.Symbol switch
    {
        Symbol.Name => DieOf(token.Name) is not null,
        Symbol.Number => token.Value.Sign > 0,
        _ => token.IsOrder || IsBoundary(token) || token.Symbol is Symbol.In or Symbol.Through or Symbol.Comma,
    };

    private HashSet<int> FindRolls(Lazy<Vocabulary> asProducts)
    {
        var families = _tokens.IndicesOf(Symbol.OpenIndex).Select(index => _tokens[index - 1].Name).ToList();
        bool IsElement(NumberedName die) => families.Contains(die.Stem)
            && !asProducts.Value.Unknowns.Any(unknown => unknown.Spelling == die.ToString());

        var dice = new HashSet<int>();
        foreach (var mentions in _tokens.IndicesOf(Symbol.Name).GroupBy(index => _tokens[index].Name))
        {
            if (_text.Parameters.Contains(mentions.Key) || _text.DeclaredUnknowns.Contains(mentions.Key))
            {
                continue;
            }

            RefuseKeptDice([.. mentions]);
            if (DieOf(mentions.Key) is not { } die || IsInRun(die))
            {
                continue;
            }

            var rolls = mentions.Where(_rolls.Contains).ToList();
            var others = mentions.Except(rolls).ToList();
            var isNumbered = _numberedStems.Contains(die.Stem);
            if (rolls.Count == 0)
            {
                var only = others[0];
                var mayBeDie = others.Count == 1 && (IsLoneTerm(only) || FollowsBracket(only));
                if ((mayBeDie || IsBareDie(die, others)) && !isNumbered && !IsElement(die))
                {
                    var isMultiple = _tokens[only - 1].Symbol == Symbol.Number;
                    throw isMultiple ? RollOrProduct([only], [.. others.Skip(1)]) : DieWithoutNumber(only);
                }

                continue;
            }

            var isName = others.Exists(index => isNumbered || _plainStatements.Contains(_statements[index]));
            if (isName || IsElement(die))
            {
                continue;
            }

            if (isNumbered || others.Count > 0)
            {
                throw RollOrProduct(rolls, others);
            }

            dice.UnionWith(rolls);
        }

        return dice;
    }

    /// <summary>"3d6" or "{Count}d6", but not "3 d6", "3*d6", "3d₆", "1/2d6" or "3d6[1]".</summary>
    private bool LooksLikeRoll(int name) =>
        _tokens[name - 1].Symbol == Symbol.Number
        && DieOf(_tokens[name].Name) is not null
        && _tokens[name - 2].Symbol is not (Symbol.Slash or Symbol.Power or Symbol.Number)
        && _tokens[name + 1].Symbol != Symbol.OpenIndex
        && Regex.IsMatch(_tokens.Source.Slice(RangeOfRoll(name)), @"^([1-9][0-9]*|\{.*\})[dD][0-9]+$");

    private TextRange RangeOfRoll(int name) => _tokens[name - 1].Range.Through(_tokens[name].Range);

    private IEnumerable<(NumberedName, NumberedName)> RunOf(int dots) =>
        NumberedName.Of(_tokens[WrittenTokens.NameBefore(dots)].Name) is { Stem: "d" or "D" } first
        && NumberedName.Of(_tokens[_tokens.NameAfter(dots)].Name) is { } last
            ? [(first, last)]
            : [];

    private bool IsInRun(NumberedName name) => _runs.Exists(run => run.First.Stem == name.Stem
        && Math.Min(run.First.Number, run.Last.Number) <= name.Number
        && name.Number <= Math.Max(run.First.Number, run.Last.Number));

    /// <summary>Whether a name is added without a factor, as in "2d6 + d4", or set equal to a roll.</summary>
    private bool IsLoneTerm(int name)
    {
        var (before, after) = (_tokens[name - 1], _tokens[name + 1]);
        var hasFactor = before.Symbol is Symbol.Number or Symbol.Times or Symbol.Close
            || after.Symbol is Symbol.Times or Symbol.OpenIndex;
        var equalsRoll = (before.Symbol == Symbol.Equal && _rolls.Contains(name - 2))
            || (after.Symbol == Symbol.Equal && _rolls.Contains(name + 3));
        return !hasFactor && (before.IsSign || after.IsSign || equalsRoll);
    }

    /// <summary>
    /// Whether a name such as d6 has neither a bound nor a '*' anywhere, as in "d6 + d6 = t" or "3 d6 = t".
    /// </summary>
    private bool IsBareDie(NumberedName die, List<int> mentions)
    {
        bool IsOfBound(int index) => _tokens[index].IsOrder || _tokens[index].Symbol == Symbol.In;
        bool IsBare(int name) =>
            _tokens[name - 1].Symbol is not (Symbol.Times or Symbol.Close)
            && _tokens[name + 1].Symbol is not (Symbol.Times or Symbol.OpenIndex)
            && _tokens[name - 2].Symbol is not (Symbol.Slash or Symbol.Power);

        var statements = new HashSet<int>(mentions.Select(name => _statements[name]));
        var isBounded = _statements.Where((_, index) => IsOfBound(index)).Any(statements.Contains);
        return die.Number >= 4 && UsualFaces.Contains(die.Number) && !isBounded && mentions.TrueForAll(IsBare);
    }

    /// <summary>"4d6kh3" keeps the highest three dice to a player, and would be 4 times a name here.</summary>
    private void RefuseKeptDice(List<int> mentions)
    {
        if (mentions is [var name] && _tokens[name - 1].Symbol == Symbol.Number
            && Regex.IsMatch(_tokens.Source.Slice(RangeOfRoll(name)), "^[0-9]+[dD][0-9]+[kKdD][hHlL]?[0-9]*$"))
        {
            var product = $"{_tokens.TextOf(name - 1)}*{_tokens.TextOf(name)}";
            throw Source.Ambiguity(
                $"{_tokens.Source.Quote(RangeOfRoll(name))} is either a roll that keeps some of its dice or the " +
                $"product '{product}'. {BindErrors.NameTheDice}",
                RangeOfRoll(name),
                product);
        }
    }

    private FaultException DieWithoutNumber(int name) => FollowsBracket(name) ? ComputedRoll(name) : LoneDie(name);

    private bool FollowsBracket(int name) =>
        _tokens[name - 1].Symbol == Symbol.Close && _tokens[name - 1].Range.End() == _tokens[name].Range.Start;
}
