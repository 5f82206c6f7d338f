using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>A bound constraint. Lowering makes a <see cref="Predicate"/> of it once all variables are known.</summary>
internal abstract record Condition;

/// <summary>A value without denominators, in a relation to zero.</summary>
internal sealed record Compared(LinearExpression Value, Relation Relation) : Condition;

/// <summary>"and" or "or".</summary>
internal sealed record Junction(bool NeedsAll, ValueList<Condition> Parts) : Condition
{
    public static Condition All(IEnumerable<Condition> parts) => Of(needsAll: true, parts);

    /// <summary>Takes up the parts of junctions of the same kind, and leaves a single part as it is.</summary>
    public static Condition Of(bool needsAll, IEnumerable<Condition> parts)
    {
        var flat = new List<Condition>();
        foreach (var part in parts)
        {
            flat.AddRange(part is Junction inner && inner.NeedsAll == needsAll ? inner.Parts : [part]);
        }

        return flat.Count == 1 ? flat[0] : new Junction(needsAll, new(flat));
    }
}
