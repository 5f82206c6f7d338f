using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>The wave of one subgroup: Σⱼ T_(degree − j)[r] · uʲ/j!.</summary>
internal sealed class TermWave
{
    /// <param name="subgroup">Its order is the length of the tables T.</param>
    /// <param name="power">The power of t whose coefficient is wanted.</param>
    /// <param name="rows">The row r, from the canonical residue of the parameters.</param>
    /// <param name="sums">The sums that it is added to: one for each chamber that has the term.</param>
    public TermWave(CyclicSubgroup subgroup, int power, Reindexing rows, List<WaveSum> sums)
    {
        (Subgroup, Rows, Sums) = (subgroup, rows, sums);
        var poleCount = 0;
        for (var k = 0; k < subgroup.Shifts.Length; k++)
        {
            poleCount += subgroup.Shifts[k] == 0 ? 1 : 0;
            HalfCount += subgroup.IsHalf(k) ? 1 : 0;
        }

        Degree = poleCount + power;
        DivisionCount = subgroup.Shifts.Length - poleCount - HalfCount;
    }

    public CyclicSubgroup Subgroup { get; }

    /// <summary>The degree in u.</summary>
    public int Degree { get; }

    /// <summary>The number of factors whose root of unity is −1.</summary>
    public int HalfCount { get; }

    /// <summary>The number of factors whose root of unity is not real.</summary>
    public int DivisionCount { get; }

    public Reindexing Rows { get; }

    public List<WaveSum> Sums { get; }
}

/// <summary>The waves of one chamber that share a residue. In their sum the markers cancel.</summary>
internal sealed class WaveSum(Residue residue)
{
    public Residue Residue { get; } = residue;

    /// <summary>The highest degree of a wave.</summary>
    public int Degree { get; set; }

    /// <summary>Where its coefficients start among those of all chambers. A monomial has a row per residue.</summary>
    public long Start { get; set; }
}
