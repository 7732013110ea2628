using System.Globalization;
using FsCheck.Xunit;

namespace ExactSymId.Tests.Support;

/// <summary>An FsCheck property with a fixed seed. SYMID_TEST_SCALE multiplies the number of cases, and SYMID_TEST_SEED changes them.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute(int cases = 50)
    {
        MaxTest = cases * Setting("SYMID_TEST_SCALE");
        Replay = $"({Setting("SYMID_TEST_SEED")},1234567891)";
        QuietOnSuccess = true;
    }

    internal static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);
}
