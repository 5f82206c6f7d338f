using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.RegularExpressions;

namespace VpfGenerators.Benchmarks.Reporting;

/// <summary>The hardware and the versions that the figures belong to.</summary>
internal static partial class Machine
{
    [GeneratedRegex(@"\d+\.\d+\.\d+")]
    private static partial Regex VersionNumber { get; }

    public static void Describe(Session session, Report report)
    {
        var processor = File.ReadLines("/proc/cpuinfo")
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .ToLookup(pair => pair[0], pair => pair[^1]);
        var model = processor["model name"].FirstOrDefault() ?? $"{RuntimeInformation.ProcessArchitecture}";
        var family = processor["cpu family"].FirstOrDefault() is { } number ? $" (family {number})" : "";
        var vectorBits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        var memory = Figures.Size(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        var peers = session.Peers.Exists
            ? $", gcc {Version("gcc")}, barvinok {PeerVersion("iscc")}, Normaliz {PeerVersion("normaliz")}"
            : "";
        report.Paragraph(
            $"{model}{family}, {Environment.ProcessorCount} cores, {vectorBits}-bit vectors, {memory} of memory.\n" +
            $"{RuntimeInformation.OSDescription}, .NET SDK {Version("dotnet")}{peers}.");

        string PeerVersion(string program) => Version(session.Peers.Locate("bin", program));
    }

    private static string Version(string program) => VersionNumber.Match(Execution.Require(program, "--version")).Value;
}
