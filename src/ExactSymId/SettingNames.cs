namespace ExactSymId;

/// <summary>
/// How messages, notes and reports name the settings that they advise. By default they use the library's own terms, as in
/// <c>TrajectoryFormat.Columns = "2-4"</c>. A program whose users know the settings by other names installs its own spelling.
/// </summary>
/// <example>
/// <code>
/// using (SettingNames.Use((setting, value) => setting == "TrajectoryFormat.Columns" ? $"the box 'Columns' {value}" : null))
/// {
///     Console.WriteLine(TrajectorySet.Read(["examples/star.csv"]));
/// }
/// </code>
/// </example>
public static class SettingNames
{
    private static readonly AsyncLocal<Func<string, object?, string?>?> Installed = new();

    /// <summary>
    /// Spells settings in another way, in the calls that this thread or task makes, until the result is disposed of.
    /// A message or a note keeps the spelling under which it was made.
    /// </summary>
    /// <param name="spell">
    /// Given the library's name of a setting, and the value that is advised or null if none is, it returns the words to
    /// show. If it returns null, the library's own are shown.
    /// </param>
    public static IDisposable Use(Func<string, object?, string?> spell)
    {
        ArgumentNullException.ThrowIfNull(spell);
        var scope = new Scope(Installed.Value);
        Installed.Value = spell;
        return scope;
    }

    /// <summary>The installed spelling of a setting; null if there is none.</summary>
    internal static string? Spell(string setting, object? value) => Installed.Value?.Invoke(setting, value);

    private sealed class Scope(Func<string, object?, string?>? outer) : IDisposable
    {
        public void Dispose() => Installed.Value = outer;
    }
}
