using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems.Samples;

/// <summary>
/// A problem with its counts, found by enumeration, at every point of a box of arguments. Walls are among them.
/// </summary>
internal sealed record Sample(ProblemText Text, IReadOnlyList<(int[] Arguments, long Count)> Counts)
{
    /// <summary>The choices that give small systems with arguments a form of their own.</summary>
    public static Strategy[] Forms { get; } =
        [.. Strategies.All.Except([Strategies.Eliminated, Strategies.Walked])];

    /// <summary>Compares the formula in one form, and its bound, with the counts.</summary>
    public Formula Check(Strategy strategy)
    {
        var budget = new WorkBudget();
        var formula = Planner.Derive(ProblemReader.Read(Text, budget).System, budget, strategy);
        foreach (var (arguments, count) in Counts)
        {
            var value = formula.Evaluate([.. arguments]);
            var bound = formula.BoundsWithin(arguments.Append(0).Max(Math.Abs));
            if (value != count || !bound.Contains(count))
            {
                Assert.Fail($"{CountAt(arguments, count)}. The form {strategy.Name()} gives {value}, with the bound {bound}.");
            }
        }

        if (strategy == Strategies.Usual && formula is Piecewise expanded)
        {
            CheckChambers(expanded, DecisionTree.Of(expanded, budget));
        }

        return formula;
    }

    /// <summary>Checks every form, and compares the forms with each other where enumeration cannot follow.</summary>
    public void CheckAllForms()
    {
        var formulas = Array.ConvertAll(Forms, Check);
        foreach (var (near, _) in Counts.Where(point => point.Count > 0).TakeLast(3))
        {
            foreach (var scale in (BigInteger[])[1009, BigInteger.Pow(10, 20) + 39])
            {
                BigInteger[] far = [.. near.Select(argument => argument * scale)];
                var values = Array.ConvertAll(formulas, formula => formula.Evaluate(far));
                var radius = far.Append(0).Max(BigInteger.Abs);
                var areBounded = formulas.All(formula => formula.BoundsWithin(radius).Contains(values[0]));
                if (values.Distinct().Count() > 1 || !areBounded)
                {
                    var (point, counts) = (string.Join(", ", far), string.Join(", ", values));
                    Assert.Fail($"{this} at ({point}): the forms differ or exceed their bounds with {counts}.");
                }
            }
        }
    }

    public override string ToString() =>
        $"\"{Text.Text}\" {Text.RightHandSide}" +
        $"{(Text.Interior ? " (interior)" : "")}{(Text.Positive ? " (positive)" : "")}";

    private static Chamber? Find(DecisionTree tree, BigInteger[] point) =>
        tree.Match(
            branch => Find(branch.Wall.Evaluate(point).Sign >= 0 ? branch.Inside : branch.Beyond, point),
            leaf => leaf.Chamber);

    private string CountAt(int[] arguments, long count) =>
        $"{this} at ({string.Join(", ", arguments)}) has {count} solutions";

    /// <summary>The tree finds a right formula, and on a wall those of both sides are right.</summary>
    private void CheckChambers(Piecewise formula, DecisionTree tree)
    {
        bool IsOnLattice(int[] arguments) => formula.Lattice.All(congruence => congruence.Holds([.. arguments]));
        foreach (var (arguments, count) in Counts.Where(pair => IsOnLattice(pair.Arguments)))
        {
            BigInteger[] point = [.. arguments];
            bool Holds(Chamber chamber) => chamber.Inequalities.All(wall => wall.Evaluate(point).Sign >= 0);
            var chambers = formula.Chambers.Where(Holds).Append(Find(tree, point));
            if (chambers.Any(chamber => (chamber?.QuasiPolynomial.Evaluate(point) ?? 0) != count))
            {
                Assert.Fail($"{CountAt(arguments, count)}, which the tree or a closed chamber does not give.");
            }
        }
    }
}
