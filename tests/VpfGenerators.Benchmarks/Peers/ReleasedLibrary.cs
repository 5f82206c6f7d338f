using System.Runtime.Loader;

namespace VpfGenerators.Benchmarks.Peers;

/// <summary>The last release of the library, loaded beside this one.</summary>
internal static class ReleasedLibrary
{
    private static readonly Lazy<Type> FunctionType = new(Load);

    /// <summary>The release's <see cref="CountingFunction"/>.</summary>
    public static Type Function => FunctionType.Value;

    /// <summary>The release's <c>CountingFunction.FromMatrix(matrix).Evaluate</c>.</summary>
    public static Func<BigInteger[], BigInteger> EvaluateOf(string matrix)
    {
        var factories = FunctionType.Value.GetMethods().Where(method => method.Name == "FromMatrix");
        var factory = factories.Single(method => method.GetParameters()[0].ParameterType == typeof(string));
        var defaults = factory.GetParameters().Skip(1).Select(parameter => parameter.DefaultValue);
        return EvaluateOn(factory.Invoke(null, [matrix, .. defaults]));
    }

    /// <summary>The same for <c>FromConstraints</c>.</summary>
    public static Func<BigInteger[], BigInteger> EvaluateOf(string constraints, string[] parameters)
    {
        var factory = FunctionType.Value.GetMethod("FromConstraints", [typeof(string), typeof(string[])])!;
        return EvaluateOn(factory.Invoke(null, [constraints, parameters]));
    }

    private static Func<BigInteger[], BigInteger> EvaluateOn(object? function) =>
        FunctionType.Value.GetMethod("Evaluate")!.CreateDelegate<Func<BigInteger[], BigInteger>>(function);

    private static Type Load()
    {
        var assembly = new AssemblyLoadContext(nameof(Release)).LoadFromAssemblyPath(Release.Library);
        return assembly.GetType(typeof(CountingFunction).FullName!, throwOnError: true)!;
    }
}
