using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>Compares the formulas of a random system with its enumerated counts.</summary>
internal static class FormulaChecks
{
    /// <summary>The strategies that give small systems with arguments a form of their own.</summary>
    public static Strategy[] DistinctStrategies { get; } =
        [.. Strategies.All.Except([Strategies.Eliminated, Strategies.Walked])];

    /// <summary>Compares the formula of one strategy, and its bound, with the counts.</summary>
    public static Formula Check(this RandomSystem sample, Strategy strategy)
    {
        var budget = new WorkBudget();
        var formula = Planner.Derive(ProblemReader.Read(sample.Text, budget).System, budget, strategy);
        foreach (var (arguments, count) in sample.Counts)
        {
            var value = formula.Evaluate([.. arguments]);
            var bound = formula.BoundsWithin(arguments.Append(0).Max(Math.Abs));
            if (value != count || !bound.Contains(count))
            {
                Assert.Fail($"{CountAt(sample, arguments, count)}. {strategy.Name()} gives {value}, within {bound}.");
            }
        }

        if (strategy == Strategies.Usual && formula is Piecewise expanded)
        {
            CheckChambers(sample, expanded, DecisionTree.Of(expanded, budget));
        }

        return formula;
    }

    /// <summary>Checks every strategy, and compares them with each other where enumeration cannot follow.</summary>
    public static void CheckAllStrategies(this RandomSystem sample)
    {
        var formulas = Array.ConvertAll(DistinctStrategies, sample.Check);
        foreach (var (near, _) in sample.Counts.Where(point => point.Count > 0).TakeLast(3))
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
                    Assert.Fail($"{sample} at ({point}): the forms differ or exceed their bounds with {counts}.");
                }
            }
        }
    }

    private static Chamber? Find(DecisionTree tree, BigInteger[] point) =>
        tree.Match(
            branch => Find(branch.Wall.Evaluate(point).Sign >= 0 ? branch.Inside : branch.Beyond, point),
            leaf => leaf.Chamber);

    private static string CountAt(RandomSystem sample, long[] arguments, long count) =>
        $"{sample} at ({string.Join(", ", arguments)}) has {count} solutions";

    /// <summary>The tree finds a right formula, and on a wall those of both sides are right.</summary>
    private static void CheckChambers(RandomSystem sample, Piecewise formula, DecisionTree tree)
    {
        bool IsOnLattice(long[] arguments) => formula.Lattice.All(congruence => congruence.Holds([.. arguments]));
        foreach (var (arguments, count) in sample.Counts.Where(pair => IsOnLattice(pair.Arguments)))
        {
            BigInteger[] point = [.. arguments];
            bool Holds(Chamber chamber) => chamber.Inequalities.All(wall => wall.Evaluate(point).Sign >= 0);
            var chambers = formula.Chambers.Where(Holds).Append(Find(tree, point));
            if (chambers.Any(chamber => (chamber?.QuasiPolynomial.Evaluate(point) ?? 0) != count))
            {
                Assert.Fail($"{CountAt(sample, arguments, count)}, which the tree or a closed chamber does not give.");
            }
        }
    }
}
