using VpfGenerators.Systems;

namespace VpfGenerators.Tool;

internal static class Homogeneity
{
    /// <summary>Whether a system has no constant terms, so that its chambers are cones.</summary>
    public static bool Holds(ConstraintSystem system) => system.Quotients.All(quotient => quotient.Dividend.Constant.IsZero) && Holds(system.Body);

    private static bool Holds(Predicate predicate) => predicate switch
    {
        AllOf all => all.Parts.All(Holds),
        AnyOf any => any.Parts.All(Holds),
        _ => ((Comparison)predicate).Form.Constant.IsZero,
    };
}
