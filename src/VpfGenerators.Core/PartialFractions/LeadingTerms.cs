using VpfGenerators.Arithmetic;
using VpfGenerators.Reconstruction;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The volume of a dilated polytope, which is the coefficient of tⁿ in its count. Only the wave of period 1 reaches
/// that degree, and only with the first entry of its series. So the volume is Σ uⁿ / (n! · |det| · Π −μₖ) over the
/// surviving bases, where u is the markers' value at the vertex (Lawrence's formula). It needs no table, whatever the
/// determinants.
/// </summary>
/// <example>0 ≤ 2x ≤ t with the marker x has the terms 0/(1 · −1) and (1/2)/(2 · 1/2), and so the volume 1/2.</example>
internal sealed class LeadingTerms(NormalForm system, WorkBudget budget) : IModularNumbers, ILaneWork
{
    /// <summary>Storing a number; and for each prime, a term's power and sum, and each of its factors.</summary>
    private const long NumberPrice = 30, TermPrice = 60, FactorPrice = 6;

    /// <summary>The tables of a basis take this much to keep, and to lay out for each prime.</summary>
    private const long BytesPerCopies = 2000, CopiesPrice = 1500;

    /// <summary>A number that is no word also takes an array, and a remainder of each limb for each prime.</summary>
    private const long BytesPerLongNumber = 48, LimbPrice = 4;

    private const int BitsPerLimb = 32, LargestTables = 1 << 18;

    private readonly TermLayout _terms = new(system, budget);
    private readonly HashSet<BigInteger> _determinants = [];
    private readonly List<CopyTables> _tables = [];
    private long _denominatorBits, _valueBits, _termCount;

    public IReadOnlyList<NumberRun> Runs => field ??= [new(0, 1, Integers.Factorial(system.Dimension))];

    public HeightBound Bound => field ??= FindBound();

    public long WorkPerPrime { get; private set; }

    public int PrimesAtOnce => WorkPerPrime >= LaneWork.WorkForVectors ? LaneWork.Width : 1;

    private long PriceOfTerm => TermPrice + (FactorPrice * system.Dimension);

    /// <summary>The row holds the μ and then u, all times the determinant, which cancels in their quotient.</summary>
    public void Add(BigInteger determinant, BigInteger[] markerRow)
    {
        var block = _terms.NextBlock(system.Dimension);
        budget.Spend(NumberPrice * block.Width);
        budget.Keep(sizeof(long) * (block.Width + 1));
        var position = block.Add(waves: [], moment: null);
        _determinants.Add(determinant);
        _denominatorBits += Store(block, position++, determinant);
        for (var j = 0; j < system.Dimension; j++)
        {
            Markers.RequireNonzero(markerRow[j].Sign);
            _denominatorBits += Store(block, position++, markerRow[j]);
        }

        _valueBits = Math.Max(_valueBits, Store(block, position, markerRow[system.Dimension]));
        WorkPerPrime += PriceOfTerm;
        _termCount++;
    }

    /// <summary>Adds the terms of a basis of classes: by tables if those are cheaper, and else one by one.</summary>
    public void Add(Copies copies)
    {
        var oneByOne = copies.Count * PriceOfTerm;
        var tables = oneByOne > CopiesPrice && copies.Count > 1 ? new CopyTables(copies) : null;
        if (tables is null || tables.Size > LargestTables || CopiesPrice + tables.WorkPerPrime > oneByOne)
        {
            foreach (var (_, numbers) in copies.Terms())
            {
                Add(copies.Determinant, Array.ConvertAll(numbers, number => (BigInteger)number));
            }

            return;
        }

        // The tables' work for the first prime is paid twice, which ends a hopeless sum before it is begun.
        budget.Spend(tables.WorkPerPrime);
        budget.Keep(BytesPerCopies);
        _tables.Add(tables);
        _determinants.Add(copies.Determinant);

        // A marker has at most one prime factor of that length.
        _denominatorBits += tables.DistinctMarkers * DrawnPrimes.LeastBits;
        _valueBits = Math.Max(_valueBits, Copies.MostBits);
        WorkPerPrime += CopiesPrice + (long)tables.WorkPerPrime;
        _termCount += (long)copies.Count;
    }

