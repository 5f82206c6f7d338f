using VpfGenerators.Syntax.Counters.Shared;
using VpfGenerators.Syntax.Foreign;
using VpfGenerators.Syntax.Isl;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Counters;

/// <summary>A set of isl as a file. Unlike one in an attribute, it may be dilated or asked for its interior.</summary>
internal static class IslFile
{
    public static ForeignProblem Read(ProblemText text, WorkBudget budget)
    {
        var (reader, work) = (new IslReader(text), new Work(budget));
        var isDilated = !reader.HasParameters && text.FixedSet != FixedSet.AsItIs;
        if (!isDilated && !text.Interior)
        {
            return reader.Read(work);
        }

        var asWritten = reader.HasParameters
            ? reader.Read(work)
            : reader.Bind(text with { Parameters = ValueList<string>.Empty, Of = null }, work);
        return SetProblem.Of(text, AsPolytopes(asWritten, reader.Layout), budget);
    }

    /// <summary>The rows of a set that is to be dilated, or whose interior is asked for.</summary>
    private static PolyhedralSet AsPolytopes(ForeignProblem problem, IslLayout layout)
    {
        static Row RowOf(Comparison plain) =>
            new(plain.Form.Entries, plain.Relation == Relation.Zero ? RowKind.Zero : RowKind.NonNegative);

        var system = problem.System;
        var alternatives = system.Body.Conjuncts().ToList() is [AnyOf union] ? union.Parts : new([system.Body]);
        var parts = alternatives.Select(alternative => alternative.Conjuncts().ToList()).ToList();
        var isPolyhedral = system.Locals.Count == 0 && parts.TrueForAll(part => part.TrueForAll(row => row.IsPlain));
        if (!isPolyhedral || layout.Selector is not null)
        {
            throw new FaultException(
                FaultKind.WrongParameterCount,
                "The set is no polytope, nor a union of polytopes in one space, so it has no dilation or interior. " +
                "Write a parameter into it, as in [n] -> { [i] : 0 <= i <= n }.");
        }

        return new(system.UnknownCount, parts.ConvertAll(part => part.Cast<Comparison>().Select(RowOf).ToList()))
        {
            Parameters = problem.Text.Parameters,
            Unknowns = problem.Unknowns,
            Origin = "isl's set",
            AdviceIfEndless = IslReader.AdviceIfEndless,
        };
    }
}
