using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>The private class beside a marked method, which holds all its formulas and tables.</summary>
internal sealed class HelperClass
{
    public const string Inlined = MethodImpl + "AggressiveInlining)]";
    public const string NeverInlined = MethodImpl + "NoInlining)]";

    private const string MethodImpl = "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.";

    private readonly bool _isReplaceable;
    private readonly List<string> _parameters;
    private readonly Identifiers _members;
    private readonly List<CodeWriter> _methods = [];
    private readonly SortedSet<string> _runtimeFiles = new(StringComparer.Ordinal);
    private readonly Dictionary<Piecewise, PiecewisePlan> _plans = [];
    private readonly Dictionary<Ring, FormulaWriter> _writers = [];

    public HelperClass(string name, Signature signature, Platform platform, WorkBudget budget)
    {
        (Name, Platform, Budget) = (name, platform, budget);
        _parameters = [.. signature.Arguments.Select(argument => argument.Name), signature.LastParameter ?? name];
        _isReplaceable = HotReload.CanReplace(signature.Shape);
        _members = new(_parameters);
        Word = new(this, IntegerType.Long.Name, 64);
        DoubleWord = platform.HasInt128 ? new(this, IntegerType.Int128.Name, 128) : null;
        Big = new(this);
        Estimate = new(this);
        Tables = new(this);
        Support = new(this);
    }

    public string Name { get; }

    public Platform Platform { get; }

    public WorkBudget Budget { get; }

    public WrappingRing Word { get; }

    public WrappingRing? DoubleWord { get; }

    public IntegerRing Big { get; }

    public EstimateRing Estimate { get; }

    public TableSet Tables { get; }

    public Support Support { get; }

    /// <summary>A name for a member.</summary>
    public string Fresh(string stem) => _members.Fresh(stem);

    /// <summary>A name for a parameter of ours, which no member or local will have.</summary>
    public string FreshParameter(string stem)
    {
        _parameters.Add(Fresh(stem));
        return _parameters[_parameters.Count - 1];
    }

    /// <summary>A writer for the body of the marked method itself.</summary>
    public CodeWriter NewBody() => new(_parameters);

    /// <summary>A writer for one more method of this class. Methods appear in the order in which they were begun.</summary>
    public CodeWriter NewMethod(IEnumerable<string> parameters)
    {
        _methods.Add(new(_parameters.Concat(parameters)));
        return _methods[_methods.Count - 1];
    }

    /// <summary>The full name of a class of Core's Runtime folder, which is copied into the project with those that it needs.</summary>
    public string Runtime(string name, params string[] needs)
    {
        _runtimeFiles.UnionWith([name, .. needs]);
        return $"global::{Platform.RuntimeNamespace}.{name}";
    }

    public PiecewisePlan PlanOf(Piecewise formula) =>
        _plans.TryGetValue(formula, out var plan) ? plan : _plans[formula] = new(formula, Budget);

    public FormulaWriter WriterFor(Ring ring) =>
        _writers.TryGetValue(ring, out var writer) ? writer : _writers[ring] = new(this, ring);

    public MethodCode Finish(CodeWriter body, string description, bool shouldInline)
    {
        var members = Members();
        var edition = HotReload.Edition(body + members);
        if (HotReload.NeedsStandIn(Platform))
        {
            _runtimeFiles.Add(HotReload.StandIn);
        }

        var code = NewBody();
        code.Line("// " + description);
        if (_isReplaceable)
        {
            code.Line(HotReload.Mark(Platform));
        }

        using (code.Block("private static class " + Name))
        {
            if (members.Length > 0)
            {
                code.Lines(members);
                code.Gap();
            }

            if (_isReplaceable)
            {
                HotReload.WriteEdition(code, edition);
            }
            else
            {
                HotReload.WriteRestartGuard(code, edition);
            }
        }

        var statements = _isReplaceable ? $"{Name}.{edition}();\n{body}" : body.ToString();
        return new(statements, code.ToString(), new ValueList<string>(_runtimeFiles), shouldInline) { PackedTexts = Tables.Texts };
    }

    private string Members()
    {
        var code = NewBody();
        foreach (var method in _methods)
        {
            code.Gap();
            code.Lines(method.ToString());
        }

        Support.Write(code);
        Tables.Write(code);
        return code.ToString();
    }
}
