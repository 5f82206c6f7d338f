namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>The computation goals and options of a file. A few of them change what a degree means.</summary>
internal sealed class Goals
{
    private static readonly string[] Ehrhart = ["EhrhartSeries", "EhrhartQuasiPolynomial"];
    private static readonly string[] Hilbert = ["HilbertSeries", "HilbertQuasiPolynomial"];

    /// <summary>The option, and the goals that turn it on because they are about the polytope at degree 1.</summary>
    private static readonly string[] NoGradingDenom =
    [
        "NoGradingDenom", .. Ehrhart, "LatticePoints", "NumberLatticePoints", "SingleLatticePoint",
        "LatticePointTriangulation", "Volume", "EuclideanVolume", "Integral", "EuclideanIntegral",
    ];

    private readonly Dictionary<string, TextRange> _places = [];

    /// <summary>Whether the grading is used as it is, and not divided by its denominator.</summary>
    public bool KeepsGrading => Find(NoGradingDenom) is not null;

    /// <summary>Where the file asks for the count by dilation, if it does.</summary>
    public TextRange? ByDilation => Find(Ehrhart);

    /// <summary>Where the file asks for the count by degree, if it does.</summary>
    public TextRange? ByDegree => Find(Hilbert);

    /// <summary>Goals are capitalized, as HilbertSeries is. "NonNegative" is a misspelt constraint.</summary>
    public static bool IsGoal(string keyword) =>
        keyword is "verbose" or "convert_equations" or "no_coord_transf" or "list_polynomials" or "write_lp_file"
        || (keyword is [>= 'A' and <= 'Z', ..] && keyword.All(char.IsLetterOrDigit)
            && keyword.ToUpperInvariant() is not ("NONNEGATIVE" or "TOTALDEGREE"));

    /// <summary>Throws for a slip in a goal that matters, which would otherwise pass for one that does not.</summary>
    public void Add(string goal, TextRange place, Source source)
    {
        var meant = Array.Find(NoGradingDenom, known => Spelling.IsSlip(goal, known));
        if (meant is not null && meant != goal)
        {
            throw source.Error($"{source.Quote(place)} is no goal of Normaliz. Write '{meant}'.", place, meant);
        }

        _places[goal] = place;
    }

    private TextRange? Find(string[] goals) =>
        Array.Find(goals, _places.ContainsKey) is { } goal ? _places[goal] : null;
}
