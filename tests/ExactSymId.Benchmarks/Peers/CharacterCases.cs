using ExactSymId.Characters;
using ExactSymId.Decomposition;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Thresholds;

namespace ExactSymId.Benchmarks;

/// <summary>Character tables and multiplicities against GAP (characters.g). Each call on either side starts from bare generators.</summary>
internal static class CharacterCases
{
    private static readonly TestGroup[] WeylGroups = [new("F4", "coxeter:F4", IsSolvable: true), new("E6", "coxeter:E6"), new("E7", "coxeter:E7")];

    private static readonly TestGroup[] PermutationGroups =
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

    public static Comparison[] Tables => [.. PermutationGroups.Concat(WeylGroups).Select(group => new TableComparison(group))];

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

    /// <summary>Both sides find the multiplicity of every irreducible in the state and in the features. We prove the threshold too.</summary>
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
            (IsotypicDecomposition parts, Threshold threshold) = Compute(group.Generators());
            Measure.AssertEqual((threshold.Standing, threshold.Parameters), (Standing.Proved, parts.Parameters), "The threshold's standing or parameters");
            string ours = Sorted(parts.Components.Select(part => $"{part.Dimension} {part.StateMultiplicity} {part.FeatureMultiplicity}"));
            return (group.GapRoutes("TimeMultiplicities", $", {Degree}"), lines => Measure.AssertEqual(ours, Sorted(lines), "The list of multiplicities"));
        }

        private static (IsotypicDecomposition, Threshold) Compute(IReadOnlyList<GroupElement> generators)
        {
            FiniteGroup generated = FiniteGroup.FromElements(generators);
            FeatureMap features = FeatureMap.UpToDegree(generated.Dimension, Degree);
            return (IsotypicDecomposition.Compute(generated, features), Threshold.Compute(generated, features));
        }
    }
}
