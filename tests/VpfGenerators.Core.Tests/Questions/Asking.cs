using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;

namespace VpfGenerators.Core.Tests.Questions;

/// <summary>Puts questions in a form of the test's choosing, under the default work limit.</summary>
internal static class Asking
{
    public static ProblemText Text(string constraints, Question question, string? of, params string[] parameters) =>
        new(Notation.Constraints, constraints, new(parameters)) { Question = question, Of = of };

    public static CountingFunction Sum(
        Strategy strategy, string constraints, string weight, params string[] parameters) =>
        CountingFunction.Derive(
            Text(constraints, Question.Sum, weight, parameters), new(), strategy, CancellationToken.None);

    public static Volume VolumeOf(Strategy strategy, string constraints) => Requests.Answer(
        Text(constraints, Question.Count, null, "n"),
        new RequestOptions(),
        (request, work) => new Volume(request, request.Volume(work, strategy)),
        CancellationToken.None);

    /// <summary>"15869/1296", or an integer.</summary>
    public static string At(this RatioFunction function, params BigInteger[] arguments)
    {
        var (numerator, denominator) = function.EvaluateExactly(arguments);
        return denominator.IsOne ? $"{numerator}" : $"{numerator}/{denominator}";
    }
}
