namespace VpfGenerators.CSharp;

/// <summary>The integers themselves, for arguments and counts of any size.</summary>
internal sealed class IntegerRing(HelperClass helper) : Ring(helper, IntegerType.Big.Name, "Big")
{
    public override Ring Arguments => this;

    public override Code Divide(Code numerator, BigInteger denominator) =>
        denominator.IsOne ? numerator : Apply(numerator, '/', Literal(denominator));
}
