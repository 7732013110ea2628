using ExactSymId.Characters;
using ExactSymId.Decomposition;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Benchmarks;

/// <summary>
/// Character tables and multiplicities against GAP (characters.g). Each call on either side starts from the same bare permutations,
/// so neither can take a formula or a stored table.
/// </summary>
internal static class CharacterCases
{
    /// <summary>The simple reflections, as permutations of the shortest orbit of a fundamental weight: 24, 27 and 56 points.</summary>
    private static readonly TestGroup[] WeylGroups =
    [
        new("F4", "(1,24)(2,16)(3,17)(4,18)(5,19)(6,20)(7,21)(8,22)(9,23),(2,8)(3,9)(10,14)(11,15)(16,22)(17,23),"
            + "(1,4)(3,10)(6,12)(7,18)(9,14)(11,16)(13,19)(15,22)(21,24),(2,7)(4,9)(10,13)(12,15)(16,21)(18,23)", IsSolvable: true),
        new("E6", "(1,22)(2,23)(3,24)(4,25)(5,26)(6,27),(1,6)(7,18)(8,19)(9,20)(10,21)(22,27),"
            + "(1,7)(5,11)(6,18)(15,23)(16,24)(17,25),(4,6)(7,12)(9,15)(10,16)(11,19)(25,27),"
            + "(3,4)(8,9)(12,13)(16,17)(19,20)(24,25),(2,3)(9,10)(13,14)(15,16)(20,21)(23,24)"),
        new("E7", "(1,45)(2,46)(3,47)(4,48)(5,49)(6,50)(7,51)(8,52)(9,53)(10,54)(11,55)(12,56),"
            + "(1,11)(2,12)(13,37)(14,38)(15,39)(16,40)(17,41)(18,42)(19,43)(20,44)(45,55)(46,56),"
            + "(2,13)(7,21)(8,22)(9,23)(10,24)(12,37)(20,45)(33,47)(34,48)(35,49)(36,50)(44,55),"
            + "(1,7)(6,12)(13,25)(17,33)(18,34)(19,35)(22,38)(23,39)(24,40)(32,44)(45,51)(50,56),"
            + "(5,6)(7,8)(15,17)(16,18)(21,22)(25,26)(31,32)(35,36)(39,41)(40,42)(49,50)(51,52),"
            + "(4,5)(8,9)(14,15)(18,19)(22,23)(26,27)(30,31)(34,35)(38,39)(42,43)(48,49)(52,53),"
            + "(3,4)(9,10)(15,16)(17,18)(23,24)(27,28)(29,30)(33,34)(39,40)(41,42)(47,48)(53,54)"),
    ];

    private static readonly TestGroup[] OtherGroups =
    [
        new("M12", "(1,2,3,4,5,6,7,8,9,10,11),(3,7,11,8)(4,10,5,6),(1,12)(2,11)(3,6)(4,8)(5,9)(7,10)"),
        new("M22", "(1,2,3,4,5,6,7,8,9,10,11)(12,13,14,15,16,17,18,19,20,21,22),"
            + "(1,4,5,9,3)(2,8,10,7,6)(12,15,16,20,14)(13,19,21,18,17),"
            + "(1,21)(2,10,8,6)(3,13,4,17)(5,19,9,18)(11,22)(12,14,16,20)"),
        new("M24", "(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23),"
            + "(3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16),"
            + "(1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)"),
        new("PSL(2,29)", "(3,29,27,25,23,21,19,17,15,13,11,9,7,5)(4,30,28,26,24,22,20,18,16,14,12,10,8,6),"
            + "(1,2,17)(3,16,18)(4,12,21)(5,23,9)(6,7,24)(8,15,14)(10,27,28)(11,29,25)(13,22,30)(19,26,20)"),
        new("S4wrS3", "(1,2,3,4),(1,2),(5,6,7,8),(5,6),(9,10,11,12),(9,10),(1,5,9)(2,6,10)(3,7,11)(4,8,12),(1,5)(2,6)(3,7)(4,8)", IsSolvable: true),
    ];

    public static Comparison[] Tables => [.. OtherGroups.Concat(WeylGroups).Select(group => new TableComparison(group))];

    public static Comparison[] Multiplicities => [.. WeylGroups.Select(group => new MultiplicityComparison(group))];

    private static string Sorted(IEnumerable<string> lines) => string.Join('\n', lines.Order(StringComparer.Ordinal));

    private sealed record TestGroup(string Name, string Notation, bool IsSolvable = false)
    {
        public IReadOnlyList<GroupElement> Generators() => GroupNotation.Parse(Notation).Generators;

        /// <summary>Calls of a function of characters.g, on permutations and, for a solvable group, on a polycyclic presentation.</summary>
        public IEnumerable<Route> GapRoutes(string function, string furtherArguments = "")
        {
            string program = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Peers", "characters.g"));
            string generators = string.Join(',', Generators());
            string[] routes = IsSolvable ? ["permutations", "pc"] : ["permutations"];
            return routes.Select(route => new Route("gap", route, runs =>
                Measure.Gap($"{program}{function}([{generators}], \"{route}\", {runs}{furtherArguments});")));
        }
    }

    private sealed class TableComparison(TestGroup group) : Comparison($"characters-{group.Name}")
    {
        protected override Func<CharacterTable> PrepareOurCall()
        {
            IReadOnlyList<GroupElement> generators = group.Generators();
            return () => CharacterTable.Compute(FiniteGroup.FromElements(generators));
        }

        protected override (IEnumerable<Route>, Action<string[]>) PreparePeers()
        {
            CharacterTable table = PrepareOurCall()();
            return (group.GapRoutes("TimeTable"), Check);

            // GAP's first line has an element of each of its classes, which puts our columns in its order.
            void Check(string[] lines)
            {
                int[] columns = [.. GroupNotation.Parse(lines[0], table.Group.Dimension).Generators.Select(table.ClassOf)];
                IEnumerable<string> ours = table.Characters.Select(character => string.Join(',', columns.Select(j => character.Values[j])));
                Measure.AssertEqual(Sorted(ours), Sorted(lines[1..]), "The character table");
            }
        }
    }

    /// <summary>Both sides find how often each irreducible occurs in the permuted coordinates, and in the polynomials in them.</summary>
    private sealed class MultiplicityComparison(TestGroup group) : Comparison($"multiplicities-{group.Name}")
    {
        private const int Degree = 7;

        protected override Func<object> PrepareOurCall()
        {
            IReadOnlyList<GroupElement> generators = group.Generators();
            return () => Compute(generators);
        }

        protected override (IEnumerable<Route>, Action<string[]>) PreparePeers()
        {
            IsotypicDecomposition parts = Compute(group.Generators());
            string ours = Sorted(parts.Components.Select(part => $"{part.Dimension} {part.StateMultiplicity} {part.FeatureMultiplicity}"));
            return (group.GapRoutes("TimeMultiplicities", $", {Degree}"), lines => Measure.AssertEqual(ours, Sorted(lines), "The list of multiplicities"));
        }

        private static IsotypicDecomposition Compute(IReadOnlyList<GroupElement> generators)
        {
            FiniteGroup generated = FiniteGroup.FromElements(generators);
            FeatureMap features = FeatureMap.UpToDegree(generated.Dimension, Degree);
            return IsotypicDecomposition.Compute(generated, features);
        }
    }
}
