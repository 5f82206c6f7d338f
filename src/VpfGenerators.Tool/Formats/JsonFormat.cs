using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Tool.Series;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Formats;

/// <summary>
/// The JSON that the manual documents. Every number but the version is a string, since most readers round beyond 2^53.
/// </summary>
internal static class JsonFormat
{
    /// <summary>Rises when a member is removed or changes its meaning.</summary>
    public const int Version = 1;

    public static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    private static readonly JsonSerializerOptions Options =
        new() { WriteIndented = true, NewLine = "\n", Encoder = Encoder };

    public static string Of(CountingFunction function) =>
        Describe(Root(function.Parameters, function.Modulus), function.Formula).ToJsonString(Options);

    public static string Of(Regions regions, IReadOnlyList<string> parameters, long? modulus)
    {
        var root = Root(parameters, modulus);
        root["form"] = "regions";
        root["summary"] = Plural.Of(regions.Cases.Count, "region");
        root["period"] = regions.Period?.Text();
        root["zeroElsewhere"] = regions.IsZeroElsewhere;
        root["regions"] = List(regions.Cases, Region);
        return root.ToJsonString(Options);
    }

    public static string Of(RationalFunction series, BigInteger[]? hStar)
    {
        var root = new JsonObject
        {
            ["version"] = Version,
            ["numerator"] = Terms(series.Numerator),
            ["denominator"] = List(series.Denominator, Power),
            ["hStar"] = hStar is null ? null : List(hStar, entry => entry.Text()),
        };
        return root.ToJsonString(Options);
    }

    private static JsonObject Root(IReadOnlyList<string> parameters, long? modulus) => new()
    {
        ["version"] = Version,
        ["parameters"] = List(parameters, name => name),
        ["modulus"] = modulus?.Text(),
    };

    /// <summary>Adds a formula's members to an object, and returns it. An unexpanded sum has only a summary.</summary>
    private static JsonObject Describe(JsonObject json, Formula formula)
    {
        json["form"] = formula switch
        {
            Floored floored => floored.HasOnlyFloorsByConstants ? "floored" : "computed",
            Procedure procedure => procedure.Name,
            _ => CountingFunction.FormOf(formula).ToString().ToLowerInvariant(),
        };
        json["summary"] = formula.Summary;
        var describe = formula.Match<Action>(
            piecewise => () => DescribeChambers(json, piecewise),
            sum => () => DescribeShifts(json, sum),
            combination => () => DescribeCombination(json, combination),
            termSum => () => { },
            table => () => DescribeTable(json, table),
            floored => () => DescribeFloors(json, floored),
            binomial => () => DescribeShifts(json, binomial.AsPolynomial()),
            procedure => () => DescribeProcedure(json, procedure));
        describe();
        return json;
    }

    private static void DescribeChambers(JsonObject json, Piecewise piecewise)
    {
        json["congruences"] = List(piecewise.Lattice, Congruence);
        json["chambers"] = List(ReadingOrder.Of(piecewise), Chamber);
    }

    private static void DescribeTable(JsonObject json, Table table)
    {
        json["axes"] = List(table.Axes, axis => new JsonObject
        {
            ["row"] = Form(axis.Row),
            ["length"] = axis.Length.Text(),
            ["extendsBelow"] = axis.ExtendsBelow,
            ["extendsAbove"] = axis.ExtendsAbove,
        });
        json["values"] = List(table.Values, value => value.Text());
    }

    private static void DescribeFloors(JsonObject json, Floored floored)
    {
        if (floored.HasOnlyFloorsByConstants)
        {
            json["floors"] = List(floored.Values, floor => Form(floor.Left, ("divisor", floor.Right.Constant)));
        }
        else
        {
            json["steps"] = List(floored.Values, value => new JsonObject
            {
                ["operation"] = value.Kind.ToString().ToLowerInvariant(),
                ["left"] = Form(value.Left),
                ["right"] = Form(value.Right),
            });
        }

        json["parts"] = List(floored.Parts, part => Describe([], part));
    }

