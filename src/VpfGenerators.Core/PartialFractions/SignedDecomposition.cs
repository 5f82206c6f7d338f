using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Turns a basis into terms of small index. One with a large determinant is split by Barvinok's method: its dual cone,
/// spanned by the normals of the non-basic unknowns, is a signed sum of the cones that have a short lattice vector in
/// place of one normal. Cones of lower dimension are dual to cones with lines, which count nothing.
/// </summary>
internal sealed class SignedDecomposition(NormalForm system, WorkBudget budget)
{
    private readonly Offset[] _offsets = [.. system.Slacks.Select(slack => new Offset(system.Offset(slack), BigInteger.One))];
    private long _termCount;

    /// <summary>Terms whose sum is the basis's, none with an index above <paramref name="largestIndex"/>.</summary>
    public List<Term> TermsOf(Basis basis, int largestIndex)
    {
        var n = system.Dimension;
        var index = basis.Tableau.Determinant;
        var markers = basis.Tableau.Row(basis.MarkerRow, 0, n);
        var offsets = new Offset[n];
        for (var j = 0; j < n; j++)
        {
            offsets[j] = _offsets[basis.Nonbasic[j]];
        }

        var rows = new List<BigInteger[]>();
        for (var row = 0; row < basis.MarkerRow && !index.IsOne; row++)
        {
            budget.Spend(20L * n);
            rows.Add(basis.Tableau.Row(row, 0, n));
        }

        if (index <= largestIndex)
        {
            return [Keep(new(index, markers, offsets, CyclicSubgroup.All(rows, n, (int)index, budget)))];
        }

        budget.Enter(
            () => $"splitting a determinant of {index.Brief()} in {n.Text()} dimensions reached {Plural.Of(_termCount, "term")}",
            "Use fewer unknowns with large coefficients, or smaller coefficients");
        var lattice = Lattice.Echelon(rows.Concat(Vectors.Identity(n).Select(unit => Vectors.Scale(unit, index))), n, budget);
        var pending = new Stack<DualCone>([new(1, index, lattice!, markers, [.. offsets.Select(offset => index * offset.Form)])]);
        var terms = new List<Term>();

        // A piece's index is small, but its markers and its apex stay as long as the whole determinant.
        var conePrice = 2 * WorkBudget.PriceOf(index) * n * (system.Arity + 2);
        var bytes = n * (150L + (16 * system.Arity) + (Integers.BitLength(index) / 4 * (system.Arity + 2)));
        while (pending.Count > 0)
        {
            var cone = pending.Pop();
            budget.Spend(conePrice);
            if (cone.Index > largestIndex)
            {
                Split(cone, pending);
                continue;
            }

            var subgroups = CyclicSubgroup.All(cone.Lattice, n, (int)cone.Index, budget);
            budget.Keep(bytes);
            terms.Add(Keep(new(cone.Sign * cone.Index, cone.Markers, [.. cone.Apex.Select(form => Offset.Reduced(form, index))], subgroups)));
        }

        return terms;
    }

    private Term Keep(Term term)
    {
        _termCount++;
        budget.Keep(200 + (64L * system.Dimension));
        return term;
    }

    private void Split(DualCone cone, Stack<DualCone> pending)
    {
        var lattice = LatticeReduction.Reduce(cone.Lattice, budget);

        // Subtracting normals brings every coordinate to at most a half, so the index falls.
        var shortest = lattice
            .Select(vector => Array.ConvertAll(vector, entry => Integers.BalancedMod(entry, cone.Index)))
            .Where(vector => !Vectors.IsZero(vector))
            .OrderBy(vector => vector.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Abs(entry)))
            .First();

        // The identity fails if the vector and the normals together span the whole space positively.
        var alpha = Array.Exists(shortest, entry => entry.Sign > 0) ? shortest : Vectors.Scale(shortest, BigInteger.MinusOne);
        var apex = new AffineForm(Vectors.Divide(new AffineForm([.. alpha, 0]).Substitute(cone.Apex, system.Arity).Entries, cone.Index));
        for (var i = 0; i < alpha.Length; i++)
        {
            if (!alpha[i].IsZero)
            {
                budget.Spend(4 * WorkBudget.PriceOf(cone.Index) * alpha.Length * (alpha.Length + 2));
                AffineForm[] replaced = [.. cone.Apex];
                replaced[i] = apex;
                pending.Push(new(cone.Sign * alpha[i].Sign, BigInteger.Abs(alpha[i]), Array.ConvertAll(lattice, Rebase), Rebase(cone.Markers), replaced));
            }

            // A pivot: the coordinates of a vector once alpha has replaced normal i.
            BigInteger[] Rebase(BigInteger[] vector)
            {
                var rebased = Vectors.Divide(Vectors.Combine(alpha[i], vector, -vector[i], alpha), alpha[i].Sign * cone.Index);
                rebased[i] = alpha[i].Sign * vector[i];
                return rebased;
            }
        }
    }

    /// <param name="Sign">The cone's coefficient.</param>
    /// <param name="Index">The determinant of its normals.</param>
    /// <param name="Lattice">A basis of all integer normals, in coordinates over the cone's own, times the index.</param>
    /// <param name="Markers">The markers' linear form in the same coordinates.</param>
    /// <param name="Apex">The offset of each normal at the vertex, times the determinant of the undivided basis.</param>
    private sealed record DualCone(int Sign, BigInteger Index, BigInteger[][] Lattice, BigInteger[] Markers, AffineForm[] Apex);
}
