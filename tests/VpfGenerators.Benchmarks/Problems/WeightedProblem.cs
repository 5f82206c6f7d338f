namespace VpfGenerators.Benchmarks.Problems;

/// <summary>A sum with the one parameter n, in the notation that constraints and isl have in common.</summary>
internal sealed record WeightedProblem(string Name, string Unknowns, string Constraints, string Weight)
{
    public static WeightedProblem Flops { get; } = new("lu-flops", "k, i", "0 <= k < i < n", "1 + 2*(n - k - 1)");

    public static WeightedProblem Tetrahedron { get; } =
        new("tetrahedron-ijk", "i, j, k", "1 <= i <= j <= k <= n", "i * j * k");

    public static IReadOnlyList<WeightedProblem> All { get; } =
    [
        Flops,
        Tetrahedron,
        new("simplex-6-product", "a, b, c, d, e, f", "a, b, c, d, e, f >= 0; a + b + c + d + e + f <= n",
            "a * b * c * d * e * f"),
        new("triangle-degree-20", "x, y", "x, y >= 0; 2x + 3y <= n", "(x + 2y)^20"),
        new("coins-4-number", "a, b, c, d", "a, b, c, d >= 0; a + 5b + 10c + 25d = n", "a + b + c + d"),
        new("coins-5-square", "a, b, c, d, e", "a, b, c, d, e >= 0; a + 2b + 5c + 10d + 20e = n",
            "(a + b + c + d + e)^2"),
        new("dice-5-squares", "a, b, c, d, e", "1 <= a, b, c, d, e <= 6; a + b + c + d + e = n",
            "a^2 + b^2 + c^2 + d^2 + e^2"),
        new("birkhoff-3-diagonal", "a, b, c, d",
            "a, b, c, d >= 0; a + b <= n; c + d <= n; a + c <= n; b + d <= n; a + b + c + d >= n",
            "a * d * (a + b + c + d - n)"),
    ];

    public string Attribute => $"[SumOver(\"{Constraints}\", \"{Weight}\")]";

    /// <summary>The sum as an expression of <c>iscc</c>.</summary>
    public string InIsl => $"sum [n] -> {{ [{Unknowns}] -> {Weight} : {Constraints.Replace(";", " and")} }}";

    public CountingFunction Derive() => CountingFunction.FromSum(Constraints, Weight, "n");
}
