using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>
/// Runs an expanded formula in words whose chambers are plain polynomials of at most three arguments and degree 3, as
/// those of most loop nests are. One fixed expression with 20 coefficients then serves them all. That is quicker than
/// steps, which spend more on their loops than on so short a polynomial.
/// </summary>
/// <example>(n² + 3n + 2)/2 has the coefficients 1, 3 and 2 for x², x and 1, and 0 for all others.</example>
internal sealed class CubicChambers : FlatRoutine<Word, Word>
{
    private const int MostArguments = 3, HighestDegree = 3;

    /// <summary>The exponents of x, y and z for each coefficient, in the order in which they are read.</summary>
    private static readonly List<(int X, int Y, int Z)> Exponents =
    [
        .. from x in Falling(HighestDegree)
           from y in Falling(HighestDegree - x)
           from z in Falling(HighestDegree - x - y)
           select (x, y, z),
    ];

    private readonly int _arity;
    private readonly FlatGuard<Word>? _guard;
    private readonly FlatTree<Word> _tree;
    private readonly Cubic[] _cubics;

    private CubicChambers(BranchingRoutine routine, List<CoefficientLayout> layouts)
    {
        (_arity, _guard, _tree) = (routine.Formula.Arity, FlatGuard<Word>.Of(routine.Guard), new(routine.Tree));
        _cubics = [.. layouts.Select(CubicOf)];
    }

    /// <summary>Null for a formula of any other kind.</summary>
    public static CubicChambers? Of(BranchingRoutine routine)
    {
        var (plan, chambers) = (routine.Plan, routine.Plan.Formula.Chambers);
        if (plan.Formula.Arity > MostArguments
            || plan.Floor is not null
            || chambers.Any(chamber => chamber.QuasiPolynomial.Degree > HighestDegree))
        {
            return null;
        }

        List<CoefficientLayout> layouts = [.. chambers.Select((_, number) => plan.LayoutOf(number, Ring.Word))];
        var isPeriodic = layouts.SelectMany(layout => layout.Tables).Any(table => table.HasVaryingColumn);
        return isPeriodic ? null : new(routine, layouts);
    }

    public override Word Evaluate(Word[] stack, int start, Word[] registers, CancellationToken cancellation)
    {
        var isRejected = _guard is not null && _guard.Rejects(stack, start);
        var chamber = isRejected ? Leaf.NoChamber : _tree.ChamberAt(stack, start);
        if (chamber == Leaf.NoChamber)
        {
            return default;
        }

        var x = stack[start].Value;
        var y = _arity > 1 ? stack[start + 1].Value : 0;
        var z = _arity > 2 ? stack[start + 2].Value : 0;
        return new(_cubics[chamber].At(x, y, z));
    }

    private static IEnumerable<int> Falling(int highest) => Enumerable.Range(0, highest + 1).Reverse();

    private static Cubic CubicOf(CoefficientLayout layout)
    {
        var division = Ring.Word.DivisionBy(layout.Denominator);
        var coefficients = new BigInteger[Exponents.Count];
        foreach (var column in layout.Tables.SelectMany(table => table.Columns))
        {
            var monomial = column.Monomial;
            coefficients[Exponents.IndexOf((monomial[0], monomial[1], monomial[2]))] += column.Table[0];
        }

        var scaled = coefficients.Select(coefficient => (long)Ring.Word.Reduce(coefficient * division.Factor));
        return new([.. scaled], Integers.Twos(division.Divisor));
    }

    /// <param name="c">The coefficients, times the inverse of the denominator's odd part.</param>
    /// <param name="shift">Divides by the rest of the denominator.</param>
    private readonly struct Cubic(long[] c, int shift)
    {
        public long At(long x, long y, long z)
        {
            unchecked
            {
                var ofSquare = (c[1] * y) + (c[2] * z) + c[3];
                var ofX = (((c[4] * y) + (c[5] * z) + c[6]) * y) + (((c[7] * z) + c[8]) * z) + c[9];
                var ofY = (((c[10] * y) + (c[11] * z) + c[12]) * y) + (((c[13] * z) + c[14]) * z) + c[15];
                var rest = (((((c[16] * z) + c[17]) * z) + c[18]) * z) + c[19];
                return ((((((c[0] * x) + ofSquare) * x) + ofX) * x) + (ofY * y) + rest) >> shift;
            }
        }
    }
}
