namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>What a name means before a parenthesis, in any letter case. Anywhere else it is a plain name.</summary>
internal enum Function
{
    Min,
    Max,
    Abs,
    Sign,
    Clamp,
    Sum,
    Highest,
    Lowest,
    Dice,
    Die,
    Count,
    Any,
    All,
    Distinct,
}
