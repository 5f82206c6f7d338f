using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Counters;
using VpfGenerators.Syntax.Counters.FourTiTwo;
using static VpfGenerators.Syntax.ForeignFormat;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>A text of another counter, and its points as a test that shares no code with the readers.</summary>
/// <param name="Format">Whose it is.</param>
/// <param name="Text">The file. Each further file of a 4ti2 project follows a '|' and its extension.</param>
/// <param name="Variables">The names of the unknowns, and after a ';' those of the parameters.</param>
/// <param name="Holds">Takes the unknowns and then the parameters.</param>
internal sealed record ForeignSample(ForeignFormat Format, string Text, string Variables, Func<int[], bool> Holds)
{
    /// <summary>Whether the text shows its format.</summary>
    public bool IsUnmistakable { get; init; } = true;

    public static ProblemText ToText(ForeignFormat format, string text)
    {
        var files = format == FourTiTwo ? text.Split('|') : [text];
        var others = files.Skip(1).Select(file => file.Split(' ', 2));
        return CounterFile.Text(files[0], format, others.Select(file => new Companion(file[0], file[1])));
    }

    public ProblemText ToText() => ToText(Format, Text);
}

/// <summary>Every feature of each format, in sets that lie within −7 … 7 for arguments up to 3.</summary>
internal static class ForeignSamples
{
    public static IReadOnlyList<ForeignSample> All { get; } =
    [
        .. OfIsl(), .. OfPolyLib(), .. OfLatte(), .. OfCdd(), .. OfNormalizCones(), .. OfNormalizPolyhedra(),
        .. Of4ti2(),
    ];

    private static bool Within(int value, int low, int high) => low <= value && value <= high;

    private static bool Divides(int divisor, int value) => value % divisor == 0;

    private static ForeignSample[] OfIsl() =>
    [
        new(Isl, "[n] -> { S[i, j] : 0 <= i < j < n }", "i j;n", p => 0 <= p[0] && p[0] < p[1] && p[1] < p[2]),
        new(Isl, "card [n, m] -> { [i] : 0 <= i <= n or 1 <= i <= 2m and i mod 2 = 0 };", "i;n m",
            p => Within(p[0], 0, p[1]) || (Within(p[0], 1, 2 * p[2]) && Divides(2, p[0]))),
        new(Isl, "# isl prints this\n[n] -> { [i] : exists (e0 = floor((i)/3): 3e0 = i and -n <= i <= 2n) }", "i;n",
            p => Divides(3, p[0]) && Within(p[0], -p[1], 2 * p[1])),
        new(Isl, "P := [n] -> { [x] : 0 <= x <= 2n and not exists a, b : x = 2a + 5b && a, b >= 0 }; card P;", "x;n",
            p => Within(p[0], 0, 2 * p[1]) && p[0] is 1 or 3),
        new(Isl, "[n] -> { [i, 2i] : 0 <= i <= n; [j, i = 0:1] : 0 <= j < 2; [n, n] }", "i i1;n",
            p => (Within(p[0], 0, p[2]) && p[1] == 2 * p[0]) || (p[0] is 0 or 1 && p[1] is 0 or 1)
                || (p[0] == p[2] && p[1] == p[2])),
        new(Isl, "{ A[i, j] : 0 <= i, j <= 1; B[k] : 1 <= k <= 3; A[1, 2] }", "tuple i j;",
            p => p is [0, 0 or 1, 0 or 1] or [0, 1, 2] or [1, 1 or 2 or 3, 0]),
        new(Isl, "card [n] -> { [i] -> [i'] : i <= i' <= min(n, 2 * i) }", "i_;n i",
            p => Within(p[0], p[2], Math.Min(p[1], 2 * p[2]))),
        new(Isl, "{ [[i] -> [j]] : 0 <= i, j < 2^2 /\\ i, j <<= 2, 1 /\\ (i = 0 implies j != 1) }", "i j;",
            p => Within(p[0], 0, 3) && Within(p[1], 0, 3) && (4 * p[0]) + p[1] <= 9 && p is not [0, 1]),
        new(Isl, "[n] -> { [i] : floord(-n, 2) <= i <= max(ceil(n/2), [n/3], n//1 - 1) AND true }", "i;n",
            p => 2 * p[0] >= -p[1] - 1 && (2 * p[0] <= p[1] + 1 || 3 * p[0] <= p[1] || p[0] < p[1])),
        new(Isl, "P := [n] -> { [i] : 0 <= i < n };\ns := card P;\nprint s;", "i;n", p => Within(p[0], 0, p[1] - 1)),
        new(Isl, "s := card { [i] : 0 <= i < 2 }; s;", "i;", p => p[0] is 0 or 1),
        new(Isl, "[n] -> { : n >= 2 }", ";n", p => p[0] >= 2),
    ];

