using VpfGenerators.Syntax;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary><c>sum</c>, <c>mean</c> and <c>probability</c>, which print exact fractions.</summary>
internal sealed class RatioCommand : ValueCommand
{
    private RatioCommand(Question question, string description, Terminal terminal)
        : base(QuestionOptions.NameOf(question), description, terminal, takesModulus: question == Question.Sum)
    {
        Questions.AddOf(question, isRequired: true);
        if (question != Question.Sum)
        {
            Questions.AddWeight();
        }

        TakeDecimal();
    }

    public static RatioCommand Sum(Terminal terminal) =>
        new(Question.Sum, "Print the sum of a weight over the solutions", terminal);

    public static RatioCommand Mean(Terminal terminal) =>
        new(Question.Mean, "Print the mean of a value over the solutions", terminal);

    public static RatioCommand Probability(Terminal terminal) =>
        new(Question.Probability, "Print the share of the solutions that meet a condition", terminal);
}
