namespace VpfGenerators;

/// <summary>The input format of another lattice point counter.</summary>
public enum InputFormat
{
    /// <summary>A set of isl or iscc, such as <c>[n] -> { [i, j] : 0 &lt;= i &lt; j &lt; n }</c>.</summary>
    Isl,

    /// <summary>The constraint matrices of PolyLib and barvinok.</summary>
    PolyLib,

    /// <summary>LattE's inequalities.</summary>
    Latte,

    /// <summary>LattE's vertices, which nothing in a file tells from its inequalities.</summary>
    LatteVertices,

    /// <summary>An H- or V-representation of cdd or lrs.</summary>
    Cdd,

    /// <summary>An input file of Normaliz, in its present or its old syntax.</summary>
    Normaliz,

    /// <summary>4ti2's .mat file by itself. <see cref="InputFile.From4ti2"/> takes a whole project.</summary>
    FourTiTwo,
}
