using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Systems.Samples;

/// <summary>A problem with its counts, found by enumeration, at every point of a box of arguments. Walls are among them.</summary>
internal sealed record Sample(ProblemText Text, IReadOnlyList<(int[] Arguments, long Count)> Counts)
{
    /// <summary>Compares the formula in one form, and its bound, with the counts.</summary>
    public Formula Check(FormChoice choice)
    {
        var budget = new WorkBudget();
        var formula = Derivation.Derive(ProblemReader.Read(Text, budget).System, budget, choice);
        foreach (var (arguments, count) in Counts)
        {
            var value = formula.Evaluate([.. arguments]);
            var bound = formula.Bound(arguments.Append(0).Max(Math.Abs));
            if (value != count || bound < count)
            {
                Assert.Fail($"{this} at ({string.Join(", ", arguments)}) has {count} solutions. The form {choice} gives {value}, with the bound {bound}.");
            }
        }

        return formula;
    }

    /// <summary>Checks every form, and compares the forms with each other where enumeration cannot follow.</summary>
    public void CheckAllForms()
    {
        var formulas = Array.ConvertAll(Enum.GetValues<FormChoice>(), Check);
        foreach (var (near, _) in Counts.Where(point => point.Count > 0).TakeLast(3))
        {
            foreach (var scale in (BigInteger[])[1009, BigInteger.Pow(10, 20) + 39])
            {
                BigInteger[] far = [.. near.Select(argument => argument * scale)];
                var values = Array.ConvertAll(formulas, formula => formula.Evaluate(far));
                var radius = far.Append(0).Max(BigInteger.Abs);
                if (values.Distinct().Count() > 1 || formulas.Any(formula => formula.Bound(radius) < values[0]))
                {
                    Assert.Fail($"{this} at ({string.Join(", ", far)}): the forms differ or exceed their bounds with {string.Join(", ", values)}.");
                }
            }
        }
    }

    public override string ToString() =>
        $"\"{Text.Text}\" {Text.RightHandSide}{(Text.Interior ? " (interior)" : "")}{(Text.Positive ? " (positive)" : "")}";
}
