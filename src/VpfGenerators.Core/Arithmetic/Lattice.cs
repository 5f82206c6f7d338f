namespace VpfGenerators.Arithmetic;

/// <summary>
/// Generators of an integer lattice, from which a triangular (Hermite) basis is taken one vector at a time.
/// </summary>
/// <example>From (4, 1) and (6, 0), extracting the first coordinate gives (2, −1) and leaves (0, 3).</example>
internal sealed class Lattice(IEnumerable<BigInteger[]> generators, WorkBudget budget)
{
    /// <summary>The price, for each entry, of evaluating a form on a generator. Most entries are 0.</summary>
    private const long EntryPrice = 2;

    /// <summary>Generators of what is left: the sublattice on which every form extracted so far is zero.</summary>
    public List<BigInteger[]> Generators { get; } = [.. generators];

    /// <summary>A triangular basis: entry j leads at coordinate j, or is null if no vector does.</summary>
    public static BigInteger[]?[] Echelon(IEnumerable<BigInteger[]> generators, int length, WorkBudget budget)
    {
        var lattice = new Lattice(generators, budget);
        var basis = new BigInteger[]?[length];
        for (var j = 0; j < length; j++)
        {
            basis[j] = lattice.Extract(j);
        }

        return basis;
    }

    /// <summary>The integer vectors of some length on which all the forms are zero.</summary>
    public static Lattice Kernel(IEnumerable<BigInteger[]> forms, int length, WorkBudget budget)
    {
        var lattice = new Lattice(Vectors.Identity(length), budget);
        foreach (var form in forms)
        {
            lattice.Extract(form);
        }

        return lattice;
    }

    public static int Rank(IEnumerable<BigInteger[]> vectors, int length, WorkBudget budget) =>
        Echelon(vectors, length, budget).Count(vector => vector is not null);

    /// <summary>Adds the multiple of <paramref name="pivot"/> that brings one coordinate into [0, pivot's).</summary>
    public static BigInteger[] Reduce(BigInteger[] vector, BigInteger[] pivot, int coordinate)
    {
        var multiple = Integers.FloorDivide(vector[coordinate], pivot[coordinate]);
        return multiple.IsZero ? vector : Vectors.Combine(BigInteger.One, vector, -multiple, pivot);
    }

    /// <summary>Removes and returns a vector with a coordinate's least positive value; null if it has none.</summary>
    public BigInteger[]? Extract(int coordinate) => Euclid(Vectors.Column(Generators, coordinate));

    /// <summary>Like <see cref="Extract(int)"/>, for a linear form in place of a coordinate.</summary>
    public BigInteger[]? Extract(BigInteger[] form)
    {
        budget.Spend(EntryPrice * Generators.Count * form.Length);
        var values = new BigInteger[Generators.Count];
        var support = Vectors.Support(form);
        for (var i = 0; i < values.Length; i++)
        {
            var generator = Generators[i];
            foreach (var j in support)
            {
                if (!generator[j].IsZero)
                {
                    values[i] += form[j] * generator[j];
                }
            }
        }

        return Euclid(values);
    }

    /// <summary>Euclid's algorithm on the values of a linear form, carrying the generators along.</summary>
    private BigInteger[]? Euclid(BigInteger[] values)
    {
        while (true)
        {
            var pivot = Smallest(values);
            if (pivot < 0)
            {
                return null;
            }

            var isAlone = ReduceOthers(values, pivot);
            if (isAlone)
            {
                var vector = Generators[pivot];
                Generators.RemoveAt(pivot);
                return values[pivot].Sign > 0 ? vector : Vectors.Scale(vector, BigInteger.MinusOne);
            }
        }
    }

    /// <summary>Leaves each other value its least remainder modulo the pivot's, and says whether all are 0.</summary>
    private bool ReduceOthers(BigInteger[] values, int pivot)
    {
        var isAlone = true;
        var price = WorkBudget.PriceOf(Vectors.Height(Generators[pivot])) * Generators[pivot].Length;
        for (var i = 0; i < values.Length; i++)
        {
            if (i != pivot && !values[i].IsZero)
            {
                budget.Spend(price);
                var multiple = -Integers.RoundDivide(values[i], values[pivot]);
                Generators[i] = Vectors.Combine(BigInteger.One, Generators[i], multiple, Generators[pivot]);
                values[i] += multiple * values[pivot];
                isAlone &= values[i].IsZero;
            }
        }

        return isAlone;
    }

    /// <summary>The last of the nonzero values that are least in size, or −1.</summary>
    private int Smallest(BigInteger[] values)
    {
        budget.Spend(WorkBudget.BigStep * values.Length);
        var smallest = -1;
        for (var i = 0; i < values.Length; i++)
        {
            if (!values[i].IsZero && (smallest < 0 || BigInteger.Abs(values[i]) <= BigInteger.Abs(values[smallest])))
            {
                smallest = i;
            }
        }

        return smallest;
    }
}
