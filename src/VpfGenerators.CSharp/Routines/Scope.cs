using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp.Routines;

/// <summary>The variables of one generated method, and the C# for forms and conditions in them.</summary>
/// <param name="Writer">The method's text so far.</param>
/// <param name="Numbers">The arithmetic of the variables.</param>
/// <param name="Names">The name of each variable.</param>
internal sealed record Scope(CodeWriter Writer, Numbers Numbers, IReadOnlyList<string> Names)
{
    private const int MostConditionsPerLine = 4;

    public IReadOnlyList<Code> Variables { get; } = [.. Names.Select(name => new Code(name, Numbers.Type))];

    /// <summary>The variables as they are passed on.</summary>
    public string Arguments => Spelled.List(Names);

    /// <summary>The variables as they are declared.</summary>
    public string Parameters => Spelled.List(Names.Select(name => $"{Numbers.Type} {name}"));

    /// <summary>The arithmetic, in a scope that divides. Vectors do not.</summary>
    public IntegerNumbers Integers => (IntegerNumbers)Numbers;

    /// <summary>form = above − below, where neither has a negative entry.</summary>
    public static (AffineForm Above, AffineForm Below) Sides(AffineForm form)
    {
        var above = new AffineForm(Array.ConvertAll(form.Entries, entry => BigInteger.Max(entry, 0)));
        return (above, above - form);
    }

    public Code Form(AffineForm form) => Numbers.Print(Expression.Of(form), Variables, Writer);

    public Code Floor(AffineForm form, BigInteger divisor) => divisor.IsOne
        ? Form(form)
        : new($"{Integers.Floor()}({Form(form)}, {Numbers.Literal(divisor)})", Numbers.Type);

    /// <summary>wall ≥ 0, with no negative coefficient. A wall in one variable adds nothing to that term.</summary>
    /// <example>a − 2b − 1 gives <c>a > 2 * b</c>, and 5 − a gives <c>a &lt;= 5</c>.</example>
    public string Holds(AffineForm wall)
    {
        var (above, below) = Sides(wall.WithConstant(0));
        var isStrict = wall.Constant == -1;
        if (above.IsConstant)
        {
            return isStrict ? $"{Form(below)} < 0" : $"{Form(below)} <= {Form(above + wall.Constant)}";
        }

        return isStrict ? $"{Form(above)} > {Form(below)}" : $"{Form(above)} >= {Form(below - wall.Constant)}";
    }

    public string Holds(Predicate predicate) => predicate.Match(
        comparison => comparison.Relation switch
        {
            Relation.NonNegative => Holds(comparison.Form),
            Relation.Zero => Compare(comparison.Form, "=="),
            _ => Compare(comparison.Form, "!="),
        },
        all => $"({Spelled.Chain("&&", all.Parts.Select(Holds).DefaultIfEmpty("true"))})",
        any => $"({Spelled.Chain("||", any.Parts.Select(Holds).DefaultIfEmpty("false"))})");

    public string Fails(AffineForm wall) => Holds(wall.Complement());

    public string Fails(Congruence congruence) => congruence.IsEquation
        ? Compare(congruence.Form, "!=")
        : $"{Form(congruence.Form).Within(Binding.Product)} % {Numbers.Literal(congruence.Modulus)} != 0";

    /// <summary>Writes statements that return 0 unless the variables pass a guard.</summary>
    public void Write(Guard guard)
    {
        List<string> failures = [.. guard.Lattice.Select(Fails), .. guard.Walls.Select(Fails)];
        for (var start = 0; start < failures.Count; start += MostConditionsPerLine)
        {
            var line = failures.Skip(start).Take(MostConditionsPerLine);
            Writer.Line($"if ({string.Join(" || ", line)}) return 0;");
        }
    }

    /// <summary>Writes a whole method with the variables as its first parameters. Its arithmetic may wrap.</summary>
    /// <param name="start">The modifiers, the return type and the name.</param>
    /// <param name="writeBody">Writes the statements.</param>
    /// <param name="moreParameters">Any further parameters, each after a comma.</param>
    public void WriteMethod(string start, Action writeBody, string moreParameters = "")
    {
        using (Writer.Block($"{start}({Parameters}{moreParameters})"))
        using (Writer.Block("unchecked"))
        {
            writeBody();
        }
    }

    /// <summary>Writes another method that takes the same variables, and gives its name.</summary>
    public string WritePrivateMethod(MethodSet methods, string type, string stem, Action<Scope> writeBody)
    {
        var name = methods.Fresh(stem);
        var inner = this with { Writer = methods.NewMethod(Names) };
        inner.WriteMethod($"private static {type} {name}", () => writeBody(inner));
        return name;
    }

    /// <summary>The form compared with 0, with no negative coefficient on either side.</summary>
    private string Compare(AffineForm form, string relation)
    {
        var (above, below) = Sides(form);
        return $"{Form(above)} {relation} {Form(below)}";
    }
}
