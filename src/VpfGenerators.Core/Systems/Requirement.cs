using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A condition on the arguments, without which the text would be an error. A call checks it before anything else, and
/// throws <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
/// <param name="Condition">Its forms have a column for each argument, and no other.</param>
/// <param name="Argument">The index of the argument that the exception names.</param>
/// <param name="Message">A whole sentence, such as "The modulus 'k' must be positive."</param>
internal sealed record Requirement(Predicate Condition, int Argument, string Message)
{
    /// <summary>form ≥ 0 or the like, blamed on the first argument that the form holds.</summary>
    public static Requirement Of(AffineForm form, Relation relation, string message) =>
        new(new Comparison(form, relation), form.Leading, message);
}
