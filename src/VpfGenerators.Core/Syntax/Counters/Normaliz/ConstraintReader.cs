using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>
/// Reads what follows "constraints" or "hom_constraints", and makes each constraint a matrix of one row.
/// </summary>
/// <example>"1 -2 &lt;= 5", or symbolically "x[1] &lt;= 2x[2] + 5;", is the inhomogeneous row (−1, 2, 5).</example>
/// <param name="words">Stands at the first constraint.</param>
/// <param name="dimension">That of the space.</param>
/// <param name="isHomogeneous">Whether a constant is the coefficient of the last coordinate.</param>
internal sealed class ConstraintReader(WordReader words, int dimension, bool isHomogeneous)
{
    private static readonly string[] Relations = ["<=", ">=", "<", ">", "=", "~"];

    private readonly int _variables = isHomogeneous ? dimension - 1 : dimension;

    public Item ReadTabular(TableSize size, int index)
    {
        var start = words.Position;
        var left = words.ReadRow(size with { Columns = _variables }, index);
        var relation = ReadRelation();
        Rational[] difference = [.. left.Entries, -words.ReadNumber()];
        var item = Finish(difference, relation, start);
        words.TrySign(";");
        return item;
    }

    public Item ReadSymbolic()
    {
        var start = words.Position;
        Rational[] difference = [.. Enumerable.Repeat(Rational.Zero, _variables + 1)];
        AddSide(difference, Rational.One);
        var relation = ReadRelation();
        AddSide(difference, -Rational.One);
        var item = Finish(difference, relation, start);
        words.Expect(";");
        return item;
    }

    private string ReadRelation() =>
        Array.Find(Relations, words.TrySign) ?? throw words.Unexpected("one of <=, >=, <, >, = and ~");

    /// <summary>Adds a multiple of a sum such as "2x[1] - x[3] + 1/2" to a row.</summary>
    private void AddSide(Rational[] row, Rational factor)
    {
        do
        {
            var start = words.Position;
            _ = words.TrySign("+");
            var sign = words.TrySign("-") ? -factor : factor;
            var coefficient = ReadCoefficient();
            var needsVariable = coefficient is null || words.TrySign("*");
            var column = _variables;
            if (words.TrySign("x"))
            {
                words.Expect("[");
                column = words.ReadIndex("coordinate", _variables);
                words.Expect("]");
            }
            else if (needsVariable)
            {
                throw words.Unexpected("a term such as 2x[1]");
            }

            row[column] = InputLimits.Checked(row[column] + (sign * (coefficient ?? Rational.One)), words.Since(start));
        }
        while (words.Source[words.Position] is '+' or '-');
    }

    /// <param name="difference">The left side less the right, with its constant last.</param>
    /// <param name="relation">How that compares with 0.</param>
    /// <param name="start">Where the constraint starts.</param>
    private Item Finish(Rational[] difference, string relation, int start)
    {
        Rational[] modulus = relation == "~" ? [ReadModulus()] : [];
        var range = words.Since(start);
        var row = relation[0] == '<' ? Array.ConvertAll(difference, entry => -entry) : difference;
        var isStrict = relation is "<" or ">";
        if (isStrict)
        {
            if (isHomogeneous)
            {
                const string Message = "'hom_constraints' has no strict inequalities. Write 'excluded_faces'.";
                throw words.Source.Error(Message, range);
            }

            // To Normaliz the sides differ by at least 1, even if they have fractions.
            row[^1] += -Rational.One;
        }

        var isAffine = !isHomogeneous && (isStrict || row[^1].Sign != 0);
        var type = relation switch
        {
            "=" => isAffine ? InputType.InhomEquations : InputType.Equations,
            "~" => isAffine ? InputType.InhomCongruences : InputType.Congruences,
            _ => isAffine ? InputType.InhomInequalities : InputType.Inequalities,
        };
        return new(type, range, [new([.. row.Take(isAffine ? dimension + 1 : dimension), .. modulus], range)]);
    }

    private Rational ReadModulus()
    {
        words.Expect("(");
        var modulus = words.ReadInteger("a modulus");
        words.Expect(")");
        return Rational.Of(modulus);
    }

    /// <summary>A number, perhaps in parentheses as in (1/2)x[1], or null if none is next.</summary>
    private Rational? ReadCoefficient()
    {
        if (!words.TrySign("("))
        {
            return words.AtNumber ? words.ReadFactor() : null;
        }

        var coefficient = words.ReadNumber();
        words.Expect(")");
        return coefficient;
    }
}
