namespace VpfGenerators.Arithmetic;

/// <summary>The Lenstra–Lenstra–Lovász reduction in integers only, so that it is the same on every machine.</summary>
internal sealed class LatticeReduction
{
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
            budget.Spend(WorkBudget.PriceOf(_gram[i]) * (i + 1) * (basis.Length + i) / 2);
            var row = _coefficients[i] = new BigInteger[i + 1];
            for (var j = 0; j <= i; j++)
            {
                row[j] = Vectors.Dot(basis[i], basis[j]);
                for (var l = 0; l < j; l++)
                {
                    row[j] = ((_gram[l + 1] * row[j]) - (row[l] * _coefficients[j][l])) / _gram[l];
                }
            }

            _gram[i + 1] = row[i];
        }
    }

    /// <summary>A basis of short vectors for the lattice of the given independent ones.</summary>
    public static BigInteger[][] Reduce(BigInteger[][] basis, WorkBudget budget)
    {
        var size = basis.Length;
        var reduction = new LatticeReduction((BigInteger[][])basis.Clone(), budget);
        var price = 2 * WorkBudget.PriceOf(reduction._gram[(size + 1) / 2]) * size;
        for (var k = 1; k < size;)
        {
            budget.Spend(price);
            reduction.Shorten(k, k - 1);
            if (reduction.TrySwap(k))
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

    /// <summary>Swaps vectors k − 1 and k if that shrinks a Gram determinant by a tenth (Lovász's condition).</summary>
    private bool TrySwap(int k)
    {
        var coefficient = _coefficients[k][k - 1];
        var swapped = ((_gram[k - 1] * _gram[k + 1]) + (coefficient * coefficient)) / _gram[k];
        if (10 * swapped >= 9 * _gram[k])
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
