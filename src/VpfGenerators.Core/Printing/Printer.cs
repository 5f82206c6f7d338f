using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Printing;

/// <summary>
/// Writes counts and conditions as a textbook would. The structure is decided here, and a subclass only spells it.
/// </summary>
/// <param name="names">The variables' names as the user wrote them.</param>
internal abstract class Printer(IReadOnlyList<string> names)
{
    public IReadOnlyList<string> Names { get; } = names;

    public abstract string Minus { get; }

    public abstract string AtMost { get; }

    public abstract string AtLeast { get; }

    public abstract string And { get; }

    /// <summary>What stands between a number and a name, or between two names.</summary>
    protected abstract string Times { get; }

    public string Name(int variable) => Symbol(Names[variable]);

    /// <summary>A printer of the same kind for other variables.</summary>
    public abstract Printer For(IReadOnlyList<string> names);

    /// <summary>The name of a variable or a function.</summary>
    public abstract string Symbol(string name);

    /// <summary>Plain words among the symbols.</summary>
    public abstract string Words(string words);

    /// <summary>The whole formula, on several lines: the function f, then the functions that it calls.</summary>
    public string Formula(Formula formula, long? modulus = null) => Display(Definitions.Of(formula, modulus, this));

    /// <summary>One line such as a²/4 + a + (7 + (−1)^a)/8.</summary>
    public string Count(QuasiPolynomial count)
    {
        var text = new StringBuilder();
        foreach (var coefficient in Coefficient.AllOf(count))
        {
            var monomial = Product(coefficient.Monomial);
            AppendSigns(text, coefficient, monomial);
            foreach (var list in coefficient.Lists)
            {
                Append(text, 1, Term(Lookup(list), Shape.Factor, monomial, list.Denominator));
            }
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>One line such as 0 ≤ a ≤ b and c ≥ 1.</summary>
    public string Region(IReadOnlyList<AffineForm> inequalities) =>
        inequalities.Count == 0 ? Words("everywhere") : InequalityChains.Print(inequalities, this);

    /// <summary>Equations and congruences, then inequalities, on one line.</summary>
    public string Region(IReadOnlyList<Congruence> conditions, IReadOnlyList<AffineForm> inequalities)
    {
        if (conditions.Count == 0)
        {
            return Region(inequalities);
        }

        var text = string.Join(And, conditions.Select(Condition));
        return inequalities.Count == 0 ? text : text + And + Region(inequalities);
    }

    /// <summary>An equation such as a = 2b, or a congruence such as a ≡ b + 1 (mod 3).</summary>
    public string Condition(Congruence congruence)
    {
        var left = InequalityChains.Side(congruence.Form, 1);
        var right = left - congruence.Form;
        if (congruence.IsEquation)
        {
            return $"{Form(left)} = {Form(right)}";
        }

        var reduced = right.WithConstant(Integers.Mod(right.Constant, congruence.Modulus));
        return Congruent(Form(left), Form(reduced), congruence.Modulus.Text());
    }

    public string Form(AffineForm form) => Form(form, [.. Names.Take(form.Arity).Select(Symbol)]);

    /// <summary>form / divisor.</summary>
    public string Form(AffineForm form, BigInteger divisor)
    {
        var common = Integers.Gcd(Vectors.Content(form.Entries, form.Entries.Length), divisor);
        var numerator = Form(form.DividedBy(common));
        var shape = form.Entries.Count(entry => !entry.IsZero) > 1 ? Shape.Sum : Shape.Number;
        return common == divisor ? numerator : Term(numerator, shape, "", divisor / common);
    }

    /// <summary>A computed value in variables that are already spelled, such as ⌊(n + 2⌊n/3⌋)/k⌋.</summary>
    public string Computed(ComputedValue value, IReadOnlyList<string> variables)
    {
        string Operand(AffineForm form)
        {
            var isAtom = IsVariable(form) || (form.IsConstant && form.Constant.Sign >= 0);
            return isAtom ? Form(form, variables) : $"({Form(form, variables)})";
        }

        var (left, right) = (Operand(value.Left), Operand(value.Right));
        return value.Kind switch
        {
            ComputedKind.Floor => Floor(left, right),
            ComputedKind.Remainder => $"({Remainder(left, right)})",
            _ => $"({Product(left, right)})",
        };
    }

    /// <summary>A form in variables that are already spelled.</summary>
    public string Form(AffineForm form, IReadOnlyList<string> variables)
    {
        var text = new StringBuilder();
        foreach (var column in form.Support)
        {
            AppendMultiple(text, form[column], column < variables.Count ? variables[column] : "");
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>A table's value within its walls, such as [4, 3, 1][max(k, 0)].</summary>
    public string Entry(Table table)
    {
        string Index(TableAxis axis)
        {
            var row = axis.ExtendsBelow ? $"{Words("max")}({Form(axis.Row)}, 0)" : Form(axis.Row);
            return axis.ExtendsAbove ? $"{Words("min")}({row}, {(axis.Length - 1).Text()})" : row;
        }

        var lists = Nested([.. table.Axes.Select(axis => axis.Length)], table.Values);
        return Indexed(lists, [.. table.Axes.Select(Index)]);
    }

    /// <summary>Appends ± a multiple of a product, which is empty for 1, to a sum.</summary>
    public void AppendMultiple(StringBuilder sum, BigInteger factor, string product) =>
        AppendMultiple(sum, factor, product, BigInteger.One);

    /// <summary>The product of two factors that are more than plain names.</summary>
    public string Product(string left, string right) => Term(left, Shape.Factor, right, BigInteger.One);

    public string Number(BigInteger value) => value.Sign < 0 ? Minus + (-value).Text() : value.Text();

    public string Binomial(Binomial binomial) =>
        Binomial(Form(binomial.Total + binomial.K, BigInteger.One), binomial.K.Text());

    public abstract string Power(string basis, BigInteger exponent);

    /// <summary>A power whose exponent is spelled already, and is one symbol or several.</summary>
    public abstract string Power(string basis, string exponent, bool isAtom);

    public abstract string Binomial(string top, string bottom);

    public abstract string Floor(string dividend, string divisor);

    /// <summary>The entry of nested lists at some indices, the outermost first.</summary>
    public abstract string Indexed(string lists, string[] indices);

    /// <summary>The sum of a product over an index that runs from first to last.</summary>
    public abstract string Sum(string index, string first, string last, string term);

    public abstract string Remainder(string dividend, string modulus);

    /// <summary>Functions, one below the other.</summary>
    public abstract string Display(List<Definition> definitions);

    /// <summary>coefficient · monomial / denominator, where one of the first two may be empty for 1.</summary>
    protected abstract string Term(string coefficient, Shape shape, string monomial, BigInteger denominator);

    protected abstract string Congruent(string left, string right, string modulus);

    private void Append(StringBuilder sum, int sign, string term)
    {
        if (sum.Length > 0)
        {
            sum.Append(' ').Append(sign < 0 ? Minus : "+").Append(' ');
        }
        else if (sign < 0)
        {
            sum.Append(Minus);
        }

        sum.Append(term);
    }

    private void AppendMultiple(StringBuilder sum, BigInteger factor, string monomial, BigInteger denominator)
    {
        if (!factor.IsZero)
        {
            var size = BigInteger.Abs(factor);
            var number = size.IsOne && monomial.Length > 0 ? "" : size.Text();
            Append(sum, factor.Sign, Term(number, Shape.Number, monomial, denominator));
        }
    }

    /// <summary>The constant and the powers of −1 share a denominator. The first gives the term its sign.</summary>
    private void AppendSigns(StringBuilder sum, Coefficient coefficient, string monomial)
    {
        if (coefficient.Signs.Count == 0)
        {
            AppendMultiple(sum, coefficient.Constant, monomial, coefficient.Denominator);
            return;
        }

        var sign = coefficient.Constant.IsZero ? coefficient.Signs[0].Factor.Sign : coefficient.Constant.Sign;
        var numerator = new StringBuilder();
        AppendMultiple(numerator, sign * coefficient.Constant, "");
        foreach (var alternation in coefficient.Signs)
        {
            var size = BigInteger.Abs(alternation.Factor);
            var power = Power($"({Minus}1)", Quotient(alternation.Exponent), IsAtom(alternation.Exponent));
            Append(numerator, sign * alternation.Factor.Sign, size.IsOne ? power : size.Text() + power);
        }

        var shape = coefficient.Constant.IsZero && coefficient.Signs.Count == 1 ? Shape.Factor : Shape.Sum;
        Append(sum, sign, Term(numerator.ToString(), shape, monomial, coefficient.Denominator));
    }

    private string Product(Monomial monomial)
    {
        var product = "";
        for (var i = 0; i < monomial.Arity; i++)
        {
            if (monomial[i] > 0)
            {
                product += (product.Length == 0 ? "" : Times) + Power(Name(i), monomial[i]);
            }
        }

        return product;
    }

    private string Lookup(PeriodicList list)
    {
        var indices = new string[list.Residues.Count];
        for (var i = 0; i < indices.Length; i++)
        {
            var residue = list.Residues[i];
            var dividend = IsAtom(residue) ? Quotient(residue) : $"({Quotient(residue)})";
            indices[i] = Remainder(dividend, residue.Modulus.Text());
        }

        return Indexed(Nested([.. list.Residues.Select(residue => residue.Modulus)], list.Table), indices);
    }

    /// <summary>Lists within lists of the given lengths, the outermost first.</summary>
    private string Nested(int[] lengths, IEnumerable<BigInteger> values)
    {
        var items = values.Select(Number).ToList();
        foreach (var length in Enumerable.Reverse(lengths))
        {
            var inner = items;
            string ListAt(int i) => $"[{string.Join(", ", inner.GetRange(i * length, length))}]";
            items = [.. Enumerable.Range(0, inner.Count / length).Select(ListAt)];
        }

        return items[0];
    }

    private string Quotient(Residue residue)
    {
        var form = Form(residue.Form);
        if (residue.Divisor.IsOne)
        {
            return form;
        }

        return Floor(IsVariable(residue.Form) ? form : $"({form})", residue.Divisor.Text());
    }

    private static bool IsAtom(Residue residue) => !residue.Divisor.IsOne || IsVariable(residue.Form);

    private static bool IsVariable(AffineForm form) =>
        !form.IsConstant && form.Equals(AffineForm.Variable(form.Arity, form.Leading));

    /// <summary>How a coefficient binds: 3, 3(−1)^a or 3 + (−1)^a.</summary>
    protected enum Shape
    {
        Number,
        Factor,
        Sum,
    }
}
