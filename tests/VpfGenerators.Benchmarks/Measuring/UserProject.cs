using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;

namespace VpfGenerators.Benchmarks.Measuring;

/// <summary>
/// A class library with the SDK's default settings, built in Release by <c>dotnet build</c> without any build server.
/// </summary>
internal sealed class UserProject
{
    private static readonly Lazy<UserProject> Plain = new(() => new("plain", ""));

    private static readonly Lazy<UserProject> Generated =
        new(() => new("generated", ItemsFor(typeof(CSharp.Signature).Assembly.Location)));

    private readonly string _directory;

    private UserProject(string name, string items)
    {
        _directory = Checkout.Scratch(name);

        // These two keep out the settings of the checkout around the project.
        Write("Directory.Build.props", "<Project />");
        Write(".editorconfig", "root = true");
        Write("User.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
                <EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles>
              </PropertyGroup>
              <ItemGroup>
                <Using Include="System.Numerics" />
                {items}
              </ItemGroup>
            </Project>
            """);
        Execution.Require("dotnet", "restore", _directory, "--disable-build-servers");
    }

    public static UserProject WithoutGenerator => Plain.Value;

    public static UserProject WithGenerator => Generated.Value;

    /// <summary>A file with these members in the class <c>Counts</c>.</summary>
    public static string Class(string members) => $"public static partial class Counts\n{{\n{members}\n}}\n";

    /// <param name="members">The members of the class <c>Counts</c>.</param>
    /// <param name="otherFile">The text of a second source file.</param>
    /// <param name="runAnalyzers">
    /// Whether the SDK's analyzers run, as they do by default. Generators always run.
    /// </param>
    public Build Build(string members, string otherFile = "", bool runAnalyzers = true)
    {
        Write("Counts.cs", Class(members));
        Write("Other.cs", otherFile);

        // GNU time prints the peak resident set, in KiB, of the largest process.
        var execution = Execution.Of([
            "time", "--quiet", "--format=%M",
            "dotnet", "build", _directory, "-c", "Release", "--no-restore", "--disable-build-servers",
            $"-p:RunAnalyzers={runAnalyzers}", "-tl:off", "-clp:PerformanceSummary"]);
        var image = execution.Succeeded
            ? File.ReadAllBytes(Path.Combine(_directory, "bin", "Release", "net10.0", "User.dll"))
            : null;
        return new(execution, image);
    }

    private static string ItemsFor(string generator) => $"""
        <Reference Include="{typeof(VectorPartitionAttribute).Assembly.Location}" />
        <Analyzer Include="{generator}" />
        <Using Include="VpfGenerators" />
        """;

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(_directory, name), text);
}

/// <summary>What came of building a <see cref="UserProject"/>. The image is null if the build failed.</summary>
internal sealed partial class Build(Execution execution, byte[]? image)
{
    private Type? _counts;

    public double Seconds => execution.Seconds;

    /// <summary>The compiler's share, from the start of its process to the end.</summary>
    public double CompilerSeconds =>
        double.Parse(CompilerTask.Match(execution.Output).Groups[1].ValueSpan, null) / 1000;

    public double PeakBytes => 1024 * double.Parse(execution.Errors.Trim().Split('\n')[^1], null);

    public double AssemblyBytes => Image.Length;

    /// <summary>The first error, if it says that the work limit was reached.</summary>
    public string? WorkLimitError =>
        FirstError.Match(execution.Output).Groups[1].Value is var error && error.Contains("work limit") ? error : null;

    private byte[] Image => image ?? throw Failure();

    [GeneratedRegex(@"(\d+) ms\s+Csc\s")]
    private static partial Regex CompilerTask { get; }

    [GeneratedRegex(@"error (\w+: .*?)(?: \(\S+\))? \[\S+\]$", RegexOptions.Multiline)]
    private static partial Regex FirstError { get; }

    /// <exception cref="BenchmarkException">The build failed.</exception>
    public Build Successful() => image is null ? throw Failure() : this;

    /// <summary>Another copy of the assembly, in which nothing has run yet.</summary>
    public Build Reloaded() => new(execution, image);

    /// <summary>A static method of the class <c>Counts</c>.</summary>
    public T Method<T>(string name)
        where T : Delegate
    {
        _counts ??= new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Image))
            .GetType("Counts", throwOnError: true)!;
        return _counts.GetMethod(name, BindingFlags.Public | BindingFlags.Static)!.CreateDelegate<T>();
    }

    private BenchmarkException Failure()
    {
        var error = FirstError.Match(execution.Output);
        return new($"A build failed. {(error.Success ? error.Value : execution.Output + execution.Errors)}");
    }
}
