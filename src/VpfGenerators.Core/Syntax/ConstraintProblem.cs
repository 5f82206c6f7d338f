using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>A system in the constraint language.</summary>
/// <param name="System">The comparisons in the order of the text.</param>
/// <param name="Vocabulary">Its names.</param>
/// <param name="End">Where a further constraint can go: after the last one, and before any comment.</param>
internal sealed record ConstraintProblem(ConstraintSystem System, Vocabulary Vocabulary, int End)
    : Problem(Vocabulary.Text, System, new(Vocabulary.Unknowns.Select(unknown => unknown.Name)))
{
    private List<Doubt> Doubts { get; init; } = [];

    public static ConstraintProblem Read(ProblemText text, WorkBudget budget)
    {
        var source = Source.Of(text);
        if (!Operators.HasRelation(text.Text) && ProblemReader.IsTable(text.Text))
        {
            var error = source.Error(
                "This is a matrix, but constraints compare, as in \"x + 5y = n; x, y >= 0\".", source.Range(0, source.Length));
            throw new FaultException(error.Fault with { Remedy = new Remedy.GiveAsMatrix() });
        }

        var written = TokensAsWritten(source, text);
        var tokens = Ellipses.Expand(source, written);
        var last = tokens.FindLast(token => token.Symbol is not (Symbol.End or Symbol.Semicolon))
            ?? throw source.Error("There are no constraints. Write some, as in \"x + y <= n; x, y >= 0\".", source.Range(0, source.Length));

        var vocabulary = Vocabulary.Of(text, tokens);
        var builder = new SystemBuilder([.. vocabulary.Unknowns.Select(unknown => unknown.Name)], text.Parameters, new(budget));
        var condition = new ConditionParser(new(source, tokens), builder, vocabulary).ReadBlock();
        var problem = new ConstraintProblem(builder.Build(condition), vocabulary, last.Range.End());

        // "d1 + d2 = totl" is bounded, so nothing later would notice that it counts the wrong thing.
        if (vocabulary.UnusedParameters.Count > 0)
        {
            vocabulary.RefuseMisspelt(problem.WithoutOwnBound().Select(unknown => unknown.Name));
        }

        var doubts = Doubt.AllIn(new(source, written), vocabulary, problem.System);
        var warnings = doubts.Select(doubt => doubt.Warning).Concat(vocabulary.Warnings());
        return problem with { Doubts = doubts, Warnings = new(warnings) };
    }

    public override Fault Explain(UnboundedException unbounded)
    {
        var direction = Vectors.Primitive(unbounded.Direction);
        List<Unknown> Moving(Func<int, bool> hasSign) => [.. Vocabulary.Unknowns.Where((_, i) => hasSign(direction[i].Sign))];
        List<Unknown> moving = Moving(sign => sign != 0), falling = Moving(sign => sign < 0);

        // An unknown that its author never meant to have is the likeliest cause.
        var movers = new HashSet<string>(moving.Select(unknown => unknown.Name));
        if (Doubts.Find(doubt => doubt.Unknowns.Any(movers.Contains)) is { Warning: var cause })
        {
            var message = $"There are infinitely many solutions. {cause.Message}";
            return cause with { Kind = FaultKind.InfiniteCount, Message = message };
        }

        var loose = WithoutOwnBound();
        var misspelt = Vocabulary.FindMisspelt(moving, Vocabulary.UnusedParameters, Spelling.IsSlip)
            ?? Vocabulary.FindMisspelt(moving.Intersect(loose), Text.Parameters, Spelling.IsSlip);
        if (misspelt is not null)
        {
            return misspelt;
        }

        // In "x + y <= m" beside an unused n, a slip is likely but not certain, so the message gives both remedies.
        var fault = MissingBound(direction, moving, falling);
        var looseLimits = falling.Count > 0 ? [] : moving.Intersect(loose).Reverse();
        return Vocabulary.FindMisspelt(looseLimits, Vocabulary.UnusedParameters, Spelling.IsOneEditApart) is { Fix: { } rename }
            ? fault with { Message = $"{fault.Message} Or an unused parameter was meant. {rename.Title} if so.", Fix = rename }
            : fault;
    }

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames)
    {
        var source = Source.Of(Text);
        return Description.Shorten(Description.OfConstraints(source, TokensAsWritten(source, Text)));
    }

    private static List<Token> TokensAsWritten(Source source, ProblemText text) => LineBreaks.Resolve(source, ConstraintLexer.Read(source, text.Parameters));

    /// <summary>Blames the unknowns that fall, since a forgotten "≥ 0" is the usual cause, or else those that grow.</summary>
    private Fault MissingBound(BigInteger[] direction, List<Unknown> moving, List<Unknown> falling)
    {
        var culprits = falling.Count > 0 ? falling : moving;
        var names = culprits.ConvertAll(unknown => unknown.Name);
        var limit = falling.Count > 0 ? ">= 0" : Text.Parameters.Count > 0 ? "<= " + Text.Parameters[0] : null;
        var movers = Prose.Commas(moving.ConvertAll(unknown => unknown.Name));
        var step = moving.Count == 1
            ? $"it can {(falling.Count > 0 ? "fall" : "grow")} for ever"
            : $"{Prose.Tuple(direction.Where(entry => !entry.IsZero))} can be added to ({movers}) for ever";
        var bound = $"{Prose.Commas(names)} {limit ?? "<= 100"}";
        var message = $"There are infinitely many solutions: {Prose.List(names)} {(names.Count == 1 ? "has" : "have")} no " +
            $"{(falling.Count > 0 ? "lower" : "upper")} bound, and {step}. Unknowns have no implied bounds, so add one such as '{bound}'." +
            Vocabulary.Misreading(moving);
        return new(FaultKind.InfiniteCount, message, culprits[0].Range)
        {
            Fix = limit is null ? null : new($"Add the bound '{bound}'", new(End, 0), $"; {string.Join(", ", names)} {limit}"),
        };
    }

    /// <summary>The unknowns that are never compared with a number or with parameters alone, as a deliberate one usually is.</summary>
    private List<Unknown> WithoutOwnBound()
    {
        var bounded = new HashSet<int>(System.Body.Forms()
            .Where(form => form.Entries.Take(System.UnknownCount).Count(entry => !entry.IsZero) == 1)
            .Select(form => form.Leading));
        return [.. Vocabulary.Unknowns.Where((_, i) => !bounded.Contains(i))];
    }
}
