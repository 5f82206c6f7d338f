using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Routines;

/// <summary>
/// Prints a routine as a method of the helper class, and each of its parts as another, once in each ring.
/// </summary>
internal sealed class RoutinePrinter(HelperClass helper)
{
    private readonly Dictionary<(Formula, Ring), string> _parts = [];
    private readonly Dictionary<PiecewisePlan, ChamberPrinter> _chambers = [];
    private readonly ProcedurePrinter _procedures = new(helper);

    public NumberSet Numbers { get; } = new(helper);

    public TermPrinter Terms { get; } = new(helper);

    /// <summary>Gives the method's name.</summary>
    /// <param name="routine">What the method evaluates.</param>
    /// <param name="ring">What the routine was planned for.</param>
    /// <param name="stem">The start of the method's name.</param>
    /// <param name="names">The names of its parameters.</param>
    /// <param name="preamble">Comments and attributes for the method.</param>
    public string Write(Routine routine, Ring ring, string stem, IReadOnlyList<string> names, List<string> preamble)
    {
        var numbers = Numbers.Of(ring);
        var name = helper.Methods.Fresh(stem + numbers.Suffix);
        var scope = new Scope(helper.Methods.NewMethod(names), Numbers.ArgumentsOf(ring), names);
        preamble.ForEach(scope.Writer.Line);
        scope.WriteMethod($"public static {numbers.Type} {name}", () => WriteBody(routine, numbers, scope));
        return name;
    }

    private void WriteBody(Routine routine, Numbers numbers, Scope scope)
    {
        scope.Write(routine.Guard);
        var sums = new SumPrinter(helper, numbers, scope, (part, names) => MethodOf(part, numbers.Ring, names));
        var write = routine.Match<Action>(
            branching => () => ChambersOf(branching.Plan).Write(branching, numbers, scope),
            tabulated => () => ChambersOf(tabulated.Plan).Write(tabulated, numbers, scope),
            shifts => () => sums.Write(shifts),
            products => () => sums.Write(products),
            terms => () => scope.Writer.Line($"return {Terms.Count(terms.Sum, scope.Names)};"),
            table => () => new TablePrinter(helper.Tables, numbers.Element, scope).Write(table),
            floors => () => WriteBody(floors.Inner, numbers, ComputedValuePrinter.Write(floors.Values, scope)),
            procedure => () =>
                _procedures.Write(procedure, numbers, scope, part => MethodOf(part, numbers.Ring, scope.Names)));
        write();
    }

    private string MethodOf(Routine part, Ring ring, IReadOnlyList<string> names)
    {
        if (!_parts.TryGetValue((part.Formula, ring), out var method))
        {
            List<string> preamble = ring == Ring.Word && FloorsRoutine.IsShort(part.Formula) ? [Spelled.Inlined] : [];
            _parts[(part.Formula, ring)] = method = Write(part, ring, "Part", names, preamble);
        }

        return method;
    }

    private ChamberPrinter ChambersOf(PiecewisePlan plan)
    {
        if (!_chambers.TryGetValue(plan, out var printer))
        {
            _chambers[plan] = printer = new(helper, plan);
        }

        return printer;
    }
}
