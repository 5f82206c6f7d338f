using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Evaluation.Solutions;

namespace VpfGenerators;

/// <summary>Gives the solutions of a text at any arguments. Immutable, and safe to share between threads.</summary>
internal sealed class SolutionFunction
{
    private readonly GeneralWay<SolutionFunction>? _general;
    private readonly SolutionEvaluator? _evaluator;
    private readonly IReadOnlyList<string> _unknowns = [];

    public SolutionFunction(CountingRequest request, Work work, Strategy strategy)
    {
        if (request.Open is not null)
        {
            _general = new(request, (written, own) => new(written, own, strategy));
            _general.Check(work);
            Warnings = request.Sample.Warnings;
            return;
        }

        var order = request.Order();
        (var ranking, Warnings) = request.Rank(order, work, strategy);
        _evaluator = new(ranking, work.Budget);
        _unknowns = request.Options.Order ?? request.Problem.Unknowns;
    }

    public ValueList<Fault> Warnings { get; }

    public SolutionSet At(BigInteger[] arguments, CancellationToken cancellation) =>
        _general?.At(arguments, cancellation) is var (function, rest)
            ? function.At(rest, cancellation)
            : new(_evaluator!, _unknowns, arguments, cancellation);
}
