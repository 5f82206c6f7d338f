using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Completion;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Options;
using Microsoft.CodeAnalysis.Tags;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.CodeFixes;

/// <summary>Completes parameters, unknowns, functions and constants inside the strings of our attributes.</summary>
[ExportCompletionProvider(nameof(TextCompletion), LanguageNames.CSharp)]
[Shared]
public sealed class TextCompletion : CompletionProvider
{
    /// <summary>Any new name is an unknown, so the space after one must not accept a suggestion.</summary>
    private static readonly CompletionItemRules OnlyOnRequest =
        CompletionItemRules.Default.WithSelectionBehavior(CompletionItemSelectionBehavior.SoftSelection);

    /// <inheritdoc/>
    public override bool ShouldTriggerCompletion(
        SourceText text, int caretPosition, CompletionTrigger trigger, OptionSet options) =>
        trigger.Kind == CompletionTriggerKind.Insertion
        && (trigger.Character is '{' or '.' || SyntaxFacts.IsIdentifierStartCharacter(trigger.Character));

    /// <inheritdoc/>
    public override async Task ProvideCompletionsAsync(CompletionContext context)
    {
        var (document, position, cancellation) = (context.Document, context.Position, context.CancellationToken);
        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        if (root is null
            || StringAt(root, position) is not { } literal
            || literal.Parent!.FirstAncestorOrSelf<AttributeArgumentSyntax>() is not { } argument
            || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        var attribute = (AttributeSyntax)argument.Parent!.Parent!;
        if (model.GetTypeInfo(attribute, cancellation).Type is not { } type || !AttributeNames.IsOurs(type))
        {
            return;
        }

        var words = new TextWords(attribute, model, cancellation);
        if (argument.NameEquals?.Name.Identifier.ValueText is UnknownsOption.Name or StartOption.Name)
        {
            context.AddItems(words.Parameters.Select(static name => Item(name, WellKnownTags.Parameter)));
            return;
        }

        var finder = new ConstantFinder(model, attribute, cancellation);
        var before = literal.Text.Substring(0, position - literal.SpanStart);
        var name = DottedNameAtEnd(before);
        if (before.Substring(0, before.Length - name.Length).TrimEnd().EndsWith("{", StringComparison.Ordinal))
        {
            context.AddItems(InsideBraces(finder, ConstantFinder.Split(name).Qualifier));
        }
        else if (context.Trigger.Character != '.')
        {
            var source = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            var takesNames = type.Name is not (AttributeNames.VectorPartition or AttributeNames.Ehrhart);
            context.AddItems(takesNames ? NamesOf(words, source.ToString(context.CompletionListSpan)) : []);
            context.AddItems(WithBraces(finder, literal));
        }
    }

    /// <summary>The string, or the text between the holes of one, in which the caret stands.</summary>
    private static SyntaxToken? StringAt(SyntaxNode root, int position)
    {
        var token = root.FindToken(Math.Max(position - 1, 0));
        var isInside = token.Parent?.Kind() switch
        {
            SyntaxKind.StringLiteralExpression => position < token.Span.End || token.ContainsDiagnostics,
            SyntaxKind.InterpolatedStringText => true,
            _ => false,
        };
        return isInside && position > token.SpanStart && position <= token.Span.End ? token : null;
    }

    private static string DottedNameAtEnd(string text)
    {
        static bool IsInName(char each) => each is '.' or ':' or '@' || SyntaxFacts.IsIdentifierPartCharacter(each);

        return text.Substring(text.Length - text.Reverse().TakeWhile(IsInName).Count());
    }

    private static IEnumerable<CompletionItem> NamesOf(TextWords words, string typed) =>
    [
        .. words.Arguments.Select(static name => Item(Keywords.Escape(name), WellKnownTags.Parameter)),
        .. words.Unknowns(typed).Select(static name => Item(Keywords.Escape(name), WellKnownTags.Local)),
        .. TextWords.Functions.Select(static name => Item(name, WellKnownTags.Method).WithDisplayTextSuffix("(…)")),
        .. TextWords.ReservedWords.Select(static word => Item(word, WellKnownTags.Keyword)),
    ];

    private static IEnumerable<CompletionItem> InsideBraces(ConstantFinder finder, string qualifier) =>
    [
        .. finder.ConstantsAfter(qualifier).Select(static constant => Item(constant.Name, WellKnownTags.Constant)),
        .. finder.TypesAfter(qualifier).Select(static type => Item(type.Name, WellKnownTags.Class)),
    ];

    /// <summary>Typing "To" offers {Total}, unless the string has no way to spell a brace.</summary>
    private static IEnumerable<CompletionItem> WithBraces(ConstantFinder finder, SyntaxToken literal) =>
        from constant in finder.ConstantsAfter("")
        let spelt = ConstantEditor.SpeltIn(literal, $"{{{constant.Name}}}")
        where spelt is not null
        select Item(spelt, WellKnownTags.Constant).WithFilterText(constant.Name).WithSortText(constant.Name);

    private static CompletionItem Item(string text, string tag) =>
        CompletionItem.Create(text, tags: ImmutableArray.Create(tag), rules: OnlyOnRequest);
}
