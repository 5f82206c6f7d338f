namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;

    /// <summary>
    /// Finds the cones that hold a point. Each is a list of walls, and the lists are sorted, so a wall that the point
    /// lies beyond rules out at once all cones that start in the same way.
    /// </summary>
    internal sealed class ConeIndex
    {
        private readonly FloorForms _forms;
        private readonly int _width;

        /// <summary>For each cone, how many of its first walls the one before it has too.</summary>
        private readonly int[] _shared;

        private readonly int[] _walls;

        /// <summary>For each entry of <see cref="_walls"/>, the next cone that differs there or earlier.</summary>
        private readonly int[] _skips;

        public ConeIndex(PackedIntegers data, int arity)
        {
            _forms = new FloorForms(data, arity);
            _shared = new int[data.ReadInt()];
            _width = data.ReadInt();
            _walls = new int[Count * _width];
            for (int cone = 0, next = 0; cone < Count; cone++)
            {
                _shared[cone] = data.ReadInt();
                for (int j = 0; j < _width; j++, next++)
                {
                    _walls[next] = j < _shared[cone] ? _walls[next - _width] : data.ReadInt();
                }
            }

            _skips = new int[_walls.Length];
            for (int i = _skips.Length - 1; i >= 0; i--)
            {
                int following = Math.DivRem(i, _width, out int j) + 1;
                _skips[i] = following < Count && j < _shared[following] ? _skips[i + _width] : following;
            }
        }

        public int Count => _shared.Length;

        public List<int> Holding(BigInteger[] point)
        {
            FloorForms.Values values = _forms.At(point);
            var cones = new List<int>();
            for (int cone = 0; cone < Count;)
            {
                int next = (cone * _width) + _shared[cone], end = (cone + 1) * _width;
                while (next < end && !values.IsNegative(_walls[next]))
                {
                    next++;
                }

                if (next == end)
                {
                    cones.Add(cone);
                }

                cone = next == end ? cone + 1 : _skips[next];
            }

            return cones;
        }
    }
}
