using VpfGenerators.Systems;

namespace VpfGenerators.Tool;

internal static class Homogeneity
{
    /// <summary>Whether a system has no constant terms, so that its chambers are cones.</summary>
    public static bool Holds(ConstraintSystem system) =>
        system.Quotients.Select(quotient => quotient.Dividend).Concat(system.Body.Forms()).All(form => form.Constant.IsZero);
}
