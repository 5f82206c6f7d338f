namespace VpfGenerators;

/// <summary>What the attributes have in common.</summary>
internal static class Attributes
{
    /// <summary>
    /// Nobody defines this symbol, so the compiler drops the attributes and no program needs this assembly to run.
    /// </summary>
    public const string Condition = "VPFGENERATORS_KEEP_ATTRIBUTES";
}
