using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Turns a basis into terms of small index. One with a large determinant is split by Barvinok's method: its dual cone,
/// spanned by the normals of the non-basic unknowns, is a signed sum of the cones that have a short lattice vector in
/// place of one normal. Cones of lower dimension are dual to cones with lines, which count nothing.
/// </summary>
/// <example>
/// The normals u = (1, 0) and v = (1, 3) have the index 3. With the short vector w = (v − u)/3 = (0, 1), their cone is
/// that of u and w less that of w and v, and both have the index 1.
/// </example>
internal sealed class SignedDecomposition(NormalForm system, WorkBudget budget)
{
    private const long RowEntryPrice = 20;
    private const long BytesPerTerm = 200, BytesPerFactor = 64;

    /// <summary>A piece of a split basis has offsets of its own, whose entries take a byte for so many bits.</summary>
    private const long BytesPerOffset = 150, IndexBitsPerByte = 4;

    /// <summary>The operations on long numbers for each entry of an apex, and of a lattice that is rebased.</summary>
    private const long ApexOperations = 2, RebaseOperations = 4;

    private readonly Offset[] _offsets =
        [.. system.Slacks.Select(slack => new Offset(system.Offset(slack), BigInteger.One))];

    private long _termCount;

    /// <summary>Terms whose sum is the basis's, none with an index above <paramref name="largestIndex"/>.</summary>
    /// <param name="basis">What to split.</param>
    /// <param name="largestIndex">Where to stop.</param>
    /// <param name="slopes">Forms in the non-basic unknowns, which each term gets in its own coordinates.</param>
    public List<Term> TermsOf(Basis basis, int largestIndex, BigInteger[][] slopes)
    {
        var n = system.Dimension;
        var index = basis.Tableau.Determinant;
        var markers = basis.Tableau.Row(basis.MarkerRow, 0, n);
        var offsets = new Offset[n];
        for (var j = 0; j < n; j++)
        {
            offsets[j] = _offsets[basis.Nonbasic[j]];
        }

        var rows = index.IsOne ? [] : GroupGenerators(basis);
        if (index <= largestIndex)
        {
            var subgroups = CyclicSubgroup.All(rows, n, (int)index, budget);
            return [Keep(new(index, markers, offsets, subgroups) { Slopes = slopes })];
        }

        budget.Enter(
            () => $"splitting a determinant of {index.Brief()} in {n.Text()} dimensions " +
                $"reached {Plural.Of(_termCount, "term")}",
            "Use fewer unknowns with large coefficients, or smaller coefficients");
        var ownNormals = Vectors.Identity(n).Select(unit => Vectors.Scale(unit, index));
        var lattice = Lattice.Echelon(rows.Concat(ownNormals), n, budget);
        var apex = Array.ConvertAll(offsets, offset => index * offset.Form);
        return Decompose(new DualCone(Sign: 1, index, lattice!, markers, slopes, apex), largestIndex);
    }

    /// <summary>
    /// A lattice vector, in a cone's coordinates times its index. Subtracting normals brings every coordinate to at
    /// most a half, so each piece has at most half the index.
    /// </summary>
    private static BigInteger[] ShortVector(BigInteger[][] reducedLattice, BigInteger index)
    {
        static BigInteger Length(BigInteger[] vector) =>
            vector.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Abs(entry));

        var shortest = reducedLattice
            .Select(vector => Array.ConvertAll(vector, entry => Integers.BalancedMod(entry, index)))
            .Where(vector => !Vectors.IsZero(vector))
            .OrderBy(Length)
            .First();

