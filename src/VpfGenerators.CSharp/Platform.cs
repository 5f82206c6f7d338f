namespace VpfGenerators.CSharp;

/// <summary>What the user's target framework offers to generated code.</summary>
/// <param name="HasInt128">Whether <c>System.UInt128</c> is public.</param>
/// <param name="HasVectors">Whether <c>Vector256&lt;long&gt;</c> has its operators and <c>LoadUnsafe</c>, as from .NET 8.</param>
/// <param name="RuntimeNamespace">
/// Where the support classes are emitted. It differs from assembly to assembly, so that internals made visible do not clash.
/// </param>
internal sealed record Platform(bool HasInt128, bool HasVectors, string RuntimeNamespace);
