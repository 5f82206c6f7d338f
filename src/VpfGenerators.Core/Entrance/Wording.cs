namespace VpfGenerators.Entrance;

/// <summary>Completes a fault's message with its <see cref="Remedy"/>, in the terms of one front end.</summary>
internal abstract class Wording
{
    /// <summary>For the generator, and for the library, whose messages are those of the diagnostics.</summary>
    public static Wording OfAttributes { get; } = new AttributeWording();

    public string Of(Fault fault) => fault.Remedy is { } remedy ? $"{fault.Message} {Of(remedy)}" : fault.Message;

    protected abstract string WorkLimit(long multiple);

    protected abstract string UseOrRemoveParameter();

    protected abstract string GiveAsConstraints();

    protected abstract string GiveAsMatrix();

    private string Of(Remedy remedy) => remedy switch
    {
        Remedy.MoreWork more => $"{more.Advice}, or allow more time and memory with {WorkLimit(more.Multiple)}.",
        Remedy.UseOrRemoveParameter => UseOrRemoveParameter(),
        Remedy.GiveAsConstraints => GiveAsConstraints(),
        Remedy.GiveAsMatrix => GiveAsMatrix(),
        _ => throw new ArgumentOutOfRangeException(nameof(remedy)),
    };

    private sealed class AttributeWording : Wording
    {
        protected override string WorkLimit(long multiple) => $"WorkLimit = {multiple.Text()}";

        protected override string UseOrRemoveParameter() => "Use it, or remove it from the method.";

        protected override string GiveAsConstraints() => "Only numbers belong here; comparisons are counted with [CountSolutions].";

        protected override string GiveAsMatrix() => "A matrix is counted with [VectorPartition].";
    }
}
