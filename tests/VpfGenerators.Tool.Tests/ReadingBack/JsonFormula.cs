using System.Text.Json.Nodes;

namespace VpfGenerators.Tool.Tests.ReadingBack;

/// <summary>Evaluates the JSON of a formula as the manual describes it.</summary>
internal static class JsonFormula
{
    public static BigInteger Evaluate(JsonNode root, BigInteger[] arguments)
    {
        Assert.Equal(1, (int)root["version"]!);
        Assert.Equal(arguments.Length, Items(root, "parameters").Count());
        var count = Count(root, arguments);
        return root["modulus"] is { } modulus ? count % Integer(modulus) : count;
    }

    public static IEnumerable<JsonNode> Items(JsonNode node, string member) => node[member]!.AsArray().Cast<JsonNode>();

    public static BigInteger Integer(JsonNode? text) => Fraction.Parse((string)text!).Integer;

    private static BigInteger Count(JsonNode formula, BigInteger[] point) => (string?)formula["form"] switch
    {
        "table" => Entry(formula, point),
        "floored" => AtFloors(formula, point),
        "computed" => AfterSteps(formula, point),
        "regions" => Items(formula, "regions")
            .Where(region => IsOnLattice(region, point) && Contains(region, point))
            .Select(region => SumOfTerms(region, point))
            .Distinct()
            .SingleOrDefault(),
        _ => Guarded(formula, point),
    };

    private static BigInteger Entry(JsonNode table, BigInteger[] point)
    {
        var index = BigInteger.Zero;
        foreach (var axis in Items(table, "axes"))
        {
            var (row, length) = (Form(axis["row"]!, point), Integer(axis["length"]));
            if ((row < 0 && !(bool)axis["extendsBelow"]!) || (row >= length && !(bool)axis["extendsAbove"]!))
            {
                return 0;
            }

            index = (index * length) + BigInteger.Clamp(row, 0, length - 1);
        }

        return Integer(table["values"]![(int)index]);
    }

    private static BigInteger AtFloors(JsonNode formula, BigInteger[] arguments)
    {
        var floors = Items(formula, "floors").ToList();
        BigInteger[] point = [.. new BigInteger[floors.Count], .. arguments];
        for (var i = 0; i < floors.Count; i++)
        {
            point[i] = Quotient(floors[i], point).Floor;
        }

        return Count(formula["parts"]![0]!, point);
    }

    private static BigInteger AfterSteps(JsonNode formula, BigInteger[] arguments)
    {
        var steps = Items(formula, "steps").ToList();
        BigInteger[] point = [.. new BigInteger[steps.Count], .. arguments];
        foreach (var (i, step) in steps.Index())
        {
            var operation = (string?)step["operation"];
            var (left, right) = (Form(step["left"]!, point), Form(step["right"]!, point));
            if (operation != "product" && right <= 0)
            {
                return 0;
            }

            point[i] = operation switch
            {
                "floor" => new Fraction(left, right).Floor,
                "remainder" => Fraction.Mod(left, right),
                _ => left * right,
            };
        }

        return Count(formula["parts"]![0]!, point);
    }

    private static bool IsOnLattice(JsonNode region, BigInteger[] point) =>
        Items(region, "congruences").All(congruence => Integer(congruence["modulus"]) is { IsZero: false } modulus
            ? (Form(congruence, point) % modulus).IsZero
            : Form(congruence, point).IsZero);

    private static bool Contains(JsonNode region, BigInteger[] point) =>
        Items(region, "inequalities").All(form => Form(form, point) >= 0);

    private static BigInteger SumOfTerms(JsonNode region, BigInteger[] point) =>
        Items(region, "terms").Aggregate((Fraction)BigInteger.Zero, (sum, term) => sum + Term(term, point)).Integer;

    private static BigInteger Guarded(JsonNode formula, BigInteger[] point)
    {
        if (!IsOnLattice(formula, point))
        {
            return 0;
        }

        if ((string?)formula["form"] == "expanded")
        {
            // Any chamber that holds the point will do, so all must agree.
            var chambers = Items(formula, "chambers").Where(chamber => Contains(chamber, point));
            return chambers.Select(chamber => SumOfTerms(chamber, point)).Distinct().SingleOrDefault();
        }

        BigInteger Factor(JsonNode factor) => Count(
            formula["parts"]![(int)Integer(factor["part"])]!,
            [.. Items(factor, "arguments").Select(form => Quotient(form, point).Integer)]);
        return !Contains(formula, point) ? 0 : Items(formula, "summands")
            .Select(summand => Items(summand, "factors").Select(Factor).Append(Integer(summand["coefficient"])))
            .Select(factors => factors.Aggregate(BigInteger.Multiply))
            .Aggregate(BigInteger.Add);
    }

    private static Fraction Term(JsonNode term, BigInteger[] point)
    {
        var row = BigInteger.Zero;
        foreach (var residue in Items(term, "residues"))
        {
            var modulus = Integer(residue["modulus"]);
            row = (row * modulus) + Fraction.Mod(Quotient(residue, point).Floor, modulus);
        }

        var exponents = Items(term, "exponents").Select(exponent => (int)Integer(exponent));
        var monomial = point.Zip(exponents, BigInteger.Pow).Aggregate(BigInteger.One, BigInteger.Multiply);
        return Fraction.Parse((string)term["values"]![(int)row]!) * monomial;
    }

    private static Fraction Quotient(JsonNode form, BigInteger[] point) =>
        new(Form(form, point), Integer(form["divisor"]));

    private static BigInteger Form(JsonNode form, BigInteger[] point) =>
        Items(form, "coefficients").Zip(point, (coefficient, argument) => Integer(coefficient) * argument)
            .Aggregate(Integer(form["constant"]), BigInteger.Add);
}
