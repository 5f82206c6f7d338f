namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// The paths of a <see cref="LayerCalculator"/> whose only guards are on exits, by squaring its matrix. That has
    /// a row for each state with each value of the totals. The exits are one more row of the transposed matrix, which
    /// takes a factor for each binary digit of the length that is 1.
    /// </summary>
    internal sealed class MatrixPower
    {
        private readonly int _order;
        private readonly CancellationToken _cancellation;

        /// <summary>The edge from row i to row j is at j · order + i.</summary>
        private readonly BigInteger[] _matrix;

        private readonly BigInteger[] _exits;

        public MatrixPower(
            int stateCount, LayerEdge[] edges, LayerEdge[] exits, LayerWindows windows, CancellationToken cancellation)
        {
            double order = stateCount * windows.MostCells;
            Calculator.Admit(Math.Pow(order, 3), words: 4 * order * order);
            _order = (int)order;
            _cancellation = cancellation;
            _matrix = new BigInteger[_order * _order];
            _exits = new BigInteger[_order];
            for (int cell = 0, first = 0; first < _order; cell++, first += stateCount)
            {
                foreach (LayerEdge edge in edges)
                {
                    if (windows.CellAfter(cell, edge) is int next)
                    {
                        _matrix[(((next * stateCount) + edge.Target) * _order) + first + edge.Source] += edge.Weight;
                    }
                }

                foreach (LayerEdge exit in exits)
                {
                    _exits[first + exit.Source] += windows.Passes(cell, exit) ? exit.Weight : 0;
                }
            }
        }

        /// <param name="length">The number of edges.</param>
        /// <param name="ring">Null for the integers.</param>
        /// <param name="mostBits">If it is not 0, all numbers of more bits are alike.</param>
        public BigInteger Paths(BigInteger length, ResidueRing? ring, int mostBits)
        {
            bool[] digits = Calculator.BinaryDigits(length);
            return ring is null ? Exactly(digits, mostBits) : InRing(digits, ring);
        }

        private ulong InRing(bool[] digits, ResidueRing ring)
        {
            Calculator.Admit(Math.Pow(_order, 3) * digits.Length * (ring.Modulus > uint.MaxValue ? 5 : 1));
            ulong[] power = Array.ConvertAll(_matrix, entry => ring.Reduce(entry));
            ulong[] row = Array.ConvertAll(_exits, entry => ring.Reduce(entry));
            ulong[] columns = new ulong[power.Length];
            foreach (bool isOne in digits)
            {
                // Each column runs backwards, as a convolution reads it.
                for (int i = 0; i < power.Length; i++)
                {
                    columns[(i % _order * _order) + (_order - 1 - (i / _order))] = power[i];
                }

                row = isOne ? Product(row, columns, ring) : row;
                power = Product(power, columns, ring);
            }

            return row[0];
        }

        private ulong[] Product(ulong[] rows, ulong[] columns, ResidueRing ring)
        {
            ulong[] product = new ulong[rows.Length];
            for (int start = 0; start < rows.Length; start += _order)
            {
                _cancellation.ThrowIfCancellationRequested();
                for (int j = 0; j < _order; j++)
                {
                    product[start + j] = ring.Convolve(rows, start, columns, ((j + 1) * _order) - 1, _order);
                }
            }

            return product;
        }

        private BigInteger Exactly(bool[] digits, int mostBits)
        {
            BigInteger[] power = _matrix, row = _exits;
            for (int done = 0; done < digits.Length; done++)
            {
                int left = digits.Length - done;
                double bits = Calculator.LongestOf(power);
                double finalBits = mostBits > 0 ? mostBits : Calculator.BitsAfterSquarings(bits, _order, done, left);
                double stepsPerEntry =
                    (left * Calculator.StepsOfProduct(bits)) + Calculator.StepsOfProduct(finalBits / 4);
                Calculator.Admit(Math.Pow(_order, 3) * stepsPerEntry, finalBits / 2);
                row = digits[done] ? Product(row, power, mostBits) : row;
                power = left > 1 ? Product(power, power, mostBits) : power;
            }

            return row[0];
        }

        private BigInteger[] Product(BigInteger[] rows, BigInteger[] matrix, int mostBits)
        {
            var product = new BigInteger[rows.Length];
            for (int i = 0; i < product.Length; i++)
            {
                _cancellation.ThrowIfCancellationRequested();
                int column = i % _order;
                for (int k = 0; k < _order; k++)
                {
                    product[i] += rows[i - column + k] * matrix[(k * _order) + column];
                }

                product[i] = mostBits > 0 ? BigInteger.Min(product[i], BigInteger.One << mostBits) : product[i];
            }

            return product;
        }
    }
}
