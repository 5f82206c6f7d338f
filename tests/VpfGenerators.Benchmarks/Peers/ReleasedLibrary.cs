using System.Formats.Tar;
using System.Runtime.Loader;

namespace VpfGenerators.Benchmarks.Peers;

/// <summary>The last release of the library, built from the checkout's history and loaded beside this one.</summary>
internal static class ReleasedLibrary
{
    private const string Commit = "c89c15d";

    private static readonly Lazy<Type> FunctionType = new(Load);

    /// <summary>The release's <c>CountingFunction.FromMatrix(matrix).Evaluate</c>.</summary>
    public static Func<BigInteger[], BigInteger> EvaluateOf(string matrix)
    {
        var factories = FunctionType.Value.GetMethods().Where(method => method.Name == "FromMatrix");
        var factory = factories.Single(method => method.GetParameters()[0].ParameterType == typeof(string));
        var defaults = factory.GetParameters().Skip(1).Select(parameter => parameter.DefaultValue);
        var function = factory.Invoke(null, [matrix, .. defaults]);
        var evaluate = FunctionType.Value.GetMethod("Evaluate")!;
        return evaluate.CreateDelegate<Func<BigInteger[], BigInteger>>(function);
    }

    private static Type Load()
    {
        var directory = Checkout.Scratch("release-" + Commit);
        var project = Path.Combine(directory, "src", "VpfGenerators.Core");
        var library = Path.Combine(project, "bin", "Release", "netstandard2.0", "VpfGenerators.Core.dll");
        if (!File.Exists(library))
        {
            var archive = Path.Combine(directory, "sources.tar");
            Execution.Require("git", "-C", Checkout.Root, "archive", "--output", archive, Commit);
            TarFile.ExtractToDirectory(archive, directory, overwriteFiles: true);
            Execution.Require(
                "dotnet", "build", project, "-c", "Release", "-p:RunAnalyzers=false", "--disable-build-servers");
        }

        var assembly = new AssemblyLoadContext(Commit).LoadFromAssemblyPath(library);
        return assembly.GetType(typeof(CountingFunction).FullName!, throwOnError: true)!;
    }
}
