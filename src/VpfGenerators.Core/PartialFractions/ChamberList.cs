using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>The chambers that a walk has found, as long as they are not too many.</summary>
/// <param name="mostChambers">The most chambers to take.</param>
/// <param name="mostBases">The most bases to take, each counted once for every chamber that has it.</param>
/// <param name="budget">Pays for their memory.</param>
internal sealed class ChamberList(long mostChambers, long mostBases, WorkBudget budget)
{
    private const long BytesPerChamber = 500;
    private const long BytesPerBasis = 8;

    private long _basisCount;

    public List<BasisChamber> Chambers { get; } = [];

    /// <summary>False if the chamber is one too many. Its facets are not sought then.</summary>
    public bool TryAdd(List<Basis> bases, Func<List<Basis>, List<AffineForm>> facetsOf)
    {
        _basisCount += bases.Count;
        if (Chambers.Count >= mostChambers || _basisCount > mostBases)
        {
            return false;
        }

        budget.Enter(
            () => $"the walk reached {Chambers.Count.Grouped()} chambers",
            "Evaluate the count without its chambers");
        Chambers.Add(new(facetsOf(bases), bases));
        budget.Keep(BytesPerChamber + (BytesPerBasis * bases.Count));
        return true;
    }
}

/// <summary>A chamber before its formula: its facets, and the bases whose cones hold it.</summary>
internal sealed class BasisChamber(List<AffineForm> facets, List<Basis> bases)
{
    public List<AffineForm> Facets { get; } = facets;

    public List<Basis> Bases { get; } = bases;
}
