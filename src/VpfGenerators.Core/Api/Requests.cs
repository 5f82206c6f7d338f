using System.Runtime.CompilerServices;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;

namespace VpfGenerators;

/// <summary>What the public factories share: they check their arguments, and turn faults into exceptions.</summary>
internal static class Requests
{
    private const long OpenFormulaAllowance = 2_000_000_000;

    public static ProblemText Text(Notation notation, string text, IEnumerable<string>? parameters) =>
        new(notation, text, new(parameters ?? []));

    /// <summary>Constraints, and a question with its second text.</summary>
    public static ProblemText Text(string constraints, Question question, string of, IEnumerable<string>? parameters) =>
        Text(Notation.Constraints, constraints, parameters) with { Question = question, Of = of };

    /// <summary>Reads a text and answers a question about it, under one work limit.</summary>
    public static T Answer<T>(
        ProblemText text, RequestOptions options, Func<CountingRequest, Work, T> answer, CancellationToken cancellation)
    {
        var work = new Work(new WorkBudget(options.WorkLimit, cancellation: cancellation));
        return ReportingFaults(text, () => answer(CountingRequest.Read(text, options, work), work));
    }

    /// <summary>
    /// Gives the formula of a request, or null for the general way. That is always at hand for an open parameter, so
    /// the search for a formula gets only a short allowance there.
    /// </summary>
    public static Answer<T>? FormulaIfQuick<T>(CountingRequest request, Work work, Func<Answer<T>?> derive) =>
        request.Open?.Parameters.Count > 0
            ? work.Budget.Attempt(OpenFormulaAllowance * request.WorkLimit, derive)
            : derive();

    /// <summary>What stands for the formula of a function that takes the general way.</summary>
    public static string DescribeGeneralWay(CountingRequest request) =>
        $"derived anew for each value of {Prose.List(request.Open!.Parameters)}";

    public static T ReportingFaults<T>(ProblemText text, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (FaultException exception)
        {
            throw new CountingException(exception.Fault, text);
        }
    }

    public static ValueList<CountingWarning> WarningsOf(ValueList<Fault> warnings, CountingRequest request) =>
        new(warnings.Select(warning => new CountingWarning(warning, request.Text)));

    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);
}
