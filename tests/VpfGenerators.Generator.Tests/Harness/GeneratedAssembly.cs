using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>
/// Source text that went through the generator and the compiler without a warning, loaded and ready to call.
/// A method is named as "Count", or as "Type.Count" where several types have one.
/// </summary>
internal sealed class GeneratedAssembly
{
    /// <summary>That the library was built for an older framework. The SDK silences it too.</summary>
    private const string OlderReference = "CS1701";

    private readonly ILookup<string, MethodInfo> _methods;

    private GeneratedAssembly(GeneratorRun run, byte[] image)
    {
        Run = run;
        Image = image;
        Assembly = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image));
        _methods = Assembly.GetTypes()
            .Where(type => !type.IsNestedPrivate)
            .Where(type => type.Namespace?.StartsWith("VpfGenerators.Runtime", StringComparison.Ordinal) != true)
            .SelectMany(type => type.GetMethods(
                BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly))
            .SelectMany(
                method => new[] { method.Name, $"{method.DeclaringType!.Name}.{method.Name}" },
                (method, name) => (method, name))
            .ToLookup(entry => entry.name, entry => entry.method);
    }

    public GeneratorRun Run { get; }

    public byte[] Image { get; }

    public Assembly Assembly { get; }

    /// <summary>All generated files, one after the other.</summary>
    public string Text => Run.Text;

    /// <param name="source">A whole file; see <see cref="Source.InClass"/>.</param>
    /// <param name="options">The project's settings.</param>
    /// <param name="allowedWarnings">
    /// Ids, such as that for a system without solutions, that do not fail the build.
    /// </param>
    public static GeneratedAssembly Build(string source, BuildOptions? options = null, params string[] allowedWarnings)
    {
        var run = GeneratorRun.Of(source, options);
        using var image = new MemoryStream();
        var faults = run.Diagnostics.Concat(run.Output.Emit(image).Diagnostics)
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Where(diagnostic => !allowedWarnings.Append(OlderReference).Contains(diagnostic.Id))
            .Select(WithItsLine)
            .ToList();
        Assert.True(faults.Count == 0, string.Join("\n", faults.Take(20)));
        return new(run, image.ToArray());
    }

    /// <summary>The one static method of that name.</summary>
    public MethodInfo Method(string name) => Assert.Single(_methods[name]);

    /// <summary>For methods that take spans, and for calls in bulk.</summary>
    public T Delegate<T>(string name)
        where T : Delegate => Method(name).CreateDelegate<T>();

    /// <summary>
    /// Calls a static method. Integers are converted to the parameters' types, and exceptions arrive unwrapped.
    /// </summary>
    public object? Call(string name, params object?[] arguments) => Invoke(Method(name), arguments, out _);

    /// <summary>Calls a method that returns any integer type.</summary>
    public BigInteger Count(string name, params BigInteger[] arguments) => ToBigInteger(Call(name, [.. arguments])!);

    /// <summary>
    /// Calls a method that returns <c>bool</c> and has the count as its last parameter. Null stands for false.
    /// </summary>
    public BigInteger? TryCount(string name, params BigInteger[] arguments) =>
        Invoke(Method(name), [.. arguments, null], out var passed) is true ? ToBigInteger(passed[^1]!) : null;

    private static object? Invoke(MethodInfo method, object?[] arguments, out object?[] passed)
    {
        var parameters = method.GetParameters();
        Assert.Equal(parameters.Length, arguments.Length);
        passed = [.. arguments.Zip(parameters, (argument, parameter) => ConvertTo(parameter.ParameterType, argument))];
        return method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, passed, null);
    }

    private static object? ConvertTo(Type type, object? argument)
    {
        if (argument is not (int or long or BigInteger))
        {
            return argument;
        }

        // Parsing throws a FormatException or an OverflowException, wrapped so that no test takes it for the method's
        // own.
        var valueType = type.IsByRef ? type.GetElementType()! : type;
        var parse = valueType.GetMethod("Parse", [typeof(string), typeof(IFormatProvider)])!;
        var text = Convert.ToString(argument, CultureInfo.InvariantCulture);
        return parse.Invoke(null, [text, CultureInfo.InvariantCulture]);
    }

    private static BigInteger ToBigInteger(object integer) =>
        BigInteger.Parse(Convert.ToString(integer, CultureInfo.InvariantCulture)!, CultureInfo.InvariantCulture);

    private static string WithItsLine(Diagnostic diagnostic) =>
        $"{diagnostic}\n    " + diagnostic.Location.SourceTree?.GetText().Lines
            .GetLineFromPosition(diagnostic.Location.SourceSpan.Start).ToString().Trim();
}
