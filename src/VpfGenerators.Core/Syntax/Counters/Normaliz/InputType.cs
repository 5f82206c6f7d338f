namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>What the rows of a matrix mean to Normaliz. Its manual has the same names.</summary>
internal enum InputType
{
    Cone,
    Monoid,
    ConeAndLattice,
    Polytope,
    ReesAlgebra,
    Subspace,
    Vertices,
    Polyhedron,
    Lattice,
    Saturation,
    Offset,
    Inequalities,
    Equations,
    Congruences,
    Signs,
    ExcludedFaces,
    InhomInequalities,
    InhomEquations,
    InhomCongruences,
    InhomExcludedFaces,
    StrictInequalities,
    StrictSigns,
    Grading,
    Dehomogenization,

    /// <summary>A vector or a matrix that only helps with some computation.</summary>
    AuxiliaryVector,
    AuxiliaryMatrix,
}

/// <summary>The keywords of Normaliz, and the shape of what follows each.</summary>
internal static class InputTypes
{
    /// <summary>The numbers and some of the names are those of Normaliz 2.</summary>
    public static InputType? Named(string keyword) => keyword switch
    {
        "cone" or "integral_closure" or "extreme_rays" or "0" => InputType.Cone,
        "cone_and_lattice" or "normalization" or "1" => InputType.ConeAndLattice,
        "monoid" => InputType.Monoid,
        "polytope" or "2" => InputType.Polytope,
        "rees_algebra" or "3" => InputType.ReesAlgebra,
        "subspace" or "maximal_subspace" => InputType.Subspace,
        "vertices" => InputType.Vertices,
        "polyhedron" => InputType.Polyhedron,
        "lattice" or "generated_lattice" => InputType.Lattice,
        "saturation" => InputType.Saturation,
        "offset" => InputType.Offset,
        "inequalities" or "hyperplanes" or "support_hyperplanes" or "4" => InputType.Inequalities,
        "equations" or "5" => InputType.Equations,
        "congruences" or "6" => InputType.Congruences,
        "signs" => InputType.Signs,
        "excluded_faces" => InputType.ExcludedFaces,
        "inhom_inequalities" => InputType.InhomInequalities,
        "inhom_equations" => InputType.InhomEquations,
        "inhom_congruences" => InputType.InhomCongruences,
        "inhom_excluded_faces" => InputType.InhomExcludedFaces,
        "strict_inequalities" => InputType.StrictInequalities,
        "strict_signs" => InputType.StrictSigns,
        "grading" => InputType.Grading,
        "dehomogenization" => InputType.Dehomogenization,
        "gb_weight" => InputType.AuxiliaryVector,
        "hilbert_basis_rec_cone" => InputType.AuxiliaryMatrix,
        _ => null,
    };

    /// <summary>Why a keyword that changes the set is not read, or null for any other word.</summary>
    public static string? ObstacleOf(string keyword) => keyword switch
    {
        "number_field" or "scale" => "Coordinates must be rational",
        "lattice_ideal" or "toric_ideal" or "normal_toric_ideal" =>
            "It states an algebraic object, and no set of lattice points",
        "polynomial" => "It weights the points. Remove it, and give it as the weight of a sum, with x1 for x[1]",
        "polynomial_equations" or "polynomial_inequalities" => "Constraints must be linear",
        "rational_lattice" or "rational_offset" => "Scale the coordinates so that the lattice has integer points",
        "open_facets" => "Write those facets as 'strict_inequalities'",
        "projection_coordinates" => "To count the images of lattice points, write constraints with 'exists'",
        _ when keyword.StartsWith("add_", StringComparison.Ordinal) => "Write its rows under the plain type",
        _ when keyword.StartsWith("fusion_", StringComparison.Ordinal) => "Fusion rings have polynomial constraints",
        _ => null,
    };

    /// <summary>Settings of a computation that are followed by one number.</summary>
    public static bool IsSetting(string keyword) => keyword
        is "expansion_degree" or "nr_coeff_quasipol" or "face_codim_bound" or "autom_codim_bound_vectors"
        or "block_size_hollow_tri" or "decimal_digits" or "gb_degree_bound" or "gb_min_degree"
        or "parallel_threads";

    /// <summary>How many more columns a matrix has than the space has dimensions.</summary>
    public static int ExtraColumns(this InputType type) => type switch
    {
        InputType.Polytope or InputType.ReesAlgebra => -1,
        InputType.InhomCongruences => 2,
        InputType.Vertices or InputType.Polyhedron or InputType.Congruences or InputType.AuxiliaryMatrix => 1,
        InputType.InhomInequalities or InputType.InhomEquations or InputType.InhomExcludedFaces => 1,
        _ => 0,
    };

    public static bool IsVector(this InputType type) => type
        is InputType.Offset or InputType.Signs or InputType.StrictSigns or InputType.Grading
        or InputType.Dehomogenization or InputType.AuxiliaryVector;

    /// <summary>Whether a row means the same after scaling, so that it may hold fractions.</summary>
    public static bool TakesFractions(this InputType type) => !type.IsVector() && type is not (
        InputType.ConeAndLattice or InputType.ReesAlgebra or InputType.Lattice or InputType.Congruences
        or InputType.InhomCongruences or InputType.StrictInequalities or InputType.Monoid);

    /// <summary>Whether it makes the input a polyhedron and not a cone, even if it has no rows.</summary>
    public static bool IsInhomogeneous(this InputType type) => type
        is InputType.Vertices or InputType.Polyhedron or InputType.Offset or InputType.InhomInequalities
        or InputType.InhomEquations or InputType.InhomCongruences or InputType.InhomExcludedFaces
        or InputType.StrictInequalities or InputType.StrictSigns;
}
