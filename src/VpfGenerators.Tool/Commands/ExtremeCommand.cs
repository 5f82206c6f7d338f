using System.CommandLine;
using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary><c>minimum</c> and <c>maximum</c>, which print a number, or "none" where there is no solution.</summary>
internal sealed class ExtremeCommand : ValueCommand
{
    private readonly Option<bool> _solution =
        new("--solution") { Description = "Also print the first solution that has that value" };

    private ExtremeCommand(Question question, string description, Terminal terminal)
        : base(QuestionOptions.NameOf(question), description, terminal, takesModulus: false)
    {
        Options.Insert(1, _solution);
        Questions.AddOf(question, isRequired: true);
        TakeDecimal();
    }

    public static ExtremeCommand Minimum(Terminal terminal) =>
        new(Question.Minimum, "Print the least value of an objective among the solutions", terminal);

    public static ExtremeCommand Maximum(Terminal terminal) =>
        new(Question.Maximum, "Print the greatest value of an objective among the solutions", terminal);

    /// <summary>Derives the extreme, and gives what writes it at a point.</summary>
    public static Func<BigInteger[], string?> Best(Job job, bool wantsSolution)
    {
        var function = new ExtremeFunction(job.Request, job.Work, Strategy.Usual);
        job.TellWarnings(function.Faults);
        if (wantsSolution)
        {
            function.WithSolutions(job.Work);
        }

        return point =>
        {
            if (function.EvaluateExactly(point, job.Cancellation) is not var (numerator, denominator))
            {
                return Values.None;
            }

            var value = Rational.Of(numerator, denominator).ToString();
            return wantsSolution ? value + FirstSolution(function, point, job) : value;
        };
    }

    protected override Func<BigInteger[], string?> Derive(ParseResult parsed, Job job) =>
        Best(job, parsed.GetValue(_solution));

    private static string FirstSolution(ExtremeFunction function, BigInteger[] point, Job job)
    {
        var best = function.SolutionsAt(point, job.Cancellation);
        try
        {
            var values = best.Unknowns.Zip(best[0], (name, value) => $"{name} = {value.Text()}").ToList();
            return values.Count == 0 ? "" : " at " + string.Join(", ", values);
        }
        catch (OverflowException)
        {
            throw SystemOptions.Invalid("The solution has a value beyond 64 bits. Leave out --solution.");
        }
    }
}
