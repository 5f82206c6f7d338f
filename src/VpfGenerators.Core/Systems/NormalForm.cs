using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Systems;

/// <summary>
/// The one system that the engine solves: the paper's A x = b, x ≥ 0, with its equations already solved over the
/// integers as x = G y + h(p). Here y runs through all of Zⁿ, A is any basis of the forms that vanish on G, and
/// b = A h(p). So free unknowns, dependent rows and sublattices need no cases of their own.
/// </summary>
/// <example>x₁ + 2x₂ = p has the dimension 1 and the slacks x₁ = p − 2y and x₂ = y. Its A is (1 2).</example>
/// <param name="Dimension">n, the paper's d − rank A.</param>
/// <param name="Arity">The number of parameters p.</param>
/// <param name="Slacks">Each xₖ as a form in y, then p. Some real y and p make them all positive.</param>
internal sealed record NormalForm(int Dimension, int Arity, ValueList<AffineForm> Slacks)
{
    public bool IsHomogeneous => Slacks.All(slack => slack.Constant.IsZero);

    /// <summary>
    /// Whether there is no argument, or the system is a dilation by t. A dilation has solutions for only one sign of t,
    /// since solutions for both would add up to a direction in which they never end.
    /// </summary>
    public bool HasOneChamber => Arity == 0 || (Arity == 1 && IsHomogeneous);

    /// <summary>A slack's row of G.</summary>
    public BigInteger[] Normal(AffineForm slack) => Vectors.Slice(slack.Entries, 0, Dimension);

    /// <summary>A slack's entry of h(p).</summary>
    public AffineForm Offset(AffineForm slack) => slack.Drop(Dimension);

    /// <summary>Whether a slack is a condition on the parameters alone.</summary>
    public bool IsCondition(AffineForm slack) => slack.Leading >= Dimension;

    public NormalForm WithoutConditions() => this with { Slacks = new(Slacks.Where(slack => !IsCondition(slack))) };

    /// <summary>The same values of the slacks, in coordinates of which each one changes some slack.</summary>
    public NormalForm WithoutLines(WorkBudget budget)
    {
        var rows = Slacks.Select(slack => slack.Entries).ToList();
        var columns = Enumerable.Range(0, Dimension).Select(j => Vectors.Column(rows, j));
        var basis = Lattice.Echelon(columns, rows.Count, budget).OfType<BigInteger[]>().ToList();
        var offsets = Slacks.Select(Offset);
        var slacks = offsets.Select((offset, k) => new AffineForm([.. Vectors.Column(basis, k), .. offset.Entries]));
        return new(basis.Count, Arity, new(slacks));
    }

    /// <summary>
    /// The rows of A, in reduced echelon form: each gives one slack's normal in terms of the first independent ones.
    /// </summary>
    public List<BigInteger[]> Relations(WorkBudget budget)
    {
        var dictionary = new SlackDictionary(Slacks, Dimension, Dimension + Arity, budget);
        var relations = new List<BigInteger[]>();
        for (var k = 0; k < Slacks.Count; k++)
        {
            var isDependent = dictionary.Basic[k] == k;
            if (isDependent)
            {
                budget.Keep(WorkBudget.BigBytes * Slacks.Count);
                relations.Add(dictionary.Relation(k));
            }
        }

        return relations;
    }
}
