using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>A text that has been read: its system, and what it takes to speak of it in the user's words.</summary>
/// <param name="Text">What was read.</param>
/// <param name="System">What it means.</param>
/// <param name="Unknowns">Those that a solution shows, in the order of the system. A table has x1, x2, ….</param>
internal abstract record Problem(ProblemText Text, ConstraintSystem System, ValueList<string> Unknowns)
{
    public ValueList<Fault> Warnings { get; init; } = ValueList<Fault>.Empty;

    /// <summary>Whether an unknown may be meant as an unused parameter, and no later error would show that.</summary>
    public bool MayCountOverParameter { get; init; }

    /// <summary>Set where the text gave generators, so that the extreme rays are known as well as the facets.</summary>
    public GradedCone? Cone { get; init; }

    /// <summary>Set for a question with a second text.</summary>
    public SecondReading? Second { get; init; }

    /// <summary>
    /// The system may have more unknowns after the named ones. Each numbers the faces of a die that show one value, and
    /// has here the position of that die.
    /// </summary>
    public virtual IReadOnlyList<int> DiceOfFaceNumbers => [];

    protected TextRange WholeText => new(0, Text.Text.Length);

    private string ResultWithoutSolutions => Text.Question switch
    {
        Question.Count => "the count is always 0",
        Question.Sum => "the sum is always 0",
        _ => "no call has a result",
    };

    /// <summary>An order of the named unknowns, with the number of each die's face right after that die.</summary>
    public List<int> WithFaceNumbers(IEnumerable<int> order)
    {
        var numbers = DiceOfFaceNumbers.Select((die, i) => (Die: die, Unknown: Unknowns.Count + i))
            .ToLookup(number => number.Die, number => number.Unknown);
        return [.. order.SelectMany(unknown => numbers[unknown].Prepend(unknown))];
    }

    /// <summary>The error for a system that the derivation found unbounded.</summary>
    public abstract Fault Explain(UnboundedException unbounded);

    /// <summary>The warning for a system that has no solution, whatever the arguments.</summary>
    public virtual Fault NoSolutions() => new(
        FaultKind.NoSolutions,
        $"The system never has an integer solution, so {ResultWithoutSolutions}. " +
        "Look for constraints that contradict each other.",
        WholeText);

    /// <summary>The system as tidy lines for comments and hovers, cut short with "…" where it is long.</summary>
    public abstract IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames);

    /// <summary>The system in which all of some comparisons hold, in a space without locals.</summary>
    protected static ConstraintSystem SystemOf(Space space, IReadOnlyList<Comparison> parts) =>
        new(space.Unknowns, new([]), space.Arguments, new AllOf(new(parts)));

    /// <summary>x1, x2, …, or y1, y2, … if a parameter has such a name.</summary>
    public static ValueList<string> Numbered(int count, IReadOnlyList<string> parameterNames)
    {
        var names = new string[count];
        for (var stem = "x"; ; stem = stem == "x" ? "y" : stem + "_")
        {
            for (var i = 0; i < count; i++)
            {
                names[i] = stem + (i + 1).Text();
            }

            if (!names.Intersect(parameterNames).Any())
            {
                return new(names);
            }
        }
    }
}
