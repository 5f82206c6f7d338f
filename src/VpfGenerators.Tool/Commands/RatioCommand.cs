using System.CommandLine;
using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary><c>sum</c>, <c>mean</c> and <c>probability</c>, which print exact fractions.</summary>
internal sealed class RatioCommand : ValueCommand
{
    private RatioCommand(Question question, string description, Terminal terminal)
        : base(question.ToString().ToLowerInvariant(), description, terminal, takesModulus: question == Question.Sum) =>
            TakeSecondText(question, isRequired: true);

    public static RatioCommand Sum(Terminal terminal) =>
        new(Question.Sum, "Print the sum of a weight over the solutions", terminal);

    public static RatioCommand Mean(Terminal terminal) =>
        new(Question.Mean, "Print the mean of a weight over the solutions", terminal);

    public static RatioCommand Probability(Terminal terminal) =>
        new(Question.Probability, "Print the share of the solutions that meet a condition", terminal);

    protected override Func<BigInteger[], string> Derive(ParseResult parsed, Job job)
    {
        if (job.Request.Modulus is not null)
        {
            var sum = job.Derive();
            return point => sum.Evaluate(point, job.Cancellation).Text();
        }

        var ratio = new RatioFunction(job.Request, job.TellingWarnings(job.Request.Ratio(job.Work)));
        return point =>
        {
            var (numerator, denominator) = ratio.PartsAt(point, job.Cancellation);
            return denominator.IsZero ? throw NoSolutions(point) : Rational.Of(numerator, denominator).ToString();
        };
    }

    private CountingException NoSolutions(BigInteger[] point)
    {
        var place = point.Length == 0 ? "" : $" at {Prose.Tuple(point)}";
        return new(FaultKind.NoSolutions, $"The constraints have no solution{place}, and so no {Name}.");
    }
}
