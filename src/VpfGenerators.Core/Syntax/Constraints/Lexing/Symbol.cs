namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>The kinds of token. The properties of <see cref="Token"/> rely on this order.</summary>
internal enum Symbol
{
    Number,
    Name,
    Floor,
    Ceiling,
    Call,
    Not,
    Exists,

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
    In,
    NotIn,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    Mod,
    And,
    Or,
    Implies,
    Question,
    Colon,
    For,
    If,
    Comma,
    Through,
    Ellipsis,

    Open,
    OpenFloor,
    OpenCeiling,
    OpenIndex,
    OpenSet,
    OpenBar,

    Close,
    CloseFloor,
    CloseCeiling,
    CloseIndex,
    CloseSet,
    CloseBar,

    Semicolon,
    LineBreak,
    End,
}
