using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Foreign;

namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>Makes a problem of the set that a file states.</summary>
internal static class SetProblem
{
    /// <summary>The problem that a text asks of its set, which may be the interior or a dilation.</summary>
    public static ForeignProblem Of(ProblemText text, PolyhedralSet set, WorkBudget budget)
    {
        set = text.Interior ? Interior(set, budget) : set;
        if (set.Parameters.Count == 0 && text.FixedSet != FixedSet.AsItIs)
        {
            set = FixedPolytope.Dilated(set, budget);
        }

        var parameters = NamesOfParameters(set, text.Parameters);
        var unknowns = set.Unknowns ?? Problem.Numbered(set.Dimension, parameters);
        var start = new TextRange(0, 0);
        Condition Bind(Workbench bench) => new SetBinder(bench, start).Bind(set, unknowns, parameters);

        var problem = ForeignProblem.Of(text with { Parameters = parameters }, Bind, new(budget));
        var constraints = Plural.Of(set.Parts.Sum(rows => rows.Count), "constraint");
        return problem with
        {
            Lines = new([$"{set.Origin}: {constraints} on {Plural.Of(set.Dimension, "unknown")}"]),
            AdviceIfEndless = set.AdviceIfEndless,
            Cone = ConeOf(set, text.Interior, budget),
        };
    }

    private static GradedCone? ConeOf(PolyhedralSet set, bool isOpen, WorkBudget budget)
    {
        if (set is not { Rays: { } rays, Parts: [var rows] })
        {
            return null;
        }

        var lattice = Generators.Meeting(rows, set.Dimension + 1, budget);
        var facets = rows.Where(row => row.Kind is RowKind.NonNegative or RowKind.Positive).Select(row => row.Entries);
        return GradedCone.Of(rays, [.. facets], lattice, budget) is { } cone
            ? cone with { IsOpen = isOpen, Height = set.Parameters.Count == 0 ? BigInteger.One : null }
            : null;
    }

    private static PolyhedralSet Interior(PolyhedralSet set, WorkBudget budget)
    {
        if (set is not { Parts: [var rows], Hidden: 0, Parameters.Count: 0 })
        {
            throw new FaultException(
                FaultKind.InvalidOption,
                "Only one fixed polytope has an interior here, and this set has parameters, hidden unknowns " +
                "or several parts. Write strict inequalities in it.");
        }

        var interior = FixedPolytope.Interior(rows, set.Dimension, budget);
        return set with { Parts = [interior], Origin = $"the relative interior of {set.Origin}" };
    }

    private static ValueList<string> NamesOfParameters(PolyhedralSet set, ValueList<string> given)
    {
        if (given.Count == 0 || given.Count == set.Parameters.Count)
        {
            return given.Count == 0 ? new(set.Parameters) : given;
        }

        throw new FaultException(
            FaultKind.WrongParameterCount,
            $"The system has {Plural.Of(set.Parameters.Count, "parameter")} and {Plural.Of(given.Count, "name")}. " +
            "Name each parameter once.");
    }
}
