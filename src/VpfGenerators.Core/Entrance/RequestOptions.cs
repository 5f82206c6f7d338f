namespace VpfGenerators.Entrance;

/// <summary>The options that do not change what a text means.</summary>
/// <param name="WorkLimit">The multiple of the default work limit.</param>
/// <param name="Modulus">The number modulo which to count, if any.</param>
internal sealed record RequestOptions(int WorkLimit = 1, long? Modulus = null)
{
    /// <summary>Set where the parameters are those of a C# method, whose names the compiler has checked.</summary>
    public bool HasCompiledNames { get; init; }

    /// <summary>What may find a formula for an open text. Without any, the general way serves it.</summary>
    public IReadOnlyList<OpenReading> Readings { get; init; } = OpenReading.All;

    /// <summary>The unknown in each position of a solution, if that is not the order of the text.</summary>
    public ValueList<string>? Order { get; init; }

    /// <summary>What is wrong with a work limit, or null. The message starts with <paramref name="subject"/>.</summary>
    public static string? ComplaintAboutWorkLimit(int workLimit, string subject) => workLimit < 1
        ? $"{subject} multiplies the default, so it cannot be {workLimit.Text()}. Write 1 or more."
        : null;

    /// <summary>What is wrong with a modulus, or null. The message starts with <paramref name="subject"/>.</summary>
    public static string? ComplaintAboutModulus(long? modulus, string subject) => modulus < 2
        ? $"{subject} cannot be {modulus.Value.Text()}. Write 2 or more, or leave it out for the count itself."
        : null;

    public void Check()
    {
        var complaint = ComplaintAboutWorkLimit(WorkLimit, "The work limit")
            ?? ComplaintAboutModulus(Modulus, "The modulus");
        if (complaint is not null)
        {
            throw new FaultException(FaultKind.InvalidOption, complaint);
        }
    }
}
