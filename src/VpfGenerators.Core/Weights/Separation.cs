using VpfGenerators.Formulas;

namespace VpfGenerators.Weights;

/// <summary>
/// Writes a weight as a short sum of products, each of a weight in some variables and one in the others.
/// </summary>
/// <example>x² + y² + xz + yz, with x and y on the left, is (x² + y²) · 1 + (x + y) · z.</example>
internal static class Separation
{
    /// <summary>The factors keep the weight's arity.</summary>
    public static List<WeightProduct> Of(Weight weight, Func<int, bool> isOnLeft, WorkBudget budget)
    {
        var split = weight.SplitForms(variable => isOnLeft(variable) ? 0 : 1, budget);
        var basis = IntegerBasis.For(split.Denominator, budget);
        var lefts = new Numbering<Monomial>();
        var entries = new List<MatrixEntry>();
        foreach (var (monomial, coefficient) in basis.CoordinatesOf(split.Numerator, split.Denominator).Terms)
        {
            var (left, right) = monomial.Split(form => isOnLeft(split.Forms[form].Leading));
            entries.Add(new(lefts.Of(left), right, coefficient));
        }

        var products = new List<WeightProduct>();
        foreach (var (rows, columns) in OuterProducts(entries, budget))
        {
            var content = TakeContent(columns);
            var leftTerms = rows.Select(row => new IntegerTerm(lefts.Items[row.Index], row.Value));
            var left = basis.WeightOf(weight.Arity, split.Forms, leftTerms);
            var right = basis.WeightOf(weight.Arity, split.Forms, columns);
            products.Add(new(content, left, right));
        }

        return products;
    }

    /// <summary>
    /// A matrix whose columns belong to monomials, as a sum of vectors times polynomials. Columns that are multiples of
    /// one vector share a product.
    /// </summary>
    public static List<OuterProduct> OuterProducts(IEnumerable<MatrixEntry> entries, WorkBudget budget)
    {
        var vectors = new Numbering<ValueList<RowValue>>();
        var products = new List<OuterProduct>();
        foreach (var column in entries.GroupBy(entry => entry.Column))
        {
            var sorted = column.OrderBy(entry => entry.Row).ToList();
            budget.Spend(IntegerPolynomial.TermPrice * sorted.Count);
            var content = sorted.Aggregate(BigInteger.Zero, (gcd, entry) => Integers.Gcd(gcd, entry.Value));
            var multiple = content * sorted[0].Value.Sign;
            var vector =
                new ValueList<RowValue>(sorted.Select(entry => new RowValue(entry.Row, entry.Value / multiple)));
            var number = vectors.Of(vector);
            if (number == products.Count)
            {
                products.Add(new(vector, []));
            }

            products[number].Polynomial.Add(new(column.Key, multiple));
        }

        return products;
    }

    /// <summary>
    /// Divides terms, in place, by the number that it gives, so that multiples of one polynomial look alike.
    /// </summary>
    public static BigInteger TakeContent(List<IntegerTerm> terms)
    {
        terms.Sort((a, b) => a.Monomial.CompareTo(b.Monomial));
        var gcd = terms.Aggregate(BigInteger.Zero, (common, term) => Integers.Gcd(common, term.Coefficient));
        var content = gcd * terms[0].Coefficient.Sign;
        for (var i = 0; i < terms.Count; i++)
        {
            terms[i] = terms[i] with { Coefficient = terms[i].Coefficient / content };
        }

        return content;
    }
}

/// <summary>coefficient · left · right.</summary>
internal sealed record WeightProduct(BigInteger Coefficient, Weight Left, Weight Right);

/// <summary>An entry that is not 0.</summary>
internal sealed record MatrixEntry(int Row, Monomial Column, BigInteger Value);

internal sealed record RowValue(int Index, BigInteger Value);

/// <summary>The matrix whose row i is the polynomial times entry i of a sparse vector.</summary>
internal sealed record OuterProduct(ValueList<RowValue> Vector, List<IntegerTerm> Polynomial);
