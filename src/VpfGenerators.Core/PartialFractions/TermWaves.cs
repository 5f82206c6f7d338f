using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>A term, with what its expansion needs that is the same for every prime.</summary>
internal sealed class TermWaves(Term term, int arity)
{
    public Term Term { get; } = term;

    /// <summary>u, as a form in the parameters.</summary>
    public AffineForm Exponent { get; } = term.Exponent(arity);

    /// <summary>One for each of the term's subgroups.</summary>
    public List<TermWave> Waves { get; } = [.. term.Subgroups.Select(subgroup => TermWave.Of(term, subgroup, arity))];
}

/// <summary>The wave of one subgroup: Σⱼ T_(degree − j)[r] · uʲ/j!.</summary>
/// <param name="subgroup">Its order is the length of the tables T.</param>
/// <param name="degree">The degree in u.</param>
/// <param name="rows">The row r, from the canonical residue of the parameters.</param>
internal sealed class TermWave(CyclicSubgroup subgroup, int degree, Reindexing rows)
{
    public CyclicSubgroup Subgroup { get; } = subgroup;

    public int Degree { get; } = degree;

    public Reindexing Rows { get; } = rows;

    /// <summary>The sums that it is added to: one for each chamber that has the term.</summary>
    public List<WaveSum> Sums { get; } = [];

    public static TermWave Of(Term term, CyclicSubgroup subgroup, int arity) =>
        new(subgroup, term.DegreeOf(subgroup), term.ResidueOf(subgroup, arity).Canonical());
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
