using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>What all methods that walk one <see cref="SolutionPlan"/> have in common.</summary>
/// <param name="Helper">Receives the methods.</param>
/// <param name="Signature">The marked method.</param>
/// <param name="Plan">The plan.</param>
/// <param name="Variables">The name of each variable of the plan's space.</param>
internal sealed record WalkContext(
    HelperClass Helper, Signature Signature, SolutionPlan Plan, IReadOnlyList<string> Variables)
{
    public IReadOnlyList<string> Unknowns { get; } = [.. Variables.Take(Plan.Space.Unknowns)];

    /// <summary>The unknowns that a solution shows.</summary>
    public IReadOnlyList<string> Shown { get; } = [.. Plan.Shown.Select(level => Variables[level])];
}

/// <summary>
/// Prints one method that walks a <see cref="SolutionPlan"/> in one integer type. The method takes the arguments and
/// then the number of solutions. This class writes its frame, and a subclass the steps.
/// </summary>
internal abstract class WalkPrinter
{
    protected WalkPrinter(WalkContext context, IntegerNumbers numbers)
    {
        (Context, Numbers) = (context, numbers);
        Code = context.Helper.Methods.NewMethod([]);
        Scope = new(Code, numbers, context.Variables);
        Quantities = new(Scope, context.Helper.Support);
        Total = Code.Fresh("total");
    }

    protected WalkContext Context { get; }

    protected IntegerNumbers Numbers { get; }

    protected CodeWriter Code { get; }

    protected Scope Scope { get; }

    protected QuantityPrinter Quantities { get; }

    protected string Total { get; }

    protected string Type => Numbers.Type;

    protected IReadOnlyList<string> Unknowns => Context.Unknowns;

    /// <summary>The type in which the steps give the unknowns.</summary>
    protected virtual string UnknownType => Type;

    private Signature Signature => Context.Signature;

    private SolutionType Solution => Signature.Solution!;

    private bool HasNoSolutions => Context.Plan.Total.Formula.IsZero;

    /// <summary>
    /// Gives the name of a method that also takes an index. It returns the solution, or fills a last span.
    /// </summary>
    public string WriteNth()
    {
        var index = Code.Fresh("position");
        var span = Solution.Container == SolutionContainer.Span ? Signature.Destination : null;
        List<string> more = [$"{Type} {index}"];
        if (span is not null)
        {
            more.Add($"{Solution.Name} {span}");
        }

        return WriteMethod("Nth", span is null ? Solution.Name : "void", more, () =>
        {
            Code.Line($"if ({index} < 0 || {index} >= {Total})");
            Code.Line($"    throw {IndexErrors.OutOfRange(Context.Helper, Signature)}({index}, {Total});");
            if (HasNoSolutions)
            {
                Code.Line(span is null ? "return default!;" : "return;");
                return;
            }

            Code.Gap();
            WriteSearch(index);
            var assignments = Elements(Unknowns).Select((element, i) => $"{span}[{i.Text()}] = {element};");
            Code.Lines(span is null ? $"return {Gathered(Unknowns)};" : string.Join("\n", assignments));
        });
    }

    /// <summary>Gives the name of a method that also takes the unknowns, and returns their index or −1.</summary>
    public string WriteIndex() => WriteMethod("IndexOf", Type, Context.Shown.Select(name => $"{Type} {name}"), () =>
    {
        foreach (var faceNumber in Unknowns.Except(Context.Shown))
        {
            Code.Line($"{Type} {faceNumber} = 0;");
        }

        WriteRanking();
    });

    /// <summary>Gives the name of an iterator. With a start it also takes an index, from 0 to the total.</summary>
    public string WriteAll(bool hasStart)
    {
        var start = hasStart ? Code.Fresh("position") : null;
        return WriteMethod("All", Spelled.Sequence(Solution.Name), hasStart ? [$"{Type} {start}"] : [], () =>
        {
            Code.Line($"if ({Total} == {start ?? "0"}) yield break;");
            if (!HasNoSolutions)
            {
                WriteListing(start);
            }
        });
    }

    /// <summary>Declares the unknowns of the solution with an index, which is in range.</summary>
    protected abstract void WriteSearch(string index);

    /// <summary>Returns the index of the unknowns, or −1.</summary>
    protected abstract void WriteRanking();

    /// <summary>Yields the solutions, from an index below the total on if there is one.</summary>
    protected abstract void WriteListing(string? start);

    /// <summary>The values of the unknowns as one solution.</summary>
    protected string Gathered(IReadOnlyList<string> values)
    {
        var elements = Spelled.List(Elements(values));
        if (Solution.Container == SolutionContainer.Array)
        {
            return $"new {Solution.Name} {{ {elements} }}";
        }

        return Solution.Elements.Count == 1 ? elements : $"({elements})";
    }

    private IEnumerable<string> Elements(IReadOnlyList<string> values) =>
        Context.Plan.Shown.Select(level => values[level]).Zip(Solution.Elements, (value, type) =>
            type.Name == UnknownType ? value : $"checked(({type.Name}){value})");

    private string WriteMethod(string stem, string result, IEnumerable<string> more, Action writeBody)
    {
        var name = Context.Helper.Methods.Fresh(stem + Numbers.Suffix);
        var first = Signature.ArgumentNames.Append(Total).Select(parameter => $"{Type} {parameter}");
        using (Code.Block($"public static {result} {name}({Spelled.List(first.Concat(more))})"))
        {
            writeBody();
        }

        return name;
    }
}
