using System.Globalization;
using System.Runtime.CompilerServices;

namespace ExactSymId.Tests.Support;

/// <summary>Runs every test under a culture that spells numbers otherwise than our files do, as Swedish does.</summary>
internal static class ForeignCulture
{
    [ModuleInitializer]
    public static void Install()
    {
        // Made from the invariant culture, so that the tests need no tables of cultures.
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NegativeSign = "\u200e\u2212";
        culture.NumberFormat.PositiveSign = "\u200e+";
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = "\u00a0";
        culture.NumberFormat.PositiveInfinitySymbol = "\u221e";
        CultureInfo.DefaultThreadCurrentCulture = culture;
    }
}
