namespace VpfGenerators.Benchmarks.Measuring;

/// <summary>
/// The loop in which every call is timed, in C# or in C: it reads the arguments from one array per parameter, without
/// bounds checks, and stores the results. The loop is compiled beside the method, and either compiler is free to
/// inline.
/// </summary>
internal static class Sweep
{
    /// <summary>How many values the last argument takes in the inner one of two nested loops.</summary>
    public const int InnerLoop = 64;

    /// <summary>Ends the name of a method's nested loops.</summary>
    public const string Nested = "Nested";

    /// <summary>The loop over a method, as a member of a user's class.</summary>
    public static string Source(string method, int arity, string resultType = "long")
    {
        var columns = Enumerable.Range(0, arity).ToList();
        return $$"""
            public static unsafe void {{NameOf(method)}}(long[][] columns, {{resultType}}[] results)
            {
                fixed (long* {{string.Join(", ", columns.Select(k => $"column{k} = columns[{k}]"))}})
                {
                    for (var i = 0; i < results.Length; i++)
                    {
                        results[i] = {{method}}({{string.Join(", ", columns.Select(k => $"column{k}[i]"))}});
                    }
                }
            }

            """;
    }

    /// <summary>
    /// Two nested loops over a method. The inner one counts the last argument up, and the others do not change in it.
    /// </summary>
    public static string SourceOfNested(string method, int arity)
    {
        var columns = Enumerable.Range(0, arity).ToList();
        return $$"""
            public static void {{NameOf(method + Nested)}}(long[][] columns, long[] results)
            {
                for (var i = 0; i < results.Length; i += {{InnerLoop}})
                {
                    long {{string.Join(", ", columns.Select(k => $"p{k} = columns[{k}][i]"))}};
                    var row = results.AsSpan(i, {{InnerLoop}});
                    for (var k = 0; k < row.Length; k++, p{{arity - 1}}++)
                    {
                        row[k] = {{method}}({{string.Join(", ", columns.Select(k => $"p{k}"))}});
                    }
                }
            }

            """;
    }

    /// <summary>What stands for that loop if the method takes spans.</summary>
    public static string SourceOfBatch(string method, int arity)
    {
        var columns = string.Join(", ", Enumerable.Range(0, arity).Select(k => $"columns[{k}]"));
        var parameters = "long[][] columns, long[] results";
        return $"public static void {NameOf(method)}({parameters}) => {method}({columns}, results);\n";
    }

    /// <summary>The loop that <see cref="Source"/> wrote for the method.</summary>
    public static Sweep<T> Sweeping<T>(this Build build, string method, Arguments arguments) =>
        Of<T>(build.Method<Action<long[][], T[]>>(NameOf(method)), arguments);

    /// <summary>Runs the loop once, so that its results can be checked.</summary>
    public static Sweep<T> Of<T>(Action<long[][], T[]> loop, Arguments arguments)
    {
        var (columns, results) = (arguments.Columns, new T[arguments.Count]);
        loop(columns, results);
        return new(() => loop(columns, results), results);
    }

    private static string NameOf(string method) => "Sweep" + method.Replace(".", "");
}

internal sealed record Sweep<T>(Action Run, T[] Results) : Workload(Run, Results.Length);
