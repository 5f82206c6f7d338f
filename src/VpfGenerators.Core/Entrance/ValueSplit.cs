using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Open;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>
/// An open text as one ordinary text for each value of the names that need numbers, where those have short ranges of
/// their own. Each solution belongs to one case, and arguments that no case has give no solution.
/// </summary>
/// <example>"k in 0..2; 0 ≤ x ≤ n; x % k = 0" has the cases k = 1 and k = 2, and requires k ≥ 1.</example>
/// <param name="Cases">Those that are no error, each with what a question gave for it.</param>
/// <param name="Requirements">They rule out the arguments of the other cases.</param>
internal sealed record ValueSplit<T>(List<ValueCase<T>> Cases, ValueList<Requirement> Requirements);

/// <param name="Equations">One for each argument that is a number here, as a form in the arguments that is 0.</param>
/// <param name="Request">The text with its numbers.</param>
/// <param name="Answer">What the question gave.</param>
internal sealed record ValueCase<T>(List<AffineForm> Equations, CountingRequest Request, T Answer);

/// <summary>Makes a <see cref="ValueSplit{T}"/>.</summary>
/// <param name="request">Its text is open.</param>
/// <param name="splitsUnknowns">Whether unknowns may be numbers too, so that cases add up and do not exclude.</param>
/// <param name="work">Pays for all cases.</param>
internal sealed class ValueSplitter(CountingRequest request, bool splitsUnknowns, Work work)
{
    /// <summary>Null if some name is long, or if the cases are too many.</summary>
    /// <exception cref="FaultException">The text is an error at all arguments.</exception>
    public ValueSplit<T>? Split<T>(Func<CountingRequest, T> question)
    {
        if (TextsOfCases() is not { } texts)
        {
            return null;
        }

        List<ValueCase<T>> cases = [];
        List<(ProblemText Text, Fault Fault)> errors = [];
        foreach (var (text, read) in texts)
        {
            try
            {
                var ordinary = read();
                cases.Add(new(EquationsOf(text), ordinary, question(ordinary)));
            }
            catch (FaultException exception) when (!IsAboutSize(exception.Fault))
            {
                errors.Add((text, exception.Fault));
            }
        }

        var everywhere = errors.Find(error => cases.Count == 0 || EquationsOf(error.Text).Count == 0);
        if (everywhere is ({ } faultyText, var fault))
        {
            throw new FaultException(ArgumentFaults.InCase(fault, faultyText));
        }

        return new(cases, RequirementsOf([.. cases.Select(each => each.Equations)], errors));
    }

    private static bool IsAboutSize(Fault fault) => fault.Kind is FaultKind.WorkLimit or FaultKind.InputTooLarge;

    /// <summary>Whether a requirement is known to hold wherever some equations, one for each argument, do.</summary>
    private static bool Follows(Requirement requirement, List<AffineForm> equations, bool truth)
    {
        var form = ((Comparison)requirement.Condition).Form;
        var rest = equations.Aggregate(form, (sum, equation) => sum.Plus(-sum[equation.Leading], equation));
        return rest.IsConstant && ((Comparison)requirement.Condition).HoldsFor(rest.Constant) == truth;
    }

    /// <summary>
    /// A place that some good case does not read requires nothing. Each bad case that no place rules out gets a
    /// requirement of its own.
    /// </summary>
    private ValueList<Requirement> RequirementsOf(
        List<List<AffineForm>> good, List<(ProblemText Text, Fault Fault)> errors)
    {
        var ofPlaces = request.Open!.Requirements
            .Where(requirement => good.TrueForAll(equations => Follows(requirement, equations, truth: true)))
            .ToList();
        var ofCases =
            from error in errors
            let equations = EquationsOf(error.Text)
            where !ofPlaces.Exists(requirement => Follows(requirement, equations, truth: false))
            let differs = new AnyOf(new(equations.Select(equation => new Comparison(equation, Relation.NonZero))))
            let fault = ArgumentFaults.AtArguments(error.Fault, error.Text)
            select new Requirement(differs, IndexOf(fault.Parameter!), fault.Message);
        return new([.. ofPlaces, .. ofCases]);
    }

    private int IndexOf(string parameter) => request.Parameters.TakeWhile(name => name != parameter).Count();

    private List<AffineForm> EquationsOf(ProblemText text) =>
    [
        .. from number in text.Written.Skip(request.Text.Written.Count)
           where !number.IsUnknown
           select AffineForm.Variable(request.Parameters.Count, IndexOf(number.Name)) - number.Value,
    ];

    /// <summary>Each text that needs no more numbers, and what gives its request or throws its fault.</summary>
    private List<(ProblemText Text, Func<CountingRequest> Read)>? TextsOfCases()
    {
        var texts = new List<(ProblemText, Func<CountingRequest>)>();

        // Each text has the product of the numbers of values on the way to it, which estimates the number of cases.
        var pending = new Stack<(ProblemText Text, long Cases)>([(request.Text, 1)]);
        while (pending.Count > 0)
        {
            var (text, cases) = pending.Pop();
            try
            {
                var ordinary = request.Of(work.Run(new ReadingStage(text)));
                texts.Add((text, () => ordinary));
            }
            catch (FaultException exception) when (exception.Fault.Need is { } need)
            {
                var (name, values) = NextName(text, need);
                if (values is null || cases * values.Count > ShortFunction.MostValues)
                {
                    return null;
                }

                foreach (var value in Enumerable.Reverse(values))
                {
                    pending.Push((text.With([(name, value)]), cases * values.Count));
                }
            }
            catch (FaultException exception) when (!IsAboutSize(exception.Fault))
            {
                texts.Add((text, () => throw new FaultException(exception.Fault)));
            }
        }

        return texts;
    }

    /// <summary>A name of a choice whose names are all short. Arguments come first, as a call takes one case.</summary>
    private (string Name, List<BigInteger>? Values) NextName(ProblemText text, Need need)
    {
        var outline = new Outline(text, work);
        var names =
            from choice in need.Choices
            let hasUnknown = choice.Except(text.Parameters).Any()
            where (splitsUnknowns || !hasUnknown) && choice.All(name => outline.ValuesOf(name) is not null)
            from name in choice
            let values = outline.ValuesOf(name)!
            orderby hasUnknown, values.Count
            select (name, values);
        return names.FirstOrDefault();
    }
}
