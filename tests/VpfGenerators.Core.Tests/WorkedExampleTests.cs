using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.PartialFractions;
using VpfGenerators.Polyhedra;
using VpfGenerators.Printing;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests;

/// <summary>The examples with which the engine's algorithms open, each worked by hand in its comment.</summary>
public class WorkedExampleTests
{
    private readonly WorkBudget _budget = new();

    [Fact]
    public void Extracting_a_coordinate_from_a_lattice_leaves_the_vectors_without_it()
    {
        var lattice = new Lattice([[4, 1], [6, 0]], _budget);
        Assert.Equal([2, -1], lattice.Extract(0)!);
        Assert.Equal([0, 3], Assert.Single(lattice.Generators));
    }

    [Fact]
    public void A_skewed_basis_reduces_to_the_unit_vectors() =>
        Assert.Equal(["1 0", "0 1"], LatticeReduction.Reduce([[1, 0], [7, 1]], _budget).Select(Text));

    [Fact]
    public void A_pivot_keeps_the_tableau_in_integers()
    {
        var tableau = new Tableau([[2, 3]], 2, 1);
        tableau.Pivot(0, 0, _budget);
        Assert.Equal([1, -3], tableau.Row(0, 0, 2));
        Assert.Equal(2, tableau.Determinant);
    }

    [Fact]
    public void A_congruence_reduces_to_its_least_modulus() =>
        Assert.Equal(new Congruence(Form(1, -1), 3), Congruence.Reduced(Form(4, 2), 6));

    [Fact]
    public void Contradictory_inequalities_are_refuted_by_weights() =>
        Assert.Equal([2, 1], Simplex.Solve([Form(1, -1), Form(-2, 0)], 1, _budget).Weights!);

    [Fact]
    public void A_system_is_proved_bounded_by_weights_or_endless_by_a_direction()
    {
        Assert.Equal([2, 1], Recession.Of(new(1, 1, new([Form(1, 0, 0), Form(-2, 1, 0)])), _budget).Weights!);
        Assert.Equal([1], Recession.Of(new(1, 1, new([Form(1, 0, 0), Form(1, 1, 0)])), _budget).Direction!);
    }

    [Fact]
    public void A_residue_maps_to_a_canonical_one()
    {
        var map = new Residue(Form(4, 1), 1, 6).Canonical();
        Assert.Equal(new Residue(Form(1, 0), 1, 3), map.Target);
        Assert.Equal([1, 5, 3], Enumerable.Range(0, 3).Select(map.SourceOf));
    }

    [Fact]
    public void Each_cyclic_subgroup_is_listed_once()
    {
        var subgroups = CyclicSubgroup.All([[1, 2]], 2, 4, _budget);
        var texts = subgroups.Select(subgroup => $"({string.Join(", ", subgroup.Shifts)})/{subgroup.Order}");
        Assert.Equal(["(0, 0)/1", "(1, 2)/4", "(1, 0)/2"], texts);
    }

    [Fact]
    public void A_sum_over_roots_of_unity_gives_the_table_of_a_wave()
    {
        var field = PrimeField.After(null);
        var half = field.Inverse(2);
        var tables = new WaveSeries(field, 1).Tables([5], [1], period: 2, degree: 0, divisor: 1, drift: 0);
        Assert.Equal([half, field.Prime - half], tables);
    }

    [Fact]
    public void A_long_line_wraps_before_its_condition() =>
        Assert.Equal(["a + 1", "if 0 ≤ a ≤ b"], LineWrapping.Wrap("a + 1 if 0 ≤ a ≤ b", 16));

    private static AffineForm Form(params BigInteger[] entries) => new(entries);

    private static string Text(BigInteger[] vector) => Vectors.Text(vector, " ");
}
