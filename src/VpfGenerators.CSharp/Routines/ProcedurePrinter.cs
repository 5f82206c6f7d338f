using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Routines;

/// <summary>Prints the call on the <see cref="Calculator"/> of a procedure, and stores its data.</summary>
internal sealed class ProcedurePrinter(HelperClass helper)
{
    /// <summary>Packing takes long, and a procedure is called in words and beyond them.</summary>
    private readonly Dictionary<Procedure, string> _calculators = [];

    private string Base => helper.Runtime.Use(nameof(Calculator));

    /// <param name="routine">What to print, past its guard.</param>
    /// <param name="numbers">Words or <c>BigInteger</c>.</param>
    /// <param name="scope">The method that is being written.</param>
    /// <param name="methodOf">Gives the method of an input.</param>
    public void Write(ProcedureRoutine routine, Numbers numbers, Scope scope, Func<Routine, string> methodOf)
    {
        var (writer, count) = (scope.Writer, routine.Inputs.Count.Text());
        var inWords = numbers.Ring == Ring.Word;
        var array = inWords ? $"{Base}.Inputs({count})" : $"new {Spelled.BigInteger}[{count}]";
        var inputs = writer.Declare(numbers.Type + "[]", "inputs", array);
        for (var i = 0; i < routine.Inputs.Count; i++)
        {
            var value = routine.Inputs[i] is { } input ? $"{methodOf(input)}({scope.Arguments})" : "0";
            writer.Line($"{inputs}[{i.Text()}] = {value};");
        }

        writer.Line($"return {CalculatorOf(routine.Procedure)}.{(inWords ? "InWords" : "Count")}({inputs});");
    }

    private string CalculatorOf(Procedure procedure)
    {
        if (!_calculators.TryGetValue(procedure, out var calculator))
        {
            var classes = Array.Find(RuntimeUses.CalculatorClasses, each => each[0] == procedure.CalculatorName)!;
            var type = helper.Runtime.Use(procedure.CalculatorName, classes);
            var lists = procedure.Data.SelectMany(list => list.Prepend(list.Length));
            var data = helper.Tables.UnpackingBigIntegers([.. lists]);
            var (modulus, resultBits) = (procedure.Precision.Modulus ?? 0, procedure.Precision.ResultBits ?? 0);
            var settings = $"modulus: {modulus.Text()}, resultBits: {resultBits.Text()}";
            var making = $"new {type}({Base}.Lists({data}), {settings})";
            _calculators[procedure] = calculator = helper.Tables.Lazy("Steps", type, making);
        }

        return calculator;
    }
}
