using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Plans.Lanes;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>
/// The two arithmetics of a <see cref="LaneProof"/>: vectors of doubles, and vectors of 32-bit integers that wrap.
/// A mask has all bits set in the lanes where its condition holds.
/// </summary>
internal sealed class LaneNumbers : Numbers
{
    private const string Real = "double";

    private readonly VectorWidth _width;
    private readonly string _lane;

    private LaneNumbers(HelperClass helper, VectorWidth width, Ring ring, string lane)
        : base(helper, new(ring, width.Of(lane), Conversion: ""), width.Suffix) => (_width, _lane) = (width, lane);

    protected override bool HasNegation => true;

    public static LaneNumbers Reals(HelperClass helper, VectorWidth width) => new(helper, width, Ring.Estimate, Real);

    public static LaneNumbers LowBits(HelperClass helper, VectorWidth width) =>
        new(helper, width, LaneProof.LowRing, "int");

    /// <summary>The same scalar in every lane.</summary>
    public Code Splat(string scalar)
    {
        var stem = (_lane == Real ? "Reals" : "Ints") + Suffix;
        return new($"{Method(stem, $"{_lane} x", $"{_width.Class}.Create(x)")}({scalar})", Type);
    }

    public override Code Literal(BigInteger value) => Splat(Ring.Reduce(value).Text() + (_lane == Real ? ".0" : ""));

    public Code Greater(Code left, Code right) =>
        Call(Method("Greater", $"{Type} x, {Type} y", $"{_width.Class}.GreaterThan(x, y)"), left, right);

    public Code Select(Code mask, Code whereSet, Code whereClear)
    {
        var selection = $"{_width.Class}.ConditionalSelect(mask, x, y)";
        return Call(Method("Select", $"{Type} mask, {Type} x, {Type} y", selection), mask, whereSet, whereClear);
    }

    /// <summary>The mask of the lanes that a power of two divides. For the modulus 0, those that are 0.</summary>
    public Code IsMultiple(Code value, BigInteger modulus)
    {
        var vector = _width.Class;
        var lowBits = $"{vector}.AsInt64(x + {Splat(LaneSteps.Shifter)}) & {vector}.Create((long)bits)";
        var test = _lane == Real
            ? $"{vector}.AsDouble({vector}.Equals({lowBits}, {_width.Of(Spelled.Long)}.Zero))"
            : $"{vector}.Equals(x & {Splat("bits")}, {Type}.Zero)";
        return modulus.IsZero
            ? Call(Method("IsZero", $"{Type} x", $"{vector}.Equals(x, {Type}.Zero)"), value)
            : new($"{Method("Lacks", $"{Type} x, int bits", test)}({value}, {(modulus - 1).Text()})", Type);
    }

    /// <summary>x·y + z in doubles, in one step where the framework has that. It is then rounded less often.</summary>
    public Code MultiplyAdd(Code x, Code y, Code z)
    {
        var value = $"\n#if NET9_0_OR_GREATER\n    {_width.Class}.MultiplyAddEstimate(x, y, z);\n" +
            "#else\n    x * y + z;\n#endif";
        var method = Helper.Support.Method("Fused", name => $"{Type} {name}({Type} x, {Type} y, {Type} z) =>{value}");
        return Call(method, x, y, z);
    }

    /// <summary>In doubles, x·y + z is one operation with three operands.</summary>
    protected override Expression[] OperandsOf(Operation operation)
    {
        var addend = operation switch
        {
            { Operator: Operator.Add } => operation.Right,
            { Operator: Operator.Subtract, Right: Constant constant } => new Constant(-constant.Value),
            _ => null,
        };
        var mayFuse = _lane == Real && addend is not null;
        return mayFuse && operation.Left is Operation { Operator: Operator.Multiply } product
            ? [product.Left, product.Right, addend!]
            : base.OperandsOf(operation);
    }

    protected override Code Combine(Operation operation, Code[] operands) =>
        operands is [var x, var y, var z] ? MultiplyAdd(x, y, z) : base.Combine(operation, operands);

    private Code Call(string method, params Code[] operands) =>
        new($"{method}({Spelled.List(operands.Select(operand => operand.Text))})", Type);

    private string Method(string stem, string parameters, string value) =>
        Helper.Support.Method(stem, name => $"{Type} {name}({parameters}) => {value};");
}
