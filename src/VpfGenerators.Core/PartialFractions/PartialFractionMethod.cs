using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Solves one normal form. It eliminates, and then expands the terms chamber by chamber if the number of chambers, the
/// determinants and the number of coefficients, each known before the next stage starts, all stay small.
/// Otherwise it leaves the terms as they are.
/// </summary>
internal sealed class PartialFractionMethod
{
    private const int MostChambers = 1000;
    private const int FewChambers = 3;
    private const int MostMonomials = 2500;
    private const int MostCoefficients = 1 << 17;
    private const long MostOptionalWork = 1_000_000_000;
    private const long MostWorkPerPrime = 600_000_000;

    /// <summary>A decision tree can double with each argument, as for the least of them. Beyond this many, only as many chambers are expanded.</summary>
    private const int ManyArguments = 10;

    /// <summary>All coefficients together, over their common denominators. As packed text they take 1.6 MB of an assembly.</summary>
    private const long MostBits = 4_000_000;

    /// <summary>A longer table loses to a signed decomposition.</summary>
    private const int LongestTable = 4096;

    /// <summary>Where the parameters cause no period, splitting down to this index is the quickest way to the coefficients.</summary>
    private const int AperiodicIndex = 512;

    private readonly NormalForm _system;
    private readonly FormChoice _choice;
    private readonly WorkBudget _budget;
    private readonly BasisGraph _graph;
    private readonly SignedDecomposition _decomposition;
    private readonly SingleEquation? _equation;

    /// <summary>A point inside the feasible arguments. The walk starts there, and a wall belongs to the side that it is on.</summary>
    private readonly GenericPoint _sample;

    private PartialFractionMethod(NormalForm system, FormChoice choice, int seed, WorkBudget budget)
    {
        (_system, _choice, _budget) = (system, choice, budget);
        _graph = new(system, seed, budget);
        _decomposition = new(system, budget);
        _equation = choice == FormChoice.Decomposed ? null : SingleEquation.Of(_graph, budget);
        var interior = Simplex.SolveStrictly(system.Slacks, system.Dimension + system.Arity, budget).Point!;
        _sample = new(Vectors.Slice(interior, system.Dimension, system.Arity + 1));
    }

    private bool MustExpand => _choice == FormChoice.Expanded;

    private BigInteger Monomials => Integers.Binomial(_system.Dimension + _system.Arity, _system.Arity);

    /// <summary>The system must be bounded.</summary>
    public static Formula Solve(NormalForm system, FormChoice choice, WorkBudget budget)
    {
        for (var seed = 1; ; seed++)
        {
            try
            {
                return new PartialFractionMethod(system, choice, seed, budget).Solve();
            }
            catch (UnluckyMarkersException)
            {
                budget.Spend(1_000_000);
            }
        }
    }

    private Formula Solve()
    {
        var survivors = Elimination.Run(_graph, _sample, _budget);
        var chambers = _choice is FormChoice.Unexpanded or FormChoice.Decomposed ? null : Walk(survivors);
        if (chambers is null)
        {
            return Unexpanded(BasisSearch.Run(_graph, survivors, _budget));
        }

        var bases = chambers.SelectMany(chamber => chamber.Bases).Distinct().ToList();
        if (TryExpand(chambers, bases) is not { } expanded)
        {
            return Unexpanded(bases);
        }

        // The length of the coefficients is known only now. A character holds five bits.
        var bits = MustExpand || expanded.Size < 1000 ? 0 : expanded.Chambers.Sum(chamber => chamber.QuasiPolynomial.Bits());
        return bits > MostBits && _budget.Attempt(MostBits / 5 * TermPacking.CharacterPrice, () => Unexpanded(bases)) is { } smaller ? smaller : expanded;
    }

    private TermSum Unexpanded(List<Basis> bases)
    {
        // The more dimensions, the more pieces a split makes, and the longer the tables that are worth keeping.
        var largestIndex = _choice == FormChoice.Decomposed ? 1 : Math.Min(LongestTable, 2 << Math.Min(_system.Dimension, 20));
        TermSum Decomposed() => new TermPacking(_graph, _sample, _budget).Pack(bases, basis => _decomposition.TermsOf(basis, largestIndex));
        if (_equation is null)
        {
            return Decomposed();
        }

        // The tables of a single equation take no space, but the first call has to fill them.
        return (_choice == FormChoice.Unexpanded ? null : _budget.Attempt(Math.Min(_equation.TableWork, MostOptionalWork), Decomposed))
            ?? new TermPacking(_graph, _sample, _budget).Pack(bases, _equation.Merge(_budget));
    }

