using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The input of an <see cref="Expansion"/>: each term once, and for each of its waves the sums that it is added to, one
/// in each chamber that has the term. No offset of a term may have a divisor.
/// </summary>
/// <example>0 ≤ 2x ≤ n has two terms and three waves, in the sums for the residues n mod 1 and n mod 2.</example>
internal sealed class TermLayout(NormalForm system, WorkBudget budget)
{
    /// <summary>Blocks double in size between these numbers of terms.</summary>
    private const int SmallestBlock = 8, LargestBlock = 1024;

    private const int WavePrice = 1500;
    private const int WaveFormPrice = 20;
    private const int BytesPerWaveUse = 24;

    private readonly Dictionary<Term, TermWave[]> _wavesOfTerm = [];
    private readonly Dictionary<Residue, WaveSum> _sumsOfChamber = [];

    public NormalForm System { get; } = system;

    public List<TermBlock> Blocks { get; } = [];

    /// <summary>The sums of each chamber.</summary>
    public List<List<WaveSum>> Chambers { get; } = [];

    public int TermCount { get; private set; }

    public static TermLayout Of(NormalForm system, IEnumerable<IEnumerable<Term>> chambers, WorkBudget budget)
    {
        var layout = new TermLayout(system, budget);
        foreach (var terms in chambers)
        {
            layout.BeginChamber();
            foreach (var term in terms)
            {
                layout.Add(term);
            }
        }

        return layout;
    }

    public void BeginChamber()
    {
        Chambers.Add([]);
        _sumsOfChamber.Clear();
    }

    /// <summary>The sum for a residue in the current chamber.</summary>
    public WaveSum SumFor(Residue residue)
    {
        if (!_sumsOfChamber.TryGetValue(residue, out var sum))
        {
            sum = new(residue);
            _sumsOfChamber.Add(residue, sum);
            Chambers[^1].Add(sum);
        }

        return sum;
    }

    /// <summary>The block that takes the next term.</summary>
    public TermBlock NextBlock(int markerCount)
    {
        if (Blocks.Count == 0 || Blocks[^1].IsFull)
        {
            Blocks.Add(new(Math.Min(Math.Max(TermCount, SmallestBlock), LargestBlock), markerCount, System.Arity));
        }

        TermCount++;
        return Blocks[^1];
    }

    private void Add(Term term)
    {
        if (!_wavesOfTerm.TryGetValue(term, out var waves))
        {
            waves = Store(term);
            _wavesOfTerm.Add(term, waves);
        }

        budget.Keep((long)BytesPerWaveUse * waves.Length);
        foreach (var wave in waves)
        {
            var sum = SumFor(wave.Rows.Target);
            sum.Degree = Math.Max(sum.Degree, wave.Degree);
            wave.Sums.Add(sum);
        }
    }

    private TermWave[] Store(Term term)
    {
        var arity = System.Arity;
        budget.Spend(term.Subgroups.Count * (WavePrice + ((long)WaveFormPrice * System.Dimension * (arity + 1))));
        TermWave WaveOf(CyclicSubgroup subgroup) =>
            new(term.Copies?.Widen(subgroup) ?? subgroup, term.Power, term.ResidueOf(subgroup, arity).Canonical(), []);

        TermWave[] waves = [.. term.Subgroups.Select(WaveOf)];
        if (term.Copies is { } copies)
        {
            copies.AddTo(this, waves, budget);
            return waves;
        }

        var block = NextBlock(term.Markers.Length);
        var position = block.Add(waves, term.Moment);
        block.Write(position++, term.SignedIndex);
        foreach (var number in Vectors.Concat(term.Markers, term.Exponent(arity).Entries))
        {
            block.Write(position++, number);
        }

        return waves;
    }
}
