using System.CommandLine;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Counters;
using VpfGenerators.Syntax.Counters.FourTiTwo;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Tool.Files;

namespace VpfGenerators.Tool.Commands;

/// <summary>The ways to state a system, which all commands share.</summary>
internal sealed class SystemOptions
{
    private readonly Argument<string?> _system = new("system")
    {
        Description = "A matrix such as \"1 2 1 0; 1 1 0 1\", or constraints such as \"0 <= i < j < n\"",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _vertices = new("--vertices")
    {
        Description = "Count the lattice points of this dilated polytope; without a value, its points come from --file",
        HelpName = "points",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _file = new("--file", "-f")
    {
        Description = "Read the system from a file, or from standard input for -",
        HelpName = "path",
    };

    private readonly Option<string> _from = new Option<string>("--from")
    {
        Description = $"The format of another counter: {string.Join(", ", FormatNames.All)}",
        HelpName = "format",
    }.AcceptOnlyFromAmong(FormatNames.All);

    private readonly Option<string[]> _parameters =
        new("--params") { Description = "The parameters' names, in order", HelpName = "a,b" };
    private readonly Option<string?> _rightHandSide =
        new("--rhs") { Description = "Dilate the polytope { x ≥ 0 : A x = b }", HelpName = "b" };
    private readonly Option<bool> _positive = Flag("--positive", "For a matrix, count x > 0");
    private readonly Option<bool> _interior = Flag("--interior", "For a polytope, count the relative interior");

    public SystemOptions(Command command)
    {
        // Any word that is no option would pass for a system, so that one may start with a minus sign.
        _system.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var word }] && LooksLikeOption(word))
            {
                result.AddError($"There is no option '{word}' here.");
            }
        });
        command.Add(_system);
        foreach (var option in (Option[])[_file, _from, _parameters, _vertices, _rightHandSide, _positive, _interior])
        {
            command.Add(option);
        }
    }

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<T?> Number<T>(string name, string description, string helpName)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                if (!T.TryParse(result.Tokens[0].Value, provider: null, out var value))
                {
                    result.AddError($"{name} takes an integer up to {T.MaxValue}, and not '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };

    public static bool LooksLikeOption(string word) => word is ['-', '-', _, ..];

    public static CountingException Invalid(string message) => new(FaultKind.InvalidOption, message);

    /// <summary>That of --file. After --from a word is a path too, since no format has so short a text.</summary>
    public string? PathOf(ParseResult parsed)
    {
        var system = parsed.GetValue(_system) ?? "";
        var isWord = system.Length > 0 && !system.Any(character => char.IsWhiteSpace(character) || character == '{');
        var isPath = parsed.GetValue(_from) is not null && (isWord || File.Exists(system));
        return parsed.GetValue(_file) ?? (isPath ? system : null);
    }

    /// <summary>Throws unless there is exactly one system, so that no file is read in vain.</summary>
    public SystemFile? ReadFile(ParseResult parsed, Stream input)
    {
        var path = PathOf(parsed);
        string?[] sources = [parsed.GetValue(_system), parsed.GetValue(_vertices), parsed.GetValue(_file)];
        return sources.Count(source => source is not null) switch
        {
            0 => throw Invalid(
                "There is no system. Write it in quotes after the command, " +
                "or give --file with a path, or with - for standard input."),
            1 => path is null ? null : ReadFile(path, input, FormatNames.Parse(parsed.GetValue(_from))),
            _ => throw Invalid(
                "There is more than one system. " +
                "Give only one of a text in quotes, --vertices with points, and --file."),
        };
    }

    public ProblemText Read(ParseResult parsed, SystemFile? file)
    {
        file?.Tidy(UseOfTable(parsed));
        var text = file?.System ?? parsed.GetValue(_vertices) ?? parsed.GetValue(_system)!;
        var rightHandSide = parsed.GetValue(_rightHandSide);
        var hasVertices = parsed.GetResult(_vertices) is not null;
        var isTable = hasVertices || rightHandSide is not null;
        var format = file is null ? FormatOf(parsed, text, isTable) : file.Format;
        var notation = (hasVertices, HasRightHandSide: rightHandSide is not null) switch
        {
            _ when format is { } foreign && isTable => throw Invalid(
                $"--vertices and --rhs are for a plain table, and this is read as with {foreign.Option()}. " +
                "Leave them out. LattE's points take --from latte-vertices."),
            _ when format is not null => Notation.Constraints,
            (true, true) =>
                throw Invalid("A polytope has either --vertices or a matrix with --rhs. Leave one of them out."),
            (true, false) => Notation.Vertices,
            (false, true) => Notation.Dilation,
            _ => ProblemReader.NotationOf(text),
        };

        var (positive, interior) = (parsed.GetValue(_positive), parsed.GetValue(_interior));
        if (positive && notation != Notation.Matrix)
        {
            throw Invalid(
                "--positive is for a matrix. Write strict inequalities in constraints, or --interior for a polytope.");
        }

        if (interior && format is null && notation is not (Notation.Vertices or Notation.Dilation))
        {
            throw Invalid(
                "--interior is for a polytope, given by --vertices, --rhs or --from. " +
                "Write --positive for a matrix, or strict inequalities in constraints.");
        }

        var names = (parsed.GetValue(_parameters) ?? []).SelectMany(Names);
        var companions = (file?.Companions ?? []).Select(other => new Companion(other.Extension, other.Text));
        var stated = format is { } known ? CounterFile.Text(text, known, companions) : new(notation, text, new([]));
        return stated with
        {
            Parameters = new(names),
            RightHandSide = rightHandSide,
            Positive = positive,
            Interior = interior,
        };
    }

    /// <summary>Reads "a,b" or "a b". A family such as "r[1..3]" or "r1, ..., r3" is written out.</summary>
    private static IEnumerable<string> Names(string list)
    {
        var hasFamily = list.Contains('[') || list.Contains("...");
        if (hasFamily && NameList.Read(list, ValueList<string>.Empty) is { } members)
        {
            return members;
        }

        return list.Contains(',')
            ? list.Split(',', StringSplitOptions.TrimEntries)
            : list.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static SystemFile ReadFile(string path, Stream input, ForeignFormat? format)
    {
        var isProject = format is null ? ProjectFiles.IsProject(path) : format == ForeignFormat.FourTiTwo;
        var file = isProject && path != "-" ? ProjectFiles.Read(path) : SystemFile.Read(path, input);
        file.Format = format;
        return file;
    }

    /// <summary>The format of a text on the command line.</summary>
    private ForeignFormat? FormatOf(ParseResult parsed, string text, bool isTable) =>
        FormatNames.Parse(parsed.GetValue(_from)) ?? (isTable ? null : FormatRecognition.Of(text));

    private TableUse UseOfTable(ParseResult parsed)
    {
        if (parsed.GetResult(_vertices) is not null)
        {
            return TableUse.Vertices;
        }

        var isMatrix = parsed.GetValue(_rightHandSide) is not null || parsed.GetValue(_positive);
        return isMatrix ? TableUse.Matrix : TableUse.Unknown;
    }
}
