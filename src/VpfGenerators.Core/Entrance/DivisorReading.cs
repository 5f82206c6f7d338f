using VpfGenerators.Derivation;
using VpfGenerators.Divisors;
using VpfGenerators.Printing;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Open;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>Gives a formula in quotients and remainders, by the <see cref="DivisorMethod"/>.</summary>
/// <example>"a ≤ x ≤ b; x % k = 0" gives ⌊b/k⌋ − ⌊(a − 1)/k⌋ where that is positive, and requires k ≥ 1.</example>
internal sealed class DivisorReading : OpenReading
{
    /// <summary>Up to this many values of the open parameters, a formula for each is quicker than a division.</summary>
    private const int FewValues = 16;

    public override ClosedForm? Sum(CountingRequest request, Summed part, Work work, Strategy strategy)
    {
        var open = request.Open!;
        var hasOnlyFactors = open.Names.All(name => name is { IsUnknown: false, Role: not Role.Length });
        if (strategy.Goal != Goal.Calls || !hasOnlyFactors || HasFewValues(open, work))
        {
            return null;
        }

        try
        {
            var text = Outline.IfReadable(() => DivisorText.Read(open, work));
            var second = part.In(text?.Second);
            return text is null ? null : Sum(request, text, second, work, strategy);
        }
        catch (DeclinedException)
        {
            return null;
        }
    }

    private static bool HasFewValues(OpenText open, Work work)
    {
        var outline = new Outline(open.Text, work);
        var counts = open.Parameters.Select(name => (BigInteger?)outline.ValuesOf(name)?.Count);
        return counts.Aggregate((BigInteger?)1, (product, count) => product * count) <= FewValues;
    }

    private static ClosedForm Sum(
        CountingRequest request, DivisorText text, SecondReading? second, Work work, Strategy strategy)
    {
        var (system, weight, divisor) = second switch
        {
            WeightReading summed => (summed.Summation.System, summed.Summation.Weight, summed.Divisor),
            EventReading both => (both.System, null, BigInteger.One),
            _ => (text.System, null, BigInteger.One),
        };
        var excluded = new ValueList<Exclusion>(text.Excluded.Select(each => each.Exclusion));
        var (formula, endless) = work.Run(new DivisorStage(system, weight, excluded, strategy));

        string IfEndless(Exclusion exclusion) =>
            $"The solutions are infinitely many where {new TextPrinter(request.Parameters).Region(exclusion.Region)}.";
        var errors = text.Excluded.Concat(endless.Select(each => (Exclusion: each, Message: IfEndless(each))));
        var requirements = errors.Select(error =>
            new Requirement(error.Exclusion.Allowed, error.Exclusion.Argument, error.Message));
        return new(formula) { Divisor = divisor, Requirements = new(requirements.Distinct()) };
    }
}
