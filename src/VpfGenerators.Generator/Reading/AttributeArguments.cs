using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Generator.Reading;

/// <summary>Finds the arguments of one of our attributes in its syntax.</summary>
internal static class AttributeArguments
{
    /// <summary>The argument that holds one of the texts.</summary>
    public static ExpressionSyntax? Text(AttributeSyntax attribute, TextPart part) => part switch
    {
        TextPart.Main => Positional(attribute, 0) ?? Named(attribute, "Vertices"),
        TextPart.Second => Positional(attribute, 1),
        _ => Named(attribute, "Weight"),
    };

    /// <summary>The argument for a constructor's parameter, which a label may have put out of order.</summary>
    public static ExpressionSyntax? Positional(AttributeSyntax attribute, int position)
    {
        for (var i = 0; i < attribute.ArgumentList?.Arguments.Count; i++)
        {
            var argument = attribute.ArgumentList.Arguments[i];
            var parameter = argument.NameColon?.Name.Identifier.ValueText switch
            {
                null => i,
                "rightHandSide" or "weight" or "condition" or "objective" => 1,
                _ => 0,
            };
            if (argument.NameEquals is null && parameter == position)
            {
                return argument.Expression;
            }
        }

        return null;
    }

    public static ExpressionSyntax? Named(AttributeSyntax attribute, string name)
    {
        for (var i = 0; i < attribute.ArgumentList?.Arguments.Count; i++)
        {
            var argument = attribute.ArgumentList.Arguments[i];
            if (argument.NameEquals?.Name.Identifier.ValueText == name)
            {
                return argument.Expression;
            }
        }

        return null;
    }
}
