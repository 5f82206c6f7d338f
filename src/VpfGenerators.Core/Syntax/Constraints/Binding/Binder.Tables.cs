using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Tables. "let price[1..2] = {12, 7}" makes price[1] the number 12 throughout both texts.
internal sealed partial class Binder
{
    /// <summary>The tables are bound first, so a constraint may stand before the table that it uses.</summary>
    private Condition BindText(BlockSyntax tree)
    {
        _places = new(tree, areConstraints: true);
        foreach (var table in tree.Statements.OfType<LetSyntax>())
        {
            BindTable(table);
        }

        var constraints = tree.Statements.Where(statement => statement is not LetSyntax);
        return WithBoundsOfIndices(BindConstraints(tree with { Statements = new(constraints) }));
    }

    private FaultException MisplacedTable(LetSyntax table) => _source.Error(
        "A 'let' holds for the whole text, and stands in no parentheses, 'exists' or second text. " +
        "Move it to the start of the constraints.",
        table.Range);

    private void BindTable(LetSyntax table)
    {
        var element = table.Target as ElementSyntax;
        var family = element?.Family ?? ((NameSyntax)table.Target).Name;
        var axes = element?.Indices.Select(BindAxes).ToList() ?? [];
        var names = element is null ? NamesOf(table.Target) : NamesOfElements(element, axes);
        var lengths = axes.SelectMany(index => index).Select(axis => (int)InputLimits.Capped(axis.Count));
        var entries = EntriesOf(table.Entries, [.. lengths]);
        foreach (var (name, entry) in names.Zip(entries, (name, entry) => (name, entry)))
        {
            var value = BindValue(entry);
            if (_variables.HasUnknown(value))
            {
                throw _source.Error(
                    $"{_source.Quote(entry.Range)} holds an unknown, but a 'let' gives numbers and arguments a name. " +
                    "Leave out the 'let' for an equation between unknowns.",
                    entry.Range);
            }

            if (_variables.MeaningOf(name) is { } meaning)
            {
                var finding = $"'{_families.SpellingOf(name)}' is already {meaning}.";
                throw _source.Error($"{finding} Give this table another name.", table.Target.Range);
            }

            _variables.Tables.Add(family, name, value);
        }
    }

    /// <summary>The entries row by row. They stand in one list, or in a list of rows for the first index.</summary>
    /// <param name="written">All entries, or those of one row.</param>
    /// <param name="lengths">How many values each index has.</param>
    private List<ValueSyntax> EntriesOf(ValueSyntax written, List<int> lengths)
    {
        var members = written is SetSyntax set ? set.Members : new([written]);
        var hasRows = members.Any(member => member is SetSyntax);
        if (hasRows && lengths.Count < 2)
        {
            throw _source.Error("These rows need one more index, as in let t[1..2, 1..3].", written.Range);
        }

        var wanted = hasRows ? lengths[0] : lengths.Aggregate(1, (product, length) => product * length);
        if (members.Count != wanted)
        {
            var found = hasRows ? Plural.Of(members.Count, "row") : Plural.Of(members.Count, "entry", "entries");
            var message = $"This list has {found}, but its indices call for {wanted.Text()}.";
            throw _source.ValueError(message, written.Range);
        }

        return hasRows ? [.. members.SelectMany(row => EntriesOf(row, [.. lengths.Skip(1)]))] : [.. members];
    }

    /// <summary>An element with constant indices. That of a table must be one of its entries.</summary>
    private LinearExpression ValueOfElement(ElementSyntax element, string name)
    {
        if (_variables.Tables.EntriesOf(element.Family) is { } entries && _variables.Tables.ValueOf(name) is null)
        {
            var (first, last) = (_families.SpellingOf(entries[0]), _families.SpellingOf(entries[^1]));
            throw _source.ValueError(
                $"The table has no entry {_families.SpellingOf(name)}, since it runs from {first} to {last}.",
                element.Range);
        }

        return ValueOfName(name, new(element.Range, IsImplied: true));
    }
}
