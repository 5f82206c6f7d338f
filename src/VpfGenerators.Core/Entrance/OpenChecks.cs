namespace VpfGenerators.Entrance;

/// <summary>
/// What is checked before an open text is left to the general way, which derives only when it is called.
/// </summary>
internal static class OpenChecks
{
    /// <summary>A derivation that lasts longer is taken to succeed. The mistakes of a text show early.</summary>
    private const long TrialAllowance = 50_000_000;

    /// <summary>
    /// Throws unless some trial value lets a question be asked. "x[1..n] ≤ 9" is infinite at all of them.
    /// </summary>
    /// <param name="request">Its text is open.</param>
    /// <param name="question">Is put to the text with numbers written in. Its result is dropped.</param>
    /// <param name="budget">Pays for the trials.</param>
    public static void RequireSomeValue(
        CountingRequest request, Action<CountingRequest, Work> question, WorkBudget budget)
    {
        var open = request.Open!;
        if (open.Parameters.Count == 0)
        {
            throw new FaultException(open.NoFormula());
        }

        // No memo serves the trials, since it would run each stage to its end.
        var work = new Work(budget);
        Fault? first = null;
        foreach (var trial in open.Trials)
        {
            var numbers = open.Parameters.Select(name => (name, trial.ValueOf(name))).ToList();
            CountingRequest? written = null;
            CountingRequest Ask()
            {
                written = request.With(numbers, work);
                question(written, work);
                return written;
            }

            try
            {
                budget.Attempt(TrialAllowance, Ask);
                return;
            }
            catch (FaultException exception) when (exception.Fault.Kind != FaultKind.WorkLimit)
            {
                // Numbers at which the text cannot be read tell nothing.
                first ??= written is null ? null : ArgumentFaults.InCase(exception.Fault, written.Text);

                // A weight that is negative at the trial values may well be right at others.
                var isAboutWeights = written is not null && exception.Fault.Range?.Part == TextPart.Weight;
                if (exception.Fault.Kind == FaultKind.NoFormula || isAboutWeights)
                {
                    return;
                }
            }
        }

        if (first is not null)
        {
            throw new FaultException(first);
        }
    }
}
