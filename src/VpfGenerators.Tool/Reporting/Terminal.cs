namespace VpfGenerators.Tool.Reporting;

/// <summary>The standard streams. There is a width only if a person is watching <paramref name="Error"/>.</summary>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, int? Width);
