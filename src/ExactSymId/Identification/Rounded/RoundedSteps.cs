using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The steps of rounded data as tables of terms, for a whole class or for one of its blocks. Short data are evaluated once,
/// and long data again in each pass. The small blocks of a large class share one copy of the discs, and each evaluates only its own terms.
/// </summary>
internal sealed class RoundedSteps<T>
    where T : struct, IReal<T>
{
    /// <summary>The most values of terms that are kept, or evaluated for a selection of steps.</summary>
    public static readonly int MaxValues = typeof(T) == typeof(Float64) ? 1 << 21 : 1 << 18;

    /// <summary>A block gets tables of its own if the class has this many terms, and the block at most this share of them.</summary>
    private const int FewestTermsToSplit = 256, SmallShare = 8;

    /// <summary>The most discs that small blocks share: half a gigabyte. With more, each block reads the data anew.</summary>
    private static readonly long MaxSharedDiscs = typeof(T) == typeof(Float64) ? 1 << 25 : 1 << 22;

    private readonly DiscReader<T> reader;
    private readonly TermEvaluator<T> evaluator;

    /// <summary>The discs of all steps, which are read when a small block first needs them.</summary>
    private readonly Lazy<StepDiscs<T>> allDiscs;

    /// <summary>The table of all steps, for a whole class on short data; otherwise null.</summary>
    private readonly Lazy<TermTable<T>>? wholeTable;

    /// <summary>The part of the class that the tables cover; null for all of it.</summary>
    private readonly BlockScope? scope;

    public RoundedSteps(SystemClass systems, DiscReader<T> reader)
    {
        this.reader = reader;
        evaluator = new TermEvaluator<T>(systems, reader.ArithmeticBits, reader.WorkingBits);
        allDiscs = new(() => reader.Read(Enumerable.Range(0, reader.Count), reader.Count).Single(), LazyThreadSafetyMode.PublicationOnly);
        bool isShort = reader.Count > 0 && (long)reader.Count * Terms <= MaxValues;
        wholeTable = isShort ? new(() => Read(Enumerable.Range(0, reader.Count), reader.Count).Single(), LazyThreadSafetyMode.PublicationOnly) : null;
        Roundoff = T.From(new BigFloat(1, -reader.WorkingBits, 64));
    }

    private RoundedSteps(RoundedSteps<T> whole, BlockScope scope)
    {
        this.scope = scope;
        reader = whole.reader;
        evaluator = whole.evaluator with { Terms = scope.Terms };
        allDiscs = whole.allDiscs;
        Roundoff = whole.Roundoff;
    }

    /// <summary>The bits of the working precision, where doubles do not do.</summary>
    public int Precision => reader.Precision;

    /// <summary>The unit roundoff of the working arithmetic.</summary>
    public T Roundoff { get; }

    /// <summary>The number of terms in a table.</summary>
    public int Terms => evaluator.Terms.Count;

    public bool IsReal => reader.IsReal;

    /// <summary>The number of the first step of each trajectory.</summary>
    public int[] Starts => reader.Starts;

    /// <summary>The precision of the arithmetic behind the data.</summary>
    public int ArithmeticBits => reader.ArithmeticBits;

    /// <summary>The same steps, cut down to what a block touches if that is a small part of the class.</summary>
    public RoundedSteps<T> For(ParameterBlock block, MapList knownPart)
    {
        if (Terms < FewestTermsToSplit || (long)reader.Count * reader.DiscsPerStep > MaxSharedDiscs)
        {
            return this;
        }

        int[] used = BlockScope.TermsOf(block, knownPart);
        return used.Length <= Terms / SmallShare ? new RoundedSteps<T>(this, new BlockScope(evaluator.Terms, used, block)) : this;
    }

    /// <summary>The place in a table of one of the class's terms.</summary>
    public int PlaceOfTerm(int term) => scope?.PlaceOfTerm(term) ?? term;

    /// <summary>The place of a coordinate among a table's targets.</summary>
    public int PlaceOfCoordinate(int coordinate) => scope?.PlaceOfCoordinate(coordinate) ?? coordinate;

    /// <summary>The table of some rising steps, of which there is at least one.</summary>
    public TermTable<T> Select(int[] chosen)
    {
        if (scope is not null)
        {
            return evaluator.Evaluate(allDiscs.Value.Within(scope).Select(chosen));
        }

        if (wholeTable?.Value is not { } whole)
        {
            return Read(chosen, chosen.Length).Single();
        }

        return chosen.Length == whole.Steps ? whole : whole.Select(chosen);
    }

    /// <summary>The first steps, in tables of at most a size.</summary>
    public IEnumerable<TermTable<T>> InBatches(int count, int size) => wholeTable is null && scope is null
        ? Read(Enumerable.Range(0, count), size)
        : Enumerable.Range(0, count).Chunk(size).Select(Select);

    private IEnumerable<TermTable<T>> Read(IEnumerable<int> chosen, int batchSize) => reader.Read(chosen, batchSize).Select(evaluator.Evaluate);
}
