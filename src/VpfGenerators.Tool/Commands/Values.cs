using VpfGenerators.Arithmetic;
using VpfGenerators.Evaluation.Solutions;

namespace VpfGenerators.Tool.Commands;

/// <summary>What several commands ask at a point. Each derives its answer, and gives what evaluates that.</summary>
internal static class Values
{
    /// <summary>The count, or the sum or the ratio that --of asks for. Null where a ratio has no value.</summary>
    public static Func<BigInteger[], string?> Number(Job job)
    {
        if (job.Request.Problem.Second is null || job.Request.Modulus is not null)
        {
            var total = job.Derive();
            return point => total.Evaluate(point, job.Cancellation).Text();
        }

        var ratio = new RatioFunction(job.Request, job.TellingWarnings(job.Request.Ratio(job.Work)));
        return point =>
        {
            var (numerator, denominator) = ratio.PartsAt(point, job.Cancellation);
            return denominator.IsZero ? null : Rational.Of(numerator, denominator).ToString();
        };
    }

    public static Func<BigInteger[], SolutionSet> Solutions(Job job)
    {
        var unknowns = job.Request.Problem.Unknowns;
        var ranking = job.TellingWarnings(job.Request.Rank([.. Enumerable.Range(0, unknowns.Count)], job.Work)).Value;
        var evaluator = new SolutionEvaluator(ranking, job.Budget);
        return point => new(evaluator, unknowns, point, job.Cancellation);
    }

    /// <summary>The error for a point without a solution, which therefore lacks what was asked for.</summary>
    public static CountingException NoSolutions(BigInteger[] point, string asked)
    {
        var place = point.Length == 0 ? "" : $" at {Prose.Tuple(point)}";
        return new(FaultKind.NoSolutions, $"The constraints have no solution{place}, and so no {asked}.");
    }
}
