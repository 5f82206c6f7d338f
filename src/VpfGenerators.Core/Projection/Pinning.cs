using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Projection;

/// <summary>
/// Removes a hidden unknown that a strip leaves at most one value. In suitable coordinates the strip is
/// a ≤ D − d·y ≤ b, where D is known. If it holds at most d integers, then y = ⌊(D − a)/d⌋, and the strip stays as a
/// condition on the remainder. An equation is such a strip, and leaves a congruence.
/// </summary>
/// <example>x = 4i + 6j has the hidden step d = 2. With y = 2i + 3j it pins y = ⌊x/2⌋, and leaves x = 2⌊x/2⌋.</example>
internal sealed class Pinning
{
    private const long CoefficientPrice = 4L * WorkBudget.BigStep;

    private readonly Fibre _fibre;

    /// <summary>Turned so that the first coefficient of D is positive, which lets equal floors be found.</summary>
    private readonly Strip _strip;

    /// <summary>d.</summary>
    private readonly BigInteger _step;

    /// <summary>The coefficients of D, as the least residues modulo d. A shift of y takes up the rest.</summary>
    private readonly BigInteger[] _dividend;

    private Pinning(Fibre fibre, Strip strip)
    {
        (_fibre, _strip, _step) = (fibre, strip, fibre.Step(strip.Direction));
        _dividend = Residues(strip);
        if (!Vectors.IsZero(_dividend) && _dividend[Vectors.Leading(_dividend)].Sign < 0)
        {
            _strip = strip.Reversed();
            _dividend = Residues(_strip);
        }
    }

    /// <summary>Whether the strip is an equation.</summary>
    public bool IsEquation => _strip.IsEquation;

    /// <summary>About how many slices the strip must be cut into, so that each pins the unknown.</summary>
    public BigInteger SliceCount => (Width + _step - 1) / _step;

    private BigInteger Width => _strip.Range.Size!.Value;

    /// <summary>The strip with the fewest slices, or null if no strip bounds hidden unknowns on both sides.</summary>
    public static Pinning? Narrowest(Fibre fibre, WorkBudget budget)
    {
        budget.Spend(CoefficientPrice * fibre.Inequalities.Count * fibre.Arity);
        return Strip.AllOf(fibre.Slacks)
            .Where(strip => strip.Range.Size is not null)
            .Select(strip => new Pinning(fibre, strip))
            .OrderBy(pinning => pinning.SliceCount)
            .ThenBy(pinning => !pinning.IsEquation)
            .ThenBy(pinning => pinning._step)
            .FirstOrDefault();
    }

    /// <summary>The fibre of each slice that is not plainly empty, with one hidden unknown less.</summary>
    public IEnumerable<Fibre> Slices(WorkBudget budget)
    {
        var (low, high) = (_strip.Range.Low!.Value, _strip.Range.High!.Value);
        while (low <= high)
        {
            // Slices that end where D − d·y reaches a multiple of d all share the one floor ⌊D/d⌋.
            var last = Width <= _step ? high : BigInteger.Min(high, low - Integers.Mod(low, _step) + _step - 1);
            if (Pin(low, last, budget) is { } slice)
            {
                yield return slice;
            }

            low = last + 1;
        }
    }

    private BigInteger[] Residues(Strip strip)
    {
        var known = Vectors.Slice(strip.Direction.Entries, _fibre.Hidden, _fibre.Known);
        return Array.ConvertAll(known, entry => Integers.BalancedMod(entry, _step));
    }

    private Fibre? Pin(BigInteger low, BigInteger high, WorkBudget budget)
    {
        var block = Integers.FloorDivide(low, _step);
        var offset = Integers.FloorDivide(high, _step) == block ? BigInteger.Zero : Integers.Mod(low, _step);
        var floor = new Quotient(new(Vectors.Concat(_dividend, -offset)), _step);
        var floors = _step.IsOne ? _fibre.Floors : [.. _fibre.Floors, floor];
        var pinned = new Fibre(_fibre.Hidden - 1, _fibre.Arguments, floors, []);

        // y = floor − block. Where d is 1, D is 0 and so is the floor.
        var floorValue =
            _step.IsOne ? AffineForm.Of(pinned.Arity, 0) : AffineForm.Variable(pinned.Arity, pinned.Arity - 1);
        var variables = OldVariables(pinned, floorValue - block, budget);
        var slice = _strip with { Range = new(low, high) };
        var inequalities = _fibre.Inequalities.Concat(slice.Inequalities());
        return pinned.With(inequalities.Select(form => form.Substitute(variables, pinned.Arity)), budget);
    }

    /// <summary>Each variable of the fibre as a form in those of the pinned one.</summary>
    private AffineForm[] OldVariables(Fibre pinned, AffineForm y, WorkBudget budget)
    {
        budget.Spend(CoefficientPrice * _fibre.Arity * _fibre.Arity);
        var news = AffineForm.Variables(pinned.Arity);
        var known = news.Skip(pinned.Hidden).Take(_fibre.Known).ToList();

        // One vector raises the strip's form by d, and the others, which are the new hidden unknowns, keep it.
        var steady = new Lattice(Vectors.Identity(_fibre.Hidden), budget);
        var rising = steady.Extract(_fibre.Normal(_strip.Direction))!;

        // So many steps along that vector make the strip's form D − d·y.
        var steps = -y;
        for (var j = 0; j < known.Count; j++)
        {
            steps = steps.Plus((_dividend[j] - _strip.Direction[_fibre.Hidden + j]) / _step, known[j]);
        }

        var hidden = new AffineForm[_fibre.Hidden];
        for (var i = 0; i < hidden.Length; i++)
        {
            var alongOthers = Vectors.Concat(Vectors.Column(steady.Generators, i), new BigInteger[pinned.Known + 1]);
            hidden[i] = new AffineForm(alongOthers).Plus(rising[i], steps);
        }

        return [.. hidden, .. known];
    }
}