    private List<BasisChamber>? Walk(List<Basis> survivors)
    {
        if (MustExpand || _system.HasOneChamber)
        {
            return ChamberWalk.Run(_graph, survivors, long.MaxValue, long.MaxValue, _budget);
        }

        if (Monomials > MostMonomials)
        {
            // Nothing will be expanded, but a few chambers still give their bases sooner than a search.
            return _budget.Attempt(MostOptionalWork / 2, () => ChamberWalk.Run(_graph, survivors, FewChambers, long.MaxValue, _budget));
        }

        var monomials = (long)Monomials;
        var mostChambers = Math.Min(_system.Arity > ManyArguments ? ManyArguments : MostChambers, MostCoefficients / monomials);
        return _budget.Attempt(MostOptionalWork, () => ChamberWalk.Run(_graph, survivors, mostChambers, MostWorkPerPrime / monomials, _budget));
    }

    private Piecewise? TryExpand(List<BasisChamber> chambers, List<Basis> bases)
    {
        BigInteger longest = 1, total = 0;
        foreach (var basis in bases)
        {
            var length = IsSplit(basis) ? AperiodicIndex : basis.Tableau.Determinant;
            longest = BigInteger.Max(longest, length);
            total += length;
        }

        var work = total * 10 * (_system.Dimension + 4);
        if (!MustExpand && (Monomials > MostMonomials || longest > LongestTable || work > MostWorkPerPrime))
        {
            return null;
        }

        _budget.Enter(() => $"the periodic coefficients need tables whose length is a determinant of {longest.Brief()}", "Use smaller coefficients");
        _budget.Spend(work + (200 * longest));
        var merged = _equation is not null && !bases.Exists(IsSplit) ? _equation.Merge(_budget) : null;
        var expansion = new Expansion(_system, merged is null ? TermsOf(chambers, bases) : chambers.Select(_ => new[] { merged }), _budget);

        // Where the waves outnumber the coefficients, leaving them unexpanded would only move the work into every call.
        if (MustExpand || expansion.Size <= Math.Min(expansion.WaveCount, MostCoefficients))
        {
            return Assemble(chambers, expansion.Run());
        }

        var isSmall = expansion.Size <= MostCoefficients && expansion.WorkPerPrime <= MostWorkPerPrime
            && (merged is null || expansion.Size * _equation!.DenominatorBits <= MostBits);
        return isSmall && _budget.Attempt(6 * MostWorkPerPrime, expansion.Run) is { } counts ? Assemble(chambers, counts) : null;
    }

    private IEnumerable<IEnumerable<Term>> TermsOf(List<BasisChamber> chambers, List<Basis> bases)
    {
        var terms = bases.ToDictionary(basis => basis, basis => _decomposition.TermsOf(basis, IsSplit(basis) ? AperiodicIndex : int.MaxValue));
        return chambers.Select(chamber => chamber.Bases.SelectMany(basis => terms[basis]));
    }

    private static bool IsSplit(Basis basis) => basis.Tableau.Determinant > LongestTable && basis.IsAperiodic;

    private Piecewise Assemble(List<BasisChamber> chambers, List<QuasiPolynomial> counts)
    {
        var result = chambers
            .Select((chamber, i) => new Chamber(chamber.Facets.ConvertAll(facet => facet.Tighten()), counts[i], chamber.Facets.ConvertAll(_sample.HalfOpen)))
            .ToList();
        if (!_system.IsHomogeneous)
        {
            var pieces = result.ConvertAll(chamber => new Piece(Polyhedron.Of(chamber.Cell, _system.Arity, _budget), chamber.QuasiPolynomial, chamber));
            result = new Coarsening(_budget).Apply(pieces).ConvertAll(piece => piece.ToChamber(_budget));
        }

        return new(_system.Arity, ValueList<Congruence>.Empty, result);
    }
}
