using System.Runtime.CompilerServices;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// Finds the leading term of a count with one argument n, as n grows. Divided by n, the solutions of a case fill the
/// polytope that it has without its constants, so the term is that polytope's volume times n to its dimension. Where
/// the polytope is flat, or the volumes of the cases cancel, lower terms lead, and the count is expanded to find them.
/// </summary>
/// <example>x, y ≥ 1; x + 2y &lt; n has n²/4 + … solutions, since x, y ≥ 0; x + 2y ≤ 1 has the area 1/4.</example>
internal sealed class Volumes
{
    private readonly WorkBudget _budget;
    private readonly Strategy _strategy;
    private readonly CaseSolver _elimination;

    private Volumes(WorkBudget budget, Strategy strategy) =>
        (_budget, _strategy, _elimination) = (budget, strategy, new Planner(budget, strategy).Elimination);

    /// <exception cref="UnboundedException">The count is infinite.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static LeadingTerm Derive(ConstraintSystem system, GradedCone? cone, WorkBudget budget, Strategy strategy)
    {
        Invariant.Assert(system.ParameterCount == 1, "A volume was sought for several arguments.");
        var volumes = strategy.Goal == Goal.Chambers ? null : new Volumes(budget, strategy);
        var byVolumes = volumes?.ByRays(cone) ?? volumes?.ByVolumes(system);
        return byVolumes ?? LeadingTerm.Of(new Planner(budget, Strategy.Chambers).Count(system).Expanded!, budget);
    }

    /// <summary>Null unless a cone is given, and is better cut into simplices.</summary>
    private LeadingTerm? ByRays(GradedCone? cone)
    {
        if (cone is not { HasManyFacets: true })
        {
            return null;
        }

        LeadingCoefficient Cut() => new(Remainder: null, new SimplexCut(cone, _budget).Volume());
        var coefficient = _budget.Attempt(_budget.Remaining / 2, Cut);
        return coefficient is null ? null : new(cone.Dimension - 1, cone.Step, new([coefficient]));
    }

    /// <summary>Null where volumes do not tell.</summary>
    private LeadingTerm? ByVolumes(ConstraintSystem system)
    {
        var growing = new List<(SignedCase Case, NormalForm Polytope)>();
        foreach (var signedCase in _elimination.CasesOf(system).Bounded)
        {
            if (Limit(signedCase.Normalization.System) is { } polytope)
            {
                growing.Add((signedCase, polytope));
            }
        }

        if (growing.Count == 0)
        {
            return LeadingTerm.Zero;
        }

        var degree = growing.Max(entry => entry.Polytope.Dimension);
        var leading = growing.FindAll(entry => entry.Polytope.Dimension == degree);
        if (leading.Exists(entry => entry.Case.Normalization.System.Dimension > degree))
        {
            return null;
        }

        var shares = new List<LatticeShare>();
        foreach (var ((coefficient, _, (lattice, _)), polytope) in leading)
        {
            // The polytope is dilated by the case's own parameter, which grows by a fraction of n.
            var rate =
                Rational.Of(BigInteger.Pow(lattice.Coordinates[0][0], degree), BigInteger.Pow(lattice.Divisor, degree));
            shares.Add(new(lattice.Conditions, Rational.Of(coefficient) * rate * VolumeOf(polytope)));
        }

        return LeadingTerm.Of(degree, shares, _budget);
    }

    /// <summary>
    /// A system with one parameter t but without its constants, in its own dimension. Null if it is empty for every
    /// positive t.
    /// </summary>
    private NormalForm? Limit(NormalForm system)
    {
        if (system.Arity == 0)
        {
            return null;
        }

        var space = new Space(system.Dimension, 0, 1);
        var slacks = system.Slacks.Select(slack => slack.WithConstant(0)).Append(space.FormOf(Variable.Argument(0)));
        var limit = Normalization.Of(new(space, ValueList<AffineForm>.Empty, new(slacks)), _budget)!.System;
        return limit.Arity == 0 ? null : limit;
    }

    private Rational VolumeOf(NormalForm dilation) =>
        Blocks.Of(dilation).Aggregate(Rational.One, (product, block) => product * (ByShifts(block) ?? Whole(block)));

    /// <summary>Null unless upper bounds are better as shifts. The constants of those add no volume.</summary>
    private Rational? ByShifts(NormalForm block)
    {
        if (_elimination.BlockSolver.BoundsToShift(block) is not var (bounds, mostShifts)
            || bounds.Shifts(mostShifts) is not var (kernel, shifts))
        {
            return null;
        }

        // Shifts in one direction are dilations of one polytope.
        var byDirection = shifts
            .Select(shift => (shift.Coefficient, Slopes: shift.Arguments.Select(argument => argument[0]).ToArray()))
            .GroupBy(shift => AffineForm.Linear(Vectors.Primitive(shift.Slopes)));
        var sum = Rational.Zero;
        foreach (var parallel in byDirection)
        {
            var multiple = BigInteger.Zero;
            foreach (var (coefficient, slopes) in parallel)
            {
                multiple += coefficient * BigInteger.Pow(Vectors.Content(slopes, slopes.Length), block.Dimension);
            }

            sum += Rational.Of(multiple) * VolumeAlong(kernel, parallel.Key);
        }

        return sum;
    }

    private Rational VolumeAlong(NormalForm kernel, AffineForm direction)
    {
        AffineForm Along(AffineForm slack) =>
            new([.. kernel.Normal(slack), Vectors.Dot(direction.Entries, kernel.Offset(slack).Entries), 0]);

        var polytope = Limit(new(kernel.Dimension, 1, new(kernel.Slacks.Select(Along))));
        return polytope?.Dimension == kernel.Dimension ? Whole(polytope) : Rational.Zero;
    }

    private Rational Whole(NormalForm dilation)
    {
        StrongBox<Rational>? Cut() =>
            SimplexCut.Of(dilation, dilation.Slacks.Count, _budget) is { } cut ? new(cut.Volume()) : null;

        var wantsSimplices = _elimination.BlockSolver.WantsSimplices(dilation);
        var volume = wantsSimplices ? _budget.Attempt(BlockSolver.CuttingAllowance, Cut) : null;
        return volume?.Value ?? TermForms.Volume(dilation, _strategy, _budget);
    }
}
