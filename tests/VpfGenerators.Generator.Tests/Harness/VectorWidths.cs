using System.Runtime.Intrinsics;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>Runs a program with narrower vectors than the machine has, and checks that it had no wider ones.</summary>
internal static class VectorWidths
{
    /// <summary>The entry point for a class with a method <c>Mismatches</c>.</summary>
    public const string Main = """
        public static void Main() => Console.Write(
            (System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated,
                System.Runtime.Intrinsics.Vector256.IsHardwareAccelerated,
                System.Runtime.Intrinsics.Vector128.IsHardwareAccelerated,
                Mismatches()));
        """;

    /// <summary>A width that the machine lacks is left out anyway.</summary>
    public static void AssertNoMismatch(GeneratedAssembly program, int mostBits)
    {
        var setting = mostBits switch
        {
            512 => "DOTNET_TieredCompilation",
            256 => "DOTNET_EnableAVX512",
            128 => "DOTNET_EnableAVX",
            _ => "DOTNET_EnableHWIntrinsic",
        };
        var hasWidest = mostBits >= 512 && Vector512.IsHardwareAccelerated;
        var hasWide = mostBits >= 256 && Vector256.IsHardwareAccelerated;
        var hasNarrow = mostBits >= 128 && Vector128.IsHardwareAccelerated;
        Assert.Equal((hasWidest, hasWide, hasNarrow, 0).ToString(), ChildProgram.Run(program.Image, setting, "0"));
    }
}
