using System.Text;
using VpfGenerators.Basics;
using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Solutions;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Derivation;
using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>The code for each kind of ranking, which no attribute can insist on.</summary>
public sealed class ForcedSolutionTests
{
    private static readonly Platform Platform = new(HasInt128: true, HasVectors: false, "VpfGenerators.Runtime_Forced");

    [Theory]
    [InlineData(nameof(Strategies.Swept), "PathGraph")]
    [InlineData(nameof(Strategies.Eliminated), "Highest(")]
    [InlineData(nameof(Strategies.Shifted), "SeekInBlock")]
    public void Systems_with_any_locals_have_the_solutions_that_loops_find(string strategy, string mark)
    {
        var (samples, rankings) = SmallSamples(Strategies.Named(strategy));
        var source = SourceOf(rankings);
        Assert.Contains(mark, source, StringComparison.Ordinal);

        var built = GeneratedAssembly.Build(source, new() { Checked = true });
        foreach (var (i, sample) in samples.Index())
        {
            for (var trial = 0; trial < 4; trial++)
            {
                var point = sample.NextArguments();
                BigInteger[] arguments = [.. point];
                Check((name, last) => built.Call($"{name}{i}", [.. arguments, last]), sample.Solutions(point));
            }
        }
    }

    private static void Check(Func<string, object, object?> call, List<long[]> expected)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => call("At", expected.Count));
        Assert.Empty((IEnumerable<long[]>)call("From", expected.Count)!);
        for (var index = 0; index < expected.Count; index += 1 + (expected.Count / 8))
        {
            Assert.Equal(expected[index], call("At", index));
            Assert.Equal((long)index, call("IndexOf", expected[index]));
            Assert.Equal(expected.Skip(index), (IEnumerable<long[]>)call("From", index)!);

            long[] neighbour = [.. expected[index]];
            neighbour[index % neighbour.Length]++;
            Assert.Equal((long)expected.FindIndex(other => other.SequenceEqual(neighbour)), call("IndexOf", neighbour));
            neighbour[0] = long.MinValue;
            Assert.Equal(-1L, call("IndexOf", neighbour));
        }
    }

    /// <summary>
    /// Only those with solutions and short counts, since long ones would keep the compiler busy for minutes.
    /// </summary>
    private static (List<RandomSystem> Samples, List<Ranking> Rankings) SmallSamples(Strategy strategy)
    {
        const int Wanted = 20, MostNumbers = 60, MostWork = 5_000_000;
        var (samples, rankings) = (new List<RandomSystem>(), new List<Ranking>());
        for (var seed = 0; samples.Count < Wanted; seed++)
        {
            var (sample, budget) = (new RandomSystem(seed, SystemKinds.Small), new WorkBudget());
            var system = ProblemReader.Read(sample.Text, new()).System;

            // A sum of the highest values has code of its own and seldom a short count, so it gets the last place.
            if (samples.Count == Wanted - 1 && !sample.Constraints.Contains("highest(2", StringComparison.Ordinal))
            {
                continue;
            }

            int[] order = [.. Enumerable.Range(0, system.UnknownCount)];
            var ranking = budget.Attempt(MostWork, () => Ranking.Derive(system, order, budget, strategy));
            var tails = ranking?.Levels.Select(level => level.Tail?.Function).OfType<FormulaCount>();
            var isShort = tails?.Sum(tail => tail.Formula.Size) <= MostNumbers;
            if (order.Length > 1 && ranking is { Total.IsZero: false } && isShort)
            {
                samples.Add(sample);
                rankings.Add(ranking);
            }
        }

        return (samples, rankings);
    }

    private static string SourceOf(List<Ranking> rankings)
    {
        var (members, classes) = (new CodeWriter([]), new List<string>());
        foreach (var (i, ranking) in rankings.Index())
        {
            var system = ranking.System.System;
            var arguments = Enumerable.Range(0, system.ParameterCount)
                .Select(k => new Argument($"p{k}", IntegerType.Long));
            var solution = new SolutionType(
                SolutionContainer.Array, new(Enumerable.Repeat(IntegerType.Long, system.UnknownCount)));
            (MethodShape, string, string, string)[] methods =
            [
                (MethodShape.NthSolution, "long[]", "At", "long"),
                (MethodShape.SolutionIndex, "long", "IndexOf", "long[]"),
                (MethodShape.Solutions, "IEnumerable<long[]>", "From", "long"),
            ];
            foreach (var (shape, result, name, last) in methods)
            {
                var signature = new Signature(shape, new(arguments), IntegerType.Long)
                { LastParameter = "last", Solution = solution };
                var names = Enumerable.Repeat("x", system.UnknownCount);
                var code = SolutionEmitter.Emit(signature, ranking, names, Platform, $"{name}{i}_", new());
                var parameters = Spelled.List([.. arguments.Select(argument => argument.Declaration), last + " last"]);
                members.Lines($"public static {result} {name}{i}({parameters})\n{{\n{code.Body}}}");
                code.Helper!.WriteTo(members, isNested: true);
                classes.AddRange(code.RuntimeFiles);
            }
        }

        var source = new StringBuilder(Source.InClass(members.ToString()));
        var files = RuntimeFiles.Called(new ValueList<string>(classes), Platform.RuntimeNamespace);
        return source.AppendJoin('\n', files.Select(file => file.Text)).ToString();
    }
}