    private static ForeignSample[] OfPolyLib() =>
    [
        new(PolyLib, "2 3\n1 1 2\n1 -2 7\n", "x1;", p => Within(p[0], -2, 3)) { IsUnmistakable = false },
        new(PolyLib, "# sums\n3 5\n1 1 0 0 0 # x\n1 0 1 0 0 y is natural\n0 1 2 -1 0\n\n1 3\n1 1 -2\nN\nfree text",
            "x1 x2;N", p => p[0] >= 0 && p[1] >= 0 && p[0] + (2 * p[1]) == p[2] && p[2] >= 2),
        new(PolyLib, "2\n2 5\n1 1 0 0 0\n1 -1 1 0 0\n2 5\n1 1 0 0 -2\n1 -1 0 2 0\n0 4\n", "x1;P Q",
            p => Within(p[0], 0, p[1]) || Within(p[0], 2, 2 * p[2])),
        new(PolyLib, "3 5\n0 1 -2 0 -1\n1 0 1 0 0\n1 0 -1 1 0\nE 1\nP 1\n", "x1;P",
            p => !Divides(2, p[0]) && Within(p[0], 1, (2 * p[1]) + 1)),
        new(PolyLib, "vertices\n3 4\n1 0 0 1\n1 7 0 2\n1 0 3 1\n", "x1 x2;",
            p => p.Min() >= 0 && (6 * p[0]) + (7 * p[1]) <= 21),
        new(PolyLib, "Vertices\n3 4\n1 0 0 1\n1 3 0 2\n0 1 1 0\n0 3\n", "x1;P", p => Within(p[0] - p[1], 0, 1)),
        new(PolyLib, "vertices\n3 4\n1 0 0 1\n1 0 1 0\n1 2 1 0\n1 3\n1 -1 2\n", "x1;P",
            p => Within(p[0], 0, 2 * p[1]) && p[1] <= 2),
        new(PolyLib, "2 4\n1 1 0 0\n1 -1 1 0\n0 3\nP -1 >= 0\nP 1\n3 4", "x1;P", p => Within(p[0], 0, p[1])),
        new(PolyLib, "2 4\n1 1 0 0\n1 -1 1 0\nE 0 hidden\nthen\nP 1 (one)\nP 1 is the result", "x1;P",
            p => Within(p[0], 0, p[1])),
        new(PolyLib, "0 3\n0 3\n", ";P", _ => true),
    ];

    private static ForeignSample[] OfLatte() =>
    [
        new(Latte, "3 3\n7/2 -1 -1\n0 1 0\n1/2 0 1/3", "x1 x2;", p => p[0] + p[1] <= 3 && p[0] >= 0 && p[1] >= -1)
        {
            IsUnmistakable = false,
        },
        new(Latte, "2 4\n6 -1 -2 -3\n4 -1 0 0\nlinearity 1 1\nnonnegative 3 1 2 3\n", "x1 x2 x3;",
            p => p[0] + (2 * p[1]) + (3 * p[2]) == 6 && p[0] <= 4 && p.Min() >= 0),
        new(LatteVertices, "4 3\n1 0 0\n2 7 0\n1 0 7/2\n3 1 1\n", "x1 x2;", p => p.Min() >= 0 && p.Sum() <= 3)
        {
            IsUnmistakable = false,
        },
        new(LatteVertices, "2 3\n1 -1 -2\n1 2 4\n", "x1 x2;", p => Within(p[0], -1, 2) && p[1] == 2 * p[0])
        {
            IsUnmistakable = false,
        },
    ];

    private static ForeignSample[] OfCdd() =>
    [
        new(Cdd, "a hull\n* note\nH-representation\nlinearity 1 3\nbegin\n3 3 rational\n1/2 1 0\n3 -1 0\n0 1 -1\n" +
            "end\nmaximize\n0 1 1\nincidence\n", "x1 x2;", p => Within(p[0], 0, 3) && p[0] == p[1]),
        new(Cdd, "begin\n2 3 real\n2.5 -1 -1\n1e0 -1 0\nend\nequality 1 2\nnonnegative", "x1 x2;",
            p => p is [1, 0 or 1]),
        new(Cdd, "V-representation\nbegin\n***** 3 integer\n1 0 0\n* a remark\n1 2 0\n1 0 2\nend\n", "x1 x2;",
            p => p.Min() >= 0 && p.Sum() <= 2),
        new(Cdd, "begin\n2 2 integer\n1 -1\n1 3\nend\nhull\n", "x1;", p => Within(p[0], -1, 3)),
        new(Cdd, "nonnegative or not\nbound of mine\nbegin 2 2 integer 1 1 1 -1 end", "x1;", p => Within(p[0], -1, 1)),
    ];

