using ExactSymId.Notation;

namespace ExactSymId.Formats;

/// <summary>The items of one file. It opens those that the user picked, or the only one that may be the data, and never guesses.</summary>
/// <param name="source">What messages call the file.</param>
/// <param name="format">What the user settled.</param>
internal sealed class Catalogue(string source, TrajectoryFormat format)
{
    /// <summary>The most items that a message lists.</summary>
    private const int MaxListed = 30;

    private readonly List<Item> items = [];
    private int visited;

    public void Add(Item item) => items.Add(item);

    /// <summary>Counts one more array, group or field at some depth. This also ends a search through groups that hold themselves.</summary>
    public void Visit(int depth)
    {
        Work.Checkpoint();
        LimitExceededException.ThrowIfAbove(++visited, Limits.ContainerItems, $"The number of arrays, groups and fields in {source}");
        LimitExceededException.ThrowIfAbove(depth, Limits.ContainerDepth, $"The depth of the groups or structures in {source}");
    }

    /// <summary>The table that the picked items make, with a note that says which they are.</summary>
    public Table Open()
    {
        Item[] picked = format.Variable is { } names ? FindAll(names) : [OnlyData()];
        foreach (UnreadItem unread in picked.OfType<UnreadItem>())
        {
            throw new InvalidInputException($"In {source}, {unread} cannot be read. {unread.Advice}");
        }

        Table table = picked is [TableItem alone] ? alone.Open() : new ArrayTable(ReadArrays(picked), source, format);
        string read = picked.Length == 1 ? $"{picked[0]} was read" : $"{List(picked)} were read side by side, as the columns of one table";
        Item[] others = format.Variable is null ? [.. items.Except(picked)] : [];
        table.Notes.Insert(0, others.Length == 0 ? $"{read}." : $"{read}, and not {List(others)}.");
        return table;
    }

    /// <summary>The last part of a name such as run/x or data.x.</summary>
    private static string LastPart(string name) => name[(name.AsSpan().LastIndexOfAny('/', '.') + 1)..];

    private static string List(IReadOnlyCollection<Item> listed)
    {
        string shown = string.Join(", ", listed.OrderBy(item => !item.MayBeData).Take(MaxListed));
        return listed.Count > MaxListed ? $"{shown} and {listed.Count - MaxListed} more" : shown;
    }

    private Item OnlyData()
    {
        List<Item> candidates = items.FindAll(item => item.MayBeData);
        if (candidates is [Item only])
        {
            return only;
        }

        if (candidates.Count == 0)
        {
            string content = items.Count == 0 ? "" : $", only {List(items)}";
            throw new InvalidInputException($"{source} holds no table of numbers{content}. Save one with a row for each time step.");
        }

        string several = candidates.OfType<ArrayItem>().Count() > 1 ? ", or several with commas between them to stand side by side as columns" : "";
        throw new InvalidInputException($"{source} holds {List(items)}. Pick one with {Setting.Variable}{several}.");
    }

    private Item[] FindAll(string text)
    {
        // A single name may hold a comma.
        string[] names = items.Exists(item => item.Name == text) ? [text] : text.Split(',', StringSplitOptions.TrimEntries);
        Item[] found = [.. names.Select(Find)];
        return found.Distinct().Count() == found.Length
            ? found
            : throw new InvalidInputException($"{Setting.Variable} picks something twice. Give each name once.");
    }

    /// <summary>The item of this name; failing that, the one whose name ends so.</summary>
    private Item Find(string name)
    {
        List<Item> matches = items.FindAll(item => item.Name == name.TrimStart('/'));
        if (matches.Count == 0)
        {
            matches = items.FindAll(item => LastPart(item.Name) == name);
        }

        string count = matches.Count == 0 ? "nothing" : "more than one thing";
        return matches is [Item only]
            ? only
            : throw new InvalidInputException(
                $"{source} has {count} named {TableRow.Quote(name)}. It holds {List(items)}. Give {Setting.Variable} one of those names.");
    }

    private List<NumberArray> ReadArrays(Item[] picked)
    {
        // The last parts of the names make the best names of columns, as long as they differ.
        bool lastPartsDiffer = picked.DistinctBy(item => LastPart(item.Name)).Count() == picked.Length;
        List<NumberArray> arrays = [];
        BigInteger entries = 0;
        foreach (Item item in picked)
        {
            if (item is not ArrayItem arrayItem)
            {
                throw new InvalidInputException($"In {source}, {item} cannot stand beside another table. Give {Setting.Variable} one name.");
            }

            string shortName = lastPartsDiffer ? LastPart(item.Name) : item.Name.Replace('/', '_').Replace('.', '_');
            foreach (NumberArray array in arrayItem.Read())
            {
                arrays.Add(array.Name == item.Name ? array with { Name = shortName } : array);
                entries += NumberArray.CountEntries(array.Shape);
                NumberArray.RequireRoom(entries, source);
            }
        }

        return arrays;
    }
}
