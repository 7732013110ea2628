using System.Globalization;
using ExactSymId;
using ExactSymId.Benchmarks;

List<string> words = [.. args.Where(word => word != "--json")];
int runs = 10;
int runsAt = words.IndexOf("--runs");
if (runsAt >= 0 && int.TryParse(words.ElementAtOrDefault(runsAt + 1), CultureInfo.InvariantCulture, out int given) && given > 0)
{
    runs = given;
    words.RemoveRange(runsAt, 2);
}

string routeText = "";
int routeAt = words.IndexOf("--route");
if (routeAt >= 0 && routeAt + 1 < words.Count)
{
    routeText = words[routeAt + 1];
    words.RemoveRange(routeAt, 2);
}

// Peers run on one thread, so we do too, unless a case says otherwise.
using Work.Scope scope = Work.LimitThreads(1);
if (words is [Comparison.OurSideFlag, string comparison])
{
    PeerCases.Find(comparison).TimeOurSide(runs);
    return 0;
}

Dictionary<string, Case[]> suites = Suites.All(new PeerSettings(runs, routeText));
if (words.Count == 0 || !suites.TryGetValue(words[0], out Case[]? suite) || words.Skip(1).Except(suite.Select(c => c.Name)).Any())
{
    Console.Error.WriteLine("Usage: SUITE [CASE ...] [--runs N] [--route TEXT] [--json]. --runs and --route are for the suite peers. The suites and their cases:");
    foreach ((string name, Case[] cases) in suites)
    {
        Console.Error.WriteLine($"  {name}: {string.Join(' ', cases.Select(c => c.Name))}");
    }

    return 2;
}

List<Row> rows = [];
int status = 0;
foreach (Case chosen in suite.Where(c => words.Count == 1 || words.Skip(1).Contains(c.Name)))
{
    try
    {
        rows.AddRange(chosen.Run());
    }
    catch (BenchmarkException failure)
    {
        Console.Error.WriteLine($"{chosen.Name}: {failure.Message}");
        status = 1;
    }
}

Console.WriteLine(args.Contains("--json") ? Row.Json(rows) : Row.Table(rows));
return status;
