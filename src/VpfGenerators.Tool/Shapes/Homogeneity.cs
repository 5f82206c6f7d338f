using VpfGenerators.Systems;

namespace VpfGenerators.Tool.Shapes;

internal static class Homogeneity
{
    /// <summary>Whether a system has no constant terms, so that its chambers are cones.</summary>
    /// <example>It holds for 0 ≤ x ≤ n, and not for 0 ≤ x &lt; n, which is x ≤ n − 1.</example>
    public static bool Holds(ConstraintSystem system)
    {
        var definitions = system.Locals.SelectMany(local => local.Forms());
        var forms = definitions.Concat(system.Body.Forms());
        return forms.All(form => form.Constant.IsZero);
    }
}
