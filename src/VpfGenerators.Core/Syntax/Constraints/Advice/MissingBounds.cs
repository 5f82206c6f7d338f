using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>Finds the likeliest cause of infinitely many solutions, and says what to write.</summary>
internal sealed class MissingBounds(Vocabulary vocabulary, ConstraintSystem system)
{
    private ValueList<string> Parameters => vocabulary.Text.Parameters;

    /// <summary>The unknowns that are never compared without another unknown, as a deliberate one usually is.</summary>
    public List<Unknown> WithoutOwnBound()
    {
        var bounded = new HashSet<int>();
        foreach (var form in system.Body.Forms())
        {
            var variables = system.Space.TermsOf(form).Select(term => term.Variable);
            if (variables.Where(variable => variable.Kind == VariableKind.Unknown).ToList() is [var only])
            {
                bounded.Add(only.Index);
            }
        }

        return [.. vocabulary.Unknowns.Where((_, index) => !bounded.Contains(index))];
    }

    /// <param name="direction">A step, with an entry for each unknown, that leads from any solution to another.</param>
    /// <param name="end">Where a further constraint can go.</param>
    public Fault Explain(BigInteger[] direction, int end)
    {
        var moving = vocabulary.Unknowns.Where((_, index) => !direction[index].IsZero).ToList();
        var falling = vocabulary.Unknowns.Where((_, index) => direction[index].Sign < 0).ToList();

        var loose = moving.Intersect(WithoutOwnBound()).ToList();
        var misspelt = Vocabulary.FindMisspelt(moving, vocabulary.UnusedParameters, Spelling.IsSlip)
            ?? Vocabulary.FindMisspelt(loose, Parameters, Spelling.IsSlip);
        if (misspelt is not null)
        {
            return misspelt;
        }

        // In "x + y <= m" beside an unused n, a slip is likely but not certain, so the message gives both remedies.
        var fault = AskForBound(direction, moving, falling, end);
        var parameter = vocabulary.Warnings().LastOrDefault()?.Parameter;
        var standIns = parameter is null ? [] : new UnusedParameters(vocabulary, system).StandIns(parameter);
        var likeliest = standIns.FirstOrDefault();
        if (likeliest is null || !loose.Contains(likeliest) || falling.Count > 0)
        {
            return fault;
        }

        var rename = likeliest.RenamedTo(parameter!);
        var both = $"{fault.Message} Or an unused parameter was meant. {rename.Title} if so.";
        return fault with { Message = both, Fixes = new([rename, .. fault.Fixes]) };
    }

    /// <summary>Blames the unknowns that fall, since a forgotten "≥ 0" is usual, or else those that grow.</summary>
    private Fault AskForBound(BigInteger[] direction, List<Unknown> moving, List<Unknown> falling, int end)
    {
        var falls = falling.Count > 0;
        var culprits = falls ? falling : moving;
        var names = culprits.ConvertAll(unknown => unknown.Spelling);
        var upperLimit = Parameters.Count > 0 ? "<= " + Parameters[0] : null;
        var limit = falls ? ">= 0" : upperLimit;
        var bound = $"{Prose.Commas(names)} {limit ?? "<= 100"}";

        var lack = $"{Prose.List(names)} {(names.Count == 1 ? "has" : "have")} no {(falls ? "lower" : "upper")} bound";
        var movers = Prose.Commas(moving.ConvertAll(unknown => unknown.Spelling));
        var step = moving.Count == 1
            ? $"it can {(falls ? "fall" : "grow")} for ever"
            : $"{Prose.Tuple(direction.Where(entry => !entry.IsZero))} can be added to ({movers}) for ever";
        var message = $"There are infinitely many solutions: {lack}, and {step}. " +
            $"Unknowns have no implied bounds, so add one such as '{bound}'.{Misreading(moving)}";

        var addition = $"; {string.Join(", ", names)} {limit}";
        var fix = limit is null ? null : new TextEdit($"Add the bound '{bound}'", new(end, 0), addition);
        return new(FaultKind.InfiniteCount, message, culprits[0].Range) { Fix = fix };
    }

    /// <summary>A further sentence, if one of the unknowns looks like a product or a constant.</summary>
    private string Misreading(List<Unknown> suspects)
    {
        var names = new HashSet<string>(vocabulary.Unknowns.Select(unknown => unknown.Name).Concat(Parameters));
        bool IsProduct(string name) => names.Any(first =>
            name.StartsWith(first, StringComparison.Ordinal) && names.Contains(name.Substring(first.Length)));

        if (suspects.Find(unknown => IsProduct(unknown.Name)) is { } product)
        {
            return $" But '{product.Name}' is read as one name: a product of two is not linear, and cannot be counted.";
        }

        if (suspects.FindLast(unknown => char.IsUpper(unknown.Name[0])) is { } constant)
        {
            return $" If '{constant.Name}' is a constant, pass it as a parameter or write its digits: " +
                "any other name is an unknown.";
        }

        return "";
    }
}
