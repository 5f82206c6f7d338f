namespace VpfGenerators.Derivation;

/// <summary>
/// Every number by which the planner chooses. None changes a count. Work is in the budget's units, of about a
/// nanosecond, and an allowance is the most that a trial may spend before the planner turns to the next choice.
/// </summary>
internal static class Thresholds
{
    /// <summary>When a shortcut gets its turn, in units that the elimination has spent by then.</summary>
    public static class Shortcuts
    {
        /// <summary>
        /// What the elimination finishes in this time keeps its chambers, which say more than a table.
        /// </summary>
        public const long HeadStart = 20_000_000;

        /// <summary>The same where chambers are asked for.</summary>
        public const long HeadStartForChambers = 300_000_000;

        /// <summary>How much longer a formula waits that is slow to call.</summary>
        public const long HeadStartForQuickCalls = 200_000_000;

        /// <summary>What linear programs for all unknowns usually take, and the most that they may.</summary>
        public const long PreparingWork = 100_000_000, PreparingAllowance = 500_000_000;

        /// <summary>Any sweep is tried before the elimination has used up the default limit.</summary>
        public const long LatestStart = 6_000_000_000;

        /// <summary>
        /// A shortcut waits as long as it would take, and this many times longer if the elimination is likely to
        /// finish.
        /// </summary>
        public const int GreatPatience = 10;

        /// <summary>
        /// That is likely with this many ways to choose a vertex's facets. 5×5 tables have half as many.
        /// </summary>
        public const int FewBases = 4_000_000;

        /// <summary>Floors of arguments whose divisors multiply to more become arguments at once.</summary>
        public const int LongestPeriod = 64;

        /// <summary>
        /// An unknown is short if all have at most the first number of values, or it has at most the second.
        /// </summary>
        public const int MostValues = 10_000, MostValuesBesideLong = 64;

        public const int WorkPerStep = 800;

        /// <summary>A sweep of no more work is not compared with a walk, nor given better ranges.</summary>
        public const long QuickSweep = 200_000_000;

        /// <summary>Up to this many comparisons under "or" and "!=" make few cases.</summary>
        public const int FewForks = 4;

        public const long LongestWalk = 3_000_000_000;

        /// <summary>Of the box around a walk.</summary>
        public const long LongestSide = 1L << 30;

        /// <summary>A formula that calls its parts more often is slow to call.</summary>
        public const int FewCalls = 16;
    }

    /// <summary>When the cases of x ≠ y are merged.</summary>
    public static class Differences
    {
        /// <summary>Fewer make at most 32 cases.</summary>
        public const int FewestEdges = 6;

        /// <summary>A longer frontier may have millions of partitions.</summary>
        public const int WidestAmongFewColours = 11;
    }

    /// <summary>What becomes of the rests of a sweep.</summary>
    public static class Rests
    {
        public const int MostCells = 1 << 18;

        /// <summary>A table may have the first number of cells, and the second more for each rest.</summary>
        public const int FewCells = 1024, CellsPerRest = 256;

        /// <summary>
        /// A family with no more members than this for each new argument is counted member by member.
        /// </summary>
        public const int MembersPerDirection = 2;
    }

    /// <summary>What a sum chooses beyond the choices of its count.</summary>
    public static class Sums
    {
        /// <summary>A weight with more locals than this for each degree is summed term by term.</summary>
        public const int LocalsPerDegree = 2;

        /// <summary>
        /// From this dimension on, the merged term of a single equation saves more than repeated columns cost.
        /// </summary>
        public const int WideEquation = 8;

        /// <summary>A sum is written as at most this many counts with repeated columns.</summary>
        public const int FewCounts = 16;

        /// <summary>For finding those counts.</summary>
        public const long RepeatingAllowance = 200_000_000;

        /// <summary>A weight whose terms have no more moments each stays in its own forms.</summary>
        public const int FewMoments = 16;
    }

    /// <summary>When solutions are ordered by a graph, in place of a count for each unknown.</summary>
    public static class Graphs
    {
        /// <summary>
        /// What the counts finish in this time keeps its closed forms, which are the quickest to call.
        /// </summary>
        public const long HeadStart = 8_000_000;

        /// <summary>Each turn of the graph starts this many times later than the one before.</summary>
        public const int Growth = 3;

        /// <summary>A turn may spend what the counts are expected to take, divided by this.</summary>
        public const int Share = 10;

        /// <summary>The most values of the arguments that a graph tells apart.</summary>
        public const int MostCells = 1 << 16;

        /// <summary>They take about 3 MB of an assembly, and 13 MB at run time.</summary>
        public const int MostEdges = 400_000;

        /// <summary>
        /// Up to this many values of solutions are listed in the order that is easiest, and then sorted.
        /// </summary>
        public const int MostListedValues = 2_000_000;
    }

    /// <summary>When the count that orders an unknown takes a shape of fixed size.</summary>
    public static class Tails
    {
        /// <summary>So many unknowns of other blocks raise its degree by more than a division costs.</summary>
        public const int ManyVaryingOthers = 12;

        /// <summary>So many make it longer than a word, even if their count is a constant.</summary>
        public const int ManyOthers = 64;

        /// <summary>The polynomial of a chain or a sum of so many unknowns is no quicker than a loop.</summary>
        public const int ManyParts = 16;

        /// <summary>Nor are the chambers that caps make in a system of so many unknowns.</summary>
        public const int ManyCappedUnknowns = 5;

