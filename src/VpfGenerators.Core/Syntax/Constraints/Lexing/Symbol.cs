namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>The kinds of token. The properties of <see cref="Token"/> rely on this order.</summary>
internal enum Symbol
{
    Number,
    Name,
    Floor,
    Ceiling,

    Plus,
    Minus,
    Times,
    Slash,
    Percent,
    Power,

    Equal,
    NotEqual,
    Congruent,
    Incongruent,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    Mod,
    And,
    Or,
    Comma,
    Ellipsis,

    Open,
    Close,
    OpenFloor,
    CloseFloor,
    OpenCeiling,
    CloseCeiling,
    Semicolon,
    LineBreak,
    End,
}
