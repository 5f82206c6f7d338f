using System.CommandLine;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Commands;

/// <summary>The options by which a command asks for more than the count.</summary>
internal sealed class QuestionOptions(Command command)
{
    private readonly List<(Option<string?> Option, Question Question)> _questions = [];

    private readonly Option<string?> _weight = new("--weight")
    {
        Description = "How often each solution counts in a mean or a probability, such as \"x * (n - x)\"",
        HelpName = "polynomial",
    };

    /// <summary>Adds <c>--of</c>, which gives the second text of a question.</summary>
    public void AddOf(Question question, bool isRequired)
    {
        var description = question switch
        {
            Question.Sum when !isRequired => "Take the sum of this polynomial in place of the count",
            Question.Sum or Question.Mean => "A polynomial in the unknowns and parameters, such as \"x * y\"",
            Question.Probability => "More constraints on the same unknowns, such as \"a + b >= t\"",
            _ => "A piecewise linear value, such as \"x + max(y, z)\"",
        };
        var option = new Option<string?>("--of") { Description = description, Required = isRequired };
        Add(option, question, isRequired ? 0 : 1);
    }

    /// <summary>Adds an option such as <c>--mean</c> for each question. At most one may be given.</summary>
    public void AddChoice(params Question[] questions)
    {
        foreach (var question in questions)
        {
            var description = $"Take the {NameOf(question)} of this {KindOfText(question)} in place of the count";
            Add(new("--" + NameOf(question)) { Description = description }, question, 1 + _questions.Count);
        }
    }

    public void AddWeight() => command.Options.Insert(1 + _questions.Count, _weight);

    /// <summary>The word for a question in commands, options and headings.</summary>
    public static string NameOf(Question question) => question.ToString().ToLowerInvariant();

    /// <summary>The system with the question that the options ask.</summary>
    public ProblemText Asked(ParseResult parsed, ProblemText text)
    {
        var given = _questions.FindAll(each => parsed.GetValue(each.Option) is not null);
        var weight = parsed.GetValue(_weight);
        if (given.Count > 1)
        {
            var names = Prose.List(given.ConvertAll(each => each.Option.Name));
            throw SystemOptions.Invalid($"{names} ask different questions. Give one of them.");
        }

        if (weight is not null && given is not [{ Question: Question.Mean or Question.Probability }])
        {
            throw SystemOptions.Invalid("--weight is for a mean or a probability. Add --mean or --probability.");
        }

        if (given is not [var (option, question)])
        {
            return text;
        }

        return text.Notation == Notation.Constraints
            ? text with { Question = question, Of = parsed.GetValue(option), Weight = weight }
            : throw SystemOptions.Invalid(
                $"{option.Name} names unknowns, so the system must be constraints, such as \"x + 5y = n; x, y >= 0\".");
    }

    private static string KindOfText(Question question) => question switch
    {
        Question.Sum or Question.Mean => "polynomial",
        Question.Probability => "condition",
        _ => "objective",
    };

    private void Add(Option<string?> option, Question question, int position)
    {
        option.HelpName = KindOfText(question);
        command.Options.Insert(position, option);
        _questions.Add((option, question));
    }
}
