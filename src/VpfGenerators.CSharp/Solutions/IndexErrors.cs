using VpfGenerators.CSharp.Members;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>The methods that make the exceptions for the index of a marked method.</summary>
internal static class IndexErrors
{
    private const string Exception = "global::System.ArgumentOutOfRangeException";

    /// <summary>(index, total). A listing may start just after its last solution.</summary>
    public static string OutOfRange(HelperClass helper, Signature signature)
    {
        var relation = signature.Shape == MethodShape.Solutions ? "at most" : "less than";
        var message = $"\"The index must be at least 0 and {relation} the number of solutions, \" + total + \".\"";
        return Method(helper, signature, "OutOfRange", "object index, object total", message);
    }

    /// <summary>(index), where the solutions have no number.</summary>
    public static string Negative(HelperClass helper, Signature signature) =>
        Method(helper, signature, "Negative", "object index", "\"The index must be at least 0.\"");

    private static string Method(
        HelperClass helper, Signature signature, string stem, string parameters, string message)
    {
        var exception = $"new(\"{signature.LastParameter!.TrimStart('@')}\", index, {message})";
        return helper.Support.Method(
            stem, name => $"{Exception} {name}({parameters}) => {exception};", isInlined: false);
    }
}
