using VpfGenerators.Arithmetic;

namespace VpfGenerators.CSharp;

/// <summary>The numbers that generated code computes in, and the one printer of expressions.</summary>
internal abstract class Ring(HelperClass helper, string type, string suffix)
{
    protected const string Long = "long";

    /// <summary>A longer operand moves into a local, which keeps lines readable and the compiler's recursion shallow.</summary>
    private const int LongestOperand = 72;

    /// <summary>The C# type of a value.</summary>
    public string Type { get; } = type;

    /// <summary>Ends the names of this ring's methods.</summary>
    public string Suffix { get; } = suffix;

    /// <summary>Where arguments, walls and residues are computed. They never wrap.</summary>
    public virtual Ring Arguments => Helper.Word;

    /// <summary>Whether dividing by a power of two rounds down, so that the numerator may be a little too large.</summary>
    public virtual bool RoundsDown => true;

    /// <summary>Whether the numbers are rounded, and the periodic terms left out.</summary>
    public virtual bool IsEstimate => false;

    /// <summary>C# that turns the <c>BigInteger</c> named <c>x</c> into <see cref="Type"/>.</summary>
    public virtual string Conversion => "x";

    protected HelperClass Helper { get; } = helper;

    /// <summary>The representative of an integer.</summary>
    public virtual BigInteger Reduce(BigInteger value) => value;

    /// <summary>An argument as an element of the ring.</summary>
    public virtual Code Lift(Code argument, CodeWriter code) => argument;

    /// <summary>The count, from its numerator.</summary>
    public abstract Code Divide(Code numerator, BigInteger denominator);

    public Code Print(Expression expression, CodeWriter code) => expression switch
    {
        Constant constant => Literal(constant.Value),
        Operation operation => Apply(Operand(operation.Left, code), operation.Operator, Operand(operation.Right, code)),
        _ => (Code)expression,
    };

    protected virtual Code Literal(BigInteger value) =>
        Integers.FitsLong(Reduce(value)) ? new(Reduce(value).Text(), Long) : Helper.Tables.Constant(value, this);

    protected virtual Code Apply(Code left, char @operator, Code right)
    {
        if (@operator == '*' && left.Text == "-1" && right.Type == Type)
        {
            return new("-" + right.Within(Binding.Atom), Type, Binding.Product);
        }

        var binding = @operator is '+' or '-' ? Binding.Sum : Binding.Product;

        // Two longs would wrap before they are widened. For the same reason only a sum of longs may be regrouped.
        var first = left.Type == Type || right.Type == Type ? left.Within(binding) : Widened(left);
        var second = right.Within(@operator == '+' && Type == Long ? binding : binding + 1);
        return new($"{first} {@operator} {second}", Type, binding);
    }

    private string Widened(Code narrow) => narrow.Text[0] == '-' ? $"({Type})({narrow})" : $"({Type}){narrow.Within(Binding.Atom)}";

    private Code Operand(Expression expression, CodeWriter code)
    {
        var operand = Print(expression, code);
        return expression is Operation && operand.Text.Length > LongestOperand ? new(code.Declare(Type, "h", operand.Text), Type) : operand;
    }
}
