using Microsoft.CodeAnalysis;

namespace VpfGenerators.Generator.Reading;

/// <summary>The class names of our attributes.</summary>
internal static class AttributeNames
{
    public const string Namespace = "VpfGenerators";

    public const string VectorPartition = "VectorPartitionAttribute";
    public const string CountSolutions = "CountSolutionsAttribute";
    public const string Ehrhart = "EhrhartAttribute";
    public const string NthSolution = "NthSolutionAttribute";
    public const string SolutionIndex = "SolutionIndexAttribute";
    public const string RandomSolution = "RandomSolutionAttribute";
    public const string Solutions = "SolutionsAttribute";
    public const string SumOver = "SumOverAttribute";
    public const string Mean = "MeanAttribute";
    public const string Probability = "ProbabilityAttribute";
    public const string Minimum = "MinimumAttribute";
    public const string Maximum = "MaximumAttribute";

    public static string[] All { get; } =
    [
        VectorPartition, CountSolutions, Ehrhart, NthSolution, SolutionIndex, RandomSolution, Solutions,
        SumOver, Mean, Probability, Minimum, Maximum,
    ];

    public static bool IsOurs(AttributeData attribute) => attribute.AttributeClass is { } type && IsOurs(type);

    public static bool IsOurs(ITypeSymbol type) => Array.IndexOf(All, type.Name) >= 0 && type.Is(Namespace, type.Name);

    /// <summary>The attribute as users write it: [Ehrhart].</summary>
    public static string Bracketed(AttributeData attribute)
    {
        var name = attribute.AttributeClass!.Name;
        return $"[{name.Substring(0, name.Length - nameof(Attribute).Length)}]";
    }
}
