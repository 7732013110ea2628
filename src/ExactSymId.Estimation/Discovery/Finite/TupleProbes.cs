namespace ExactSymId.Estimation;

/// <summary>Up to three points of a group: the one whose form reads the system, and those along which the state moves, or −1.</summary>
internal readonly record struct PointTuple(int Output, int First = -1, int Second = -1);

/// <summary>
/// Compares what an estimated system does at two tuples of points.
/// <para>
/// A <i>probe</i> of a tuple is a finite difference of the system, read with the form of the tuple's first point: its value at the
/// centre, its slope or its bend along a second point, or its mixed difference along two. A symmetry takes each tuple to one with
/// the same probes. A probe is linear in the parameters, so the difference of two has a standard error.
/// </para>
/// <para>Coefficients would serve too, but far from the origin they are known much less well: a slope is then shared between x and x².</para>
/// </summary>
internal sealed class TupleProbes
{
    /// <summary>A squared deviation up to this is ordinary, and costs nothing. So the many probes that agree do not drown the few that differ.</summary>
    private const double OrdinarySquare = 3;

    /// <summary>The relative error of a difference of values.</summary>
    private const double Rounding = 1e-11;

    private const int MostRemembered = 2_000_000;

    private readonly ProbeSites sites;
    private readonly ParameterErrors errors;
    private readonly Restriction estimate;
    private readonly RealSystem system;
    private readonly MapTable table;
    private readonly ILookup<int, int> entriesOfEquation;
    private readonly Dictionary<(ProbeStep, ProbeStep), double[]> slotsAtSite = [];
    private readonly Dictionary<PointTuple, Probe[]> probesOfTuple = [];
    private readonly Dictionary<(PointTuple, PointTuple), Mismatch> mismatches = [];

    /// <param name="reference">The fit of the class without symmetry.</param>
    /// <param name="estimate">The system to probe. The more symmetry it already has, the smaller are its errors.</param>
    /// <param name="sites">Where to probe it.</param>
    public TupleProbes(ReferenceFit reference, Restriction estimate, ProbeSites sites)
    {
        this.sites = sites;
        this.estimate = estimate;
        errors = reference.Fit.Errors;
        system = new RealEquations(reference.Fit.Basis).With(estimate.Nearest());
        table = system.Equations.BasisMaps;
        entriesOfEquation = Enumerable.Range(0, table.Count).ToLookup(entry => table.Outputs[entry]);
    }

    /// <summary>A bound on the number of probes of a tuple.</summary>
    public int MostOfTuple => 2 * sites.CopiesInEquations * sites.Copies * sites.Copies;

    /// <summary>How far the probes of two tuples are from being equal.</summary>
    public Mismatch Compare(PointTuple first, PointTuple second)
    {
        if (first == second)
        {
            return default;
        }

        if (!mismatches.TryGetValue((first, second), out Mismatch mismatch))
        {
            if (mismatches.Count == MostRemembered)
            {
                mismatches.Clear();
            }

            mismatch = mismatches[(first, second)] = MismatchOf(Of(first).Zip(Of(second), Probe.SquaredDeviation));
        }

        return mismatch;
    }

    /// <summary>How clearly the probes of a tuple differ from zero.</summary>
    public double Strength(PointTuple tuple) => MismatchOf(Of(tuple).Select(probe => Probe.SquaredDeviation(probe, Probe.Zero))).Cost;

    private static Mismatch MismatchOf(IEnumerable<double> squares) =>
        squares.Aggregate(default(Mismatch), (sum, square) => sum + new Mismatch(Math.Max(0, square - OrdinarySquare), square));

    private Probe[] Of(PointTuple tuple) => probesOfTuple.GetValueOrDefault(tuple) ?? (probesOfTuple[tuple] =
    [
        .. from copy in Enumerable.Range(0, sites.CopiesInEquations)
           let form = sites.FormOf(tuple.Output, copy, system.Values.Count)
           from difference in Differences(tuple)
           select Measure(form, difference),
    ]);

