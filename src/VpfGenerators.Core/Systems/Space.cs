using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// Says which variable each coefficient of a form belongs to, so that no caller works out an offset. The columns are
/// the unknowns, then the locals, then the arguments.
/// </summary>
/// <example>In 0 ≤ x ≤ ⌊n/2⌋ the columns are the unknown x, the local ⌊n/2⌋ and the argument n.</example>
/// <param name="Unknowns">How many variables a solution has.</param>
/// <param name="Locals">How many more the others determine, such as floors.</param>
/// <param name="Arguments">How many the caller gives.</param>
internal sealed record Space(int Unknowns, int Locals, int Arguments)
{
    public int Arity => Sought + Arguments;

    /// <summary>The number of unknowns and locals: the variables that are solved for, which come first.</summary>
    public int Sought => Unknowns + Locals;

    /// <summary>All variables, in the order of their columns.</summary>
    public IEnumerable<Variable> Variables => Enumerable.Range(0, Arity).Select(VariableAt);

    public int CountOf(VariableKind kind) => kind switch
    {
        VariableKind.Unknown => Unknowns,
        VariableKind.Local => Locals,
        _ => Arguments,
    };

    public IEnumerable<Variable> All(VariableKind kind) =>
        Enumerable.Range(0, CountOf(kind)).Select(index => new Variable(kind, index));

    public int ColumnOf(Variable variable) => variable.Index + variable.Kind switch
    {
        VariableKind.Unknown => 0,
        VariableKind.Local => Unknowns,
        _ => Sought,
    };

    public Variable VariableAt(int column)
    {
        if (column < Unknowns)
        {
            return Variable.Unknown(column);
        }

        return column < Sought ? Variable.Local(column - Unknowns) : Variable.Argument(column - Sought);
    }

    public BigInteger Coefficient(AffineForm form, Variable variable) => form[ColumnOf(variable)];

    /// <summary>The variables that occur in a form, with their coefficients, in the order of their columns.</summary>
    public IEnumerable<(Variable Variable, BigInteger Coefficient)> TermsOf(AffineForm form) =>
        form.Support.Where(column => column < Arity).Select(column => (VariableAt(column), form[column]));

    /// <summary>Whether a variable of this kind occurs in a form, with the given index or a later one.</summary>
    public bool Involves(AffineForm form, VariableKind kind, int firstIndex = 0) =>
        form.Involves(ColumnOf(new(kind, firstIndex)), ColumnOf(new(kind, CountOf(kind))));

    public AffineForm FormOf(Variable variable) => AffineForm.Variable(Arity, ColumnOf(variable));

    /// <summary>Σ coefficient · variable + constant. A variable may repeat.</summary>
    public AffineForm FormOf(IEnumerable<(Variable Variable, BigInteger Coefficient)> terms, BigInteger constant)
    {
        var entries = new BigInteger[Arity + 1];
        entries[Arity] = constant;
        foreach (var (variable, coefficient) in terms)
        {
            entries[ColumnOf(variable)] += coefficient;
        }

        return new(entries);
    }

    /// <summary>A form of this space in another, given what becomes of each variable that occurs.</summary>
    public AffineForm Move(AffineForm form, Space target, Func<Variable, Variable> image) =>
        target.FormOf(TermsOf(form).Select(term => (image(term.Variable), term.Coefficient)), form.Constant);
}

/// <summary>A variable of a <see cref="Space"/>: its kind, and its index among those of that kind.</summary>
internal readonly record struct Variable(VariableKind Kind, int Index)
{
    public static Variable Unknown(int index) => new(VariableKind.Unknown, index);

    public static Variable Local(int index) => new(VariableKind.Local, index);

    public static Variable Argument(int index) => new(VariableKind.Argument, index);
}

internal enum VariableKind
{
    Unknown,
    Local,
    Argument,
}
