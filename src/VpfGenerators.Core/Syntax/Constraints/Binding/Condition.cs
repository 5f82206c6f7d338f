using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>A bound constraint. Lowering makes a <see cref="Predicate"/> of it once all variables are known.</summary>
internal abstract record Condition
{
    public static Condition True { get; } = new Junction(NeedsAll: true, ValueList<Condition>.Empty);

    public static Condition False { get; } = new Junction(NeedsAll: false, ValueList<Condition>.Empty);

    /// <summary>Whether it holds, if its constants settle that.</summary>
    public abstract bool? Truth { get; }

    /// <summary>The values of its comparisons.</summary>
    public abstract IEnumerable<LinearExpression> Values { get; }

    /// <summary>The number of conditions in it, itself included.</summary>
    public virtual int Size => 1;
}

/// <summary>A value without denominators, in a relation to zero.</summary>
internal sealed record Compared(LinearExpression Value, Relation Relation) : Condition
{
    public override bool? Truth => !Value.IsConstant ? null : Relation switch
    {
        Relation.Zero => Value.Constant.Sign == 0,
        Relation.NonZero => Value.Constant.Sign != 0,
        _ => Value.Constant.Sign >= 0,
    };

    public override IEnumerable<LinearExpression> Values => [Value];
}

internal sealed record Negation(Condition Operand) : Condition
{
    public override bool? Truth => !Operand.Truth;

    public override IEnumerable<LinearExpression> Values => Operand.Values;

    public override int Size => 1 + Operand.Size;
}

/// <summary>
/// What an "exists" leaves. It brings its own opposite, which has far fewer cases than a negation would.
/// </summary>
internal sealed record Projected(Condition Holds, Lazy<Condition> Fails) : Condition
{
    public override bool? Truth => null;

    public override IEnumerable<LinearExpression> Values => Holds.Values;

    public Condition Side(bool isNegated) => isNegated ? Fails.Value : Holds;
}

/// <summary>"and" or "or". Without parts, the first is true and the second is false.</summary>
internal sealed record Junction(bool NeedsAll, ValueList<Condition> Parts) : Condition
{
    /// <summary>Set for alternatives of which no two hold together.</summary>
    public bool IsDisjoint { get; init; }

    /// <inheritdoc cref="AnyOf.IsCountedByFailure"/>
    public bool IsCountedByFailure { get; init; }

    public override bool? Truth
    {
        get
        {
            bool? truth = NeedsAll;
            foreach (var part in Parts)
            {
                truth = NeedsAll ? truth & part.Truth : truth | part.Truth;
            }

            return truth;
        }
    }

    public override IEnumerable<LinearExpression> Values => Parts.SelectMany(part => part.Values);

    public override int Size => 1 + Parts.Sum(part => part.Size);

    public static Condition All(IEnumerable<Condition> parts) => Of(needsAll: true, parts);

    public static Condition Any(IEnumerable<Condition> parts) => Of(needsAll: false, parts);

    /// <summary>Takes up the parts of junctions of the same kind, and leaves a single part as it is.</summary>
    public static Condition Of(bool needsAll, IEnumerable<Condition> parts)
    {
        var flat = new List<Condition>();
        foreach (var part in parts)
        {
            var inner = part as Junction;
            var isOfSameKind = inner?.NeedsAll == needsAll && !inner.IsDisjoint;
            flat.AddRange(isOfSameKind ? inner!.Parts : [part]);
        }

        return flat.Count == 1 ? flat[0] : new Junction(needsAll, new(flat));
    }
}