    private static ForeignSample[] OfNormalizCones() =>
    [
        new(Normaliz, "/* coins */ amb_space 2\ngrading\n2 4\nHilbertSeries\nexpansion_degree 5", "x1 x2;n",
            p => p[0] >= 0 && p[1] >= 0 && p[0] + (2 * p[1]) == p[2]),
        new(Normaliz, "amb_space 2\nparallel_threads 1\ngrading\n2 4\nNoGradingDenom", "x1 x2;n",
            p => p[0] >= 0 && p[1] >= 0 && (2 * p[0]) + (4 * p[1]) == p[2]),
        new(Normaliz, "amb_space 1\ngrading 2\nEhrhartSeries", "x1;n", p => p[0] >= 0 && 2 * p[0] == p[1]),
        new(Normaliz, "amb_space 2\ninequalities 3\n1 -1\n-1 1\n1 0\ntotal_degree", "x1 x2;n",
            p => p[0] == p[1] && p[0] == p[2] && p[0] >= 0),
        new(Normaliz, "amb_space 2\ncongruences 1\n1 1 2\ntotal_degree", "x1 x2;n",
            p => p[0] >= 0 && p[1] >= 0 && p[0] + p[1] == 2 * p[2]),
        new(Normaliz, "amb_space 2\ncongruences 1\n1 0 2\nNoGradingDenom", "x1 x2;n",
            p => p[0] >= 0 && p[1] >= 0 && Divides(2, p[0]) && p[0] + (2 * p[1]) == p[2]),
        new(Normaliz, "amb_space 2\ncone unit_matrix\ninequalities 1\n-1 3", "x1 x2;n",
            p => Within(p[0], 0, 3 * p[1]) && p[0] + p[1] == p[2]),
        new(Normaliz, "amb_space 2\ncone unit_matrix\nequations 1\n1 -2", "x1 x2;n",
            p => p[0] == 2 * p[1] && p[1] == p[2] && p[1] >= 0),
        new(Normaliz, "amb_space 1\nmonoid 2\n4\n6\ngrading\n1", "x1;n", p => p[0] == 2 * p[1] && p[1] is 0 or >= 2),
        new(Normaliz, "amb_space 2\nmonoid 3\n1 0\n1 1\n2 1", "x1 x2;n",
            p => Within(p[1], 0, p[0]) && p[0] + p[1] == p[2]),
        new(Normaliz, "amb_space 3\nequations 1\n1 -1 0\ncongruences 1\n1 0 0 2\ntotal_degree", "x1 x2 x3;n",
            p => p[0] == p[1] && Divides(2, p[0]) && p[..3].Min() >= 0 && p[..3].Sum() == p[3]),
        new(Normaliz, "amb_space auto\ncone transpose [[1, 1]; [-1 2]]\ngrading unit_vector 1", "x1 x2;n",
            p => p[0] == p[2] && Within(p[1], -p[0], 2 * p[0])),
        new(Normaliz, "amb_space 2\ninequalities unit_matrix\nexcluded_faces 1 sparse\n1:1 2:-1;\n" +
            "grading sparse 1..2:1;", "x1 x2;n", p => p[0] > p[1] && p[1] >= 0 && p[0] + p[1] == p[2]),
        new(Normaliz, "2\n2\n1 0\n1 2\nintegral_closure\n", "x1 x2;n", p => p[0] == p[2] && Within(p[1], 0, 2 * p[0])),
        new(Normaliz, "amb_space 2\ncone_and_lattice 3\n2 0\n1 1\n0 2", "x1 x2;n",
            p => p[0] >= 0 && p[1] >= 0 && p[0] + p[1] == 2 * p[2]),
        new(Normaliz, "amb_space 2\nhom_constraints 2\n1 >= -1/2\n1 <= 1.5\ngrading [0 1]", "x1 x2;n",
            p => p[1] == p[2] && Within(2 * p[0], -p[1], 3 * p[1])),
        new(Normaliz, "amb_space 2\nsaturation 1\n2 -2\nsigns\n1 0\ngrading\n1 0", "x1 x2;n",
            p => p[0] == p[2] && p[0] >= 0 && p[1] == -p[0]),
        new(Normaliz, "amb_space 2\nrees_algebra 1\n2\ntotal_degree", "x1 x2;n",
            p => p[1] >= 0 && p[0] >= 2 * p[1] && p[0] + p[1] == p[2]),
    ];

