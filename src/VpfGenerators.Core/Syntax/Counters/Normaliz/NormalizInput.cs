using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>The matrices and the goals of a Normaliz file, whichever syntax they were written in.</summary>
internal sealed record NormalizInput(int Dimension, List<Item> Items, Goals Goals)
{
    public bool Has(InputType type) => Items.Exists(item => item.Type == type && item.Rows.Count > 0);
}

/// <summary>A matrix, or a vector as its one row.</summary>
/// <param name="Type">What its rows mean.</param>
/// <param name="Keyword">The word that says so.</param>
/// <param name="Rows">Each as long as the type and the dimension demand.</param>
internal sealed record Item(InputType Type, TextRange Keyword, List<NumberRow> Rows);
