using VpfGenerators.Entrance;

namespace VpfGenerators.Tool.Reporting;

/// <summary>Remedies in terms of the tool's options.</summary>
internal sealed class ToolWording : Wording
{
    public static ToolWording Instance { get; } = new();

    protected override string FixAnArgument(string example) =>
        $"Fixing an argument helps most: write a number for a parameter such as '{example}', or use 'vpf count --at'.";

    protected override string WorkLimit(long multiple) => $"--work-limit {multiple.Text()}";

    protected override string UseOrRemoveParameter() => "Use it, or remove it from --params.";

    protected override string GiveAsConstraints() =>
        "Only numbers belong here; constraints take neither --vertices nor --rhs.";

    protected override string GiveAsMatrix() => "A matrix is counted as it stands, with --at for its right-hand side.";

    protected override string AllowFractions() => "Only 'vpf sum' without --modulus prints that.";

    protected override string DeriveForEachValue() =>
        "'vpf count' and 'vpf table' do that. For a formula, write a number in place of the parameter.";
}
