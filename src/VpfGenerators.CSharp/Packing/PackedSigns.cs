namespace VpfGenerators.CSharp.Packing
{
    /// <summary>Unfolds a decision tree into a table, whose index has a bit for the sign of each wall.</summary>
    /// <example>The tree 0, −5, 1, −7, −9 gives 4, 6, 4, 8: wall 1 matters only where wall 0 is negative.</example>
    internal static class PackedSigns
    {
        /// <summary>The table is twice as long as the walls need, and gives 0 in its upper half.</summary>
        /// <param name="tree">
        /// A branch is the number of its wall, followed by the side where that is at least 0, and then by the other.
        /// A leaf is −1 − its value. No path asks for a wall twice.
        /// </param>
        /// <param name="walls">How many there are.</param>
        public static ushort[] Table(int[] tree, int walls)
        {
            var table = new ushort[2 << walls];
            int position = 0;
            Fill(signs: 0, open: (1 << walls) - 1);
            return table;

            void Fill(int signs, int open)
            {
                int node = tree[position++];
                if (node >= 0)
                {
                    int bit = 1 << node;
                    Fill(signs, open & ~bit);
                    Fill(signs | bit, open & ~bit);
                    return;
                }

                // Counts down through all subsets of the walls that the path has left open.
                for (int subset = open; subset > 0; subset = (subset - 1) & open)
                {
                    table[signs | subset] = (ushort)~node;
                }

                table[signs] = (ushort)~node;
            }
        }
    }
}
