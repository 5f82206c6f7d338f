namespace VpfGenerators.Syntax.Tables;

/// <summary>The words in which errors speak of a table.</summary>
internal sealed record TableWords(string Row, string Entry, string Entries, string Number, string WhenEmpty)
{
    public static TableWords Matrix { get; } = new(
        "row",
        "entry",
        "entries",
        "an integer",
        "The matrix has no rows. Write them with ';' between, as in \"1 2 1 0; 1 1 0 1\".");

    public static TableWords Vertices { get; } = new(
        "vertex",
        "coordinate",
        "coordinates",
        "a number",
        "There are no vertices. Write them with ';' between, as in \"0 0; 4 0; 0 5/2\".");

    public static TableWords RightHandSide { get; } = new(
        "row",
        "entry",
        "entries",
        "a number",
        "The right-hand side is empty. Write one number for each row of the matrix, as in \"5 4\".");

    /// <summary>What to write in place of what is no number, where advice about matrices would not fit.</summary>
    public string? Advice { get; init; }
}
