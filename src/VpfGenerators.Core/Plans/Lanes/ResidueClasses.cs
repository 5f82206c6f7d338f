using VpfGenerators.Formulas;

namespace VpfGenerators.Plans.Lanes;

/// <summary>
/// The classes of arguments on which all periodic coefficients are constant. A few residues tell them apart, and the
/// number of a class is their values read as digits.
/// </summary>
/// <example>a mod 2, b mod 2 and (a + b) mod 2 make four classes, since the first two settle the third.</example>
/// <param name="Digits">The first is the most significant.</param>
/// <param name="Points">A point of each class by its number, or null for digits that no point has.</param>
internal sealed record ResidueClasses(IReadOnlyList<Residue> Digits, IReadOnlyList<BigInteger[]?> Points)
{
    private const int MostClasses = 64;

    /// <summary>Null if there are too many, or if a residue has a floor in it.</summary>
    public static ResidueClasses? Of(IEnumerable<Residue> all, int arity)
    {
        List<Residue> residues = [.. all.Distinct().OrderByDescending(residue => residue.Modulus)];
        if (residues.Exists(residue => !residue.Divisor.IsOne) || PointsOf(residues, arity) is not { } points)
        {
            return null;
        }

        int ClassCount(IEnumerable<Residue> some) => points.Select(point => KeyOf(point, some)).Distinct().Count();
        var digits = new List<Residue>();
        var numbers = 1L;
        foreach (var residue in residues)
        {
            if (ClassCount(digits.Append(residue)) > ClassCount(digits))
            {
                digits.Add(residue);
                numbers *= residue.Modulus;
            }
        }

        if (numbers > MostClasses)
        {
            return null;
        }

        var byNumber = new BigInteger[]?[numbers];
        foreach (var point in points)
        {
            byNumber[digits.Aggregate(0, (number, digit) => (number * digit.Modulus) + digit.Evaluate(point))] = point;
        }

        return new(digits, byNumber);
    }

    /// <summary>The classes form a group, so steps along the axes lead from the origin to each of them.</summary>
    private static List<BigInteger[]>? PointsOf(List<Residue> residues, int arity)
    {
        List<BigInteger[]> points = [new BigInteger[arity]];
        HashSet<string> met = [KeyOf(points[0], residues)];
        for (var i = 0; i < points.Count && points.Count <= MostClasses; i++)
        {
            for (var axis = 0; axis < arity; axis++)
            {
                BigInteger[] next = [.. points[i]];
                next[axis]++;
                if (met.Add(KeyOf(next, residues)))
                {
                    points.Add(next);
                }
            }
        }

        return points.Count <= MostClasses ? points : null;
    }

    /// <summary>A key that is equal for two points if the residues are.</summary>
    private static string KeyOf(BigInteger[] point, IEnumerable<Residue> residues) =>
        string.Join(",", residues.Select(residue => residue.Evaluate(point).Text()));
}
