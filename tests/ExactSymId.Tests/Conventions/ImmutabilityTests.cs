using System.Collections;
using System.Reflection;
using ExactSymId.Characters;
using ExactSymId.Decomposition;
using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Thresholds;

namespace ExactSymId.Tests.Conventions;

/// <summary>No reader of a result can change it, even by casting a list that it hands out.</summary>
public sealed class ImmutabilityTests
{
    private const int ItemsVisited = 3;

    [Fact]
    public void NoResultHandsOutACollectionThatCanBeChanged()
    {
        FiniteGroup group = FiniteGroup.Dihedral(4);
        FiniteGroup ambient = FiniteGroup.Symmetric(4);
        FeatureMap features = FeatureMap.UpToDegree(4, 2);
        Model model = Simulation.RandomModel(group, features);
        Trajectory rounded = Simulation.Run(Simulation.RandomModel(group, features, new() { Digits = 15 }), 30, new() { Digits = 15 });
        object[] results =
        [
            Threshold.Compute(group, features, new() { Blocks = true }),
            EquivariantBasis.Compute(group, features),
            CharacterTable.Compute(group),
            MolienSeries.Compute(CharacterTable.Compute(group))[0],
            IsotypicDecomposition.Compute(group, features),
            SymmetryAdaptedBasis.Compute(group, features),
            Fit.Compute([Simulation.Run(model, 2)], group, features),
            Fit.Compute([rounded], group, features),
            SymmetryDiscovery.Among([Simulation.Run(model, 2)], [group, ambient], features),
            SymmetryDiscovery.Within([rounded], ambient, features),
            Separation.OfFamily([group, ambient], features),
            CayleyGraph.Compute(group, group.Generators),
            Polynomial.Sine([1, -1]),
        ];
        List<string> faults = [];
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Array.ForEach(results, result => Visit(result, result.GetType().Name, seen, faults));
        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
    }

    private static void Visit(object? value, string owner, HashSet<object> seen, List<string> faults)
    {
        if (value is null or string || !seen.Add(value))
        {
            return;
        }

        if (value is not Array { Length: 0 } && value is IList { IsReadOnly: false } or IDictionary { IsReadOnly: false })
        {
            faults.Add($"{owner} is a {value.GetType().Name}");
        }

        foreach (object item in (value as IEnumerable)?.Cast<object>().Take(ItemsVisited) ?? [])
        {
            Visit(item, $"An item of {owner}", seen, faults);
        }

        Type type = value.GetType();
        if (type.Assembly == typeof(Threshold).Assembly && type.IsClass)
        {
            foreach (PropertyInfo property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
            {
                if (property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike)
                {
                    Visit(property.GetValue(value), $"{type.Name}.{property.Name}", seen, faults);
                }
            }
        }
    }
}
