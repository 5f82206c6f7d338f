using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>A <see cref="Predicate"/> in the making: its forms wait until the number of quotients is known.</summary>
internal abstract record Condition;

/// <summary>"left − right" in a relation to zero, or above zero if it is strict.</summary>
internal sealed record Compared(LinearExpression Left, LinearExpression Right, Relation Relation, bool IsStrict, TextRange Range) : Condition;

internal sealed record Junction(bool NeedsAll, IReadOnlyList<Condition> Parts) : Condition
{
    /// <summary>Takes up the parts of junctions of the same kind, and leaves a single part as it is.</summary>
    public static Condition Of(bool needsAll, IEnumerable<Condition> parts)
    {
        var flat = parts.SelectMany(part => part is Junction inner && inner.NeedsAll == needsAll ? inner.Parts : [part]).ToList();
        return flat.Count == 1 ? flat[0] : new Junction(needsAll, flat);
    }
}
