namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// What the second text of a question means. It has the variables of the constraints, and more locals.
/// </summary>
/// <param name="Locals">Those of the constraints, and then its own.</param>
/// <param name="Value">A weight or an objective, or 0 beside an event.</param>
/// <param name="Event">What a probability is of, or true beside a value.</param>
/// <param name="Divisions">The quotients in a weight that C# would have rounded, unless they are integers.</param>
internal sealed record BoundSecond(
    ValueList<Definition> Locals,
    LinearExpression Value,
    Condition Event,
    ValueList<ExactDivision> Divisions);

/// <summary>A quotient that keeps its fraction, and the error for it if it can have one.</summary>
internal sealed record ExactDivision(LinearExpression Value, Fault Error);
