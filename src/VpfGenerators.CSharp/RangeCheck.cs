using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp;

/// <summary>The condition that admits arguments to a path in machine words.</summary>
internal static class RangeCheck
{
    /// <summary>
    /// Holds where no argument exceeds the radius in size, and none of <paramref name="naturals"/> is negative. Null if
    /// the arguments' types already ensure that.
    /// </summary>
    public static string? Of(IReadOnlyList<Argument> arguments, long radius, IReadOnlyList<int> naturals)
    {
        var checks = arguments.Select((argument, i) => Of(argument, radius, naturals.Contains(i)));
        List<string> conditions = [.. checks.OfType<string>()];
        return conditions.Count == 0 ? null : $"unchecked({Spelled.Chain("&&", conditions)})";
    }

    private static string? Of(Argument argument, long radius, bool isNatural)
    {
        var (name, type, limit) = (argument.Name, argument.Type, radius.Text());
        if (type.IsWithin(radius, ignoreNegatives: isNatural))
        {
            return isNatural && type.IsSigned ? $"{name} >= 0" : null;
        }

        // A negative word is a huge unsigned one, so one comparison tests both ends.
        return type switch
        {
            { IsWide: true, IsSigned: true } => $"{name} >= {(isNatural ? "0" : "-" + limit)} && {name} <= {limit}",
            { IsWide: true } => $"{name} <= {limit}UL",
            { IsSigned: true } when !isNatural => $"(ulong)({name} + {limit}L) <= {(2 * (BigInteger)radius).Text()}",
            _ => $"(ulong){name} <= {limit}",
        };
    }
}
