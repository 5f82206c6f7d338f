namespace VpfGenerators.Arithmetic;

/// <summary>
/// The Lenstra–Lenstra–Lovász reduction: a basis of short vectors for the lattice of some independent ones. It works in
/// integers only, so that it is the same on every machine.
/// </summary>
/// <example>The basis (1, 0), (7, 1) becomes (1, 0), (0, 1).</example>
internal sealed class LatticeReduction
{
    /// <summary>Lovász's condition: a swap must bring a Gram determinant below this fraction of what it was.</summary>
    private const int LovaszNumerator = 9, LovaszDenominator = 10;

    /// <summary>The operations on long numbers that one step takes for each vector.</summary>
    private const long StepOperations = 2;

    private readonly BigInteger[][] _basis;

    /// <summary>Entry i is the Gram determinant of the first i vectors.</summary>
    private readonly BigInteger[] _gram;

    /// <summary>Entry [i][j] is the Gram–Schmidt coefficient of vector i on vector j, times _gram[j + 1].</summary>
    private readonly BigInteger[][] _coefficients;

    private LatticeReduction(BigInteger[][] basis, WorkBudget budget)
    {
        _basis = basis;
        _gram = Vectors.Unit(basis.Length + 1, 0);
        _coefficients = new BigInteger[basis.Length][];
        for (var i = 0; i < basis.Length; i++)
        {
            var operations = (i + 1L) * (basis.Length + i);
            budget.Spend(WorkBudget.PriceOf(_gram[i]) * operations / 2);
            var row = new BigInteger[i + 1];
            _coefficients[i] = row;
            for (var j = 0; j <= i; j++)
            {
                row[j] = Vectors.Dot(basis[i], basis[j]);
                for (var l = 0; l < j; l++)
                {
                    row[j] = ((_gram[l + 1] * row[j]) - (row[l] * _coefficients[j][l])) / _gram[l];
                }
            }

            Invariant.Assert(row[i].Sign > 0, "The vectors of a lattice basis are dependent.");
            _gram[i + 1] = row[i];
        }
    }

    public static BigInteger[][] Reduce(BigInteger[][] basis, WorkBudget budget)
    {
        var size = basis.Length;
        var reduction = new LatticeReduction((BigInteger[][])basis.Clone(), budget);
        var typicalNumber = reduction._gram[(size + 1) / 2];
        var price = StepOperations * WorkBudget.PriceOf(typicalNumber) * size;

        // The vectors before k are reduced.
        var k = 1;
        while (k < size)
        {
            budget.Spend(price);
            reduction.Shorten(k, k - 1);
            var hasSwapped = reduction.TrySwap(k);
            if (hasSwapped)
            {
                k = Math.Max(k - 1, 1);
                continue;
            }

            for (var j = k - 2; j >= 0; j--)
            {
                reduction.Shorten(k, j);
            }

            k++;
        }

        return reduction._basis;
    }

    /// <summary>Subtracts the multiple of vector j that brings vector k's coefficient on it within ±1/2.</summary>
    private void Shorten(int k, int j)
    {
        if (BigInteger.Abs(_coefficients[k][j]) << 1 <= _gram[j + 1])
        {
            return;
        }

        var multiple = Integers.RoundDivide(_coefficients[k][j], _gram[j + 1]);
        _basis[k] = Vectors.Combine(BigInteger.One, _basis[k], -multiple, _basis[j]);
        _coefficients[k][j] -= multiple * _gram[j + 1];
        for (var l = 0; l < j; l++)
        {
            _coefficients[k][l] -= multiple * _coefficients[j][l];
        }
    }

    /// <summary>Swaps vectors k − 1 and k if that shrinks a Gram determinant enough.</summary>
    private bool TrySwap(int k)
    {
        var coefficient = _coefficients[k][k - 1];
        var swapped = ((_gram[k - 1] * _gram[k + 1]) + (coefficient * coefficient)) / _gram[k];
        if (LovaszDenominator * swapped >= LovaszNumerator * _gram[k])
        {
            return false;
        }

        (_basis[k], _basis[k - 1]) = (_basis[k - 1], _basis[k]);
        for (var j = 0; j < k - 1; j++)
        {
            (_coefficients[k][j], _coefficients[k - 1][j]) = (_coefficients[k - 1][j], _coefficients[k][j]);
        }

        for (var i = k + 1; i < _basis.Length; i++)
        {
            var row = _coefficients[i];
            var previous = row[k];
            row[k] = ((_gram[k + 1] * row[k - 1]) - (coefficient * previous)) / _gram[k];
            row[k - 1] = ((swapped * previous) + (coefficient * row[k])) / _gram[k + 1];
        }

        _gram[k] = swapped;
        return true;
    }
}
