using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace VpfGenerators.Benchmarks.Peers;

/// <summary>
/// barvinok's formula as it prints it, compiled by <c>gcc -O2</c> into the C counterpart of a <see cref="Sweep"/> and
/// loaded.
/// </summary>
internal sealed unsafe partial class CFormula
{
    private readonly delegate* unmanaged<long**, long*, int, void> _sweep, _nested;

    public CFormula(Subject subject, string expression)
    {
        var columns = Enumerable.Range(0, subject.Arity).ToList();
        var source = $$"""
            /* As isl defines it. */
            static inline long floord(long n, long d) { return n < 0 ? -((-n + d - 1) / d) : n / d; }

            static inline __attribute__((always_inline))
            long count({{string.Join(", ", columns.Select(k => $"long p{k}"))}}) { return {{expression}}; }

            void sweep(const long **columns, long *results, int length)
            {
                {{string.Concat(columns.Select(k => $"const long *column{k} = columns[{k}]; "))}}
                for (int i = 0; i < length; i++)
                    results[i] = count({{string.Join(", ", columns.Select(k => $"column{k}[i]"))}});
            }

            void nested(const long **columns, long *results, int length)
            {
                for (int i = 0; i < length; i += {{Sweep.InnerLoop}})
                {
                    long {{string.Join(", ", columns.Select(k => $"p{k} = columns[{k}][i]"))}};
                    for (int k = 0; k < {{Sweep.InnerLoop}}; k++, p{{subject.Arity - 1}}++)
                        results[i + k] = count({{string.Join(", ", columns.Select(k => $"p{k}"))}});
                }
            }
            """;
        var path = Path.Combine(Checkout.Scratch("barvinok"), $"{subject.Name}-{Barvinok.Fingerprint(source)}");
        if (!File.Exists($"{path}.so"))
        {
            File.WriteAllText($"{path}.c", source);
            Execution.Require("gcc", "-O2", "-w", "-shared", "-fPIC", $"{path}.c", "-o", $"{path}.so");
        }

        var library = NativeLibrary.Load($"{path}.so");
        _sweep = (delegate* unmanaged<long**, long*, int, void>)NativeLibrary.GetExport(library, "sweep");
        _nested = (delegate* unmanaged<long**, long*, int, void>)NativeLibrary.GetExport(library, "nested");
    }

    [GeneratedRegex(@"\d+")]
    private static partial Regex Literal { get; }

    /// <summary>Whether C can so much as spell the formula's constants.</summary>
    public static bool Fits(string expression) =>
        Literal.Matches(expression).All(literal => long.TryParse(literal.ValueSpan, out _));

    public Sweep<long> Sweeping(Arguments arguments) =>
        Sweep.Of<long>((columns, results) => Run(_sweep, columns, results), arguments);

    /// <summary>The counterpart of <see cref="Sweep.SourceOfNested"/>.</summary>
    public Sweep<long> Nesting(Arguments arguments) =>
        Sweep.Of<long>((columns, results) => Run(_nested, columns, results), arguments);

    private static void Run(delegate* unmanaged<long**, long*, int, void> loop, long[][] columns, long[] results)
    {
        var handles = Array.ConvertAll(columns, column => GCHandle.Alloc(column, GCHandleType.Pinned));
        fixed (nint* addresses = Array.ConvertAll(handles, handle => handle.AddrOfPinnedObject()))
        fixed (long* first = results)
        {
            loop((long**)addresses, first, results.Length);
        }

        Array.ForEach(handles, handle => handle.Free());
    }
}
