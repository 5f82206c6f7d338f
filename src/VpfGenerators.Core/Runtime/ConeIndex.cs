namespace VpfGenerators.Runtime
{
    using global::System.Collections.Generic;
    using global::System.Numerics;

    /// <summary>
    /// Finds the cones that hold a point. Each is a list of walls, and the lists are sorted, so a wall that the point
    /// lies beyond rules out at once all cones that start in the same way.
    /// </summary>
    /// <example>Of the cones (0, 1), (0, 2) and (1, 2), a point beyond wall 0 skips the second.</example>
    internal sealed class ConeIndex
    {
        private readonly FloorForms _forms;

        /// <summary>The number of walls of a cone.</summary>
        private readonly int _width;

        /// <summary>The walls of all cones, one cone after the other.</summary>
        private readonly int[] _walls;

        /// <summary>For each cone, how many of its first walls the one before it has too.</summary>
        private readonly int[] _shared;

        /// <summary>For each entry of <see cref="_walls"/>, the next cone that differs there or earlier.</summary>
        private readonly int[] _skips;

        public ConeIndex(TermData terms)
        {
            TermData.Cone[] cones = terms.Cones;
            _forms = new FloorForms(terms.Walls);
            _width = cones[0].Walls.Length;
            _walls = new int[cones.Length * _width];
            _shared = new int[cones.Length];
            for (int cone = 0; cone < cones.Length; cone++)
            {
                cones[cone].Walls.CopyTo(_walls, cone * _width);
                _shared[cone] = cone == 0 ? 0 : SharedLength(cones[cone - 1].Walls, cones[cone].Walls);
            }

            _skips = new int[_walls.Length];
            for (int entry = _skips.Length - 1; entry >= 0; entry--)
            {
                int following = (entry / _width) + 1;
                bool startsAlike = following < cones.Length && entry % _width < _shared[following];
                _skips[entry] = startsAlike ? _skips[entry + _width] : following;
            }
        }

        /// <summary>How many first entries two lists of one length have in common.</summary>
        public static int SharedLength(int[] first, int[] second)
        {
            int length = 0;
            while (length < first.Length && first[length] == second[length])
            {
                length++;
            }

            return length;
        }

        public List<int> Holding(BigInteger[] point)
        {
            FloorForms.Values values = _forms.At(point);
            var cones = new List<int>();
            int cone = 0;
            while (cone < _shared.Length)
            {
                // The shared walls were passed on the way here.
                int entry = (cone * _width) + _shared[cone];
                int end = (cone + 1) * _width;
                while (entry < end && !values.IsNegative(_walls[entry]))
                {
                    entry++;
                }

                if (entry == end)
                {
                    cones.Add(cone);
                    cone++;
                }
                else
                {
                    cone = _skips[entry];
                }
            }

            return cones;
        }
    }
}