    /// <summary>The volume, once all bases are added.</summary>
    public Rational Sum()
    {
        budget.Enter(
            () => $"adding up the volume from {Plural.Of(_termCount, "term")} took too many steps",
            "Use fewer unknowns or smaller coefficients");
        var (numerators, denominator) = new Recovery(this, budget).Run()[0];
        return Rational.Of(numerators[0], denominator);
    }

    public long? ErrorBitsOf(IEnumerable<Fractions> guesses) => null;

    public string Identity() => $"volume: {string.Join("; ", system.Slacks)}";

    public int[]?[] Modulo(IReadOnlyList<PrimeField> fields) => LaneWork.Run(this, fields);

    /// <summary>The parts are exact and paid for, so neither the sum nor the charges depend on the threads.</summary>
    public int[]?[] Modulo<TLanes, T>(TLanes lanes)
        where TLanes : struct, ILanes<T>
        where T : struct
    {
        var (ring, blocks) = (new LaneRing<TLanes, T>(lanes, order: 0), _terms.Blocks);
        var parts = new (T Top, T Bottom)[blocks.Count + _tables.Count];
        void Find(int i) =>
            parts[i] = i < blocks.Count ? SumOf(blocks[i], ring) : _tables[i - blocks.Count].Sum(ring, budget);

        List<int> indices = [.. Enumerable.Range(0, parts.Length)];
        if (budget.UsesAllCores && WorkPerPrime >= LaneWork.WorkForThreads)
        {
            budget.ForEachInParallel(indices, Find);
        }
        else
        {
            indices.ForEach(Find);
        }

        var (top, bottom) = parts.Aggregate((default(T), ring.One), ring.AddFractions);
        bottom = ring.Multiply(bottom, ring.OfLong(Runs[0].LikelyDenominator));
        var volume = ring.Multiply(top, ring.Invert(bottom));
        int[]? In(int lane) => ring.RemainderOf(bottom, lane) == 0 ? null : [ring.RemainderOf(volume, lane)];

        return [.. Enumerable.Range(0, lanes.Fields.Count).Select(In)];
    }

    private (T Top, T Bottom) SumOf<TLanes, T>(TermBlock block, LaneRing<TLanes, T> ring)
        where TLanes : struct, ILanes<T>
        where T : struct
    {
        T NumberAt(int position) => block.Words[position] is var word && TermBlock.IsLong(word)
            ? ring.OfLong(block.NumberOf(word))
            : ring.Of(word);

        budget.PollCancellation();
        var (n, sum) = (system.Dimension, (default(T), ring.One));
        for (var start = 0; start < block.Count * block.Width; start += block.Width)
        {
            var bottom = NumberAt(start);
            for (var j = 1; j <= n; j++)
            {
                bottom = ring.Multiply(bottom, NumberAt(start + j));
            }

            // The signs of the −μ go into the power.
            sum = ring.AddFractions(sum, (ring.Power(ring.Subtract(default, NumberAt(start + n + 1)), n), bottom));
        }

        return sum;
    }

    /// <summary>Gives the number's bits.</summary>
    private int Store(TermBlock block, int position, BigInteger number)
    {
        block.Write(position, number);
        var bits = block.BitLengthAt(position);
        if (TermBlock.IsLong(block.Words[position]))
        {
            budget.Keep(BytesPerLongNumber + (bits / BitsPerLimb * sizeof(int)));
            WorkPerPrime += LimbPrice * bits / BitsPerLimb;
        }

        return bits;
    }

    /// <summary>
    /// The polytope can be cut into simplices on its own vertices, whose denominators divide the determinants.
    /// </summary>
    private HeightBound FindBound()
    {
        var n = system.Dimension;
        var commonMultiple = _determinants.OrderBy(determinant => determinant).Aggregate(BigInteger.One, Lcm);
        var commonDenominator = Power(commonMultiple, n) * Integers.Factorial(n);
        var sizeBits = (n * _valueBits) + Integers.BitLength(_termCount);
        return new(commonDenominator, sizeBits, _denominatorBits / DrawnPrimes.LeastBits);
    }

    private BigInteger Lcm(BigInteger a, BigInteger b)
    {
        budget.Spend(2 * WorkBudget.PriceOfProduct(a, b));
        return Integers.Lcm(a, b);
    }

    private BigInteger Power(BigInteger value, int exponent)
    {
        var limbs = (BigInteger)Integers.BitLength(value) * exponent / BitsPerLimb;
        budget.Spend(limbs * limbs);
        return BigInteger.Pow(value, exponent);
    }
}
