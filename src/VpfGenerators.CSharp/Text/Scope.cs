using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>The arguments of one generated method, and the C# for forms, walls and residues in them.</summary>
internal sealed class Scope(HelperClass helper, CodeWriter code, Ring ring, IReadOnlyList<string> names)
{
    public CodeWriter Writer { get; } = code;

    public IReadOnlyList<string> Names { get; } = names;

    public Code[] Variables { get; } = [.. names.Select(name => new Code(name, ring.Type))];

    /// <summary>The arguments that are known not to be negative.</summary>
    public HashSet<int> Naturals { get; } = [];

    /// <summary>No argument is larger in size, if this is known.</summary>
    public long? Radius { get; init; }

    /// <summary>The arguments as they are passed on.</summary>
    public string List => string.Join(", ", Names);

    /// <summary>The arguments as they are declared.</summary>
    public string Parameters => string.Join(", ", Names.Select(name => $"{ring.Type} {name}"));

    /// <summary>The variables that some of the walls bound from below by 0 or more.</summary>
    public static IEnumerable<int> NaturalsOf(IEnumerable<AffineForm> walls) =>
        walls.Where(wall => IsInOneVariable(wall) && wall[wall.Leading].Sign > 0 && wall.Constant.Sign <= 0).Select(wall => wall.Leading);

    public static bool IsInOneVariable(AffineForm form) => Array.FindAll(form.WithConstant(0).Entries, entry => !entry.IsZero).Length == 1;

    /// <summary>The same arguments and what is known of them, for a branch or for a method that is passed them all.</summary>
    public Scope In(CodeWriter other)
    {
        var scope = new Scope(helper, other, ring, Names) { Radius = Radius };
        scope.Naturals.UnionWith(Naturals);
        return scope;
    }

    public bool IsKnown(AffineForm wall) => IsNatural(wall);

    public Code Form(AffineForm form) => ring.Print(Expression.Of(form, Variables), Writer);

    /// <summary>wall ≥ 0, with no negative coefficient on either side.</summary>
    public string Holds(AffineForm wall)
    {
        var (above, below) = Sides(wall.WithConstant(0));
        if (above.IsConstant)
        {
            return wall.Constant == -1 ? $"{Form(below)} < 0" : $"{Form(below)} <= {Form(above + wall.Constant)}";
        }

        var (relation, bound) = wall.Constant == -1 ? (">", below) : (">=", below - wall.Constant);
        return $"{Form(above)} {relation} {Form(bound)}";
    }

    public string Fails(AffineForm wall) => Holds(wall.Complement());

    public string Fails(Congruence congruence) => congruence.IsEquation
        ? Compare(congruence.Form, "!=")
        : $"{Form(congruence.Form).Within(Binding.Product)} % {Number(congruence.Modulus)} != 0";

    /// <summary>The form compared with 0, with no negative coefficient on either side.</summary>
    public string Compare(AffineForm form, string relation)
    {
        var (above, below) = Sides(form);
        return $"{Form(above)} {relation} {Form(below)}";
    }

    /// <summary>form / divisor, where that is an integer.</summary>
    public string Exactly(Expression form, BigInteger divisor) =>
        divisor.IsOne ? ring.Print(form, Writer).Text : $"{ring.Print(form, Writer).Within(Binding.Product)} / {Number(divisor)}";

    public Code Floor(AffineForm form, BigInteger divisor) =>
        divisor.IsOne ? Form(form) : new($"{helper.Support.Floor(ring)}({Form(form)}, {Number(divisor)})", ring.Type);

    /// <summary>The cast for a form that is not negative. Unsigned division is quicker, and more so in 32 bits.</summary>
    public string Unsigned(AffineForm form) => ring != helper.Word ? "" : Radius is { } radius && form.Reach(radius) <= uint.MaxValue ? "(uint)" : "(ulong)";

    /// <summary>The row of a table over some residues, as an <c>int</c>.</summary>
    public string Row(IEnumerable<Residue> residues)
    {
        var row = "";
        foreach (var residue in residues)
        {
            row = row.Length == 0 ? Remainder(residue) : $"({row}) * {residue.Modulus.Text()} + {Remainder(residue)}";
        }

        return row;
    }

    /// <summary>Returns 0 if any of the conditions holds.</summary>
    public void ReturnZeroIf(IEnumerable<string> conditions)
    {
        foreach (var group in conditions.ToList().Select((condition, i) => (condition, i)).GroupBy(pair => pair.i / 4, pair => pair.condition))
        {
            Writer.Line($"if ({string.Join(" || ", group)}) return 0;");
        }
    }

    /// <summary>form = above − below, where neither has a negative entry.</summary>
    public static (AffineForm Above, AffineForm Below) Sides(AffineForm form)
    {
        var above = new AffineForm(Array.ConvertAll(form.Entries, entry => BigInteger.Max(entry, 0)));
        return (above, above - form);
    }

    private bool IsNatural(AffineForm form) =>
        form.Constant.Sign >= 0 && Enumerable.Range(0, form.Arity).All(i => form[i].IsZero || (form[i].Sign > 0 && Naturals.Contains(i)));

    private Code Number(BigInteger value) => ring.Print(new Constant(value), Writer);

    private string Remainder(Residue residue)
    {
        var (value, modulus) = (Floor(residue.Form, residue.Divisor), residue.Modulus);
        if (Integers.IsPowerOfTwo(modulus))
        {
            return $"(int)({value.Within(Binding.Atom)} & {(modulus - 1).Text()})";
        }

        return IsNatural(residue.Form)
            ? $"(int)({Unsigned(residue.Form)}{value.Within(Binding.Atom)} % {modulus.Text()})"
            : $"(int){helper.Support.Mod(ring)}({value}, {modulus.Text()})";
    }
}
