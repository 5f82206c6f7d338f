using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Formulas;
using VpfGenerators.Sequences;
using VpfGenerators.Syntax;

namespace VpfGenerators.Core.Tests.Sequences;

/// <summary>Reads a text for all lengths, and compares that with the ordinary reading at each.</summary>
internal sealed class Lengths
{
    private readonly CountingRequest _request;
    private readonly Summed _part;

    /// <param name="text">The constraints.</param>
    /// <param name="parameters">With spaces between them.</param>
    /// <param name="second">A weight, or an event if it starts with "if ".</param>
    public Lengths(string text, string parameters, string? second = null)
    {
        var isEvent = second?.StartsWith("if ", StringComparison.Ordinal) == true;
        var names = parameters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var problem = new ProblemText(Notation.Constraints, text, new(names))
        {
            Question = second is null ? Question.Count : isEvent ? Question.Probability : Question.Sum,
            Of = isEvent ? second!["if ".Length..] : second,
        };
        _request = CountingRequest.Read(problem, new(), NewWork());
        _part = second is null ? Summed.Solutions : Summed.SecondText;
    }

    /// <summary>Null if the reading declines the text.</summary>
    public ClosedForm? Read(SequenceForms forms = SequenceForms.All) =>
        new SequenceReading(forms).Sum(_request, _part, NewWork(), Strategy.Usual);

    /// <summary>The value with all numbers written in, or null where that text is an error.</summary>
    /// <param name="point">The arguments.</param>
    /// <param name="more">Numbers for unknowns.</param>
    public BigInteger? Written(BigInteger[] point, params (string Name, BigInteger Value)[] more) =>
        Value([.. _request.Parameters.Zip(point, (name, value) => (name, value)), .. more], point);

    /// <summary>Checks a formula directly, in words and under a modulus that is no prime.</summary>
    public void Check(ClosedForm form, IEnumerable<(BigInteger[] Point, BigInteger? Value)> expected)
    {
        const long Modulus = 360;
        var (plain, modular) = (Evaluator(form.Formula, null), Evaluator(form.Formula, Modulus));
        foreach (var (point, value) in expected)
        {
            var place =
                $"{_request.Text.Text} of {_request.Text.Of} at {string.Join(", ", point)} by {form.Formula.Summary}";
            if (!form.Requirements.All(requirement => requirement.Condition.Holds(point)))
            {
                // Infinitely many solutions at some other arguments make the text of that length an error too.
                Assert.True(value is null || Value([("n", point[0])], point) is null, $"{place} is no error");
                continue;
            }

            Assert.Equal((place, value), (place, form.Formula.Evaluate(point)));
            Assert.Equal((place, value), (place, plain.Evaluate(point, default)));
            Assert.Equal((place, Integers.Mod(value!.Value, Modulus)), (place, modular.Evaluate(point, default)));
        }
    }

    private static CountEvaluator Evaluator(Formula formula, long? modulus) =>
        new LazyEvaluator(formula, modulus, LazyEvaluator.AllowanceFor(1)).Planned(default)!;

    private static Work NewWork() => new(new());

    private BigInteger? Value((string Name, BigInteger Value)[] numbers, BigInteger[] point)
    {
        try
        {
            return _request.With(numbers, NewWork()).TrySum(_part, NewWork())!.Formula.Evaluate(point);
        }
        catch (FaultException exception) when (exception.Fault.Kind != FaultKind.WorkLimit)
        {
            return null;
        }
    }
}
