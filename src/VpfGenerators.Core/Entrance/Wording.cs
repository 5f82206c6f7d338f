namespace VpfGenerators.Entrance;

/// <summary>Completes a fault's message with its <see cref="Remedy"/>, in the terms of one front end.</summary>
internal abstract class Wording
{
    public static Wording OfAttributes { get; } = new AttributeWording();

    /// <summary>The messages of the diagnostics, except that there is no method to speak of.</summary>
    public static Wording OfLibrary { get; } = new LibraryWording();

    public string Of(Fault fault) => fault.Remedy is { } remedy ? $"{fault.Message} {Of(remedy)}" : fault.Message;

    protected virtual string FixAnArgument(string example) =>
        $"Fixing an argument helps most: write the system with a number in place of a parameter such as '{example}'.";

    protected abstract string WorkLimit(long multiple);

    protected abstract string UseOrRemoveParameter();

    protected abstract string GiveAsConstraints();

    protected abstract string GiveAsMatrix();

    protected abstract string AllowFractions();

    /// <summary>How to have the text derived for each value, as a sentence.</summary>
    protected abstract string DeriveForEachValue();

    private string Of(Remedy.MoreWork more)
    {
        var fixing = more.Parameters.Count == 0 ? "" : $"{FixAnArgument(more.Parameters[0])} ";
        return more.Multiple is { } multiple
            ? $"{fixing}{more.Advice}, or allow more time and memory with {WorkLimit(multiple)}."
            : $"{fixing}{more.Advice}. A higher limit is unlikely to be enough.";
    }

    private string Of(Remedy remedy) => remedy switch
    {
        Remedy.MoreWork more => Of(more),
        Remedy.UseOrRemoveParameter => UseOrRemoveParameter(),
        Remedy.GiveAsConstraints => GiveAsConstraints(),
        Remedy.GiveAsMatrix => GiveAsMatrix(),
        Remedy.GiveValues(var name) =>
            $"{DeriveForEachValue()} Or give '{name}' a short range in the text, such as '{name} in 1..8'.",
        Remedy.AllowFractions fractions =>
            $"{AllowFractions()} For an integer, round the weight with floor "
                + $"or multiply it by {fractions.Divisor.Text()}.",
        _ => throw new ArgumentOutOfRangeException(nameof(remedy)),
    };

    private class AttributeWording : Wording
    {
        protected override string WorkLimit(long multiple) => $"WorkLimit = {multiple.Text()}";

        protected override string UseOrRemoveParameter() =>
            "Use it, remove it from the method, or start its name with '_' to ignore it.";

        protected override string GiveAsConstraints() =>
            "Only numbers belong here; comparisons are counted with [CountSolutions].";

        protected override string GiveAsMatrix() => "A matrix is counted with [VectorPartition].";

        protected override string AllowFractions() =>
            "Return double or (BigInteger Numerator, BigInteger Denominator).";

        protected override string DeriveForEachValue() =>
            "Reference the package VpfGenerators.Core, which does that at run time.";
    }

    private sealed class LibraryWording : AttributeWording
    {
        protected override string UseOrRemoveParameter() =>
            "Use it, remove it from the parameters, or start its name with '_' to ignore it.";

        protected override string AllowFractions() => "RatioFunction.FromSum gives that.";

        protected override string DeriveForEachValue() =>
            "Evaluate does that. For a formula, write a number in place of the parameter.";
    }
}
