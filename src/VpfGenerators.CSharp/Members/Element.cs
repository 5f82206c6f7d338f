using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Members;

/// <summary>How a table holds the elements of a ring.</summary>
/// <param name="Ring">The ring.</param>
/// <param name="Type">The C# type of an element.</param>
/// <param name="Conversion">C# that turns the <c>BigInteger</c> named <c>x</c> into that type.</param>
internal sealed record Element(Ring Ring, string Type, string Conversion)
{
    public static Element Word { get; } = new(Ring.Word, Spelled.Long, "unchecked((long)(ulong)(x & ulong.MaxValue))");
}
