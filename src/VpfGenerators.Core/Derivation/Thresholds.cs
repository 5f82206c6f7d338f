namespace VpfGenerators.Derivation;

/// <summary>
/// Every number by which the planner chooses. None changes a count. Work is in the budget's units, of about a
/// nanosecond, and an allowance is the most that a trial may spend before the planner turns to the next choice.
/// </summary>
internal static class Thresholds
{
    /// <summary>When upper bounds become shifts.</summary>
    public static class Shifts
    {
        /// <summary>Fewer bounds are cheaper as slack unknowns, which cost about 2^bounds terms.</summary>
        public const int FewestBounds = 3;

        /// <summary>The rest of the system is needed for all right-hand sides, so it may have only this many equations.</summary>
        public const int HighestRank = 3;

        /// <summary>Beyond this many bounds, slack unknowns are hopeless and a higher rank is worth a try.</summary>
        public const int ManyBounds = 16;

        public const int HighestRankForManyBounds = 8;

        /// <summary>Where the rest needs several arguments, more shifts than this lose to slack unknowns.</summary>
        public const int Most = 1 << 16;
    }

    /// <summary>When a dilated polytope is cut into simplices.</summary>
    public static class Simplices
    {
        public const int LowestDimension = 4;

        /// <summary>A polytope with more facets than this for each dimension has many terms.</summary>
        public const int FacetsPerDimension = 4;

        /// <summary>A facet with a larger entry has terms with large determinants.</summary>
        public const int SteepEntry = 1000;

        public const long Allowance = 1_500_000_000;

        /// <summary>The work of visiting the simplices' points. The more dimensions, the more a split costs instead.</summary>
        public const long MostWorkInLowestDimension = 1_000_000_000, MostWork = 4_000_000_000;

        /// <summary>The same where the cut is forced on a polytope that does not need it.</summary>
        public const long MostForcedWork = 10_000_000;
    }

    /// <summary>When the terms of the elimination are expanded into chambers.</summary>
    public static class Expanding
    {
        public const int MostChambers = 1000;

        /// <summary>A decision tree can double with each argument. Beyond this many, only as many chambers are expanded.</summary>
        public const int ManyArguments = 10;

        /// <summary>Even where nothing is expanded, this many chambers give their bases sooner than a search.</summary>
        public const int FewChambers = 3;

        public const int MostMonomials = 2500;

        public const int MostCoefficients = 1 << 17;

        /// <summary>All coefficients together, over their common denominators. They take 1.6 MB of an assembly.</summary>
        public const long MostBits = 4_000_000;

        /// <summary>Fewer coefficients are kept however long they are.</summary>
        public const int FewCoefficients = 1000;

        public const long MostWorkPerPrime = 600_000_000;

        public const long WalkAllowance = 1_000_000_000;

        public const long Allowance = 6 * MostWorkPerPrime;
    }

    /// <summary>When a determinant is split, in place of a table of that length.</summary>
    public static class Splitting
    {
        /// <summary>A longer table loses to a signed decomposition.</summary>
        public const int LongestTable = 4096;

        /// <summary>Where the arguments cause no period, splitting down to this is the quickest way to the coefficients.</summary>
        public const int AperiodicIndex = 512;

        /// <summary>For a single equation, which has its merged term to fall back on.</summary>
        public const long Allowance = 1_000_000_000;
    }

    /// <summary>When sums, products and shifts of expanded formulas are multiplied out into chambers.</summary>
    public static class Overlaying
    {
        /// <summary>The result may take this many coefficients, or twice those of the composite formula.</summary>
        public const long SmallSize = 2000;

        /// <summary>Also for trimming the regions of the result.</summary>
        public const long Allowance = 30_000_000, AllowancePerCoefficient = 1000;
    }

    /// <summary>An endless case is nearly always a forgotten bound, whose error should not wait for a long search.</summary>
    public const long EndlessSearchAllowance = 1_000_000_000;
}