    /// <summary>The finite differences of a tuple, each as weighted sites.</summary>
    private IEnumerable<(double Weight, ProbeStep, ProbeStep)[]> Differences(PointTuple tuple)
    {
        ProbeStep none = default;
        if (tuple.First < 0)
        {
            yield return [(1, none, none)];
            yield break;
        }

        for (int copy = 0; copy < sites.Copies; copy++)
        {
            var ahead = new ProbeStep(tuple.First, copy, Sign: 1);
            if (tuple.Second < 0)
            {
                yield return [(1, ahead, none), (-1, ahead with { Sign = -1 }, none)];
                yield return [(1, ahead, none), (1, ahead with { Sign = -1 }, none), (-2, none, none)];
            }

            for (int otherCopy = 0; tuple.Second >= 0 && otherCopy < sites.Copies; otherCopy++)
            {
                var aside = new ProbeStep(tuple.Second, otherCopy, Sign: 1);
                yield return [(1, ahead, aside), (-1, ahead, none), (-1, aside, none), (1, none, none)];
            }
        }
    }

    private Probe Measure((int Equation, double Weight)[] form, (double Weight, ProbeStep, ProbeStep)[] difference)
    {
        (double Weight, double[] Slots)[] stencil = Array.ConvertAll(difference, site => (site.Weight, SlotsAt(site.Item2, site.Item3)));
        (double Sum, double Size) Apply(SlotSums sums, int index)
        {
            (double sum, double size) = (0, 0);
            foreach ((double weight, double[] slots) in stencil)
            {
                double summand = weight * sums.At(index, slots);
                (sum, size) = (sum + summand, size + Math.Abs(summand));
            }

            return (sum, size);
        }

        (double value, double sizeOfValue) = (0, 0);
        List<(int Parameter, double Weight)> combination = [];
        foreach ((int equation, double weight) in form)
        {
            (double sum, double size) = Apply(system.Values, equation);
            (value, sizeOfValue) = (value + (weight * sum), sizeOfValue + Math.Abs(weight * size));
            foreach (int entry in entriesOfEquation[equation])
            {
                (sum, size) = Apply(table.Values, entry);
                if (Math.Abs(sum) > Rounding * size)
                {
                    combination.Add((table.Maps[entry], weight * sum));
                }
            }
        }

        // A site may lie outside the domain of a function, and the data may leave the probe free. It then rules nothing out.
        if (!double.IsFinite(value) || (estimate.FreeCount > 0 && errors.StandardError(combination) is null))
        {
            return new Probe(0, RoundingError: double.PositiveInfinity, []);
        }

        return new Probe(value, Rounding * sizeOfValue, estimate.ErrorOf(combination));
    }

    private double[] SlotsAt(ProbeStep first, ProbeStep second)
    {
        if (!slotsAtSite.TryGetValue((first, second), out double[]? slots))
        {
            TermProgram program = system.Equations.Program;
            double[] site = sites.At(first, second);
            slots = slotsAtSite[(first, second)] = new double[program.SlotCount];
            foreach ((int variable, int slot) in program.Reads)
            {
                slots[slot] = site[variable];
            }

            program.Run(slots);
        }

        return slots;
    }

    /// <summary>An estimated number, with its error as <see cref="Restriction.ErrorOf"/> gives it.</summary>
    private sealed record Probe(double Value, double RoundingError, (int Part, double[] Loadings)[] Errors)
    {
        public static Probe Zero { get; } = new(0, 0, []);

        private double Variance { get; } = Errors.Sum(error => Kernels.SquaredNorm(error.Loadings));

        /// <summary>The square of the number of standard errors by which two probes differ.</summary>
        public static double SquaredDeviation(Probe first, Probe second)
        {
            double covariance = 0;
            foreach ((int part, double[] loadings) in first.Errors)
            {
                foreach ((int otherPart, double[] otherLoadings) in second.Errors)
                {
                    covariance += part == otherPart ? Kernels.Dot(loadings, otherLoadings) : 0;
                }
            }

            double separate = first.Variance + second.Variance;
            double variance = Math.Max(separate - (2 * covariance), Rounding * separate) + Math.Pow(first.RoundingError + second.RoundingError, 2);
            double difference = first.Value - second.Value;
            return difference == 0 ? 0 : difference * difference / variance;
        }
    }
}

/// <summary>How far some pairs of probes are from being equal.</summary>
/// <param name="Cost">A sum over the pairs, by which elements are ranked.</param>
/// <param name="LargestSquare">The largest squared deviation of one pair, by which elements are ruled out.</param>
internal readonly record struct Mismatch(double Cost, double LargestSquare)
{
    public static Mismatch operator +(Mismatch left, Mismatch right) => new(left.Cost + right.Cost, Math.Max(left.LargestSquare, right.LargestSquare));
}
