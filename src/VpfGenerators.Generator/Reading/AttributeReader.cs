using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Arithmetic;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using Platform = VpfGenerators.CSharp.Platform;

namespace VpfGenerators.Generator.Reading;

/// <summary>Reads the text and the options of one of our attributes.</summary>
internal sealed class AttributeReader(AttributeData attribute, AttributeSyntax syntax, ConstantReader constants)
{
    public Request Read(SignatureReader method, Platform platform)
    {
        var text = ReadText();
        var workLimit = Option("WorkLimit") as int? ?? 1;
        Reject("WorkLimit", RequestOptions.ComplaintAboutWorkLimit(workLimit, "WorkLimit"));

        var modulus = Option("Modulus") as long?;
        Reject("Modulus", RequestOptions.ComplaintAboutModulus(modulus, "Modulus"));

        var solutions = new SolutionSignatureReader(method);
        var signature = attribute.AttributeClass!.Name switch
        {
            AttributeNames.NthSolution => solutions.ReadNth(),
            AttributeNames.SolutionIndex => solutions.ReadIndex(ReadUnknowns()),
            AttributeNames.RandomSolution => solutions.ReadRandom(),
            AttributeNames.Solutions => solutions.ReadListing(ReadStart()),
            AttributeNames.Mean or AttributeNames.Probability => method.ReadRatio(),
            AttributeNames.Minimum or AttributeNames.Maximum => solutions.ReadExtreme(),
            AttributeNames.SumOver => method.ReadSum() with { Modulus = modulus },
            _ => method.ReadCount() with { Modulus = modulus },
        };
        if (signature is { IsRatio: true, Modulus: not null })
        {
            throw Invalid("A fraction has no remainder. Return an integer type, or leave Modulus out.", "Modulus");
        }

        // Only constraints name their arguments. Other texts stay equal when a parameter is renamed.
        if (text.Notation == Notation.Constraints)
        {
            text = text with { Parameters = Names.Of(signature), DeclaredUnknowns = solutions.SolutionNames };
        }

        text = text with { Constants = constants.Read(text) };
        return new(text, workLimit, signature, solutions.SolutionNames, platform);
    }

    /// <summary>Null for an attribute without a second text.</summary>
    private static Question? QuestionOf(string attribute) => attribute switch
    {
        AttributeNames.SumOver => Question.Sum,
        AttributeNames.Mean => Question.Mean,
        AttributeNames.Probability => Question.Probability,
        AttributeNames.Minimum => Question.Minimum,
        AttributeNames.Maximum => Question.Maximum,
        _ => null,
    };

    private UnknownsOption? ReadUnknowns() => Option(UnknownsOption.Name) is string list
        ? new(list, AttributeArguments.Named(syntax, UnknownsOption.Name)!.GetLocation())
        : null;

    private StartOption? ReadStart() => Option(StartOption.Name) is string name
        ? new(name, AttributeArguments.Named(syntax, StartOption.Name)!.GetLocation())
        : null;

    private ProblemText ReadText()
    {
        var name = attribute.AttributeClass!.Name;
        if (name == AttributeNames.Ehrhart)
        {
            return ReadPolytope() with { Interior = Option("Interior") is true };
        }

        var text = TextArgument(0);
        if (QuestionOf(name) is { } question)
        {
            var constraints = new ProblemText(Notation.Constraints, text, ValueList<string>.Empty);
            return constraints with { Question = question, Of = TextArgument(1), Weight = Option("Weight") as string };
        }

        var notation = name switch
        {
            AttributeNames.VectorPartition => Notation.Matrix,
            AttributeNames.CountSolutions => Notation.Constraints,
            _ => ProblemReader.NotationOf(text),
        };
        return new(notation, text, ValueList<string>.Empty) { Positive = Option("Positive") is true };
    }

    private ProblemText ReadPolytope()
    {
        var vertices = Option("Vertices") as string;
        var hasMatrix = AttributeArguments.Positional(syntax, 0) is not null;
        if (hasMatrix == vertices is not null || (hasMatrix && AttributeArguments.Positional(syntax, 1) is null))
        {
            throw Invalid(
                "[Ehrhart] takes either a matrix with its right-hand side or vertices. " +
                "Write [Ehrhart(\"1 2 1 0; 1 1 0 1\", \"5 4\")] or [Ehrhart(Vertices = \"0 0; 1 0; 0 1\")].",
                "Vertices");
        }

        return vertices is null
            ? new(Notation.Dilation, TextArgument(0), ValueList<string>.Empty) { RightHandSide = TextArgument(1) }
            : new(Notation.Vertices, vertices, ValueList<string>.Empty);
    }

    // The compiler may have no error here: a constant from another generator resolves for it, but not for us.
    private string TextArgument(int position)
    {
        var arguments = attribute.ConstructorArguments;
        var argument = position < arguments.Length ? arguments[position] : default;
        if (argument is { Kind: TypedConstantKind.Primitive, Value: string text })
        {
            return text;
        }

        var written = AttributeArguments.Positional(syntax, position);
        var message = $"{AttributeNames.Bracketed(attribute)} needs its text as a string literal, " +
            "or as a constant that is neither null nor generated." +
            AdviceOnInterpolation(written);
        throw new DeclarationException(FaultKind.InvalidOption, message, LocationOf(written));
    }

    /// <summary>The value of a named argument, or null if the user wrote none.</summary>
    private object? Option(string name)
    {
        if (AttributeArguments.Named(syntax, name) is null)
        {
            return null;
        }

        foreach (var argument in attribute.NamedArguments)
        {
            if (argument.Key == name && argument.Value.Kind == TypedConstantKind.Primitive)
            {
                return argument.Value.Value;
            }
        }

        throw Invalid(
            attribute.AttributeClass!.GetMembers(name).IsEmpty
                ? $"{AttributeNames.Bracketed(attribute)} has no option {name}. Remove it."
                : $"The value of {name} cannot be read. Write a literal of the option's type, " +
                    "or a constant that is not generated." +
                    AdviceOnInterpolation(AttributeArguments.Named(syntax, name)),
            name);
    }

    private static string AdviceOnInterpolation(ExpressionSyntax? argument) =>
        argument is InterpolatedStringExpressionSyntax
            ? " C# cannot put a number into a constant string. Leave out the '$': the text itself reads {Name}."
            : "";

    private void Reject(string option, string? complaint)
    {
        if (complaint is not null)
        {
            throw Invalid(complaint, option);
        }
    }

    private DeclarationException Invalid(string message, string option) =>
        new(FaultKind.InvalidOption, message, LocationOf(AttributeArguments.Named(syntax, option)));

    /// <summary>The place of an argument, or of the whole attribute if the argument is missing.</summary>
    private Location LocationOf(SyntaxNode? argument) => (argument ?? syntax).GetLocation();
}
