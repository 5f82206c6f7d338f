using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reading;

public class SignatureErrorTests
{
    [Theory]
    [InlineData("«double» Count(long n)", "A count cannot have type double")]
    [InlineData("«short» Count(long n)", "Use int, uint, long, ulong, Int128, UInt128 or BigInteger")]
    [InlineData("«nint» Count(long n)", "nint")]
    [InlineData("«long?» Count(long n)", "long?")]
    [InlineData("«string?» Count(long n)", "string")]
    [InlineData("«(long a, List<string?> b)» Count(long n)", "A count cannot have type")]
    [InlineData("«void» Count(long n)", "no place for the count")]
    [InlineData("«bool» Count(long n)", "Add 'out long count'")]
    [InlineData("bool Count(long n, «out double count»)", "A count cannot have type double")]
    [InlineData("«ref long» Count(long n)", "Remove 'ref'")]
    [InlineData("«ref readonly long» Count(long n)", "Remove 'ref'")]
    [InlineData("long Count(«ref long n»)", "Remove 'ref', or write 'in'")]
    [InlineData("long Count(long n, «out long count»)", "cannot be 'out'")]
    [InlineData("long Count(«double n»)", "'n' has type double")]
    [InlineData("long Count(«char n»)", "'n' has type char")]
    [InlineData("long Count(«DayOfWeek n»)", "'n' has type DayOfWeek")]
    [InlineData("long Count(«params long[] n»)", "one integer")]
    [InlineData("long Count«<T>»(T n)", "cannot be generic")]
    [InlineData(
        "long Count«<T, U>»(T n, U? m) where T : struct, IComparable<T> where U : class?, new()", "cannot be generic")]
    [InlineData("void Count(«long n», Span<long> counts)", "ReadOnlySpan<long>")]
    [InlineData("void Count(«Span<long> n», Span<long> counts)", "ReadOnlySpan<long>")]
    [InlineData("void Count(«ReadOnlySpan<short> n», Span<long> counts)", "ReadOnlySpan<int>")]
    [InlineData("void Count(ReadOnlySpan<long> n, «Span<BigInteger> counts»)", "Span<int> or Span<long>")]
    public void A_wrong_counting_signature_gets_one_error(string signature, string phrase) =>
        AssertOnly($"""[VectorPartition("1 2")] public static partial {signature};""", "VPF003", phrase);

    [Theory]
    [InlineData(
        "NthSolution",
        "«(long i, long k)» At(long n, long index)",
        "'k' is no unknown, and the system has 2 unknowns. Write (long i, long j) or long[]")]
    [InlineData("NthSolution", "«(long, long)» At(long n, long index)", "has no name")]
    [InlineData("NthSolution", "«long» At(long n, long index)", "holds 1 number")]
    [InlineData("NthSolution", "«(short i, long j)» At(long n, long index)", "A solution cannot have type")]
    [InlineData("NthSolution", "«long[,]» At(long n, long index)", "A solution cannot have type")]
    [InlineData("NthSolution", "long[] At(long n, «ulong index»)", "An index cannot have type ulong")]
    [InlineData("NthSolution", "long[] At«()»", "Add 'long index'")]
    [InlineData("SolutionIndex", "long IndexOf(long n, «(long j, long n) solution»)", "'n' is no unknown")]
    [InlineData("SolutionIndex", "«double» IndexOf(long n, long[] solution)", "An index cannot have type double")]
    [InlineData("RandomSolution", "long[] Draw(long n, «int seed»)", "End with 'Random random'")]
    [InlineData("Solutions", "«List<long[]>» All(long n)", "IEnumerable<long[]>")]
    [InlineData("Solutions", "«IEnumerable<int>» All(long n)", "Write (int i, int j) or int[]")]
    public void A_wrong_solution_signature_gets_one_error(string attribute, string signature, string phrase) =>
        AssertOnly($"""[{attribute}("0 <= i < j < n")] public static partial {signature};""", "VPF003", phrase);

    [Theory]
    [InlineData(
        """NthSolution("0 <= i < j < n")""",
        "(long i, long j) At(long «n»)",
        "'n', but the last parameter is the index")]
    [InlineData(
        """NthSolution("0 <= i < j < n")""", "(long i, long j) At(long index, long «n»)", "end with 'long index'")]
    [InlineData("""NthSolution("0 <= i < j < n")""", "long[] At(long «n»)", "end with 'long index'")]
    [InlineData("""NthSolution("0 <= i, j < n")""", "(long i, long j) At(long «n»)", "end with 'long index'")]
    [InlineData("""NthSolution("0 <= i < @in")""", "long At(long «@in»)", "The text names 'in'")]
    [InlineData("""RandomSolution("0 <= i < n")""", "long Draw(Random «n»)", "end with 'Random random'")]
    [InlineData(
        """NthSolution("0 <= i < j < k < n")""", "«(long i, long j)» At(long n, long i)", "The tuple lacks 'k'")]
    public void The_last_parameter_is_no_argument(string attribute, string signature, string phrase) =>
        AssertOnly($"[{attribute}] public static partial {signature};", "VPF003", phrase);

