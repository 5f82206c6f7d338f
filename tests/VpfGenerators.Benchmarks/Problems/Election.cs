namespace VpfGenerators.Benchmarks.Problems;

/// <summary>The ways in which n voters rank four candidates so that the first has some leads over the others.</summary>
/// <param name="Name">For the table.</param>
/// <param name="Leads">For each lead, what a voter of each ranking adds to it.</param>
internal sealed record Election(string Name, int[][] Leads)
{
    private const string Candidates = "abcd";

    public static IReadOnlyList<string> Rankings { get; } = [.. Orders(Candidates)];

    /// <summary>The first candidate beats each rival, and in the later ones also wins by a voting rule.</summary>
    public static IReadOnlyList<Election> All { get; } =
    [
        new("condorcet-winner", [.. LeadsBy(Majority)]),
        new("condorcet-and-plurality", [.. LeadsBy(Majority), .. LeadsBy(Plurality)]),
        new("condorcet-and-borda", [.. LeadsBy(Majority), .. LeadsBy(Borda)]),
    ];

    /// <summary>The first candidate loses to no rival, and yet has the fewest first places.</summary>
    public static Election StrongBordaParadox { get; } =
        new("strong-borda-paradox", [.. LeadsBy(Majority), .. LeadsBy((own, rival) => Plurality(rival, own))]);

    public Volume Derive() => Volume.FromConstraints(Constraints("> 0"), "n");

    /// <param name="demand">What each lead must be, such as "> 0".</param>
    public string Constraints(string demand)
    {
        var profiles = $"{string.Join(", ", Rankings)} >= 0; {string.Join(" + ", Rankings)} = n";
        var leads = Leads.Select(lead => lead.Zip(Rankings, (points, ranking) => $"({points})*{ranking}"));
        return profiles + string.Concat(leads.Select(terms => $"; {string.Join(" + ", terms)} {demand}"));
    }

    private static int Majority(int place, int placeOfRival) => Math.Sign(placeOfRival - place);

    private static int Plurality(int place, int placeOfRival) => (place == 0 ? 1 : 0) - (placeOfRival == 0 ? 1 : 0);

    private static int Borda(int place, int placeOfRival) => placeOfRival - place;

    private static IEnumerable<int[]> LeadsBy(Func<int, int, int> rule) =>
        from rival in Candidates[1..]
        select Rankings.Select(ranking => rule(ranking.IndexOf(Candidates[0]), ranking.IndexOf(rival))).ToArray();

    private static IEnumerable<string> Orders(string letters) => letters.Length == 1
        ? [letters]
        : letters.SelectMany((first, i) => Orders(letters.Remove(i, 1)).Select(rest => first + rest));
}
