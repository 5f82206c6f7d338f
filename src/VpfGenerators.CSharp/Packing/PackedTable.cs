namespace VpfGenerators.CSharp.Packing
{
    using global::System;
    using global::System.Numerics;

    /// <summary>Unpacks a table of coefficients.</summary>
    internal static class PackedTable
    {
        public static T[] Row<T>(string packed, int length, Func<BigInteger, T> convert) =>
            Rows(packed, 1, length, convert)[0];

        public static T[][] Rows<T>(string packed, int count, int length, Func<BigInteger, T> convert)
        {
            var data = new PackedIntegers(packed);
            var rows = new T[count][];
            for (int row = 0; row < count; row++)
            {
                rows[row] = new T[length];
                for (int i = 0; i < length; i++)
                {
                    rows[row][i] = convert(data.Read());
                }
            }

            return rows;
        }
    }
}
