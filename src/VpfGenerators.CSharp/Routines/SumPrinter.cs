using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Routines;

/// <summary>Prints the routines that call other routines, past their guards: shifts and products.</summary>
/// <param name="helper">Receives the tables of many shifts.</param>
/// <param name="numbers">The arithmetic of the sum.</param>
/// <param name="scope">The method that is being written.</param>
/// <param name="methodOf">Gives the method of a part. It is told names for the parameters, in case that is new.</param>
internal sealed class SumPrinter(
    HelperClass helper,
    Numbers numbers,
    Scope scope,
    Func<Routine, IReadOnlyList<string>, string> methodOf)
{
    /// <summary>More shifts become a loop over tables.</summary>
    private const int MostUnrolledShifts = 4;

    /// <summary>What the compiler spends on a statement with a call.</summary>
    private const long CallPrice = 100_000;

    /// <summary>The scope's variables are in the first slots.</summary>
    private readonly Operands _operands = new(scope.Variables);

    /// <summary>The local that holds a <see cref="BinomialWalk"/>.</summary>
    private string? _walk;

    private CodeWriter Writer => scope.Writer;

    public void Write(ShiftsRoutine routine)
    {
        if (routine.Binomials is { } binomials)
        {
            _walk = Writer.Declare(helper.Runtime.Use(nameof(BinomialWalk)), "binomials", $"new({binomials.K.Text()})");
        }

        if (routine.Shifts.Count > MostUnrolledShifts)
        {
            WriteLoop(routine);
            return;
        }

        var sum = Expression.Zero;
        foreach (var shift in routine.Shifts)
        {
            sum += new Constant(shift.Coefficient) * CallInner(routine, i => Expression.Of(shift.Arguments[i]));
        }

        Writer.Line($"return {_operands.Print(sum, numbers, Writer)};");
    }

    public void Write(ProductsRoutine routine)
    {
        var total = Writer.Declare(numbers.Type, "sum", "0");
        foreach (var (coefficient, factors) in routine.Summands)
        {
            var calls = factors.Select(factor => Call(factor, scope.Names, i => scope.Names[i]));
            var product = new Constant(coefficient) * calls.Aggregate((left, right) => left * right);

            // The parts for the two signs of a divisor exclude each other, so one of the calls can be spared.
            var walls = factors.OfType<FloorsRoutine>().SelectMany(factor => factor.Guard.Walls).ToList();
            var header = $"if ({Spelled.Chain("&&", walls.Select(scope.Holds))})";
            using (walls.Count == 0 ? default(CodeWriter.Braces?) : Writer.Block(header))
            {
                WriteAddition(total, product);
            }
        }

        Writer.Line($"return {total};");
    }

    private void WriteLoop(ShiftsRoutine routine)
    {
        var total = Writer.Declare(numbers.Type, "sum", "0");
        var k = Writer.Fresh("k");
        using (Writer.Block($"for (int {k} = 0; {k} < {routine.Shifts.Count.Text()}; {k}++)"))
        {
            var coefficient = OfShift(shift => shift.Coefficient, numbers);
            WriteAddition(total, coefficient * CallInner(routine, Argument));
        }

        Writer.Line($"return {total};");

        Expression Argument(int i)
        {
            var form = Expression.Zero;
            for (var j = 0; j < scope.Names.Count; j++)
            {
                form += OfShift(shift => shift.Arguments[i][j], scope.Numbers) * new Input(j);
            }

            return form + OfShift(shift => shift.Arguments[i].Constant, scope.Numbers);
        }

        // A number of shift k, which needs no table if all shifts agree on it.
        Expression OfShift(Func<Shift, BigInteger> entry, Numbers type)
        {
            BigInteger[] entries = [.. routine.Shifts.Select(entry)];
            return Array.TrueForAll(entries, other => other == entries[0])
                ? new Constant(entries[0])
                : _operands.Add(helper.Tables.Lookup(entries, k, type.Element));
        }
    }

    private void WriteAddition(string total, Expression term)
    {
        var sum = _operands.Add(new(total, numbers.Type)) + term;
        Writer.Line($"{total} = {_operands.Print(sum, numbers, Writer)};");
    }

    /// <summary>The inner routine at one shift, given the numerator of each of its arguments.</summary>
    private Expression CallInner(ShiftsRoutine routine, Func<int, Expression> numerator)
    {
        string Quotient(Expression dividend)
        {
            var value = _operands.Print(dividend, scope.Numbers, Writer);
            return routine.Divisor.IsOne
                ? value.Text
                : $"{value.Within(Binding.Product)} / {scope.Numbers.Literal(routine.Divisor)}";
        }

        if (routine.Binomials is { Offset: var offset })
        {
            var s = Quotient(numerator(0) + new Constant(offset * routine.Divisor));
            return _operands.Add(new($"{_walk}.At({s})", numbers.Type));
        }

        string[] names = [.. Enumerable.Range(1, routine.Inner!.Formula.Arity).Select(i => "u" + i.Text())];
        return Call(routine.Inner, names, i => Quotient(numerator(i)));
    }

    private Expression Call(Routine part, IReadOnlyList<string> parameters, Func<int, string> argument)
    {
        helper.Budget.Spend(CallPrice);
        var method = methodOf(part, parameters);
        var arguments = Enumerable.Range(0, parameters.Count).Select(argument);
        return _operands.Add(new($"{method}({Spelled.List(arguments)})", numbers.Type));
    }
}
