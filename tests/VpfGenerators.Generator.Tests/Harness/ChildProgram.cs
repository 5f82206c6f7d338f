using System.Diagnostics;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>
/// Runs a compiled program in a process of its own, for settings that the runtime reads when it starts.
/// </summary>
internal static class ChildProgram
{
    /// <summary>Gives what the program prints, and fails the test unless it succeeds.</summary>
    /// <param name="image">The program.</param>
    /// <param name="variable">The name of an environment variable.</param>
    /// <param name="value">Its value.</param>
    /// <param name="files">What the program finds in its working folder.</param>
    public static string Run(byte[] image, string variable, string value, Dictionary<string, byte[]>? files = null)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, "Program.dll"), image);
            foreach (var (name, content) in files ?? [])
            {
                File.WriteAllBytes(Path.Combine(folder.FullName, name), content);
            }

            var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
            var configuration = Path.ChangeExtension(typeof(ChildProgram).Assembly.Location, "runtimeconfig.json");
            var start = new ProcessStartInfo(host, ["exec", "--runtimeconfig", configuration, "Program.dll"])
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { [variable] = value },
            };
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, output + errors.Result);
            return output;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
