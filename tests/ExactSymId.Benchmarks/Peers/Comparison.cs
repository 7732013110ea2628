using System.Globalization;

namespace ExactSymId.Benchmarks;

/// <summary>The time of the first call in a new process, and the least time of all its calls, in seconds.</summary>
internal sealed record Timing(double First, double Best)
{
    /// <summary>Reads the times of successive calls, with spaces between them.</summary>
    public static Timing Parse(string line, int runs)
    {
        double[] seconds = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        Measure.AssertEqual(runs, seconds.Length, "The number of timed calls");
        return new Timing(seconds[0], seconds.Min());
    }

    public static Timing GeometricMean(IEnumerable<Timing> timings) => new(
        Math.Exp(timings.Average(timing => Math.Log(timing.First))),
        Math.Exp(timings.Average(timing => Math.Log(timing.Best))));
}

/// <summary>
/// One way for a peer to do a task. <paramref name="Run"/> takes a number of calls and starts a new process,
/// which prints the calls' times on one line and then its result.
/// </summary>
internal sealed record Route(string Peer, string Name, Func<int, ProcessRun> Run);

/// <summary>How we and one peer did. <paramref name="Route"/> names the peer's route with the least time.</summary>
internal sealed record Outcome(string Case, string Peer, string Route, Timing Ours, Timing Theirs)
{
    public Row ToRow() => new(
        ("case", Case),
        ("peer", Peer),
        ("speedup", Theirs.Best / Ours.Best),
        ("seconds", Ours.Best),
        ("peer_seconds", Theirs.Best),
        ("first_speedup", Theirs.First / Ours.First),
        ("first_seconds", Ours.First),
        ("peer_first_seconds", Theirs.First),
        ("peer_route", Route));
}

/// <summary>How many calls each side gets, and a text that a route or its peer must have in its name to be tried.</summary>
internal sealed record PeerSettings(int Runs, string RouteText);

/// <summary>
/// A task that we and some peers both do. Every side is timed alike: in a new process, on one thread,
/// by the wall clock, over the same number of calls.
/// </summary>
internal abstract class Comparison(string name)
{
    /// <summary>The argument that makes this program time our side of one comparison.</summary>
    public const string OurSideFlag = "--our-side";

    public string Name => name;

    /// <summary>A limit on the calls of every side, for a task that takes long.</summary>
    protected virtual int MostRuns => int.MaxValue;

    /// <summary>Prints the time of each of our calls, as a peer does.</summary>
    public void TimeOurSide(int runs)
    {
        Func<object> call = PrepareOurCall();
        IEnumerable<double> seconds = Enumerable.Range(0, runs).Select(_ => Measure.Time(call).Seconds);
        Console.WriteLine(string.Join(' ', seconds));
    }

    /// <summary>An outcome for each peer, the strongest first. A peer gets the least times of any of its routes.</summary>
    public List<Outcome> Run(PeerSettings settings)
    {
        int runs = Math.Min(settings.Runs, MostRuns);
        ProcessRun ourProcess = Measure.Run(Path.Combine(AppContext.BaseDirectory, "ExactSymId.Benchmarks"), [OurSideFlag, name, "--runs", $"{runs}"]);
        var ours = Timing.Parse(ourProcess.Output, runs);

        (IEnumerable<Route> routes, Action<string[]> checkResult) = PreparePeers();
        List<(Route Route, Timing Timing)> timed = [];
        foreach (Route route in routes.Where(route => $"{route.Peer} {route.Name}".Contains(settings.RouteText, StringComparison.Ordinal)))
        {
            string[] lines = route.Run(runs).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            checkResult(lines[1..]);
            timed.Add((route, Timing.Parse(lines[0], runs)));
            Console.Error.WriteLine($"{name}, {route.Peer}, {route.Name}: {timed[^1].Timing.Best:G3} s");
        }

        if (timed.Count == 0)
        {
            throw new BenchmarkException($"No peer or route has '{settings.RouteText}' in its name.");
        }

        List<Outcome> outcomes = [];
        foreach (var ofPeer in timed.OrderBy(each => each.Timing.Best).GroupBy(each => each.Route.Peer))
        {
            (Route quickest, Timing timing) = ofPeer.First();
            var theirs = new Timing(ofPeer.Min(each => each.Timing.First), timing.Best);
            outcomes.Add(new Outcome(name, quickest.Peer, quickest.Name, ours, theirs));
        }

        return outcomes;
    }

    /// <summary>Makes the input, and gives the call that is timed. It must keep nothing from one call to the next.</summary>
    protected abstract Func<object> PrepareOurCall();

    /// <summary>The peers' routes, and a check that the lines of a peer's result agree with our answer.</summary>
    protected abstract (IEnumerable<Route> Routes, Action<string[]> CheckResult) PreparePeers();
}