    [Fact]
    public void An_unknown_may_share_its_name_with_the_index()
    {
        var source = Source.InClass(
            """[NthSolution("0 <= i < j < n")] public static partial long[] At(long n, long i);""");
        Assert.Empty(GeneratorRun.Of(source).Diagnostics);
    }

    [Theory]
    [InlineData("0 <= i < j < k < n", "The tuple lacks 'k'")]
    [InlineData("1 2 3", "the matrix has 3 columns")]
    public void A_tuple_holds_every_unknown(string text, string phrase) =>
        AssertOnly(
            $"""[NthSolution("{text}")] public static partial «(long i, long j)» At(long n, long index);""",
            "VPF003",
            phrase);

    [Theory]
    [InlineData(
        """VectorPartition("1 2; 1 1")""",
        "long Count«(long a)»",
        "The matrix has 2 rows, but the method has 1 parameter.")]
    [InlineData("""VectorPartition("1; 5; 10; 25")""", "long Count«(long cents)»", "Or transpose the matrix")]
    [InlineData(
        """VectorPartition("1 2")""", "long Count«()»", "The matrix has 1 row, but the method has no parameters.")]
    [InlineData(
        """VectorPartition("1 2")""", "bool Count«(int a, int b, out int count)»", "2 parameters before 'count'")]
    [InlineData("""NthSolution("1 2")""", "long[] At«(long index)»", "no parameters before 'index'")]
    [InlineData("""Ehrhart(Vertices = "0; 1")""", "long Points«(long s, long t)»", "Give it exactly one")]
    public void The_parameters_must_match_the_problem(string attribute, string signature, string phrase) =>
        AssertOnly($"[{attribute}] public static partial {signature};", "VPF005", phrase);

    [Theory]
    [InlineData("«BigInteger» Count(long n)", "Add 'using System.Numerics;'")]
    [InlineData("void Count(«ReadOnlySpan<long> n», Span<long> counts)", "System.Memory")]
    [InlineData("long Count(«lnog n»)", "The type 'lnog' is not known")]
    public void An_unknown_type_comes_with_advice(string signature, string phrase) =>
        AssertReported(
            $$"""
            partial class Counts { [VpfGenerators.VectorPartition("1 2")] public static partial {{signature}}; }
            """,
            "VPF003",
            phrase);

    [Theory]
    [InlineData(
        "public static long «Count»(long n) => n;",
        "Write 'partial' before its return type, and ';' in place of its body")]
    [InlineData(
        "public static partial long «Count»(long n); public static partial long Count(long n) => n;",
        "already implemented")]
    [InlineData(
        "public static partial long «Count»(long n) => n; public static partial long Count(long n);",
        "already implemented")]
    public void A_method_with_a_body_is_refused(string member, string phrase) =>
        AssertOnly($"""[VectorPartition("1 2")] {member}""", "VPF004", phrase);

    [Theory]
    [InlineData("""public static long Total { [«VectorPartition("1 2")»] get => 1; }""")]
    [InlineData(
        """public static long Run() { return Local(1); [«VectorPartition("1 2")»] static long Local(long n) => n; }""")]
    [InlineData("""public static Func<long, long> Lambda = [«VectorPartition("1 2")»] (long n) => n;""")]
    [InlineData("""struct Number { [«VectorPartition("1 2")»] public static long operator -(Number n) => 0; }""")]
    public void Only_an_ordinary_method_can_be_marked(string member) =>
        AssertOnly(member, "VPF004", "Only an ordinary method", BuildOptions.Modern);

    [Theory]
    [InlineData(
        """[VectorPartition("1 2")] public static long «Count»(long n);""", "Write 'partial' before its return type.")]
    [InlineData("""[VectorPartition("1 2")] static partial long «Count»(long n);""", "Write 'private' or 'public'")]
    [InlineData(
        """
        class Outer { partial class Inner { [VectorPartition("1 2")] public static partial long «Count»(long n); } }
        """,
        "'Outer' is not partial")]
    public void A_declaration_that_allows_no_body_is_explained(string member, string phrase) =>
        AssertBesideCompiler(member, "VPF004", phrase);

    [Fact]
    public void A_file_local_type_is_explained() => AssertReported(
        Source.Usings
            + """file partial class Counts { [VectorPartition("1 2")] public static partial long «Count»(long n); }""",
        "VPF004",
        "Write 'internal' in place of 'file'",
        BuildOptions.Modern);

    [Fact]
    public void A_copied_method_leaves_the_original_and_the_others_alone()
    {
        const string Member = """[VectorPartition("1 2")] public static partial long Count(long n);""";
        const string Other = """[VectorPartition("1 3")] public static partial long Other(long n);""";
        var run = GeneratorRun.Of(Source.InClass(Member + Member + Other));
        Assert.Empty(run.Diagnostics);
        var files = run.Result.GeneratedSources;
        Assert.Equal(2, files.Count(source => source.HintName.StartsWith("Counts.", StringComparison.Ordinal)));
    }
}
