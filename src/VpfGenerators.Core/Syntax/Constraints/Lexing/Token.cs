using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>A token of the constraint language.</summary>
internal sealed record Token(Symbol Symbol, TextRange Range)
{
    /// <summary>Set for a name, with subscripts as plain digits.</summary>
    public string Name { get; init; } = "";

    /// <summary>Set for a number in digits.</summary>
    public Rational Value { get; init; } = Rational.Zero;

    /// <summary>Set for a number that is written as <c>{Name}</c>.</summary>
    public ConstantReference? Constant { get; init; }

    /// <summary>Set for a roll such as 3d6, which is one token whose value is the number of dice.</summary>
    public long? Faces { get; init; }

    /// <summary>Set for the name of a call.</summary>
    public Function? Function { get; init; }

    /// <summary>Set by the binder for a joiner that "..." stands for. Its range is that of the dots.</summary>
    public bool IsImplied { get; init; }

    public bool IsConstant => Constant is not null;

    public bool IsRelation => Symbol is >= Symbol.Equal and <= Symbol.GreaterOrEqual;

    public bool IsMembership => Symbol is Symbol.In or Symbol.NotIn;

    /// <summary>Whether it calls a function that gives a condition, not a value.</summary>
    public bool IsTest => Function is Lexing.Function.Any or Lexing.Function.All or Lexing.Function.Distinct;

    public bool IsOrder => Symbol is >= Symbol.Less and <= Symbol.GreaterOrEqual;

    public bool Ascends => Symbol is Symbol.Less or Symbol.LessOrEqual;

    public bool IsSign => Symbol is Symbol.Plus or Symbol.Minus;

    public bool IsArithmetic => Symbol is >= Symbol.Plus and <= Symbol.Power;

    /// <summary>Whether it stands between two things, so that a line break beside it ends nothing.</summary>
    public bool IsOperator => Symbol is >= Symbol.Plus and <= Symbol.Ellipsis;

    public bool IsOpener => Symbol is >= Symbol.Open and <= Symbol.OpenBar;

    public bool IsCloser => Symbol is >= Symbol.Close and <= Symbol.CloseBar;

    public bool EndsValue => IsCloser || Symbol is Symbol.Name or Symbol.Number;

    /// <summary>How many more brackets are open after it than before.</summary>
    public int DepthChange => (IsOpener ? 1 : 0) - (IsCloser ? 1 : 0);
}

internal static class TokenLists
{
    /// <summary>The token at an index. Outside the text there is only its end, which is the last token.</summary>
    public static Token At(this IReadOnlyList<Token> tokens, int index) =>
        tokens[index < 0 || index >= tokens.Count ? tokens.Count - 1 : index];
}
