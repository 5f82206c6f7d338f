using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>A constraint of a statement, and the comma, "and" or "or" before it unless it is the first.</summary>
internal sealed record Part(Token? Joiner, Condition Condition, TextRange Range)
{
    public bool IsAlternative => Joiner?.Symbol == Symbol.Or;
}
