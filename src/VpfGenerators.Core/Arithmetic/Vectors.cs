namespace VpfGenerators.Arithmetic;

/// <summary>Integer vectors as plain arrays. No function here changes its arguments.</summary>
internal static class Vectors
{
    public static BigInteger[] Unit(int length, int index)
    {
        var unit = new BigInteger[length];
        unit[index] = BigInteger.One;
        return unit;
    }

    public static BigInteger[][] Identity(int size)
    {
        var rows = new BigInteger[size][];
        for (var i = 0; i < size; i++)
        {
            rows[i] = Unit(size, i);
        }

        return rows;
    }

    /// <summary>Σ aᵢbᵢ over the entries of <paramref name="a"/>; <paramref name="b"/> may be longer.</summary>
    public static BigInteger Dot(BigInteger[] a, BigInteger[] b)
    {
        var sum = BigInteger.Zero;
        for (var i = 0; i < a.Length; i++)
        {
            if (!a[i].IsZero && !b[i].IsZero)
            {
                sum += a[i] * b[i];
            }
        }

        return sum;
    }

    public static BigInteger[] Add(BigInteger[] a, BigInteger[] b)
    {
        var sum = new BigInteger[a.Length];
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = b[i].IsZero ? a[i] : a[i] + b[i];
        }

        return sum;
    }

    /// <summary>x·a + y·b.</summary>
    public static BigInteger[] Combine(BigInteger x, BigInteger[] a, BigInteger y, BigInteger[] b)
    {
        var result = x.IsOne ? (BigInteger[])a.Clone() : Scale(a, x);
        for (var i = 0; i < result.Length; i++)
        {
            if (!b[i].IsZero)
            {
                result[i] += y * b[i];
            }
        }

        return result;
    }

    /// <summary>Σ weightᵢ·rowᵢ. Each row has the given length.</summary>
    public static BigInteger[] WeightedSum(IEnumerable<BigInteger[]> rows, Func<int, BigInteger> weightOf, int length)
    {
        var sum = new BigInteger[length];
        var index = 0;
        foreach (var row in rows)
        {
            var weight = weightOf(index++);
            for (var j = 0; j < length && !weight.IsZero; j++)
            {
                if (!row[j].IsZero)
                {
                    sum[j] += weight * row[j];
                }
            }
        }

        return sum;
    }

    public static BigInteger[] Scale(BigInteger[] vector, BigInteger factor)
    {
        var result = new BigInteger[vector.Length];
        for (var i = 0; i < result.Length; i++)
        {
            if (!vector[i].IsZero)
            {
                result[i] = vector[i] * factor;
            }
        }

        return result;
    }

    /// <summary>The divisor must divide every entry.</summary>
    public static BigInteger[] Divide(BigInteger[] vector, BigInteger divisor)
    {
        if (divisor.IsOne)
        {
            return vector;
        }

        var result = new BigInteger[vector.Length];
        for (var i = 0; i < result.Length; i++)
        {
            if (!vector[i].IsZero)
            {
                result[i] = vector[i] / divisor;
            }
        }

        return result;
    }

    /// <summary>The greatest common divisor of the first <paramref name="count"/> entries.</summary>
    public static BigInteger Content(BigInteger[] vector, int count)
    {
        var content = BigInteger.Zero;
        for (var i = 0; i < count && !content.IsOne; i++)
        {
            if (!vector[i].IsZero)
            {
                content = Integers.Gcd(content, vector[i]);
            }
        }

        return content;
    }

    /// <summary>The shortest integer vector in the same direction.</summary>
    public static BigInteger[] Primitive(BigInteger[] vector)
    {
        var content = Content(vector, vector.Length);
        return content.IsZero ? vector : Divide(vector, content);
    }

    public static BigInteger[] Slice(BigInteger[] vector, int start, int count)
    {
        var result = new BigInteger[count];
        Array.Copy(vector, start, result, 0, count);
        return result;
    }

    public static BigInteger[] Concat(BigInteger[] first, params BigInteger[] second)
    {
        var result = new BigInteger[first.Length + second.Length];
        first.CopyTo(result, 0);
        second.CopyTo(result, first.Length);
        return result;
    }

    public static BigInteger[] Column(IReadOnlyList<BigInteger[]> rows, int column)
    {
        var result = new BigInteger[rows.Count];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = rows[i][column];
        }

        return result;
    }

    /// <summary>The index of the first nonzero entry, or the length if there is none.</summary>
    public static int Leading(BigInteger[] vector)
    {
        var index = 0;
        while (index < vector.Length && vector[index].IsZero)
        {
            index++;
        }

        return index;
    }

    /// <summary>The indices of the nonzero entries, in ascending order.</summary>
    public static int[] Support(BigInteger[] vector)
    {
        var support = new List<int>();
        for (var i = 0; i < vector.Length; i++)
        {
            if (!vector[i].IsZero)
            {
                support.Add(i);
            }
        }

        return [.. support];
    }

    public static bool IsZero(BigInteger[] vector) => Leading(vector) == vector.Length;

    /// <summary>The largest absolute value of an entry.</summary>
    public static BigInteger Height(BigInteger[] vector)
    {
        var height = BigInteger.Zero;
        foreach (var entry in vector)
        {
            if (!entry.IsZero)
            {
                height = BigInteger.Max(height, BigInteger.Abs(entry));
            }
        }

        return height;
    }

    /// <summary>Orders vectors by length, then lexicographically.</summary>
    public static int Compare(BigInteger[] a, BigInteger[] b)
    {
        var order = a.Length - b.Length;
        for (var i = 0; order == 0 && i < a.Length; i++)
        {
            order = a[i].CompareTo(b[i]);
        }

        return order;
    }

    public static int Hash(BigInteger[] vector)
    {
        var hash = 17;
        foreach (var entry in vector)
        {
            hash = unchecked((hash * 1_000_003) + (entry.IsZero ? 0 : entry.GetHashCode()));
        }

        return hash;
    }

    public static string Text(BigInteger[] vector, string separator)
    {
        var texts = new string[vector.Length];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = vector[i].Text();
        }

        return string.Join(separator, texts);
    }
}
