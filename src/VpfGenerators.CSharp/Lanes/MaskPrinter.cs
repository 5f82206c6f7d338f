using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>
/// Prints the choices of a routine for vectors, whose lanes cannot branch apart: each guard, wall and lookup becomes a
/// mask. The polynomials are printed as in any other arithmetic.
/// </summary>
/// <example>Where a ≥ b gives p and elsewhere q, the value is <c>Select(Greater(b, a), q, p)</c>.</example>
internal sealed class MaskPrinter(MethodSet methods, LaneNumbers vectors)
{
    /// <summary>The value in every lane. The scope receives the statements that it depends on.</summary>
    public string Print(BranchingRoutine routine, Scope scope)
    {
        List<string> factors = [Pick(routine, routine.Tree, scope).Text];
        factors.AddRange(routine.Guard.Walls.Select(wall => "~" + Fails(wall, scope)));
        factors.AddRange(routine.Guard.Lattice.Select(congruence => Holds(congruence, scope).Text));
        return Spelled.Chain("&", factors);
    }

    private Code Pick(BranchingRoutine routine, DecisionTree tree, Scope scope) => tree.Match(
        branch => vectors.Select(
            Fails(branch.Wall, scope),
            Pick(routine, branch.Beyond, scope),
            Pick(routine, branch.Inside, scope)),
        leaf => leaf.IsOutside ? vectors.Literal(0) : Evaluate(routine.Polynomials[leaf.Number]!, scope));

    private Code Evaluate(Polynomial polynomial, Scope scope)
    {
        var value = new PolynomialPrinter(methods, vectors, ReadByParity).Print(polynomial, scope);
        return new(scope.Writer.Declare(vectors.Type, "numerator", value.Text), vectors.Type);
    }

    private List<Code> ReadByParity(Lookup lookup, Scope scope)
    {
        Invariant.Assert(lookup is { Period: 2, FirstRows: null }, "Vectors were asked to read a table.");
        var mask = Holds(new(lookup.Digits[0].Residue.Form, 2), scope);
        var isEven = new Code(scope.Writer.Declare(vectors.Type, "even", mask.Text), vectors.Type);
        Code Entry(IReadOnlyList<BigInteger> column) =>
            vectors.Select(isEven, vectors.Literal(column[0]), vectors.Literal(column[1]));

        return [.. lookup.Columns.Select(Entry)];
    }

    private Code Fails(AffineForm wall, Scope scope)
    {
        var (above, below) = Scope.Sides(wall);
        return vectors.Greater(scope.Form(below), scope.Form(above));
    }

    private Code Holds(Congruence congruence, Scope scope) =>
        vectors.IsMultiple(scope.Form(congruence.Form), congruence.Modulus);
}
