namespace VpfGenerators.Derivation;

/// <summary>Which closed form to derive. All give the same counts.</summary>
internal enum FormChoice
{
    /// <summary>Chambers where they are small, and otherwise whichever form is estimated to cost least.</summary>
    Automatic,

    /// <summary>Chambers and quasi-polynomials, however many.</summary>
    Expanded,

    /// <summary>A signed sum of shifts for every upper bound that allows one, and tails of a fixed size.</summary>
    Shifted,

    /// <summary>Chambers by way of simplices, for every dilation whose volume and denominators allow it.</summary>
    Triangulated,

    /// <summary>A sum over bases, with tables for small determinants.</summary>
    Unexpanded,

    /// <summary>A sum over bases, each split into unimodular terms.</summary>
    Decomposed,

    /// <summary>As the automatic choice, but with no shortcut.</summary>
    Eliminated,

    /// <summary>Floors of arguments as arguments, and a sweep through every short unknown.</summary>
    Swept,

    /// <summary>A walk through the points, for every fixed polytope.</summary>
    Walked,

    /// <summary>As the automatic choice, but each normal form stays <see cref="Unsolved"/>.</summary>
    Deferred,

    /// <summary>No shortcut, and for every system the ways of those with many bases.</summary>
    DepthFirst,
}
