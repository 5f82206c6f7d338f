using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// A set σ of pivot columns and its tableau, which gives the basic unknowns in terms of the others and the parameters.
/// Below their rows come those of any free unknowns that the lattice needs, and last the marker exponents μ.
/// </summary>
/// <example>In x₁ + 2x₂ = n the basis {x₂} has the row x₂ = (−x₁ + n)/2, and its cone is n ≥ 0.</example>
internal sealed class Basis(BitSet columns, int[] basic, int[] nonbasic, Tableau tableau)
{
    public BitSet Columns { get; } = columns;

    /// <summary>The unknown of each of the first rows.</summary>
    public int[] Basic { get; } = basic;

    /// <summary>The unknown of each of the first columns; the parameters and the constant follow.</summary>
    public int[] Nonbasic { get; } = nonbasic;

    public Tableau Tableau { get; } = tableau;

    /// <summary>The wall of each basic unknown, once it has been asked for.</summary>
    public Wall?[] Walls { get; } = new Wall?[basic.Length];

    public int MarkerRow => Tableau.RowCount - 1;

    /// <summary>Whether the vertex moves by integer steps with the parameters, so that it causes no period.</summary>
    public bool IsAperiodic
    {
        get
        {
            for (var row = 0; row < MarkerRow; row++)
            {
                for (var column = Nonbasic.Length; column < Tableau.ColumnCount - 1; column++)
                {
                    if (!(Tableau[row, column] % Tableau.Determinant).IsZero)
                    {
                        return false;
                    }
                }
            }

            return true;
        }
    }

    /// <summary>A row's value where the non-basic unknowns are 0, times the determinant.</summary>
    public AffineForm RightHandSide(int row) =>
        new(Tableau.Row(row, Nonbasic.Length, Tableau.ColumnCount - Nonbasic.Length));

    public int RowOf(int unknown)
    {
        var row = 0;
        while (Basic[row] != unknown)
        {
            row++;
        }

        return row;
    }
}

/// <summary>A nonzero form in the parameters whose sign decides a case. Equal walls are one object.</summary>
internal sealed class Wall(AffineForm form)
{
    private GenericPoint? _point;
    private int _side;

    public AffineForm Form { get; } = form;

    /// <summary>1 or −1. The last answer is kept, since an elimination asks about one point many times.</summary>
    public int SideOf(GenericPoint point)
    {
        if (_point != point)
        {
            _point = point;
            _side = point.Sign(Form);
        }

        return _side;
    }
}

/// <summary>
/// v₁ + ε v₂ + … for a tiny ε, in homogeneous coordinates. The unit vectors follow the given ones, so the point lies on
/// no wall.
/// </summary>
/// <example>At (1, 1, 1) the form a − b is 0. The first unit vector breaks the tie, and gives it the sign 1.</example>
internal sealed class GenericPoint(params BigInteger[][] vectors)
{
    public IReadOnlyList<BigInteger[]> Directions => vectors;

    public int Sign(AffineForm form)
    {
        foreach (var vector in vectors)
        {
            var sign = Vectors.Dot(vector, form.Entries).Sign;
            if (sign != 0)
            {
                return sign;
            }
        }

        return form[form.Leading].Sign;
    }

    /// <summary>Another point, nudged towards this one.</summary>
    public GenericPoint Approaching(BigInteger[] target) => new([target, .. vectors]);

    /// <summary>
    /// The inequality form ≥ 0 on integer points, each nudged towards this point. Of two opposite ones, exactly one
    /// holds.
    /// </summary>
    public AffineForm HalfOpen(AffineForm form) => (Sign(form) > 0 ? form : form - 1).Tighten();
}
