using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;

namespace VpfGenerators.Tool.Commands;

/// <summary>What several commands ask at a point. Each derives its answer, and gives what evaluates that.</summary>
internal static class Values
{
    /// <summary>What is printed for a point that has no solution, and so no value.</summary>
    public const string None = "none";

    /// <summary>The count, or the sum or the ratio that the job asks for. Null where a ratio has no value.</summary>
    public static Func<BigInteger[], string?> Number(Job job)
    {
        if (job.Request.Sample.Second is null || job.Request.Modulus is not null)
        {
            var total = new CountingFunction(job.Request, job.Work, Strategy.Usual);
            job.TellWarnings(total.Faults);
            return point => total.Evaluate(point, job.Cancellation).Text();
        }

        var ratio = new RatioFunction(job.Request, job.Work);
        job.TellWarnings(ratio.Faults);
        return point =>
        {
            var (numerator, denominator) = ratio.PartsAt(point, job.Cancellation);
            return denominator.IsZero ? null : Rational.Of(numerator, denominator).ToString();
        };
    }

    public static Func<BigInteger[], SolutionSet> Solutions(Job job)
    {
        var solutions = new SolutionFunction(job.Request, job.Work, Strategy.Usual);
        job.TellWarnings(solutions.Warnings);
        return point => solutions.At(point, job.Cancellation);
    }

    /// <summary>The error for a point without a solution, which therefore lacks what was asked for.</summary>
    public static CountingException NoSolutions(BigInteger[] point, string asked)
    {
        var place = point.Length == 0 ? "" : $" at {Prose.Tuple(point)}";
        return new(FaultKind.NoSolutions, $"The constraints have no solution{place}, and so no {asked}.");
    }
}
