using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Arithmetics;

/// <summary>
/// How C# spells the arithmetic of one ring. The printers are given one of these, and are otherwise the same for words,
/// 128 bits, <c>BigInteger</c>, residues, doubles and vectors.
/// </summary>
/// <example>x·y + 3 is <c>x * y + 3</c> in words, and <c>Add(Multiply(x, y), 3)</c> in residues.</example>
/// <param name="helper">Receives the constants and the one-line methods that the arithmetic needs.</param>
/// <param name="element">The ring and its C# type.</param>
/// <param name="suffix">Ends the names of the methods that compute in it.</param>
internal abstract class Numbers(HelperClass helper, Element element, string suffix)
{
    /// <summary>
    /// A longer operand moves into a local, which keeps lines readable and the compiler's stack shallow.
    /// </summary>
    private const int LongestOperand = 72;

    public Element Element { get; } = element;

    public Ring Ring => Element.Ring;

    public string Type => Element.Type;

    public string Suffix { get; } = suffix;

    protected HelperClass Helper { get; } = helper;

    /// <summary>Whether −1 · x is written as −x.</summary>
    protected virtual bool HasNegation => false;

    /// <summary>An argument as an element of the ring.</summary>
    public virtual Code Lift(Code argument, CodeWriter code) => argument;

    /// <param name="expression">What to print.</param>
    /// <param name="inputs">The value in each slot.</param>
    /// <param name="code">Receives the locals for long operands.</param>
    /// <param name="inWords">Operations that cannot overflow a word.</param>
    public Code Print(
        Expression expression, IReadOnlyList<Code> inputs, CodeWriter code, ISet<Operation>? inWords = null)
    {
        Numbers NumbersOf(Operation operation, Code[] operands) =>
            inWords?.Contains(operation) == true && Array.TrueForAll(operands, operand => operand.Type == Spelled.Long)
                ? IntegerNumbers.Words(Helper)
                : this;

        Code PrintPart(Expression part, Code[] operands)
        {
            var value = part.Match(
                constant => Literal(constant.Value),
                input => inputs[input.Slot],
                operation => NumbersOf(operation, operands).Combine(operation, operands));
            var isTooLong = part != expression && part is Operation && value.Text.Length > LongestOperand;
            return isTooLong ? new(code.Declare(value.Type, "h", value.Text), value.Type) : value;
        }

        return Trees.Fold<Expression, Code>(
            expression, part => part is Operation operation ? OperandsOf(operation) : [], PrintPart);
    }

    public virtual Code Literal(BigInteger value)
    {
        var reduced = Ring.Reduce(value);
        return Integers.FitsLong(reduced)
            ? new(reduced.Text(), Spelled.Long, reduced.Sign < 0 ? Binding.Unary : Binding.Atom)
            : Helper.Tables.Constant(value, Element);
    }

    /// <summary>The value, from its numerator.</summary>
    public Code Divide(Code numerator, Division division)
    {
        var scaled = division.Factor.IsOne ? numerator : TimesInverse(numerator, Literal(division.Factor));
        return division.Divisor.IsOne ? scaled : Quotient(scaled, division);
    }

    protected virtual Code TimesInverse(Code numerator, Code inverse) => Apply(numerator, Operator.Multiply, inverse);

    protected virtual Code Quotient(Code dividend, Division division) =>
        Infix(dividend, '/', Binding.Product, Literal(division.Divisor));

    protected virtual Code Apply(Code left, Operator @operator, Code right) => @operator switch
    {
        Operator.Add => Infix(left, '+', Binding.Sum, right, mayRegroup: Type == Spelled.Long),
        Operator.Subtract => Infix(left, '-', Binding.Sum, right),
        _ => Infix(left, '*', Binding.Product, right),
    };

    /// <summary>What must be printed before <see cref="Combine"/> can print an operation.</summary>
    protected virtual Expression[] OperandsOf(Operation operation) => [operation.Left, operation.Right];

    protected virtual Code Combine(Operation operation, Code[] operands)
    {
        var (left, right) = (operands[0], operands[1]);
        var isNegation = operation is { Operator: Operator.Multiply, Left: Constant factor }
            && Ring.Reduce(factor.Value) == -1;
        return isNegation && HasNegation && right.Type == Type
            ? new("-" + right.Within(Binding.Atom), Type, Binding.Product)
            : Apply(left, operation.Operator, right);
    }

    /// <summary>
    /// Two longs would wrap before they are widened. For the same reason only a sum of longs is regrouped.
    /// </summary>
    private Code Infix(Code left, char symbol, Binding binding, Code right, bool mayRegroup = false)
    {
        var isWide = left.Type == Type || right.Type == Type;
        var first = isWide ? left.Within(binding) : $"({Type}){left.Within(Binding.Atom)}";
        var second = right.Within(mayRegroup ? binding : binding + 1);
        return new($"{first} {symbol} {second}", Type, binding);
    }
}
