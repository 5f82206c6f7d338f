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
    private const int MostMonomials = 2500;
    private const int MostCoefficients = 1 << 17;
    private const long MostWalkWork = 1_000_000_000;
    private const long MostWorkPerPrime = 600_000_000;

    /// <summary>A longer table loses to a signed decomposition, unless the dimension makes that explode.</summary>
    private const int ShortTable = 4096;

    private const int LongTable = 1 << 19;
    private const int HighestDimensionToSplit = 8;

    /// <summary>Where the parameters cause no period, splitting down to this index is the quickest way to the coefficients.</summary>
    private const int AperiodicIndex = 512;

    private readonly NormalForm _system;
    private readonly FormChoice _choice;
    private readonly WorkBudget _budget;
    private readonly BasisGraph _graph;
    private readonly SignedDecomposition _decomposition;

    /// <summary>A point inside the feasible arguments. The walk starts there, and a wall belongs to the side that it is on.</summary>
    private readonly GenericPoint _sample;

    private PartialFractionMethod(NormalForm system, FormChoice choice, int seed, WorkBudget budget)
    {
        (_system, _choice, _budget) = (system, choice, budget);
        _graph = new(system, seed, budget);
        _decomposition = new(system, budget);
        var interior = Simplex.SolveStrictly(system.Slacks, system.Dimension + system.Arity, budget).Point!;
        _sample = new(Vectors.Slice(interior, system.Dimension, system.Arity + 1));
    }

    private bool MustExpand => _choice == FormChoice.Expanded;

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
        if (chambers is not null && TryExpand(chambers) is { } expanded)
        {
            return expanded;
        }

        // The more dimensions, the more pieces a split makes, and the longer the tables that are worth keeping.
        var largestIndex = _choice == FormChoice.Decomposed ? 1 : 2 << Math.Min(_system.Dimension, 11);
        var bases = chambers?.SelectMany(chamber => chamber.Bases).Distinct().ToList() ?? BasisSearch.Run(_graph, survivors, _budget);
        return new TermPacking(_graph, _sample, _budget).Pack(bases, basis => _decomposition.TermsOf(basis, largestIndex));
    }

    private List<BasisChamber>? Walk(List<Basis> survivors)
    {
        if (MustExpand || _system.Arity == 0 || (_system.Arity == 1 && _system.IsHomogeneous))
        {
            return ChamberWalk.Run(_graph, survivors, long.MaxValue, long.MaxValue, _budget);
        }

        var monomials = Integers.Binomial(_system.Dimension + _system.Arity, _system.Arity);
        if (monomials > MostMonomials)
        {
            return null;
        }

        var mostChambers = Math.Min(MostChambers, MostCoefficients / (long)monomials);
        return _budget.Attempt(MostWalkWork, () => ChamberWalk.Run(_graph, survivors, mostChambers, MostWorkPerPrime / (long)monomials, _budget));
    }

    private Piecewise? TryExpand(List<BasisChamber> chambers)
    {
        var bases = chambers.SelectMany(chamber => chamber.Bases).Distinct().ToList();
        BigInteger longest = 1, total = 0;
        foreach (var basis in bases)
        {
            var length = basis.Tableau.Determinant > ShortTable && basis.IsAperiodic ? AperiodicIndex : basis.Tableau.Determinant;
            longest = BigInteger.Max(longest, length);
            total += length;
        }

        var work = total * 10 * (_system.Dimension + 4);
        var longestAllowed = _system.Dimension > HighestDimensionToSplit ? LongTable : ShortTable;
        if (!MustExpand && (longest > longestAllowed || work > MostWorkPerPrime))
        {
            return null;
        }

        _budget.Enter(() => $"the periodic coefficients need tables of up to {longest.Text()} entries", "Use smaller coefficients");
        _budget.Spend(work + (200 * longest));
        var expansion = new Expansion(TermsOf(chambers, bases, longest), _system.Arity, _system.Dimension, _budget);
        var mostCoefficients = longest > ShortTable ? LongTable : MostCoefficients;
        if (!MustExpand && (expansion.Size > mostCoefficients || expansion.WorkPerPrime > MostWorkPerPrime))
        {
            return null;
        }

        return Assemble(chambers, expansion.Run());
    }

    private IEnumerable<IEnumerable<Term>> TermsOf(List<BasisChamber> chambers, List<Basis> bases, BigInteger longest)
    {
        var equation = _system.WithoutConditions();
        if (equation.Slacks.Count == _system.Dimension + 1 && !_graph.HasFreeUnknowns && bases.TrueForAll(basis => basis.Tableau.Determinant <= longest))
        {
            // The determinant without a column is that column's coefficient.
            var coefficients = Recession.Of(equation, _budget).Weights!;
            List<Term> merged = [Term.OfSingleEquation(coefficients, [.. equation.Slacks.Select(slack => new Offset(_system.Offset(slack), 1))], _budget)];
            return chambers.Select(_ => merged);
        }

        var terms = bases.ToDictionary(
            basis => basis,
            basis => _decomposition.TermsOf(basis, basis.Tableau.Determinant > ShortTable && basis.IsAperiodic ? AperiodicIndex : int.MaxValue));
        return chambers.Select(chamber => chamber.Bases.SelectMany(basis => terms[basis]));
    }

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
