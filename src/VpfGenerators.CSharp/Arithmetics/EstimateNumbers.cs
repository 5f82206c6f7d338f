using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Arithmetics;

/// <summary>
/// Doubles. <see cref="EstimateProof"/> has counted the roundings of the plan's expressions, so each operation is
/// printed as it stands, and none is regrouped.
/// </summary>
internal sealed class EstimateNumbers(HelperClass helper)
    : Numbers(helper, new(Ring.Estimate, "double", "(double)x"), "Roughly")
{
    public override Code Lift(Code argument, CodeWriter code) =>
        new(code.Declare(Type, argument.Text.TrimStart('@') + "Real", argument.Text), Type);

    public override Code Literal(BigInteger value) => new(value.Text() + ".0", Type);
}
