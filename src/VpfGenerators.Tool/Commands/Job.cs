using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>A system, and what a command may spend on it. It is read when it is first needed.</summary>
internal sealed class Job
{
    private const long CheckingAllowance = 200_000_000;

    private readonly RequestOptions _options;
    private readonly Messages _messages;
    private CountingRequest? _request;
    private bool _isAtPoint;

    /// <param name="text">The system.</param>
    /// <param name="options">Its work limit and modulus.</param>
    /// <param name="messages">Standard error.</param>
    /// <param name="cancellation">Set by Ctrl-C.</param>
    public Job(ProblemText text, RequestOptions options, Messages messages, CancellationToken cancellation)
    {
        (Text, _options, _messages, Cancellation) = (text, options, messages, cancellation);
        Work = new(new WorkBudget(options.WorkLimit, messages.ShowProgress, cancellation));
    }

    public ProblemText Text { get; }

    public CountingRequest Request => _request ??= CountingRequest.Read(Text, _options, Work);

    /// <summary>Shared by the reading, the derivation and all that follows it.</summary>
    public Work Work { get; }

    public CancellationToken Cancellation { get; }

    public IReadOnlyList<string> Parameters => field ??= FindParameters();

    public WorkBudget Budget => Work.Budget;

    /// <summary>Reading eliminates "exists". That may be the hardest part, and is easier at one point.</summary>
    private bool MayHideUnknowns => Text is { Notation: Notation.Constraints, Format: null or ForeignFormat.Isl };

    public void Tell(string message) => _messages.TellOnce(message);

    /// <summary>Throws the error of a faulty text, unless finding one would take long.</summary>
    public void CheckText() => Budget.Attempt(CheckingAllowance, () => Request);

    /// <summary>The same job with a whole work limit of its own.</summary>
    public Job Anew(CancellationToken cancellation) => new(Text, _options, _messages, cancellation)
    {
        _request = _request,
    };

    /// <summary>A new job for the system with numbers put in for its arguments, which then has no parameters.</summary>
    public Job At(BigInteger[] point, CancellationToken cancellation)
    {
        var job = MayHideUnknowns ? ReadingOnlyAt(point, cancellation) : Anew(cancellation);
        (job._request, job._isAtPoint) = (job.Request.At(point, job.Work), true);
        return job;
    }

    /// <summary>Derives one formula for the count, or for the sum that --of asks for, and tells the warnings.</summary>
    public Answer<Formula> Derive(Strategy? strategy = null) => TellingWarnings(Request.Total(Work, strategy));

    /// <summary>A printed formula cannot throw, so what it requires of the arguments is told too.</summary>
    public Answer<T> TellingWarnings<T>(Answer<T> answer)
    {
        TellWarnings(answer.Warnings);
        foreach (var requirement in answer.Requirements)
        {
            Tell($"The result does not hold for all arguments. {ErrorReport.Printable(requirement.Message)}");
        }

        return answer;
    }

    /// <summary>That one point has no solution is no reason for a warning.</summary>
    public void TellWarnings(ValueList<Fault> warnings)
    {
        foreach (var warning in _isAtPoint ? Request.Sample.Warnings : warnings)
        {
            Tell(ErrorReport.OfWarning(warning));
        }
    }

    public Piecewise Expand() => Derive(Strategy.Chambers).Value.Expanded!;

    private Job ReadingOnlyAt(BigInteger[] point, CancellationToken cancellation) =>
        new(Text with { OnlyAt = point }, _options, _messages, cancellation);

    /// <summary>Avoids reading the system for all arguments. A set of isl shows its parameters at any point.</summary>
    private ValueList<string> FindParameters()
    {
        if (_request is not null || !MayHideUnknowns)
        {
            return Request.Parameters;
        }

        if (Text.Parameters.Count > 0)
        {
            return Text.Parameters;
        }

        var atOrigin = ReadingOnlyAt(new BigInteger[InputLimits.Variables], Cancellation).Request;
        if (atOrigin.Parameters.Count == 0)
        {
            _request = atOrigin;
        }

        return atOrigin.Parameters;
    }
}
