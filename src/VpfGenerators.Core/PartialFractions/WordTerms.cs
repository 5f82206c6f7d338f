using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Lays out the terms of a count with one chamber and at most one parameter, straight from the machine words of a
/// <see cref="DepthFirstElimination"/>. It makes no <see cref="Basis"/> and no <see cref="Term"/> on the way.
/// </summary>
/// <remarks>
/// It takes u from the marker row. That differs from a term's −μ·h by one form for all terms, and so multiplies their
/// sum by an exponential, which keeps its constant term.
/// </remarks>
internal sealed class WordTerms
{
    private const long TermPrice = 40, WavePrice = 150, ShiftPrice = 8, NewResiduePrice = 2000;

    /// <summary>The memory of a wave beside its subgroup.</summary>
    private const long BytesPerWave = 72;

    private readonly TermLayout _layout;
    private readonly ColumnClasses? _classes;
    private readonly WorkBudget _budget;

    /// <summary>Of the system that is eliminated, which with classes has fewer dimensions than the layout's.</summary>
    private readonly int _dimension, _arity;

    /// <summary>All that a term with the index 1 has.</summary>
    private readonly TermWave[] _polynomialWave;

    private readonly Dictionary<(int Order, int Slope, int Constant), (Reindexing Rows, List<WaveSum> Sums)> _residues =
        [];

    /// <summary>The slope and the constant of each unknown's offset.</summary>
    private readonly (long Slope, long Constant)[] _offsets;

    private WordTerms(TermLayout layout, ColumnClasses? classes, (long, long)[] offsets, WorkBudget budget)
    {
        (_layout, _classes, _offsets, _budget) = (layout, classes, offsets, budget);
        (_dimension, _arity) = ((classes?.System ?? layout.System).Dimension, layout.System.Arity);
        layout.BeginChamber();
        _polynomialWave = [WaveOf(new(1, new int[layout.System.Dimension]), slope: 0, constant: 0)];
    }

    /// <summary>Null if an offset does not fit an <c>int</c>.</summary>
    public static WordTerms? Into(TermLayout layout, ColumnClasses? classes, WorkBudget budget)
    {
        var system = classes?.System ?? layout.System;
        var offsets = system.Slacks.Select(system.Offset).ToList();
        if (offsets.Exists(offset => Vectors.Height(offset.Entries) > int.MaxValue))
        {
            return null;
        }

        static (long, long) InWords(AffineForm offset) =>
            (offset.Arity == 0 ? 0 : (long)offset[0], (long)offset.Constant);

        return new(layout, classes, [.. offsets.Select(InWords)], budget);
    }

    /// <summary>The determinant must be short enough for a table.</summary>
    public void Add(WordBasis basis)
    {
        var tableau = basis.Tableau;
        var copies = _classes?.CopiesOf(basis, _budget);
        var waves = tableau.Determinant == 1 ? _polynomialWave : WavesOf(basis, copies);
        if (copies is not null)
        {
            copies.AddTo(_layout, waves, _budget);
            return;
        }

        var block = _layout.NextBlock(_dimension);
        _budget.Spend(TermPrice + block.Width);
        _budget.Keep(sizeof(long) * (block.Width + 1));
        var position = block.Add(waves, moment: null);
        var words = block.Words;
        words[position++] = tableau.Determinant;
        for (var column = 0; column <= _dimension + _arity; column++)
        {
            words[position + column] = tableau[tableau.MarkerRow, column];
        }

        if (Array.IndexOf(words, 0, position, _dimension) >= 0)
        {
            throw new UnluckyMarkersException();
        }
    }

    private TermWave[] WavesOf(WordBasis basis, Copies? copies)
    {
        var subgroups = CyclicSubgroup.All(basis.Tableau, _dimension, _budget);
        _budget.Spend((WavePrice + (ShiftPrice * _dimension)) * (subgroups.Count - 1));
        _budget.Keep(BytesPerWave * (subgroups.Count - 1));
        var waves = new TermWave[subgroups.Count];
        waves[0] = _polynomialWave[0];
        for (var i = 1; i < waves.Length; i++)
        {
            long slope = 0, constant = 0;
            for (var j = 0; j < _dimension; j++)
            {
                var (shift, offset) = (subgroups[i].Shifts[j], _offsets[basis.Nonbasic[j]]);
                slope += shift * offset.Slope;
                constant += shift * offset.Constant;
            }

            var subgroup = copies?.Widen(subgroups[i]) ?? subgroups[i];
            waves[i] = WaveOf(subgroup, (int)(slope % subgroup.Order), (int)(constant % subgroup.Order));
        }

        return waves;
    }

    private TermWave WaveOf(CyclicSubgroup subgroup, int slope, int constant)
    {
        var key = (subgroup.Order, slope, constant);
        if (!_residues.TryGetValue(key, out var residue))
        {
            _budget.Spend(NewResiduePrice);
            var form = new AffineForm(_arity == 0 ? [constant] : [slope, constant]);
            var rows = new Residue(form, BigInteger.One, subgroup.Order).Canonical();
            residue = (rows, [_layout.SumFor(rows.Target)]);
            _residues.Add(key, residue);
        }

        var wave = new TermWave(subgroup, power: 0, residue.Rows, residue.Sums);
        residue.Sums[0].Degree = Math.Max(residue.Sums[0].Degree, wave.Degree);
        return wave;
    }
}
