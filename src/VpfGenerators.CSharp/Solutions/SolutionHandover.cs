using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>
/// Prints how a marked method takes a solution from its caller, or gives one. Only the method itself names a record's
/// type, which its helper class may not be able to see. A walk gives a tuple in its place.
/// </summary>
/// <param name="signature">The marked method.</param>
/// <param name="body">Its statements.</param>
internal sealed class SolutionHandover(Signature signature, CodeWriter body)
{
    private readonly SolutionType _solution = signature.Solution!;

    private string Length => _solution.Elements.Count.Text();

    private bool FillsSpan => _solution.Container == SolutionContainer.Span && signature.Destination is not null;

    /// <summary>What a walk takes after its other parameters.</summary>
    public IEnumerable<string> SpanToFill => FillsSpan ? [signature.Destination!] : [];

    /// <summary>Puts each element of the given solution into a variable with its unknown's name.</summary>
    public List<Argument> Unpack(IReadOnlyList<string> unknowns)
    {
        var given = signature.LastParameter!;
        RefuseNull();
        if (_solution.IsList)
        {
            body.Line($"if ({given}.Length != {Length}) return -1;");
        }

        List<Argument> elements = [.. _solution.Elements.Select((type, i) => new Argument(unknowns[i], type))];
        for (var i = 0; i < elements.Count; i++)
        {
            var value = _solution.Container switch
            {
                SolutionContainer.Array or SolutionContainer.Span => $"{given}[{i.Text()}]",
                SolutionContainer.Tuple => $"{given}.Item{(i + 1).Text()}",
                SolutionContainer.Record => $"{given}.{_solution.Record!.Members[i]}",
                SolutionContainer.Parameters => _solution.Parameters[i],
                _ => given,
            };
            if (value != elements[i].Name)
            {
                body.Line($"{elements[i].Declaration} = {value};");
            }
        }

        return elements;
    }

    public void RefuseNull()
    {
        if (_solution.Container == SolutionContainer.Array || _solution.Record is { IsReference: true })
        {
            var given = signature.LastParameter!;
            body.Line($"if ({given} is null) throw new global::System.ArgumentNullException({Quoted(given)});");
        }
    }

    public void CheckSpan()
    {
        if (FillsSpan)
        {
            var elements = Plural.Of(_solution.Elements.Count, "element");
            var message = $"\"A solution has {elements}, and the span is shorter.\"";
            body.Line($"if ({signature.Destination}.Length < {Length})");
            body.Line($"    throw new global::System.ArgumentException({message}, {Quoted(signature.Destination!)});");
        }
    }

    /// <summary>Ends a method that returns whether there is a solution, if there is none.</summary>
    public void ReturnFalseIf(string condition) => body.Line(FillsSpan
        ? $"if ({condition}) return false;"
        : $"if ({condition}) {{ {signature.Destination} = default!; return false; }}");

    /// <summary>Ends the method with the solution that a call gives.</summary>
    public void ReturnOne(string call)
    {
        if (_solution.Record is { } record)
        {
            call = Construct(record, body.Declare(_solution.Name, "found", call));
        }

        if (signature.Destination is null)
        {
            body.Line($"return {call};");
            return;
        }

        body.Line(FillsSpan ? $"{call};" : $"{signature.Destination} = {call};");
        body.Line(signature.IsTry ? "return true;" : "return;");
    }

    /// <summary>
    /// Declares what a listing needs, and gives what ends the method with the sequence that a call gives.
    /// </summary>
    public Action<string> BeginListing()
    {
        if (_solution.Record is not { } record)
        {
            return call => body.Line($"return {call};");
        }

        var (convert, all, found) = (body.Fresh("Convert"), body.Fresh("all"), body.Fresh("found"));
        var (records, tuples) = (Spelled.Sequence(record.Name), Spelled.Sequence(_solution.Name));
        using (body.Block($"static {records} {convert}({tuples} {all})"))
        {
            body.Line($"foreach ({_solution.Name} {found} in {all}) yield return {Construct(record, found)};");
        }

        return call => body.Line($"return {convert}({call});");
    }

    private static string Quoted(string parameter) => $"\"{parameter.TrimStart('@')}\"";

    public static string Construct(RecordType record, string tuple)
    {
        string Item(int i) => record.Members.Count == 1 ? tuple : $"{tuple}.Item{(i + 1).Text()}";
        var arguments = Enumerable.Range(0, record.ConstructorLength).Select(Item);
        var assignments = record.Members
            .Select((member, i) => record.Assigned.Contains(member) ? $"{member} = {Item(i)}" : null)
            .OfType<string>();
        var initializer = record.Assigned.Count > 0 ? $" {{ {Spelled.List(assignments)} }}" : "";
        return $"new {record.Name}({Spelled.List(arguments)}){initializer}";
    }
}
