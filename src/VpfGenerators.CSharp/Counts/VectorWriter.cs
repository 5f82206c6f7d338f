using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp;

/// <summary>Writes a small expanded formula for vectors: every lane evaluates every chamber, and masks pick the right one.</summary>
internal sealed class VectorWriter
{
    /// <summary>With more chambers or multiply-adds, evaluating them all loses to branching.</summary>
    private const int MostLeaves = 8, MostTerms = 64;

    /// <summary>Small factors are worth a smaller range only if it reaches this far.</summary>
    private const int LeastRadiusForSmallFactors = 1 << 20;

    private const int LeastRadius = 100;

    private readonly HelperClass _helper;
    private readonly Piecewise _formula;
    private readonly PiecewisePlan _plan;

    private VectorWriter(HelperClass helper, Piecewise formula, long radius)
    {
        (_helper, _formula, _plan) = (helper, formula, helper.PlanOf(formula));
        var smallFactors = SafeRange.Largest(candidate => LargestFactor(candidate) <= int.MaxValue);
        var hasSmallFactors = smallFactors >= Math.Min(radius, LeastRadiusForSmallFactors);
        Ring = new(helper, hasSmallFactors);
        Radius = hasSmallFactors ? Math.Min(radius, smallFactors) : radius;
    }

    public VectorRing Ring { get; }

    /// <summary>How large an argument may be.</summary>
    public long Radius { get; }

    private IEnumerable<AffineForm> Forms => _plan.Walls
        .Concat(_formula.Lattice.Select(congruence => congruence.Form))
        .Concat(_formula.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves).SelectMany(wave => wave.Residues).Select(residue => residue.Form));

    /// <summary>Null where vectors would gain nothing. They have no remainders but by powers of two, and no tables but by parity.</summary>
    public static VectorWriter? For(HelperClass helper, Formula formula, long wordRadius, IntegerType result)
    {
        if (formula is not Piecewise piecewise || helper.PlanOf(piecewise) is not { TermCount: <= MostTerms } plan || plan.Leaves.Values.Sum() > MostLeaves)
        {
            return null;
        }

        var tables = plan.Leaves.Keys.SelectMany(chamber => plan.LayoutOf(chamber, helper.Word).Tables);
        var radius = SafeRange.Largest(candidate =>
            candidate <= wordRadius
            && formula.BoundsWithin(candidate).Magnitude is var bound
            && result.Holds(bound)
            && helper.Word.Holds(bound << Integers.Twos(plan.Denominator))
            && plan.Walls.All(wall => Integers.FitsLong(wall.Reach(candidate) + 1)));
        return radius >= LeastRadius
            && piecewise.Lattice.All(congruence => congruence.IsEquation || Integers.IsPowerOfTwo(congruence.Modulus))
            && tables.All(table => table.Residues is [{ Modulus: 2, Divisor.IsOne: true }] || !table.Columns.Exists(CoefficientTable.Varies))
            ? new(helper, piecewise, radius)
            : null;
    }

    /// <summary>Gives the method's name. The arguments in <paramref name="naturals"/> must not be negative.</summary>
    public string Write(IReadOnlyList<string> names, HashSet<int> naturals)
    {
        var name = _helper.Fresh("CountLanes");
        var scope = new Scope(_helper, _helper.NewMethod(names), Ring, names);
        scope.Naturals.UnionWith(naturals);
        scope.Writer.Line($"// Exact for arguments up to {Radius.Grouped()} in size. Every lane evaluates every chamber, and masks pick one.");
        scope.Writer.Line(HelperClass.Inlined);
        using (scope.Writer.Block($"public static {Ring.Type} {name}({scope.Parameters})"))
        {
            var masks = _plan.Guards.Where(wall => !scope.IsKnown(wall)).Select(wall => "~" + Fails(wall, scope))
                .Concat(_formula.Lattice.Select(congruence => Divides(congruence.Modulus, congruence.Form, scope)));
            scope.Writer.Line($"return {string.Join(" & ", [Pick(_plan.Tree, scope), .. masks])};");
        }

        return name;
    }

    /// <summary>Horner's rule multiplies an argument by a polynomial of lower degree, and a form multiplies it by a constant.</summary>
    private BigInteger LargestFactor(BigInteger radius)
    {
        var factors = _formula.Chambers.Select(chamber =>
            chamber.QuasiPolynomial.Majorant().Skip(1).Reverse().Aggregate(BigInteger.Zero, (sum, coefficient) => (sum * radius) + coefficient));
        return factors.Concat(Forms.Select(form => form.WithConstant(0).Reach(1))).Append(radius).Max();
    }

    private string Pick(DecisionTree tree, Scope scope) => tree switch
    {
        Branch branch => Ring.Select(Fails(branch.Wall, scope), Pick(branch.Beyond, scope), Pick(branch.Inside, scope)),
        Leaf { Chamber: { } chamber } => scope.Writer.Declare(Ring.Type, "count", Count(_plan.LayoutOf(chamber, Ring), scope)),
        _ => Ring.Splat(0),
    };

    private string Count(CoefficientLayout layout, Scope scope)
    {
        var terms = new List<KeyValuePair<Monomial, Expression>>();
        foreach (var table in layout.Tables)
        {
            var even = table.Columns.Exists(CoefficientTable.Varies) ? scope.Writer.Declare(Ring.Type, "even", Divides(2, table.Residues[0].Form, scope)) : "";
            terms.AddRange(table.Columns.Select(column => new KeyValuePair<Monomial, Expression>(
                column.Monomial,
                CoefficientTable.Varies(column)
                    ? new Code(Ring.Select(even, Ring.Splat(column.Table[0]), Ring.Splat(column.Table[1])), Ring.Type)
                    : new Constant(column.Table[0]))));
        }

        return Ring.Divide(Ring.Print(Expression.Horner(terms, scope.Variables), scope.Writer), layout.Denominator).Text;
    }

    private string Fails(AffineForm wall, Scope scope)
    {
        var (above, below) = Scope.Sides(wall);
        return Ring.Greater(scope.Form(below), scope.Form(above));
    }

    /// <summary>The mask for 2^k | form. With the modulus 0 the bit pattern is all ones, which tests for 0.</summary>
    private string Divides(BigInteger modulus, AffineForm form, Scope scope) =>
        Ring.Equal(new($"{scope.Form(form).Within(Binding.Atom)} & {Ring.Splat(modulus - 1)}", Ring.Type), new(Ring.Splat(0), Ring.Type));
}