        /// <summary>With fewer later caps the formula is short, and a listing calls it for every solution.</summary>
        public const int FewestCaps = 2;

        /// <summary>A smaller cap is left to a graph, or to a formula in fewer arguments.</summary>
        public const int LongCap = 64;

        /// <summary>In a system of so many unknowns, the last few take only a small part of a call.</summary>
        public const int ManyUnknowns = 32;
    }

    /// <summary>When upper bounds become shifts.</summary>
    public static class Shifts
    {
        /// <summary>Fewer bounds are cheaper as slack unknowns, which cost about 2^bounds terms.</summary>
        public const int FewestBounds = 3;

        /// <summary>
        /// The rest of the system is needed for all right-hand sides, so it may have only this many equations.
        /// </summary>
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

        /// <summary>
        /// The work of visiting the simplices' points. The more dimensions, the more a split costs instead.
        /// </summary>
        public const long MostWorkInLowestDimension = 1_000_000_000, MostWork = 4_000_000_000;

        /// <summary>The same where the cut is forced on a polytope that does not need it.</summary>
        public const long MostForcedWork = 10_000_000;
    }

    /// <summary>When the elimination goes depth first.</summary>
    public static class Eliminating
    {
        /// <summary>With no more ways to choose a vertex's facets, all tableaus may as well be kept.</summary>
        public const int FewBases = 1000;

        /// <summary>Up to this, a system with one chamber is laid out for its expansion without its bases.</summary>
        public const int MeanDeterminant = 64;
    }

    /// <summary>When the terms of the elimination are expanded into chambers.</summary>
    public static class Expanding
    {
        public const int MostChambers = 1000;

        /// <summary>
        /// A decision tree can double with each argument. Beyond this many, only as many chambers are expanded.
        /// </summary>
        public const int ManyArguments = 10;

        /// <summary>Even where nothing is expanded, this many chambers give their bases sooner than a search.</summary>
        public const int FewChambers = 3;

        public const int MostMonomials = 2500;

        public const int MostCoefficients = 1 << 17;

        /// <summary>
        /// All coefficients together, over their common denominators. They take 1.6 MB of an assembly.
        /// </summary>
        public const long MostBits = 4_000_000;

        /// <summary>Fewer coefficients are kept however long they are.</summary>
        public const int FewCoefficients = 1000;

        /// <summary>As it is estimated from the bases, and as it is known once their terms are laid out.</summary>
        public const long MostWorkPerPrime = 600_000_000, MostSeriesWork = 300_000_000;

        public const long WalkAllowance = 1_000_000_000;

        public const long Allowance = 8 * MostSeriesWork;
    }

    /// <summary>When a determinant is split, in place of a table of that length.</summary>
    public static class Splitting
    {
        /// <summary>A longer table loses to a signed decomposition.</summary>
        public const int LongestTable = 4096;

        /// <summary>
        /// Where the arguments cause no period, splitting down to this is the quickest way to the coefficients.
        /// </summary>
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

    /// <summary>How the unknowns of an "exists" are hidden.</summary>
    public static class Projecting
    {
        /// <summary>What the geometry finishes in this time is not compared with a sweep.</summary>
        public const long HeadStart = 5_000_000;

        /// <summary>
        /// The estimate of a sweep may be far too high, so it gets its turn after this at the latest.
        /// </summary>
        public const long LatestStart = 100_000_000;

        /// <summary>A staircase with more cases, or more work, is compared with that of the opposite order.</summary>
        public const long FewCases = 12, StaircaseAllowance = 500_000_000;

        public const long ComplementAllowance = 200_000_000;

        /// <summary>
        /// For making the rests of a sweep disjoint. The 31 subsets of five dice that may have a total cut each other
        /// into thousands of pieces, whereas a sweep of those dice takes them as they are.
        /// </summary>
        public const long SeparationAllowance = 100_000_000;

        /// <summary>A complement may have this many pieces for each that the region has.</summary>
        public const int ComplementGrowth = 4;

        /// <summary>
        /// The least that a case costs later. It is paid in advance, so that millions of them fail at once.
        /// </summary>
        public const long CasePrice = 20_000;
    }

    /// <summary>How the least value of an objective is searched for.</summary>
    public static class Optimising
    {
        /// <summary>A bounded system with more alternatives is counted whole, where its cases can merge.</summary>
        public const int MostCases = 8;

        /// <summary>For finding those alternatives.</summary>
        public const long CoverAllowance = 100_000_000;

        /// <summary>From this many unknowns on, all with few values, only their best combinations are kept.</summary>
        public const int ManyUnknowns = 6;

        public const long FrontAllowance = 2_000_000_000;

        /// <summary>For the vertices of one dual program. Without them a single bound serves.</summary>
        public const long DualAllowance = 20_000_000;

        /// <summary>A call evaluates all bounds, so more would cost it more than the probes that they save.</summary>
        public const int MostBounds = 16;
    }

    /// <summary>
    /// An endless case is nearly always a forgotten bound, whose error should not wait for a long search.
    /// </summary>
    public const long EndlessSearchAllowance = 1_000_000_000;

    /// <summary>When the chamber at a point is taken from the whole formula.</summary>
    public static class OneChamber
    {
        public const long FirstAllowance = 100_000_000;

        /// <summary>What the chamber alone may spend before the whole formula is tried again, and with what.</summary>
        public const long SecondTurn = 2_000_000_000, SecondAllowance = 1_000_000_000;
    }
}
