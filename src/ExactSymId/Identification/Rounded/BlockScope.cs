using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The part of a class that one block touches: a few terms, their variables, and the coordinates of its equations, each
/// numbered anew from 0. On a large network this is a handful of each, so the work for a block does not grow with the network.
/// </summary>
internal sealed class BlockScope
{
    private readonly Dictionary<int, int> placeOfTerm;

    public BlockScope(MonomialSet allTerms, int[] usedTerms, ParameterBlock block)
    {
        // There is always a variable, since the number of steps is read from the first.
        Variables = [.. usedTerms.SelectMany(term => allTerms[term].DistinctVariables()).Distinct().Order().DefaultIfEmpty()];
        Coordinates = [.. block.Copies.SelectMany(copy => copy.Coordinates).Order()];
        Monomial[] renamed = Array.ConvertAll(usedTerms, term => allTerms[term].Renamed(old => Array.BinarySearch(Variables, old)).Monomial);
        Terms = MonomialSet.WithBothWaves(Variables.Length, renamed.DefaultIfEmpty());
        placeOfTerm = usedTerms.Zip(renamed.Select(Terms.IndexOf)).ToDictionary();
    }

    /// <summary>The terms, in the new numbers of the variables.</summary>
    public MonomialSet Terms { get; }

    /// <summary>The old numbers of the variables, rising.</summary>
    public int[] Variables { get; }

    /// <summary>The old numbers of the coordinates, rising.</summary>
    public int[] Coordinates { get; }

    /// <summary>The old numbers of the terms in a block's maps and in its known part.</summary>
    public static int[] TermsOf(ParameterBlock block, MapList knownPart) => [.. block.Maps.Concat(knownPart.Maps).SelectMany(map => map.Terms).Distinct()];

    public int PlaceOfTerm(int term) => placeOfTerm[term];

    public int PlaceOfCoordinate(int coordinate) => Array.BinarySearch(Coordinates, coordinate);
}
