namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>Refuses the input types that have no meaning together, or no clear one.</summary>
internal static class Combinations
{
    private static readonly InputType[][] Exclusive =
    [
        [InputType.Cone, InputType.ConeAndLattice, InputType.Polytope, InputType.ReesAlgebra, InputType.Polyhedron],
        [InputType.Lattice, InputType.Saturation, InputType.ConeAndLattice],
        [InputType.Polytope, InputType.ReesAlgebra, InputType.Subspace],
        [InputType.Polytope, InputType.ReesAlgebra, InputType.Dehomogenization],
        [InputType.Polytope, InputType.Grading],
    ];

    public static void Check(List<Item> items, Source source)
    {
        void RefusePair(Item? first, Item? second)
        {
            if (first is not null && second is not null)
            {
                var pair = $"{source.Quote(second.Keyword)} together with {source.Quote(first.Keyword)}";
                throw source.Error($"Normaliz does not take {pair}. Remove one of them.", second.Keyword);
            }
        }

        foreach (var group in Exclusive)
        {
            var first = items.Find(item => group.Contains(item.Type));
            RefusePair(first, items.Find(item => group.Contains(item.Type) && item.Type != first!.Type));
        }

        foreach (var single in (InputType[])[InputType.Grading, InputType.Dehomogenization, InputType.Offset])
        {
            var all = items.FindAll(item => item.Type == single);
            RefusePair(all.FirstOrDefault(), all.ElementAtOrDefault(1));
        }

        RefusePair(
            items.Find(item => item.Type is InputType.Polytope or InputType.ReesAlgebra or InputType.Dehomogenization),
            items.Find(item => item.Type.IsInhomogeneous()));

        RefusePair(
            items.Find(item => item.Type == InputType.Monoid),
            items.Find(item => item.Type is not (InputType.Monoid or InputType.Grading or InputType.AuxiliaryVector)));

        // Normaliz lets these points generate both the cone and the lattice, against its manual.
        var point = items.Find(item => item is { Type: InputType.Vertices or InputType.Offset, Rows.Count: > 0 });
        if (point is not null && items.Find(item => item.Type == InputType.ConeAndLattice) is { Keyword: var both })
        {
            throw Source.Ambiguity(
                $"Beside {source.Quote(both)}, does {source.Quote(point.Keyword)} move both the cone and the " +
                "lattice? Write 'cone' and 'lattice' by themselves.",
                point.Keyword);
        }
    }
}
