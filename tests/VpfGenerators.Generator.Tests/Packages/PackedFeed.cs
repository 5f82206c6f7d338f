using System.Reflection;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Packages;

/// <summary>
/// The solution, packed once into a folder outside the checkout, beside which tests make their projects.
/// </summary>
public sealed class PackedFeed : IDisposable
{
    /// <summary>What the packages are told is the project's address. Nothing is fetched from it.</summary>
    public const string Address = "https://example.org/vpf";

    /// <summary>
    /// Keeps intermediate files and other people's packages from run to run, apart from those of ordinary builds.
    /// </summary>
    private static readonly string Workshop = Path.Combine(Repository.Root, "artifacts", "package-tests");

    private static readonly DirectoryInfo Cache = new(Path.Combine(Workshop, "cache"));

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("vpf-packages-");

    public PackedFeed()
    {
        // NuGet would serve an earlier pack of the same version.
        Cache.Create();
        Array.ForEach(Cache.GetDirectories("vpfgenerators*"), stale => stale.Delete(recursive: true));
        Command.Dotnet(
            Repository.Root, "pack", "VpfGenerators.sln", "-c", "Release", "-o", Folder, "--artifacts-path", Workshop,
            "-p:RunAnalyzers=false", $"-p:PackageProjectUrl={Address}");
    }

    public static string Version { get; } =
        typeof(VectorPartitionAttribute).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    /// <summary>Holds the .nupkg files.</summary>
    public string Folder => Path.Combine(_root.FullName, "feed");

    public string NewDirectory(string name) => _root.CreateSubdirectory(name).FullName;

    /// <summary>Writes a console project in which warnings are errors, and gives its directory.</summary>
    /// <param name="name">Of the project and its assembly.</param>
    /// <param name="properties">MSBuild properties as XML, with the target framework among them.</param>
    /// <param name="packages">Those of ours that it references.</param>
    /// <param name="program">The one source file.</param>
    public string NewProject(string name, string properties, string[] packages, string program)
    {
        var directory = NewDirectory(name);
        File.WriteAllText(Path.Combine(directory, "Program.cs"), program);
        var references = packages
            .Select(package => $"""<PackageReference Include="{package}" Version="{Version}" />""");
        File.WriteAllText(Path.Combine(directory, name + ".csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <UseAppHost>false</UseAppHost>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
                <RestoreAdditionalProjectSources>{Folder}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{Cache.FullName}</RestorePackagesPath>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                {string.Concat(references)}
              </ItemGroup>
            </Project>
            """);
        return directory;
    }

    public void Dispose() => _root.Delete(recursive: true);
}

/// <summary>Test classes marked <c>[Collection(nameof(PackedFeed))]</c> share one feed.</summary>
[CollectionDefinition(nameof(PackedFeed))]
public sealed class PackedFeedUsers : ICollectionFixture<PackedFeed>;
