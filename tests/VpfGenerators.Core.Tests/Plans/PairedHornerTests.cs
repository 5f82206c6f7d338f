using VpfGenerators.Plans;

namespace VpfGenerators.Core.Tests.Plans;

public class PairedHornerTests
{
    /// <summary>From the constant up: n²(n + 1)²(n + 2)(n + 3), n²(n + 1)²(2n − 7), and n³(n + 1)³ − 4n + 5.</summary>
    [Theory]
    [InlineData(0, 0, 6, 17, 17, 7, 1)]
    [InlineData(0, 0, -7, -12, -3, 2)]
    [InlineData(5, -4, 0, 1, 3, 3, 1)]
    public void A_folded_polynomial_keeps_its_values(params int[] coefficients)
    {
        var (definition, value) = Assert.NotNull(Fold(coefficients));
        for (BigInteger n = -9; n <= 9; n++)
        {
            var expected = coefficients.Select((c, power) => c * BigInteger.Pow(n, power)).Aggregate(BigInteger.Add);
            Assert.Equal(expected, ValueOf(value, n, ValueOf(definition, n)));
        }
    }

    [Fact]
    public void A_polynomial_that_would_gain_nothing_stays() => Assert.Null(Fold([1, 30, 11, 50, 7, 3]));

    private static (Expression, Expression)? Fold(int[] coefficients) =>
        PairedHorner.Fold([.. coefficients], new(0), new(1));

    private static BigInteger ValueOf(Expression expression, params BigInteger[] slots) => expression.Match(
        constant => constant.Value,
        input => slots[input.Slot],
        operation => operation.Operator switch
        {
            Operator.Add => ValueOf(operation.Left, slots) + ValueOf(operation.Right, slots),
            Operator.Subtract => ValueOf(operation.Left, slots) - ValueOf(operation.Right, slots),
            _ => ValueOf(operation.Left, slots) * ValueOf(operation.Right, slots),
        });
}
