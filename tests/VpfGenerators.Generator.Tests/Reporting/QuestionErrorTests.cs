using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reporting;

public class QuestionErrorTests
{
    [Theory]
    [InlineData("""SumOver("0 <= x «=<» n", "x")""", "VPF010", "Did you mean '<='?")]
    [InlineData("""SumOver("«x» <= n", "x")""", "VPF002", "no lower bound")]
    [InlineData("""SumOver("0 <= x <= n", "x * «y»")""", "VPF010", "'y' is neither")]
    [InlineData("""SumOver(weight: "x + " + "«{Missing}»", constraints: "0 <= x <= n")""", "VPF010", "no constant")]
    [InlineData("""SumOver("0 <= x <= n", "«x^100»")""", "VPF006", "degree")]
    [InlineData("""SumOver("0 <= x <= n", «null!»)""", "VPF008", "string literal")]
    [InlineData("""SumOver("0 <= x <= n", "x", Modulus = «7»)""", "VPF008", "A fraction has no remainder")]
    [InlineData("""Mean("0 <= x <= n", "«x/2»")""", "VPF011", "an exact one")]
    [InlineData("""Mean("0 <= x <= n", "x", Weight = "x * «y»")""", "VPF010", "'y' is neither")]
    [InlineData("""Probability("x in -1..3", "x > n", Weight = "«x»")""", "VPF010", "is negative for a solution")]
    [InlineData("""Mean("«n < x < n»", "x")""", "VPF014", "no call has a result")]
    [InlineData("""Probability("0 <= x <= n", "«x * x» > 3")""", "VPF010", "not linear")]
    public void A_fault_is_shown_in_its_own_string(string attribute, string id, string phrase) =>
        AssertOnly($"[{attribute}] public static partial double Ask(long n);", id, phrase);

    [Theory]
    [InlineData("""SumOver("0 <= x <= n", "1/2 x")""", "long", "Return double or (BigInteger Numerator")]
    [InlineData("""SumOver("0 <= x <= n", "x")""", "float", "Return double")]
    [InlineData("""Mean("0 <= x <= n", "x")""", "long", "A ratio cannot have type")]
    [InlineData("""Probability("0 <= x <= n", "x > 1")""", "(long, long)", "A ratio cannot have type")]
    [InlineData("""Mean("0 <= x <= n", "x")""", "(BigInteger Denominator, BigInteger Top)", "numerator comes first")]
    public void The_result_must_suit_the_question(string attribute, string type, string phrase) =>
        AssertOnly($"[{attribute}] public static partial «{type}» Ask(long n);", "VPF003", phrase);

    [Fact]
    public void A_parameter_is_unused_only_if_neither_text_names_it() => AssertOnly(
        """[SumOver("0 <= x <= 3", "k * x")] public static partial long Sum(long k, long «n»);""", "VPF015", "'n'");
}
