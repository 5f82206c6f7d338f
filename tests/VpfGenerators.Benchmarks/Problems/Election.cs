namespace VpfGenerators.Benchmarks.Problems;

/// <summary>The ways in which n voters rank some candidates so that the first has some leads over the others.</summary>
/// <param name="Name">For the table.</param>
/// <param name="Candidates">A letter for each.</param>
/// <param name="Rules">Each gives what a voter adds to a lead, from the places of the first and of a rival.</param>
internal sealed record Election(string Name, string Candidates, params Func<int, int, int>[] Rules)
{
    /// <summary>The first candidate beats each rival, and in some of them also wins by a voting rule.</summary>
    public static IReadOnlyList<Election> All { get; } =
    [
        new("condorcet-winner", "abcd", Majority),
        new("condorcet-and-plurality", "abcd", Majority, Plurality),
        new("condorcet-and-borda", "abcd", Majority, Borda),
        new("condorcet-winner-of-five", "abcde", Majority),
    ];

    /// <summary>The first candidate loses to no rival, and yet has the fewest first places.</summary>
    public static Election StrongBordaParadox { get; } =
        new("strong-borda-paradox", "abcd", Majority, (own, rival) => Plurality(rival, own));

    public IReadOnlyList<string> Rankings { get; } = [.. Orders(Candidates)];

    /// <summary>For each lead, what a voter of each ranking adds to it.</summary>
    public int[][] Leads => [.. Rules.SelectMany(LeadsBy)];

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

    private IEnumerable<int[]> LeadsBy(Func<int, int, int> rule) =>
        from rival in Candidates[1..]
        select Rankings.Select(ranking => rule(ranking.IndexOf(Candidates[0]), ranking.IndexOf(rival))).ToArray();

    private static IEnumerable<string> Orders(string letters) => letters.Length == 1
        ? [letters]
        : letters.SelectMany((first, i) => Orders(letters.Remove(i, 1)).Select(rest => first + rest));
}
