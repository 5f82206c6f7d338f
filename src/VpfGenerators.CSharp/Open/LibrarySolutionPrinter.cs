using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Solutions;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Open;

/// <summary>
/// Prints a method on solutions that asks the library's <c>SolutionSet</c>. That holds each solution as a
/// <c>long[]</c>, whose length may depend on the arguments.
/// </summary>
internal sealed class LibrarySolutionPrinter(Signature signature, HelperClass helper, CodeWriter body)
{
    private readonly SolutionType _solution = signature.Solution!;
    private readonly SolutionHandover _handover = new(signature, body);

    private Argument Index => new(signature.LastParameter!, signature.Result);

    private bool FillsSpan => _solution.Container == SolutionContainer.Span;

    /// <param name="solutions">An expression for the set at the method's arguments.</param>
    public void Write(string solutions)
    {
        // The parameters that hold a solution are no arguments, but no local may have their names.
        foreach (var parameter in _solution.Parameters)
        {
            body.Fresh(parameter.TrimStart('@'));
        }

        var set = body.Declare($"global::{LibraryEmitter.Namespace}.SolutionSet", "solutions", solutions);
        Action<string> write = signature.Shape switch
        {
            MethodShape.SolutionIndex => WriteIndex,
            MethodShape.NthSolution => WriteNth,
            MethodShape.RandomSolution => WriteDraw,
            _ => WriteListing,
        };
        write(set);
    }

    /// <summary>The method's own type of solution, from the variable of a <c>long[]</c>.</summary>
    public string Converted(string found)
    {
        if (_solution.IsList)
        {
            return _solution.ArrayElement == IntegerType.Long
                ? found
                : $"{helper.Name}.{Convert("Narrowed", from: "long", to: "int")}({found})";
        }

        var elements = _solution.Elements.Select((type, i) => $"checked(({type.Name}){found}[{i.Text()}])");
        var tuple = $"({Spelled.List(elements)})";
        return _solution.Record is { } record
            ? SolutionHandover.Construct(record, body.Declare(_solution.Name, "elements", tuple))
            : tuple;
    }

    /// <summary>Gives the name of a method that converts the elements of an array.</summary>
    private string Convert(string stem, string from, string to) => helper.Support.Method(stem, name =>
        $"{to}[] {name}({from}[] values) => global::System.Array.ConvertAll(values, value => checked(({to})value));");

    private void WriteIndex(string set)
    {
        var given = signature.LastParameter!;
        string point;
        if (_solution.IsList)
        {
            _handover.RefuseNull();
            var array = FillsSpan ? $"{given}.ToArray()" : given;
            point = _solution.ArrayElement == IntegerType.Long
                ? array
                : $"{helper.Name}.{Convert("Widened", from: "int", to: "long")}({array})";
        }
        else
        {
            var elements = _handover.Unpack([.. _solution.Elements.Select(_ => body.Fresh("x"))]);
            point = $"new long[] {{ {Spelled.List(elements.Select(element => element.Name))} }}";
        }

        // A cast from BigInteger throws where the value does not fit.
        body.Line($"return unchecked(({signature.Result.Name}){set}.IndexOf({point}));");
    }

    private void WriteNth(string set)
    {
        CheckSpan(set);
        var isOutside = $"{Index.Name} < 0 || ({Spelled.BigInteger}){Index.Name} >= {set}.Count";
        if (signature.IsTry)
        {
            _handover.ReturnFalseIf(isOutside);
        }
        else
        {
            ThrowIf(isOutside, set);
        }

        ReturnOne($"{set}[{Index.Name}]");
    }

    private void WriteDraw(string set)
    {
        CheckSpan(set);
        if (signature.IsTry)
        {
            _handover.ReturnFalseIf($"{set}.Count.IsZero");
        }

        var shared = signature.HasSharedRandom ? $" ?? {helper.Runtime.Use(nameof(Uniform))}.Shared" : "";
        ReturnOne($"{set}.Draw({signature.LastParameter}{shared})");
    }

    /// <summary>The iterator is a local function, so that a bad argument throws at the call.</summary>
    private void WriteListing(string set)
    {
        if (signature.LastParameter is { } start)
        {
            ThrowIf($"{start} < 0 || ({Spelled.BigInteger}){start} > {set}.Count", set);
        }

        var (list, all, found) = (body.Fresh("List"), body.Fresh("all"), body.Fresh("found"));
        var sequence = Spelled.Sequence(_solution.Record?.Name ?? _solution.Name);
        using (body.Block($"static {sequence} {list}({Spelled.Sequence("long[]")} {all})"))
        using (body.Block($"foreach (long[] {found} in {all})"))
        {
            body.Line($"yield return {Converted(found)};");
        }

        body.Line($"return {list}({set}.From({signature.LastParameter ?? "0"}));");
    }

    private void ThrowIf(string indexIsOutside, string set)
    {
        body.Line($"if ({indexIsOutside})");
        body.Line($"    throw {helper.Name}.{IndexErrors.OutOfRange(helper, signature)}({Index.Name}, {set}.Count);");
    }

    private void CheckSpan(string set)
    {
        if (FillsSpan)
        {
            var message = $"\"A solution has \" + {set}.Unknowns.Count + \" elements, and the span is shorter.\"";
            var name = Spelled.String(signature.Destination!.TrimStart('@'));
            body.Line($"if ({signature.Destination}.Length < {set}.Unknowns.Count)");
            body.Line($"    throw new global::System.ArgumentException({message}, {name});");
        }
    }

    private void ReturnOne(string call)
    {
        var solution = Converted(body.Declare("long[]", "found", call));
        if (signature.Destination is not { } destination)
        {
            body.Line($"return {solution};");
            return;
        }

        body.Line(FillsSpan
            ? $"new {_solution.Name}({solution}).CopyTo({destination});"
            : $"{destination} = {solution};");
        body.Lines(signature.IsTry ? "return true;" : "");
    }
}
