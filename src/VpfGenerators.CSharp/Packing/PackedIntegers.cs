namespace VpfGenerators.CSharp.Packing
{
    using global::System.Numerics;
    using global::System.Text;

    /// <summary>
    /// Integers as printable text, which compiles far faster than array literals. The sign moves to the lowest bit,
    /// and the digits follow in base 32, lowest first: '(' to 'G' for the last digit and '^' to '}' for any other.
    /// </summary>
    internal sealed class PackedIntegers
    {
        private readonly string _text;
        private int _position;

        public PackedIntegers(string text) => _text = text;

        public static void Append(StringBuilder text, BigInteger value)
        {
            BigInteger rest = value.Sign < 0 ? ~(value << 1) : value << 1;
            for (; rest >= 32; rest >>= 5)
            {
                text.Append((char)('^' + (int)(rest % 32)));
            }

            text.Append((char)('(' + (int)rest));
        }

        public BigInteger Read()
        {
            int first = _position;
            while (_text[_position] >= '^')
            {
                _position++;
            }

            BigInteger value = _text[_position] - '(';
            for (int i = _position++ - 1; i >= first; i--)
            {
                value = (value * 32) + (_text[i] - '^');
            }

            return value.IsEven ? value / 2 : -(value + 1) / 2;
        }

        public int ReadInt()
        {
            long value = 0;
            int shift = 0;
            for (; _text[_position] >= '^'; shift += 5)
            {
                value |= (long)(_text[_position++] - '^') << shift;
            }

            value |= (long)(_text[_position++] - '(') << shift;
            return (int)((value >> 1) ^ -(value & 1));
        }

        public long ReadLong() => _text[_position] < '^' ? ReadInt() : (long)Read();

        public int[] ReadInts(int count)
        {
            int[] values = new int[count];
            for (int i = 0; i < count; i++)
            {
                values[i] = ReadInt();
            }

            return values;
        }
    }
}
