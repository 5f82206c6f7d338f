using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reading;

public class SolutionTypeErrorTests
{
    [Theory]
    [InlineData("record R(int I, int K);", "The type's 'K' is no unknown, and the system has 2 unknowns")]
    [InlineData("record R(int I) { public double J { get; set; } }", "Give the type just the int or long members i, j")]
    [InlineData("record R(int I) { public int J { get; private set; } }", "The type lacks 'j'")]
    [InlineData("record R(int I, int J, string Name);", "cannot be constructed without 'Name'")]
    [InlineData("record R(int I, short J);", "cannot be constructed without 'J'")]
    [InlineData("record R(int I, int J) { public required string Name { get; init; } }", "requires 'Name'")]
    [InlineData("abstract record R(int I, int J);", "is not abstract")]
    [InlineData("class R { private R() { } public int I, J; }", "no constructor that this method can call")]
    [InlineData("struct R { }", "has no member for an unknown. Give it a public int or long for each")]
    [InlineData("struct R { public int I { get; } }", "since 'I' cannot be set")]
    [InlineData("record R(int I, long J) { public R(long j, int i) : this(i, j) { } }", "their order is unclear")]
    public void A_type_must_have_a_member_for_each_unknown(string type, string phrase) => AssertOnly(
        $"""public {type} [NthSolution("0 <= i < j < n")] public static partial «R» At(long n, long index);""",
        "VPF003",
        phrase,
        BuildOptions.Modern);

    [Theory]
    [InlineData("0 <= ab, AB < n", "(int Ab, int aB)", "'Ab' could stand for each of 'ab' and 'AB'")]
    [InlineData("0 <= ab, c < n", "(int Ab, int aB)", "'aB' stands for 'ab', and so does its 'Ab'")]
    public void A_name_in_another_case_must_be_unambiguous(string text, string tuple, string phrase) =>
        AssertOnly(
            $"""[NthSolution("{text}")] public static partial «{tuple}» At(long n, long index);""", "VPF003", phrase);

    [Theory]
    [InlineData("NthSolution", "«void» At(long n, long index)", "end with 'Span<long> solution'")]
    [InlineData("NthSolution", "«Span<int>» At(long n, long index)", "A span cannot be returned")]
    [InlineData("NthSolution", "«List<int>» At(long n, long index)", "Use a tuple, a record or an array")]
    [InlineData("NthSolution", "«(int i, int j)?» At(long n, long index)", "A solution cannot have type")]
    [InlineData("NthSolution", "void At(long n, long index, «ReadOnlySpan<int> s»)", "Use a Span<int> or a Span<long>")]
    [InlineData("NthSolution", "void At(long n, long index, «Span<byte> s»)", "Use a Span<int> or a Span<long>")]
    [InlineData("SolutionIndex", "long IndexOf(long n, «ReadOnlySpan<byte> s»)", "Use ReadOnlySpan<int>")]
    [InlineData("RandomSolution", "«bool» TryDraw(long n, Random random)", "End with 'out long[] solution'")]
    [InlineData("RandomSolution", "bool TryDraw(long n, Random random, «out (int i, int k) s»)", "'k' is no unknown")]
    public void A_wrong_place_for_the_solution_gets_one_error(string attribute, string signature, string phrase) =>
        AssertOnly($"""[{attribute}("0 <= i < j < n")] public static partial {signature};""", "VPF003", phrase);

    [Theory]
    [InlineData(""", Start = «"frist"»""", "long first", "VPF008", "Did you mean 'first'?")]
    [InlineData(""", Start = "first" """, "«double first»", "VPF003", "An index cannot have type double")]
    [InlineData("", "long «first»", "VPF015", "add Start = \"first\"")]
    public void The_start_of_a_listing_is_named(string option, string parameter, string id, string phrase) =>
        AssertOnly(
        $"""[Solutions("0 <= i < n"{option})] public static partial IEnumerable<long> From(long n, {parameter});""",
            id, phrase);
}
