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
    Product,
    Gcd,
    Lcm,
    Choose,
    Binomial,
    Factorial,
    Count,
    Any,
    All,
    Distinct,

    /// <summary>count(distinct …), which has no name of its own.</summary>
    DistinctCount,
}
