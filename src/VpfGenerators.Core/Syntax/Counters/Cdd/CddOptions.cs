namespace VpfGenerators.Syntax.Counters.Cdd;

/// <summary>The options of cdd and lrs, by what they do to the set.</summary>
internal static class CddOptions
{
    /// <summary>The spellings of the list of equations, or of lines.</summary>
    public static readonly string[] Linearity = ["linearity", "equality", "partial_enum", "partial_enumeration"];

    /// <summary>These would change the set.</summary>
    public static readonly string[] Unsupported =
    [
        "strict_inequality", "strict_ineq", "preprojection", "project", "eliminate", "extract", "truncate", "bound",
    ];

    /// <summary>These say what to compute, how to compute it, or what to print.</summary>
    public static readonly string[] Goals =
    [
        "adjacency", "input_adjacency", "incidence", "input_incidence", "#incidence", "maximize", "minimize",
        "find_interior", "facet_listing", "vertex_listing", "tope_listing", "verify_input", "output_reordered",
        "postanalysis", "dynout_off", "stdout_off", "logfile_on", "logfile_off", "debug", "algebraic",
        "nondegenerate", "minindex", "maxindex", "mincutoff", "maxcutoff", "mixcutoff", "lexmin", "lexmax", "random",
        "lineshelling", "row_decomposition", "initbasis_at_bottom", "zero_tolerance", "round_output_off",
        "output_digits", "criss-cross", "dual-simplex", "show_tableau", "manual_pivot", "allbases", "cache",
        "countonly", "digits", "dualperturb", "estimates", "geometric", "lponly", "maxdepth", "mindepth", "maxoutput",
        "maxcobases", "printcobasis", "printslack", "redund", "redund_list", "seed", "startingcobasis", "verbose",
        "volume",
    ];
}
