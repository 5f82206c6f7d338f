using VpfGenerators.CSharp.Members;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Arithmetics;

/// <summary>The C# arithmetic for each ring of a plan, in one helper class.</summary>
internal sealed class NumberSet(HelperClass helper)
{
    public IntegerNumbers Words { get; } = IntegerNumbers.Words(helper);

    public IntegerNumbers Unbounded { get; } = IntegerNumbers.Unbounded(helper);

    public Numbers Of(Ring ring) => ring.Match<Numbers>(
        wrapping => wrapping == Ring.Word ? Words : IntegerNumbers.DoubleWords(helper),
        estimate => new EstimateNumbers(helper),
        modular => new ModularNumbers(helper, modular, Words),
        unbounded => Unbounded);

    /// <summary>Where the arguments, walls and residues of a ring's routines are computed. They never wrap.</summary>
    public IntegerNumbers ArgumentsOf(Ring ring) => ring == Ring.Unbounded ? Unbounded : Words;
}
