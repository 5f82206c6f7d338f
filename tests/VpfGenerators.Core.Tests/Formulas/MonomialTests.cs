using VpfGenerators.Formulas;

namespace VpfGenerators.Core.Tests.Formulas;

/// <summary>Monomials against plain lists of exponents: all of those in three variables with none above 2.</summary>
public class MonomialTests
{
    private static readonly int[][] Exponents =
        [.. Enumerable.Range(0, 27).Select(number => new[] { number / 9, number / 3 % 3, number % 3 })];

    [Fact]
    public void Monomials_sort_by_falling_degree_and_then_by_name()
    {
        var expected = Exponents.OrderBy(list => (-list.Sum(), -list[0], -list[1]));
        Assert.Equal(expected, Exponents.Select(Of).Order().Select(ListOf));
    }

    [Fact]
    public void Multiplying_adds_exponents_and_dividing_takes_them_away()
    {
        foreach (var (a, b) in Exponents.SelectMany(_ => Exponents, (a, b) => (a, b)))
        {
            var product = Of(a) * Of(b);
            Assert.Equal(a.Zip(b, (x, y) => x + y), ListOf(product));

            var quotient = product.Times(0, -b[0]).Times(1, -b[1]).Times(2, -b[2]);
            Assert.Equal(Of(a), quotient);
            Assert.Equal(Of(a).GetHashCode(), quotient.GetHashCode());
            Assert.Equal(Array.FindLastIndex(a, exponent => exponent > 0), quotient.LastVariable);
        }
    }

    private static Monomial Of(int[] list) => Monomial.One(3).Times(1, list[1]).Times(2, list[2]).Times(0, list[0]);

    private static int[] ListOf(Monomial monomial) => [monomial[0], monomial[1], monomial[2]];
}