        // The signed sum is wrong if the vector and the normals together span the whole space positively.
        var hasPositiveEntry = Array.Exists(shortest, entry => entry.Sign > 0);
        return hasPositiveEntry ? shortest : Vectors.Scale(shortest, BigInteger.MinusOne);
    }

    /// <summary>A pivot: the coordinates of a vector once alpha has replaced normal i of a cone.</summary>
    private static BigInteger[] Rebase(BigInteger[] vector, BigInteger[] alpha, int i, BigInteger index)
    {
        var eliminated = Vectors.Combine(alpha[i], vector, -vector[i], alpha);
        var rebased = Vectors.Divide(eliminated, alpha[i].Sign * index);
        rebased[i] = alpha[i].Sign * vector[i];
        return rebased;
    }

    /// <summary>The rows that generate the basis's group, modulo its determinant.</summary>
    private List<BigInteger[]> GroupGenerators(Basis basis)
    {
        var rows = new List<BigInteger[]>();
        for (var row = 0; row < basis.MarkerRow; row++)
        {
            budget.Spend(RowEntryPrice * system.Dimension);
            rows.Add(basis.Tableau.Row(row, 0, system.Dimension));
        }

        return rows;
    }

    private List<Term> Decompose(DualCone whole, int largestIndex)
    {
        // A piece's index is small, but its markers and its apex stay as long as the whole determinant.
        var n = system.Dimension;
        var numbersPerFactor = system.Arity + 2;
        var conePrice = ApexOperations * WorkBudget.PriceOf(whole.Index) * n * numbersPerFactor;
        var digitBytes = Integers.BitLength(whole.Index) / IndexBitsPerByte * numbersPerFactor;
        var bytes = n * (BytesPerOffset + (WorkBudget.BigBytes * system.Arity) + digitBytes);

        var terms = new List<Term>();
        var pending = new Stack<DualCone>([whole]);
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
            var offsets = Array.ConvertAll(cone.Apex, form => Offset.Reduced(form, whole.Index));
            terms.Add(Keep(new(cone.Sign * cone.Index, cone.Markers, offsets, subgroups) { Slopes = cone.Slopes }));
        }

        return terms;
    }

    private Term Keep(Term term)
    {
        _termCount++;
        budget.Keep(BytesPerTerm + (BytesPerFactor * system.Dimension));
        return term;
    }

    /// <summary>Replaces each normal in turn by a short vector α. That piece has the sign and index of αᵢ.</summary>
    private void Split(DualCone cone, Stack<DualCone> pending)
    {
        var lattice = LatticeReduction.Reduce(cone.Lattice, budget);
        var alpha = ShortVector(lattice, cone.Index);
        var offsetOfAlpha = AffineForm.Linear(alpha).Substitute(cone.Apex, system.Arity).DividedBy(cone.Index);
        var vectorCount = alpha.Length + 2 + cone.Slopes.Length;
        var piecePrice = RebaseOperations * WorkBudget.PriceOf(cone.Index) * alpha.Length * vectorCount;
        for (var i = 0; i < alpha.Length; i++)
        {
            if (alpha[i].IsZero)
            {
                continue;
            }

            budget.Spend(piecePrice);
            var index = BigInteger.Abs(alpha[i]);
            Invariant.Assert(index < cone.Index, "A split did not lower the index.");
            var rebasedLattice = Array.ConvertAll(lattice, vector => Rebase(vector, alpha, i, cone.Index));
            var markers = Rebase(cone.Markers, alpha, i, cone.Index);
            var slopes = Array.ConvertAll(cone.Slopes, slope => Rebase(slope, alpha, i, cone.Index));
            AffineForm[] apex = [.. cone.Apex];
            apex[i] = offsetOfAlpha;
            pending.Push(new(cone.Sign * alpha[i].Sign, index, rebasedLattice, markers, slopes, apex));
        }
    }

    /// <param name="Sign">The cone's coefficient.</param>
    /// <param name="Index">The determinant of its normals.</param>
    /// <param name="Lattice">A basis of all integer normals, in the cone's own coordinates, times the index.</param>
    /// <param name="Markers">The markers' linear form in the same coordinates.</param>
    /// <param name="Slopes">Further forms in them.</param>
    /// <param name="Apex">The offset of each normal at the vertex, times the determinant of the whole basis.</param>
    private sealed record DualCone(
        int Sign,
        BigInteger Index,
        BigInteger[][] Lattice,
        BigInteger[] Markers,
        BigInteger[][] Slopes,
        AffineForm[] Apex);
}
