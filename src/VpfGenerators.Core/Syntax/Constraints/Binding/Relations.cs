using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>Makes conditions of bound values, and counts each comparison against the limits.</summary>
internal sealed class Relations(VariableTable variables, LinearArithmetic arithmetic)
{
    /// <summary>A congruence is taken as an equation, so its left side must be a remainder already.</summary>
    public Condition Compare(LinearExpression left, Symbol relation, LinearExpression right, TextRange range)
    {
        variables.CountComparison(range);
        var difference = relation is Symbol.Less or Symbol.LessOrEqual
            ? arithmetic.Difference(right, left, range)
            : arithmetic.Difference(left, right, range);

        // With integer coefficients, d > 0 is d − 1 ≥ 0.
        var integral = arithmetic.Scale(difference, arithmetic.Denominator([difference], range), range);
        return relation switch
        {
            Symbol.Equal or Symbol.Congruent => new Compared(integral, Relation.Zero),
            Symbol.NotEqual or Symbol.Incongruent => new Compared(integral, Relation.NonZero),
            Symbol.Less or Symbol.Greater => new Compared(integral.Plus(-Rational.One), Relation.NonNegative),
            _ => new Compared(integral, Relation.NonNegative),
        };
    }

    /// <summary>An equation for a single value, and two inequalities for a range.</summary>
    public Condition IsWithin(LinearExpression value, Interval interval, TextRange range)
    {
        if (interval.Low == interval.High)
        {
            return Compare(value, Symbol.Equal, interval.Low, range);
        }

        var above = Compare(interval.Low, Symbol.LessOrEqual, value, range);
        var below = Compare(value, Symbol.LessOrEqual, interval.High, range);
        return Junction.All([above, below]);
    }

    /// <summary>An alternative for each member.</summary>
    public Condition IsMember(LinearExpression value, IntervalSet set, TextRange range)
    {
        var merged = value.IsIntegral ? set.Merged : null;
        var members = merged ?? set.Members;
        var alternatives = Junction.Any(members.Select(member => IsWithin(value, member, range)));
        return merged is not null && alternatives is Junction { NeedsAll: false } any
            ? any with { IsDisjoint = true }
            : alternatives;
    }

    /// <summary>Each value differs from each later one.</summary>
    public Condition AreDistinct(IReadOnlyList<LinearExpression> values, TextRange range)
    {
        var count = (long)values.Count;
        InputLimits.Check(count * (count - 1) / 2, InputLimits.Comparisons, "comparisons", range);
        var pairs = new List<Condition>();
        for (var i = 0; i < values.Count; i++)
        {
            for (var j = i + 1; j < values.Count; j++)
            {
                pairs.Add(Compare(values[i], Symbol.NotEqual, values[j], range));
            }
        }

        return Junction.All(pairs);
    }
}
