using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Open;

/// <summary>
/// Finds what the places of a text require of the arguments, where those stand there in a linear way.
/// </summary>
/// <example>"dice(n, 6) % (k + 1) = 0" requires n ≥ 0 and k + 1 ≥ 1.</example>
internal static class PlaceRequirements
{
    public static ValueList<Requirement> Of(ParsedText parsed, ProblemText text, Work work)
    {
        IEnumerable<Requirement> In(object tree, Source source) =>
            from place in Basics.Trees.Preorder(tree, SyntaxNodes.ChildrenOf).SelectMany(PlacesIn)
            let form = Outline.IfReadable(() => Binder.BindParameters(place.Value, source, text, work))
            where form is not null
            let message = $"The {place.Noun} {source.Quote(place.Value.Range)} {place.Rule}."
            select Requirement.Of(form - place.Least, place.Relation, message);

        var second = parsed.Second?.Syntax;
        var ofSecond = second is null ? [] : In((object?)second.Value ?? second.Event!, second.Source);
        return new(In(parsed.Tree, parsed.Source).Concat(ofSecond).Distinct());
    }

    private static IEnumerable<Place> PlacesIn(object node) => node switch
    {
        ProductSyntax product => product.Factors.SelectMany(PlacesOfFactor),
        ChainSyntax { Modulus: { } modulus } => [Modulus(modulus)],
        PowerSyntax power => [Count(power.Exponent, "exponent")],
        CallSyntax { Function: Function.Dice } roll => [Count(roll.Arguments[0], "number of dice")],
        CallSyntax { Function: Function.Highest or Function.Lowest } call =>
            [Count(call.Arguments[0], "number of values to add up")],
        _ => [],
    };

    private static IEnumerable<Place> PlacesOfFactor(FactorSyntax factor) => factor.Operation switch
    {
        Operation.Divide => [new(factor.Value, "divisor", "must not be 0", Relation.NonZero, Least: 0)],
        Operation.Remainder => [Modulus(factor.Value)],
        _ => [],
    };

    private static Place Modulus(ValueSyntax value) =>
        new(value, "modulus", "must be positive", Relation.NonNegative, Least: 1);

    private static Place Count(ValueSyntax value, string noun) =>
        new(value, noun, "must not be negative", Relation.NonNegative, Least: 0);

    /// <summary>The value less the least must be in the relation to 0.</summary>
    private sealed record Place(ValueSyntax Value, string Noun, string Rule, Relation Relation, int Least);
}
