using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp;

/// <summary>Writes a method for a formula in one ring, and one for each formula that it is built from.</summary>
internal sealed class FormulaWriter(HelperClass helper, Ring ring)
{
    private const int MostUnrolledShifts = 4;

    /// <summary>What the compiler spends on a statement with a call.</summary>
    private const long CallPrice = 100_000;

    private readonly Dictionary<Formula, string> _parts = [];

    /// <summary>Gives the method's name.</summary>
    /// <param name="formula">What the method evaluates.</param>
    /// <param name="stem">The start of the method's name.</param>
    /// <param name="names">The names of its parameters.</param>
    /// <param name="naturals">The arguments that its callers have found not to be negative.</param>
    /// <param name="radius">How large its callers let the arguments be, if they check.</param>
    /// <param name="preamble">Comments and attributes for the method.</param>
    public string Write(Formula formula, string stem, IReadOnlyList<string> names, IEnumerable<int> naturals, long? radius, IEnumerable<string> preamble)
    {
        var name = helper.Fresh(stem + ring.Suffix);
        var scope = new Scope(helper, helper.NewMethod(names), ring.Arguments, names) { Radius = radius };
        scope.Naturals.UnionWith(naturals);
        foreach (var line in preamble)
        {
            scope.Writer.Line(line);
        }

        using (scope.Writer.Block($"public static {ring.Type} {name}({scope.Parameters})"))
        using (scope.Writer.Block("unchecked"))
        {
            switch (formula)
            {
                case Piecewise piecewise:
                    new PiecewiseWriter(helper, ring, piecewise, scope).Write();
                    break;
                case ShiftedSum sum:
                    WriteShifts(sum, scope);
                    break;
                case Combination combination:
                    WriteCombination(combination, scope);
                    break;
                default:
                    WriteTerms((TermSum)formula, scope);
                    break;
            }
        }

        return name;
    }

    private Code Call(Formula part, IReadOnlyList<string> names, IEnumerable<string> arguments)
    {
        helper.Budget.Spend(CallPrice);
        if (!_parts.TryGetValue(part, out var method))
        {
            _parts[part] = method = Write(part, "Part", names, [], null, []);
        }

        return new($"{method}({string.Join(", ", arguments)})", ring.Type);
    }

    private void WriteShifts(ShiftedSum sum, Scope scope)
    {
        scope.ReturnZeroIf([.. sum.Lattice.Select(scope.Fails), .. sum.Domain.Where(wall => !scope.IsKnown(wall)).Select(scope.Fails)]);
        string[] names = [.. Enumerable.Range(1, sum.Inner.Arity).Select(i => "u" + i.Text())];
        Code Inner(IEnumerable<Expression> arguments) => Call(sum.Inner, names, arguments.Select(argument => scope.Exactly(argument, sum.Divisor)));

        if (sum.Shifts.Count <= MostUnrolledShifts)
        {
            var shifts = sum.Shifts.Select(shift => new Constant(shift.Coefficient) * Inner(shift.Arguments.Select(form => Expression.Of(form, scope.Variables))));
            scope.Writer.Line($"return {ring.Print(shifts.Aggregate((left, right) => left + right), scope.Writer)};");
            return;
        }

        var total = new Code(scope.Writer.Declare(ring.Type, "sum", "0"), ring.Type);
        var k = scope.Writer.Fresh("k");
        using (scope.Writer.Block($"for (int {k} = 0; {k} < {sum.Shifts.Count.Text()}; {k}++)"))
        {
            Expression Column(Func<Shift, BigInteger> entry, Ring numbers) => helper.Tables.Lookup([.. sum.Shifts.Select(entry)], k, numbers);
            Expression Argument(int i) => scope.Variables
                .Select((variable, j) => Column(shift => shift.Arguments[i][j], ring.Arguments) * variable)
                .Append(Column(shift => shift.Arguments[i].Constant, ring.Arguments))
                .Aggregate((left, right) => left + right);

            var term = Column(shift => shift.Coefficient, ring) * Inner(Enumerable.Range(0, names.Length).Select(Argument));
            scope.Writer.Line($"{total} = {ring.Print(total + term, scope.Writer)};");
        }

        scope.Writer.Line($"return {total};");
    }

    private void WriteCombination(Combination combination, Scope scope)
    {
        var total = new Code(scope.Writer.Declare(ring.Type, "sum", "0"), ring.Type);
        foreach (var summand in combination.Summands)
        {
            var product = summand.Factors.Select(factor => (Expression)Call(factor, scope.Names, scope.Names)).Aggregate((left, right) => left * right);
            scope.Writer.Line($"{total} = {ring.Print(total + (new Constant(summand.Coefficient) * product), scope.Writer)};");
        }

        scope.Writer.Line($"return {total};");
    }

    private void WriteTerms(TermSum terms, Scope scope)
    {
        var type = helper.Runtime(
            nameof(TermTable), nameof(ConeIndex), nameof(FloorForms), nameof(PrimeField), nameof(TermData), nameof(TermImage), nameof(WaveSeries));
        var reader = helper.Runtime(nameof(PackedTerms), nameof(PackedIntegers));
        var table = helper.Tables.Lazy("Terms", type, $"new {type}({reader}.Read({helper.Tables.Text(TermPacker.Pack(terms.Terms))}))");
        scope.Writer.Line($"return {table}.Count({scope.List});");
    }
}
