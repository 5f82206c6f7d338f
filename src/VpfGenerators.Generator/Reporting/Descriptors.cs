using System.Reflection;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace VpfGenerators.Generator.Reporting;

/// <summary>
/// One descriptor for each kind of fault, in constants that release tracking can read. The fault brings the message.
/// </summary>
internal static class Descriptors
{
    private const string Category = "VpfGenerators";

    /// <summary>Silencing an error would leave a method that compiles and always throws.</summary>
    private const string Fixed = WellKnownDiagnosticTags.NotConfigurable;

    /// <summary>Absolute if the build was given the project's address. An editor shows no other link.</summary>
    private static readonly string Help = (ManualUrl ?? "docs") + "/diagnostics.md#";

    private static readonly DiagnosticDescriptor MalformedMatrix =
        new("VPF001", "Malformed matrix or vertices", "{0}", Category, Error, true, null, Help + "vpf001", Fixed);

    private static readonly DiagnosticDescriptor InfiniteCount =
        new("VPF002", "Infinitely many solutions", "{0}", Category, Error, true, null, Help + "vpf002", Fixed);

    private static readonly DiagnosticDescriptor WrongSignature =
        new("VPF003", "Unsupported signature", "{0}", Category, Error, true, null, Help + "vpf003", Fixed);

    private static readonly DiagnosticDescriptor NotPartial =
        new("VPF004", "The method or its type is not partial",
            "{0}", Category, Error, true, null, Help + "vpf004", Fixed);

    private static readonly DiagnosticDescriptor WrongParameterCount =
        new("VPF005", "Wrong number of parameters", "{0}", Category, Error, true, null, Help + "vpf005", Fixed);

    private static readonly DiagnosticDescriptor InputTooLarge =
        new("VPF006", "The text is too large", "{0}", Category, Error, true, null, Help + "vpf006", Fixed);

    private static readonly DiagnosticDescriptor WorkLimit =
        new("VPF007", "The work limit was reached", "{0}", Category, Error, true, null, Help + "vpf007", Fixed);

    private static readonly DiagnosticDescriptor InvalidOption =
        new("VPF008", "Invalid attribute argument or project setting",
            "{0}", Category, Error, true, null, Help + "vpf008", Fixed);

    private static readonly DiagnosticDescriptor InternalError =
        new("VPF009", "The generator failed", "{0}", Category, Error, true, null, Help + "vpf009", Fixed);

    private static readonly DiagnosticDescriptor MalformedConstraints =
        new("VPF010", "Malformed constraints", "{0}", Category, Error, true, null, Help + "vpf010", Fixed);

    private static readonly DiagnosticDescriptor AmbiguousText =
        new("VPF011", "The text can be read in two ways", "{0}", Category, Error, true, null, Help + "vpf011", Fixed);

    private static readonly DiagnosticDescriptor MisspeltParameter =
        new("VPF012", "Misspelt parameter", "{0}", Category, Error, true, null, Help + "vpf012", Fixed);

    private static readonly DiagnosticDescriptor EmptyPolytope =
        new("VPF013", "Empty polytope", "{0}", Category, Error, true, null, Help + "vpf013", Fixed);

    private static readonly DiagnosticDescriptor NoSolutions =
        new("VPF014", "The system never has a solution", "{0}", Category, Warning, true, null, Help + "vpf014");

    private static readonly DiagnosticDescriptor UnusedParameter =
        new("VPF015", "Unused parameter", "{0}", Category, Error, true, null, Help + "vpf015", Fixed);

    private static readonly DiagnosticDescriptor ConstantAsUnknown =
        new("VPF016", "A constant's name has no braces", "{0}", Category, Error, true, null, Help + "vpf016", Fixed);

    private static readonly DiagnosticDescriptor PartlyRanked =
        new("VPF018", "Unclear which parameters are ranked",
            "{0}", Category, Error, true, null, Help + "vpf018", Fixed);

    private static readonly DiagnosticDescriptor SlowCall =
        new("VPF019", "A call may take seconds", "{0}", Category, Warning, true, null, Help + "vpf019");

    private static readonly DiagnosticDescriptor NoFormula =
        new("VPF020", "Each value needs a derivation", "{0}", Category, Error, true, null, Help + "vpf020", Fixed);

    private static string? ManualUrl => typeof(Descriptors).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == nameof(ManualUrl))?.Value;

    public static DiagnosticDescriptor Of(FaultKind kind) => kind switch
    {
        FaultKind.MalformedMatrix => MalformedMatrix,
        FaultKind.InfiniteCount => InfiniteCount,
        FaultKind.WrongSignature => WrongSignature,
        FaultKind.NotPartial => NotPartial,
        FaultKind.WrongParameterCount => WrongParameterCount,
        FaultKind.InputTooLarge => InputTooLarge,
        FaultKind.WorkLimit => WorkLimit,
        FaultKind.InvalidOption => InvalidOption,
        FaultKind.InternalError => InternalError,
        FaultKind.MalformedConstraints => MalformedConstraints,
        FaultKind.AmbiguousText => AmbiguousText,
        FaultKind.MisspeltParameter => MisspeltParameter,
        FaultKind.EmptyPolytope => EmptyPolytope,
        FaultKind.NoSolutions => NoSolutions,
        FaultKind.UnusedParameter => UnusedParameter,
        FaultKind.ConstantAsUnknown => ConstantAsUnknown,
        FaultKind.PartlyRanked => PartlyRanked,
        FaultKind.SlowCall => SlowCall,
        FaultKind.NoFormula => NoFormula,
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
