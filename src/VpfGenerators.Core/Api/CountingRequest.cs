using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators;

/// <summary>A problem that has been read, with its options checked. Faults leave it as a <see cref="CountingException"/>.</summary>
internal sealed record CountingRequest(Problem Problem, ValueList<string> Parameters, long? Modulus, int WorkLimit)
{
    public static CountingRequest Read(ProblemText text, long? modulus, int workLimit, WorkBudget budget)
    {
        if (workLimit < 1)
        {
            throw new CountingException(
                FaultKind.InvalidOption, $"The work limit multiplies the default, so it cannot be {workLimit.Text()}. Write 1 or more.");
        }

        if (modulus < 2)
        {
            throw new CountingException(
                FaultKind.InvalidOption, $"The modulus cannot be {modulus.Value.Text()}. Write 2 or more, or leave it out for the count itself.");
        }

        ParameterNames.Check(text);
        try
        {
            var problem = ProblemReader.Read(text, budget);
            return new(problem, ParameterNames.Of(problem), modulus, workLimit);
        }
        catch (FaultException exception)
        {
            throw new CountingException(exception.Fault, text);
        }
    }

    public CountingFunction Derive(FormChoice choice, WorkBudget budget)
    {
        try
        {
            return new(this, Planner.Derive(Problem.System, budget, choice));
        }
        catch (UnboundedException unbounded)
        {
            throw new CountingException(Problem.Explain(unbounded), Problem.Text);
        }
        catch (FaultException exception)
        {
            throw new CountingException(exception.Fault, Problem.Text);
        }
    }
}
