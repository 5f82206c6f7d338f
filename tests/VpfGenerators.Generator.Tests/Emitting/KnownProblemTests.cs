using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

public sealed class KnownProblemTests
{
    /// <summary>The ordinary problems, and quick large ones of each form. The benchmark checks the rest.</summary>
    public static TheoryData<string> Names { get; } =
    [
        .. KnownProblem.All.Where(problem => problem.Size == "ordinary").Select(problem => problem.Name),
        "digit-sum-24", "bounded-compositions-12", "knapsack-cuww1", "thin-simplex", "contingency-4x4-hair-eye",
    ];

    [Theory]
    [MemberData(nameof(Names))]
    public void Generated_code_gives_the_known_counts(string name)
    {
        var problem = KnownProblem.Named(name);
        var parameters = string.Join(", ", problem.Parameters.Select(parameter => "BigInteger " + parameter));
        var built = GeneratedAssembly.Build(
            Source.InClass(string.Concat(problem.Statements.Select(statement => statement.Notation switch
            {
                "matrix" => $"[VectorPartition(\"{statement.Text}\")]",
                "constraints" => $"[CountSolutions(\"{statement.Text}\")]",
                _ => $"[Ehrhart(Vertices = \"{statement.Text}\")]",
            } + $" public static partial BigInteger From_{statement.Notation}({parameters});\n"))),
            new() { Checked = true },
            "VPF014");
        foreach (var (notation, _) in problem.Statements)
        {
            Assert.All(
                problem.Values, value => Assert.Equal(value.Count, built.Count($"From_{notation}", value.Arguments)));
        }
    }
}
