using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>A token of the constraint language.</summary>
internal sealed record Token(Symbol Symbol, TextRange Range)
{
    /// <summary>Set for a name, with subscripts as plain digits.</summary>
    public string Name { get; init; } = "";

    /// <summary>Set for a number.</summary>
    public Rational Value { get; init; } = Rational.Zero;

    /// <summary>Whether it is a number that is written as <c>{Name}</c>. Only such a number can be negative.</summary>
    public bool IsConstant { get; init; }

    /// <summary>Whether it is one of those for which "..." stands. Its range is then that of the dots.</summary>
    public bool IsImplied { get; init; }

    public bool IsRelation => Symbol is >= Symbol.Equal and <= Symbol.GreaterOrEqual;

    public bool IsOrder => Symbol is >= Symbol.Less and <= Symbol.GreaterOrEqual;

    public bool IsSign => Symbol is Symbol.Plus or Symbol.Minus;

    public bool IsArithmetic => Symbol is >= Symbol.Plus and <= Symbol.Power;

    /// <summary>Whether it stands between two things, so that a line break beside it ends nothing.</summary>
    public bool IsOperator => Symbol is >= Symbol.Plus and <= Symbol.Ellipsis;

    public bool IsOpener => Symbol is Symbol.Open or Symbol.OpenFloor or Symbol.OpenCeiling;

    public bool IsCloser => Symbol is Symbol.Close or Symbol.CloseFloor or Symbol.CloseCeiling;
}

/// <summary>The properties of <see cref="Token"/> rely on this order.</summary>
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