    private static void DescribeProcedure(JsonObject json, Procedure procedure)
    {
        if (!procedure.IsWrittenOut)
        {
            return;
        }

        json["inequalities"] = List(procedure.Domain, Form);
        foreach (var (name, numbers) in procedure.Constants)
        {
            json[name] = List(numbers, number => number.Text());
        }

        json["parts"] = List(procedure.Inputs, input => input is null ? null : Describe([], input));
    }

    /// <summary>Each summand calls the one part, at arguments of its own.</summary>
    private static void DescribeShifts(JsonObject json, ShiftedSum sum)
    {
        JsonObject Shifted(Shift shift) => Summand(shift.Coefficient, [Call(part: 0, shift.Arguments, sum.Divisor)]);

        json["congruences"] = List(sum.Lattice, Congruence);
        json["inequalities"] = List(sum.Domain, Form);
        json["summands"] = List(sum.Shifts, Shifted);
        json["parts"] = List(sum.Parts.Distinct(), part => Describe([], part));
    }

    /// <summary>Each summand is a product of parts, all at the formula's own arguments.</summary>
    private static void DescribeCombination(JsonObject json, Combination combination)
    {
        var parts = combination.Parts.Distinct().ToList();
        var arguments = AffineForm.Variables(combination.Arity);
        JsonObject CallOf(Formula factor) => Call(parts.IndexOf(factor), arguments, BigInteger.One);
        JsonObject Product(Summand summand) => Summand(summand.Coefficient, summand.Factors.Select(CallOf));

        json["congruences"] = new JsonArray();
        json["inequalities"] = new JsonArray();
        json["summands"] = List(combination.Summands, Product);
        json["parts"] = List(parts, part => Describe([], part));
    }

    private static JsonObject Chamber(Chamber chamber) => new()
    {
        ["inequalities"] = List(chamber.Inequalities, Form),
        ["terms"] = new JsonArray([.. chamber.QuasiPolynomial.Waves.SelectMany(wave => wave.Terms, Term)]),
    };

    private static JsonObject Region(LocalFormula region)
    {
        var json = Chamber(new(region.Inequalities, region.Count));
        json.Insert(0, "congruences", List(region.Lattice, Congruence));
        return json;
    }

    private static JsonObject Term(Wave wave, PeriodicTerm term) => new()
    {
        ["exponents"] = List(Enumerable.Range(0, term.Monomial.Arity), variable => term.Monomial[variable].Text()),
        ["residues"] = List(wave.Residues, Residue),
        ["values"] = List(term.Table, numerator => Rational.Of(numerator, wave.Denominator).ToString()),
    };

    private static JsonObject Residue(Residue residue) =>
        Form(residue.Form, ("divisor", residue.Divisor), ("modulus", residue.Modulus));

    private static JsonObject Summand(BigInteger coefficient, IEnumerable<JsonObject> factors) =>
        new() { ["coefficient"] = coefficient.Text(), ["factors"] = new JsonArray([.. factors]) };

    private static JsonObject Call(int part, IReadOnlyList<AffineForm> arguments, BigInteger divisor) => new()
    {
        ["part"] = part.Text(),
        ["arguments"] = List(arguments, argument => Form(argument, ("divisor", divisor))),
    };

    private static JsonObject Congruence(Congruence congruence) =>
        Form(congruence.Form, ("modulus", congruence.Modulus));

    private static JsonObject Form(AffineForm form) => Form(form, []);

    private static JsonObject Form(AffineForm form, params (string Name, BigInteger Value)[] members)
    {
        var json = new JsonObject
        {
            ["coefficients"] = List(form.Entries[..^1], entry => entry.Text()),
            ["constant"] = form.Constant.Text(),
        };
        foreach (var (name, value) in members)
        {
            json[name] = value.Text();
        }

        return json;
    }

    private static JsonObject Power(Factor factor) =>
        new() { ["base"] = Terms(factor.Base), ["exponent"] = factor.Exponent.Text() };

    private static JsonArray Terms(IReadOnlyList<PowerTerm> terms) => List(terms, term => new JsonObject
    {
        ["coefficient"] = term.Coefficient.Text(),
        ["exponent"] = term.Exponent.Text(),
    });

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);
}
