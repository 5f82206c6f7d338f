using VpfGenerators.Formulas;

namespace VpfGenerators.Derivation;

/// <summary>
/// One way to count a system, or to sum a weight over it. A new way is a subclass and a line in
/// <see cref="Strategy.Usual"/>. The <see cref="Race"/> decides when it runs. A way keeps no state: what it finds out
/// about a system belongs in the <see cref="SystemFacts"/>. Work is in the units of the <see cref="WorkBudget"/>.
/// </summary>
internal abstract class Way
{
    /// <summary>What the elimination finishes in this time keeps its chambers, which say more than a table.</summary>
    private const long UsualHeadStart = 20_000_000;

    /// <summary>What linear programs for all unknowns usually take.</summary>
    private const long WorkOfPrograms = 100_000_000;

    /// <summary>
    /// Whether its formula has the chambers that the elimination would find, and not one for each value.
    /// </summary>
    public virtual bool GivesFewChambers => false;

    /// <summary>Whether it knows the interior of a polytope. Any other way is not asked for one.</summary>
    public virtual bool CountsInteriors => false;

    /// <summary>Whether it works on the rays of a cone with many facets, and so need hardly wait there.</summary>
    public virtual bool StartsFromRays => false;

    /// <summary>Whether the shape of the system suits the way. It is asked of every system, so must be quick.</summary>
    public abstract bool Applies(SystemFacts facts, Goal goal);

    /// <summary>How long the elimination works before the way is asked for its estimate.</summary>
    public virtual long HeadStart(SystemFacts facts) => UsualHeadStart;

    /// <summary>About how much work it needs, or null if a closer look shows that it cannot do the job.</summary>
    public abstract BigInteger? Estimate(SystemFacts facts);

    /// <summary>The formula, or null if the way gives up. It may hand smaller systems back to the planner.</summary>
    /// <exception cref="Systems.UnboundedException">The system has infinitely many solutions.</exception>
    public abstract Formula? Run(SystemFacts facts, Planner planner);

    /// <summary>The head start for a way whose estimate itself takes linear programs.</summary>
    protected static long HeadStartForPrograms(SystemFacts facts) => WorkOfPrograms * facts.Patience;
}
