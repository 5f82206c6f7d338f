using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp;

/// <summary>A method that gives a count to its caller, and the statements by which it does.</summary>
/// <param name="Writer">The method's body.</param>
/// <param name="Arguments">Its parameters, which may have any integer types.</param>
/// <param name="Result">The type of the count.</param>
/// <param name="OutCount">The <c>out</c> parameter for the count, in a method that returns whether it fits.</param>
/// <param name="Qualifier">What reaches the helper class from that method.</param>
internal sealed record CallSite(
    CodeWriter Writer,
    IReadOnlyList<Argument> Arguments,
    IntegerType Result,
    string? OutCount,
    string Qualifier = "")
{
    /// <summary>What an exception calls a result that may be negative.</summary>
    public string Noun { get; init; } = "sum";

    /// <summary>The declaration of a method of the helper class with these parameters.</summary>
    public string Header(string name)
    {
        var parameters = Arguments.Select(argument => argument.Declaration);
        return OutCount is null
            ? $"public static {Result.Name} {name}({Spelled.List(parameters)})"
            : $"public static bool {name}({Spelled.List(parameters.Append($"out {Result.Name} {OutCount}"))})";
    }

    /// <summary>Passes the call on to such a method.</summary>
    public void Forward(string name)
    {
        var arguments = Arguments.Select(argument => argument.Name);
        var all = OutCount is null ? arguments : arguments.Append("out " + OutCount);
        Writer.Line($"return {Qualifier}{name}({Spelled.List(all)});");
    }

    public void ReturnZeroIf(string condition) =>
        Writer.Line($"if ({condition}) " + (OutCount is null ? "return 0;" : $"{{ {OutCount} = 0; return true; }}"));

    /// <summary>Ends the call as one whose value does not fit, unless a condition holds.</summary>
    public void OverflowUnless(string condition, bool isNonnegative, Support support) => Writer.Line(OutCount is null
        ? $"if (!{condition}) throw {Qualifier}{Overflow(support, isNonnegative)}();"
        : $"if (!{condition}) {{ {OutCount} = 0; return false; }}");

    /// <summary>Gives a value that is known to fit.</summary>
    public void Return(string value) =>
        Writer.Lines(OutCount is null ? $"return {value};" : $"{OutCount} = {value};\nreturn true;");

    /// <summary>Gives a value, and checks it against each end of the result's type that it might pass.</summary>
    /// <param name="value">The value.</param>
    /// <param name="bounds">What is known of it, if anything.</param>
    /// <param name="isNonnegative">Whether it is known not to be negative, even without bounds.</param>
    /// <param name="support">Receives the method that makes the exception.</param>
    public void Return(Code value, Bounds? bounds, bool isNonnegative, Support support)
    {
        bool MayPass(BigInteger? end) => Result.Range is { } range && (end is null || !range.Contains(end.Value));
        var mayBeTooLow = !isNonnegative && MayPass(bounds?.Least);
        var mayBeTooHigh = MayPass(bounds?.Greatest);
        if (!mayBeTooLow && !mayBeTooHigh)
        {
            Return(Cast(value));
            return;
        }

        var count = new Code(Writer.Declare(value.Type, "value", value.Text), value.Type);
        var checks = new List<string>();
        if (mayBeTooLow)
        {
            checks.Add($"{count} >= {(Result.IsSigned ? Result.Name + ".MinValue" : "0")}");
        }

        if (mayBeTooHigh)
        {
            checks.Add($"{count} <= {Result.Name}.MaxValue");
        }

        var fits = string.Join(" && ", checks);
        Writer.Lines(OutCount is null
            ? $"return {fits} ? {Cast(count)} : throw {Qualifier}{Overflow(support, isNonnegative)}();"
            : $"{OutCount} = {fits} ? {Cast(count)} : 0;\nreturn {fits};");
    }

    /// <summary>
    /// In a checked project a cast to or from 128 bits would be a checked operator, which needs C# 11.
    /// </summary>
    private string Cast(Code value)
    {
        if (value.Type == Result.Name)
        {
            return value.Text;
        }

        var cast = $"({Result.Name}){value}";
        return value.Type == Spelled.Int128 || Result.Bits == IntegerType.Int128.Bits ? $"unchecked({cast})" : cast;
    }

    private string Overflow(Support support, bool isNonnegative)
    {
        var finding = isNonnegative ? "The count is too large for" : $"The {Noun} lies outside the range of";
        var message = $"{finding} {Result.ShortName}. A method that returns BigInteger gives it.";
        return support.Method(
            isNonnegative ? "Overflow" : "OutOfType",
            name => $"global::System.OverflowException {name}() => new(\"{message}\");",
            isInlined: false);
    }
}
