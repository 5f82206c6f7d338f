using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Trees;

/// <summary>
/// A value as it was written. Nothing here is worked out, and nothing says that it is linear. Runs of one precedence
/// are lists, so a tree is only as deep as its brackets, and a recursive walk is safe.
/// </summary>
internal abstract record ValueSyntax(TextRange Range);

/// <summary>12, 0.25 or 1e6.</summary>
internal sealed record NumberSyntax(Rational Value, TextRange Range) : ValueSyntax(Range);

/// <summary><c>{Board.Size}</c>.</summary>
internal sealed record ConstantSyntax(ConstantReference Reference) : ValueSyntax(Reference.Range);

/// <summary>x or d7.</summary>
internal sealed record NameSyntax(string Name, TextRange Range) : ValueSyntax(Range);

/// <summary>
/// The dots of "2x1 + ... + 2x4", which stand for 2x2 and 2x3. They are a whole term of a sum, operand of a chain or
/// item of a list, and the two ends are their neighbours there.
/// </summary>
/// <param name="First">The name before the dots.</param>
/// <param name="Last">The name after them.</param>
/// <param name="Coefficient">The factor that all terms share, if one is written.</param>
/// <param name="Range">The dots alone.</param>
internal sealed record DotsSyntax(NumberedName First, NumberedName Last, Rational? Coefficient, TextRange Range)
    : ValueSyntax(Range)
{
    /// <summary>The names strictly between the ends, upwards or downwards.</summary>
    public IEnumerable<string> Names()
    {
        var step = Math.Sign(Last.Number - First.Number);
        var width = Math.Max(First.Width, Last.Width);
        for (var number = First.Number + step; number != Last.Number; number += step)
        {
            yield return new NumberedName(First.Stem, number, width).ToString();
        }
    }
}

/// <summary>"a + b − c", with at least two terms.</summary>
internal sealed record SumSyntax(ValueList<TermSyntax> Terms, TextRange Range) : ValueSyntax(Range);

internal sealed record TermSyntax(bool IsSubtracted, ValueSyntax Value);

/// <summary>"2x / 3 % 5": a value, and what is done to it from left to right.</summary>
internal sealed record ProductSyntax(ValueSyntax First, ValueList<FactorSyntax> Factors, TextRange Range)
    : ValueSyntax(Range);

internal sealed record FactorSyntax(Operation Operation, ValueSyntax Value);

internal enum Operation
{
    Multiply,
    Divide,
    Remainder,
}

/// <summary>A value after one or more signs.</summary>
internal sealed record SignedSyntax(bool IsNegative, ValueSyntax Operand, TextRange Range) : ValueSyntax(Range);

/// <summary>10^6.</summary>
internal sealed record PowerSyntax(ValueSyntax Base, TextRange Caret, ValueSyntax Exponent, TextRange Range)
    : ValueSyntax(Range);

/// <summary>(a + b), floor(n/2) or ⌈n/2⌉.</summary>
internal sealed record BracketSyntax(Rounding Rounding, ValueSyntax Inner, TextRange Range) : ValueSyntax(Range);

internal enum Rounding
{
    None,
    Down,
    Up,
}

/// <summary>min(a, b), |x| or sum(x[i] for i in 1..3).</summary>
internal sealed record CallSyntax(
    Function Function, ValueList<ValueSyntax> Arguments, ValueList<ClauseSyntax> Clauses, TextRange Range)
    : ValueSyntax(Range);

/// <summary>count(d[1..10] ≥ 8).</summary>
internal sealed record CountSyntax(BlockSyntax Items, TextRange Range) : ValueSyntax(Range);

/// <summary>"a ? x : b ? y : z": the value of the first arm whose condition holds, or else the last value.</summary>
internal sealed record ChoiceSyntax(ValueList<ArmSyntax> Arms, ValueSyntax Otherwise, TextRange Range)
    : ValueSyntax(Range);

internal sealed record ArmSyntax(ConditionSyntax Condition, ValueSyntax Value);
