namespace VpfGenerators.Syntax.Isl;

/// <summary>
/// The variables that the parts of a union share. A coordinate is named by the first part that gives it a new name.
/// Those of a map's domain are parameters, since iscc's "card" counts the image of each point.
/// </summary>
/// <example>
/// [n] → { A[i, j] : …; B[k] : … } has the unknowns tuple, i and j. In A, tuple is 0. In B it is 1, k is i, and j is 0.
/// </example>
internal sealed class IslLayout
{
    private readonly HashSet<string> _taken;

    /// <param name="set">What was parsed.</param>
    /// <param name="given">The parameters that the user names, which no invented name may repeat.</param>
    /// <param name="source">For errors.</param>
    public IslLayout(IslSet set, IEnumerable<string> given, Source source)
    {
        Check(set, source);
        Declared = set.Parameters.ConvertAll(parameter => new IslVariable(parameter.Word, parameter.Range));
        _taken = [.. Declared.Select(parameter => parameter.Name)];
        var domain = Written([.. set.Parts.Select(part => part.Domain).OfType<IslTuple>()]);
        var image = Written(set.Parts.ConvertAll(part => part.Tuple));

        _taken.UnionWith(given);
        Domain = Completed(domain, firstNumber: 0);
        Coordinates = Completed(image, firstNumber: domain.Count);
        Spaces = [.. set.Parts.Select(part => part.Tuple.Space).Distinct()];
        Selector = Spaces.Count > 1 ? new(IslNames.Fresh("tuple", _taken), set.Parts[0].Range) : null;
    }

    /// <summary>The parameters before the braces.</summary>
    public List<IslVariable> Declared { get; }

    public List<IslVariable> Domain { get; }

    /// <summary>As many as the longest tuple has.</summary>
    public List<IslVariable> Coordinates { get; }

    public List<string> Spaces { get; }

    /// <summary>The unknown that holds the index of a point's space, if there are several.</summary>
    public IslVariable? Selector { get; }

    public List<IslVariable> Parameters => [.. Declared, .. Domain];

    private static void Check(IslSet set, Source source)
    {
        var seen = new HashSet<string>();
        if (set.Parameters.Find(parameter => !seen.Add(parameter.Word)) is { Range: var twice })
        {
            throw source.Error($"Two parameters are called {source.Quote(twice)}. Give each its own name.", twice);
        }

        if (set.Parts.Find(part => part.Domain?.Space != set.Parts[0].Domain?.Space) is { Range: var other })
        {
            const string Reason = "The size of a map is a function of its domain, and this part has another domain.";
            throw source.Error($"{Reason} Count it by itself.", other);
        }
    }

    /// <summary>For each position, its first new name, or an empty one if it has none.</summary>
    private List<IslVariable> Written(List<IslTuple> tuples)
    {
        var variables = new List<IslVariable>();
        foreach (var coordinates in tuples.Select(tuple => tuple.Coordinates))
        {
            var further = coordinates.Skip(variables.Count);
            variables.AddRange(further.Select(coordinate => new IslVariable("", coordinate.Range)));
            for (var i = 0; i < coordinates.Count; i++)
            {
                if (variables[i].Name.Length == 0 && coordinates[i].Name is { } name && _taken.Add(name.Word))
                {
                    variables[i] = new(name.Word, name.Range);
                }
            }
        }

        return variables;
    }

    /// <summary>Calls the nameless ones i0, i1, … by their positions, as isl does.</summary>
    private List<IslVariable> Completed(List<IslVariable> variables, int firstNumber)
    {
        IslVariable Complete(IslVariable variable, int position) => variable.Name.Length > 0
            ? variable
            : variable with { Name = IslNames.Fresh("i" + (firstNumber + position).Text(), _taken) };

        return [.. variables.Select(Complete)];
    }
}

internal sealed record IslVariable(string Name, TextRange Range);