    private static ForeignSample[] OfNormalizPolyhedra() =>
    [
        new(Normaliz, "amb_space 3\npolytope 3\n0 0\n5/2 0\n0 5/2", "x1 x2;", p => p.Min() >= 0 && p.Sum() <= 2),
        new(Normaliz, "amb_space 1\nvertices 2\n-7 2\n6 1\nlattice 1\n3\noffset\n1", "x1;", p => p[0] is -2 or 1 or 4),
        new(Normaliz, "amb_space 2\ninhom_equations 1\n1 1 -5\ninhom_congruences 1\n1 0 -1 2", "x1 x2;",
            p => p.Min() >= 0 && p.Sum() == 5 && !Divides(2, p[0])),
        new(Normaliz, "amb_space 2\nconstraints 3\n1 1 < 5\n1 -1 ~ 1 (3)\n0 1 >= 0\nstrict_signs\n1 0", "x1 x2;",
            p => p.Sum() < 5 && Divides(3, p[0] - p[1] - 1) && p[1] >= 0 && p[0] > 0),
        new(Normaliz, "amb_space 2 constraints 2 symbolic 1/2x[1]+1 <= 3-x[2]; -x[1] + 2*x[2]>=-1; nonnegative",
            "x1 x2;", p => p[0] + (2 * p[1]) <= 4 && (2 * p[1]) - p[0] >= -1 && p.Min() >= 0),
        new(Normaliz, "amb_space 2\ncone 2\n1 0\n1 1\ninhom_inequalities 1\n-1 0 2\nstrict_inequalities 1\n0 1",
            "x1 x2;", p => Within(p[1], 1, p[0]) && p[0] < 3),
        new(Normaliz, "2 2\n1 2\n-1 3\ninequalities\n1 2\n0 1\ndehomogenization", "x1 x2;",
            p => Within(p[0], -2, 3) && p[1] == 1),
        new(Normaliz, "amb_space 2\ninhom_inequalities 2\n1 0 1\n0 1 -1\ntotal_degree", "x1 x2;n",
            p => p[0] >= -1 && p[1] >= 1 && p[0] + p[1] == p[2]),
        new(Normaliz, "amb_space 2\nsigns 0 0\ninhom_equations 2\n1 0 2\n0 1 -1", "x1 x2;", p => p is [-2, 1]),
        new(Normaliz, "amb_space 1\nstrict_signs 0\ninhom_equations 1\n1 2", "x1;", p => p is [-2]),
        new(Normaliz, "amb_space 1 constraints 2 symbolic (1/2)x[1] <= (2); -(1/3)*x[1] <= (-1/3);", "x1;",
            p => Within(p[0], 1, 4)),
        new(Normaliz, "amb_space 1\ninhom_inequalities 1\n1 -1\ngrading 2", "x1;n", p => p[0] >= 1 && 2 * p[0] == p[1]),
        new(Normaliz, "amb_space 2\ninequalities 0\ninhom_equations 2\n1 0 2\n0 1 -1", "x1 x2;", p => p is [-2, 1]),
    ];

    private static IEnumerable<ForeignSample> Of4ti2() => new ForeignSample[]
    {
        new(FourTiTwo, "1 2\n1 2\n", "x1 x2;b", p => p[0] >= 0 && p[1] >= 0 && p[0] + (2 * p[1]) == p[2]),
        new(FourTiTwo, "2 2\n1 1\n1 -1\n|.rel 1 2\n< >\n|.rhs 1 2\n3 -1\n|.sign 1 2\n0 1\n", "x1 x2;",
            p => p.Sum() <= 3 && p[0] - p[1] >= -1 && p[1] >= 0),
        new(FourTiTwo, "1 3\n1 1 1|.rhs 1 1 2|.lb 1 3 -2 * 0|.ub 1 3 1 0 4|.sign 1 3 2 -1 1", "x1 x2 x3;",
            p => p.Sum() == 2 && Within(p[0], -2, 1) && p[1] <= 0 && Within(p[2], 0, 4)),
        new(FourTiTwo, "1 2\n2 4|.lat 1 2 2 -1", "x1 x2;b",
            p => p[0] >= 0 && p[1] >= 0 && (2 * p[0]) + (4 * p[1]) == p[2]),
        new(FourTiTwo, "2 1\n1\n1|.rel 1 2\n1 -1", "x1;b1 b2", p => Within(p[0], p[1], p[2])),
    }.Select(sample => sample with { IsUnmistakable = false });
}
