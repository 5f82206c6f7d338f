using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Entrance;

public class CountingRequestTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_unbounded_system_that_may_be_empty_says_so(bool mayBeEmpty)
    {
        var request = Read("x >= n", "n");
        var work = new Undecided(mayBeEmpty);
        Assert.All<Action>([() => request.Count(work), () => request.Rank([0], work)], question =>
        {
            var fault = Assert.Throws<FaultException>(question).Fault;
            Assert.Equal(FaultKind.InfiniteCount, fault.Kind);
            Assert.Equal(mayBeEmpty, fault.Message.Contains("no solution at all", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void Every_question_has_the_same_warnings()
    {
        var request = Read("m <= x < m", "m", "n");
        var work = new Work(new());
        var warnings = request.Count(work).Warnings;
        Assert.Equal([FaultKind.NoSolutions, FaultKind.UnusedParameter], warnings.Select(warning => warning.Kind));
        Assert.Equal(warnings, request.Rank([0], work).Warnings);
    }

    [Fact]
    public void A_function_gives_the_warnings_of_its_text()
    {
        Assert.Empty(CountingFunction.FromConstraints("0 <= x < n", "n").Warnings);

        var unused = Assert.Single(CountingFunction.FromConstraints("0 <= x < n", "n", "width").Warnings);
        Assert.Equal("VPF015", unused.Id);
        Assert.Contains("remove it from the parameters", unused.Message, StringComparison.Ordinal);

        var empty = Assert.Single(CountingFunction.FromConstraints("0 <= x < 0").Warnings);
        Assert.Equal(("VPF014", "0 <= x < 0", 0, 10), (empty.Id, empty.Text, empty.Position, empty.Length));
    }

    private static CountingRequest Read(string constraints, params string[] parameters) =>
        CountingRequest.Read(new(Notation.Constraints, constraints, new(parameters)), new(), new(new()));

    private sealed class Undecided(bool mayBeEmpty) : Work(new())
    {
        public override TOutput Run<TOutput>(Stage<TOutput> stage) =>
            throw new UnboundedException([1]) { MayBeEmpty = mayBeEmpty };
    }
}
