namespace VpfGenerators.Runtime
{
    using global::System;

    /// <summary>What a <see cref="ConeSum"/> selects for one call. The arrays only grow, and are reused.</summary>
    internal sealed class ActiveTerms
    {
        /// <summary>The selected cones, as a bit set.</summary>
        public ulong[] Cones { get; private set; } = Array.Empty<ulong>();

        public Term[] Terms { get; private set; } = Array.Empty<Term>();

        /// <summary>The summands of the exponents, or their remainders.</summary>
        public long[] Products { get; private set; } = Array.Empty<long>();

        /// <summary>Those of the waves that are not symmetric.</summary>
        public Row[] Rows { get; private set; } = Array.Empty<Row>();

        public int TermCount { get; set; }

        public int RowCount { get; set; }

        /// <summary>Whether the exponents are exact, and so serve for every modulus.</summary>
        public bool AreExponentsExact { get; set; }

        public void Reserve(int coneWords, int terms, int products, int rows)
        {
            Cones = AtLeast(Cones, coneWords);
            Terms = AtLeast(Terms, terms);
            Products = AtLeast(Products, products);
            Rows = AtLeast(Rows, rows);
        }

        private static T[] AtLeast<T>(T[] array, int length) => array.Length >= length ? array : new T[length];

        internal struct Term
        {
            /// <summary>Its number among all terms.</summary>
            public int Number;

            /// <summary>Whose table has its waves.</summary>
            public int Cone;

            /// <summary>Where they start in it.</summary>
            public int Start;

            /// <summary>Its u, or a remainder of that.</summary>
            public long Exponent;
        }

        /// <summary>The polynomial that one wave has at the arguments.</summary>
        internal struct Row
        {
            /// <summary>The index of its term among the selected ones.</summary>
            public int Term;

            /// <summary>Where the coefficients start in that term's table.</summary>
            public int Start;

            public int Degree;
        }
    }
}
