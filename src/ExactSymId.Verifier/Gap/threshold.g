# The rules are proved in ExactSymId's proofs/ folder. GAP decides by its own methods that the group is finite,
# and finds the number of parameters from characters. To follow the check, start from RunCheck, at the end.
#
# A monomial is a sorted list of variables, so x1^2*x3 is [1,1,3]. A polynomial is a list of terms [monomial, coefficient],
# and a map is a list of polynomials. The support is the set of monomials that occur in the features. Matrices act on columns.

local Need, MonomialsOf, SupportOf, HasMonomialFeatures, PlaceOf, CoefficientRow, Substituted, TermsOf, LinearForms,
  NamedDegree, ShiftedGenerators, NamedGenerators, SeriesOne, SeriesTimes, SeriesPower, SeriesStretched, Selections,
  CycleSeries, PermutationsOf, OrbitCounts, NewEchelon, AddRows, RandomResidues, RandomKernelVector, IsResidueVector,
  InverseModulo, Residue, MapValue, ReducedMap, ExactProblem, FeatureTrace, NeedIndependentMaps, MoveOf, SumOrbit,
  OrbitSums, SumValues, SumValuesAt, ReducedGenerators, EquivarianceConditions, WitnessSystem, SplitIntoSummands,
  CheckWitness, PairOrbit, CheckProductWitness, PassesMillerRabin, RandomPrimeModulus, RandomRootOfUnity, ScalarsOf, WithoutDenominators,
  CheckTrajectory, CheckSampled, CountMaps, CountInvariantFactors,
  ThinSubspace, CheckRankRule, RunCheck;

Need := function(holds, failure)
  if holds <> true then
    Print("rejected: ", failure, "\n");
    ForceQuitGap(1);
  fi;
end;

## Features

MonomialsOf := polynomial -> List(Filtered(polynomial, term -> term[2] <> 0), term -> term[1]);

SupportOf := function(features, d)
  if IsBound(features.degrees) then
    Need(IsDuplicateFree(features.degrees), "a degree is repeated");
    return Union(List(features.degrees, k -> UnorderedTuples([1 .. d], k)));
  fi;
  return Union(List(features.polynomials, MonomialsOf));
end;

# Whether the features are distinct single monomials.
HasMonomialFeatures := function(features, d)
  if IsBound(features.degrees) then
    return true;
  fi;
  return ForAll(features.polynomials, f -> Length(MonomialsOf(f)) = 1)
    and Length(features.polynomials) = Length(SupportOf(features, d));
end;

PlaceOf := function(support, monomial)
  local place;
  place := PositionSorted(support, monomial);
  Need(place <= Length(support) and support[place] = monomial, "a map or the image of a feature leaves the span of the features");
  return place;
end;

CoefficientRow := function(support, polynomial)
  local row, term;
  row := ListWithIdenticalEntries(Length(support), 0);
  for term in Filtered(polynomial, term -> term[2] <> 0) do
    row[PlaceOf(support, term[1])] := term[2];
  od;
  return row;
end;

# The value of a polynomial at a vector of numbers, or of GAP's own polynomials.
Substituted := {polynomial, x} -> Sum(polynomial, term -> term[2] * Product(x{term[1]}, One(x[1])), Zero(x[1]));

# The way back from one of GAP's polynomials. GAP lists monomial, coefficient, ..., and a monomial as variable, exponent, ...
TermsOf := function(polynomial)
  local pairsOf, expand;
  pairsOf := list -> List([2, 4 .. Length(list)], i -> [list[i - 1], list[i]]);
  expand := monomial -> Concatenation(List(pairsOf(monomial), power -> ListWithIdenticalEntries(power[2], power[1])));
  return List(pairsOf(ExtRepPolynomialRatFun(polynomial)), term -> [expand(term[1]), term[2]]);
end;

# The vector gx.
LinearForms := {g, x} -> List(g, row -> Sum([1 .. Length(x)], i -> row[i] * x[i]));

## The orbit rule: the threshold is the number of orbits on the features, and the number of parameters
## is that on the pairs of a coordinate and a feature.

NamedDegree := function(group)
  if group.type = "product" then
    return Sum(group.factors, NamedDegree);
  elif group.type = "wreath" then
    return NamedDegree(group.base) * NamedDegree(group.top);
  fi;
  return group.degree;
end;

# The generators of a named group, moved to the points after an offset.
ShiftedGenerators := function(group, offset)
  local shift;
  shift := g -> PermList(Concatenation([1 .. offset], offset + ListPerm(g, NamedDegree(group))));
  return List(NamedGenerators(group), shift);
end;

NamedGenerators := function(group)
  local n, generators, offset, factor, size, blocks, moveBlocks;
  n := NamedDegree(group);
  if group.type = "product" then
    generators := [];
    offset := 0;
    for factor in group.factors do
      Append(generators, ShiftedGenerators(factor, offset));
      offset := offset + NamedDegree(factor);
    od;
    return generators;
  elif group.type = "wreath" then
    size := NamedDegree(group.base);
    blocks := [1 .. n / size];
    moveBlocks := g -> PermList(Concatenation(List(blocks, block -> size * (block ^ g - 1) + [1 .. size])));
    generators := Concatenation(List(blocks, block -> ShiftedGenerators(group.base, size * (block - 1))));
    return Concatenation(generators, List(NamedGenerators(group.top), moveBlocks));
  elif group.type = "symmetric" then
    return GeneratorsOfGroup(SymmetricGroup(n));
  elif group.type = "alternating" then
    return GeneratorsOfGroup(AlternatingGroup(n));
  elif group.type = "cyclic" then
    return [PermList([1 .. n] mod n + 1)];
  elif group.type = "dihedral" then
    return [PermList([1 .. n] mod n + 1), PermList(Reversed([1 .. n]))];
  fi;
  return [];
end;

# A power series in t is the list of its first coefficients.
SeriesOne := f -> Concatenation([1], 0 * [2 .. Length(f)]);

SeriesTimes := {u, v} -> List([1 .. Length(u)], k -> u{[1 .. k]} * v{[k, k - 1 .. 1]});

SeriesPower := function(u, exponent)
  if exponent = 0 then
    return SeriesOne(u);
  elif IsOddInt(exponent) then
    return SeriesTimes(u, SeriesPower(u, exponent - 1));
  fi;
  return SeriesPower(SeriesTimes(u, u), exponent / 2);
end;

# f(t^j).
SeriesStretched := function(f, j)
  local stretched, k;
  stretched := 0 * f;
  for k in [0 .. QuoInt(Length(f) - 1, j)] do
    stretched[j * k + 1] := f[k + 1];
  od;
  return stretched;
end;

# Let f count some objects by weight, with one object of weight 0. This counts the multisets of m of them for sign 1,
# and the sets for sign -1. It is the coefficient of u^m in the product of the (1 - sign u t^k)^(-sign f_k).
Selections := function(f, m, sign)
  local top, shifted, bySize, k, ways, sizes;
  top := Length(f) - 1;
  shifted := {series, by} -> Concatenation(0 * [1 .. by], series){[1 .. top + 1]};

  # bySize[j + 1] counts the selections of j objects with weights from 1 to k.
  bySize := Concatenation([SeriesOne(f)], List([1 .. Minimum(m, top)], j -> 0 * f));
  for k in [1 .. top] do
    ways := i -> (-sign) ^ i * Binomial(-sign * f[k + 1], i);
    bySize := List([0 .. Length(bySize) - 1], j ->
      Sum([0 .. Minimum(j, QuoInt(top, k))], i -> ways(i) * shifted(bySize[j - i + 1], i * k)));
  od;

  # The object of weight 0 fills the other places. A set can take it only once.
  sizes := Filtered([0 .. Length(bySize) - 1], j -> sign = 1 or j >= m - 1);
  return Sum(sizes, j -> bySize[j + 1], 0 * f);
end;

# [the cycle index, its derivative in p_1], at p_j = f(t^j). For f = 1/(1 - t) the first counts the orbits on monomials by degree.
CycleSeries := function(group, f)
  local result, factor, next, base, top, n, rotations, swaps, reflections;
  if group.type = "product" then
    result := [SeriesOne(f), 0 * f];
    for factor in group.factors do
      next := CycleSeries(factor, f);
      result := [SeriesTimes(result[1], next[1]), SeriesTimes(result[1], next[2]) + SeriesTimes(result[2], next[1])];
    od;
    return result;
  elif group.type = "wreath" then
    base := CycleSeries(group.base, f);
    top := CycleSeries(group.top, base[1]);
    return [top[1], SeriesTimes(top[2], base[2])];
  fi;

  n := group.degree;
  if group.type = "trivial" or n = 1 then
    return [SeriesPower(f, n), n * SeriesPower(f, n - 1)];
  elif group.type = "symmetric" then
    return List([n, n - 1], m -> Selections(f, m, 1));
  elif group.type = "alternating" then
    return List([n, n - 1], m -> Selections(f, m, 1) + Selections(f, m, -1));
  fi;

  # Phi(c) rotations have n/c cycles of length c.
  rotations := [Sum(DivisorsInt(n), c -> Phi(c) * SeriesPower(SeriesStretched(f, c), n / c)) / n, SeriesPower(f, n - 1)];
  if group.type = "cyclic" then
    return rotations;
  fi;

  # For odd n a reflection fixes one point. For even n half of them fix two, and half none.
  swaps := SeriesPower(SeriesStretched(f, 2), QuoInt(n - 1, 2));
  if IsOddInt(n) then
    reflections := [SeriesTimes(f, swaps), swaps];
  else
    reflections := [SeriesTimes(swaps, SeriesStretched(f, 2) + SeriesTimes(f, f)) / 2, SeriesTimes(f, swaps)];
  fi;
  return (rotations + reflections) / 2;
end;

PermutationsOf := function(group, d)
  local identity, generators;
  if group.type = "permutations" then
    return group.generators;
  elif group.type <> "matrices" then
    return NamedGenerators(group);
  fi;
  identity := IdentityMat(d);
  generators := List(group.generators, g -> PermList(List(TransposedMat(g), column -> Position(identity, column))));
  Need(not fail in generators, "a generator is not a permutation matrix");
  return generators;
end;

# Gives [threshold, parameters].
OrbitCounts := function(problem)
  local d, degrees, series, G, support, top, hasAllPowers, onSupport, count;
  d := problem.dimension;
  Need(HasMonomialFeatures(problem.features, d), "the features are not distinct single monomials");
  if not IsBound(problem.group.generators) and IsBound(problem.features.degrees) then
    degrees := problem.features.degrees;
    Need(ForAny(degrees, k -> k >= 1), "the features are constant");
    series := CycleSeries(problem.group, ListWithIdenticalEntries(Maximum(degrees) + 1, 1));

    # The pairs are counted by the derivative times 1/(1 - t), whose coefficients are partial sums.
    return [Sum(series[1]{degrees + 1}), Sum(degrees, k -> Sum(series[2]{[1 .. k + 1]}))];
  fi;

  G := Group(PermutationsOf(problem.group, d), ());
  support := SupportOf(problem.features, d);
  top := Maximum(List(support, Length));
  hasAllPowers := q -> ForAll([1 .. d], i -> ListWithIdenticalEntries(q, i) in support);
  Need(ForAny([1 .. top], q -> (q >= 2 or top = 1) and hasAllPowers(q)),
    "the features are not linear or affine, and hold no common power of all the variables");

  onSupport := g -> PermList(List(support, monomial -> PlaceOf(support, SortedList(OnTuples(monomial, g)))));
  count := H -> Length(OrbitsPerms(List(GeneratorsOfGroup(H), onSupport), [1 .. Length(support)]));
  return [count(G), Sum(OrbitsDomain(G, [1 .. d]), orbit -> count(Stabilizer(G, orbit[1])))];
end;

## Linear algebra modulo a prime q, on lists of integers

NewEchelon := q -> rec(q := q, rows := [], pivots := []);

# Adds rows by Gaussian elimination, and gives the rank.
AddRows := function(echelon, rows)
  local q, row, i, pivot;
  q := echelon.q;
  for row in rows do
    row := row mod q;
    for i in [1 .. Length(echelon.rows)] do
      if row[echelon.pivots[i]] <> 0 then
        row := (row - row[echelon.pivots[i]] * echelon.rows[i]) mod q;
      fi;
    od;
    pivot := PositionProperty(row, x -> x <> 0);
    if pivot <> fail then
      Add(echelon.pivots, pivot);
      Add(echelon.rows, (1 / row[pivot] mod q) * row mod q);
    fi;
  od;
  return Length(echelon.rows);
end;

RandomResidues := {n, q} -> List([1 .. n], i -> Random(0, q - 1));

RandomKernelVector := function(echelon, n)
  local vector, i, pivot;
  vector := RandomResidues(n, echelon.q);
  for i in Reversed([1 .. Length(echelon.rows)]) do
    pivot := echelon.pivots[i];
    vector[pivot] := (vector[pivot] - echelon.rows[i] * vector) mod echelon.q;
  od;
  return vector;
end;

# GAP pads vectors of unequal length without a word, so shapes are checked first.
IsResidueVector := {vector, d} -> Length(vector) = d and ForAll(vector, IsInt);

InverseModulo := function(matrix, d, q, failure)
  Need(Length(matrix) = d and ForAll(matrix, row -> IsResidueVector(row, d)), failure);
  Need(AddRows(NewEchelon(q), matrix) = d, failure);
  return List(Inverse(matrix * One(GF(q))), row -> List(row, Int));
end;

# The image of a cyclotomic, or of nested lists of them, when root stands for E(n).
Residue := function(x, n, root, q)
  local coefficients, step;
  if IsList(x) then
    return List(x, y -> Residue(y, n, root, q));
  fi;
  Need(n mod Conductor(x) = 0 and DenominatorCyc(x) mod q <> 0, "a scalar has no image modulo the prime");

  # x is the sum of coefficients[i] * E(m)^(i - 1), where m is their number.
  coefficients := COEFFS_CYC(x);
  step := n / Length(coefficients);
  return Sum([1 .. Length(coefficients)], i -> (coefficients[i] mod q) * PowerModInt(root, (i - 1) * step, q)) mod q;
end;

MapValue := {map, x, q} -> List(map, f -> Sum(f, term -> term[2] * Product(x{term[1]})) mod q);

ReducedMap := {map, n, root, q} -> List(map, f -> List(f, term -> [term[1], Residue(term[2], n, root, q)]));

## The rank rule: characteristic zero

# Gives the record that is called P below. It has the dimension d, the indeterminates x, the generators as matrices, the features
# with their support, and for each conjugacy class an element and its share of the group. Listed features have their coefficients in rows.
# The rule "products" lists no support unless its lower bound has exact maps.
ExactProblem := function(problem, needsSupport)
  local P, d, G, asMatrix;
  d := problem.dimension;
  P := rec(d := d, features := problem.features, x := List([1 .. d], i -> Indeterminate(Rationals, i)));
  if needsSupport then
    P.support := SupportOf(P.features, d);
  fi;
  P.monomial := HasMonomialFeatures(P.features, d);
  if problem.group.type = "permutations" then
    G := Group(problem.group.generators, ());
    asMatrix := g -> TransposedMat(PermutationMat(g, d));
  else
    Need(ForAll(problem.group.generators, g -> DimensionsMat(g) = [d, d] and RankMat(g) = d), "a generator is singular");
    G := Group(problem.group.generators, IdentityMat(d));
    asMatrix := IdFunc;
    Need(IsFinite(G), "the group is infinite");
  fi;
  P.generators := List(problem.group.generators, asMatrix);
  P.classes := List(ConjugacyClasses(G), class -> rec(share := Size(class) / Size(G), g := asMatrix(Representative(class))));
  if IsBound(P.features.polynomials) then
    P.rows := List(P.features.polynomials, f -> CoefficientRow(P.support, f));
    Need(P.monomial or (P.support <> [] and RankMat(P.rows) = Length(P.rows)), "the features are dependent");
  fi;
  return P;
end;

# The trace of f -> f(gx) on some features. It also checks that g keeps their span.
FeatureTrace := function(P, features, g)
  local byDegree, traces, k, support, forms, rows, images;
  if IsBound(features.degrees) then
    # Newton's identities give the trace on each degree from the traces of the powers of g.
    byDegree := [1];
    traces := [];
    for k in [1 .. MaximumList(features.degrees, 0)] do
      Add(traces, TraceMat(g ^ k));
      Add(byDegree, traces * Reversed(byDegree) / k);
    od;
    return Sum(features.degrees, k -> byDegree[k + 1]);
  fi;
  support := SupportOf(features, P.d);
  forms := LinearForms(g, P.x);
  rows := List(features.polynomials, f -> CoefficientRow(support, f));
  images := List(features.polynomials, f -> SolutionMat(rows, CoefficientRow(support, TermsOf(Substituted(f, forms)))));
  Need(not fail in images, "the features are not closed under the group");
  return Sum([1 .. Length(rows)], i -> images[i][i]);
end;

# The number of equivariant maps is the inner product of the features' character with the state's.
CountMaps := {P, features} -> Sum(P.classes, class -> class.share * FeatureTrace(P, features, class.g) * ComplexConjugate(TraceMat(class.g)));

# The maps must be in the span of the features, independent, and equivariant.
NeedIndependentMaps := function(P, maps)
  local rows, inSpan, g, forms, map, atImage, atX;
  rows := List(maps, map -> List(map, f -> CoefficientRow(P.support, f)));
  inSpan := row -> P.monomial or SolutionMat(P.rows, row) <> fail;
  Need(ForAll(rows, map -> Length(map) = P.d and ForAll(map, inSpan)), "a map leaves the span of the features");
  Need(maps <> [] and RankMat(List(rows, Concatenation)) = Length(maps), "the maps are dependent");
  for g in P.generators do
    forms := LinearForms(g, P.x);
    for map in maps do
      atImage := List(map, f -> Substituted(f, forms));
      atX := List(map, f -> Substituted(f, P.x));
      Need(atImage = LinearForms(g, atX), "a map is not equivariant");
    od;
  od;
end;

## The rank rule: the witness, one trajectory modulo p on which no equivariant map but 0 vanishes

# Where a monomial matrix sends each coordinate and each monomial, and with what factor.
MoveOf := function(P, g, p)
  local images, entries;
  images := List(TransposedMat(g), PositionNonZero);
  entries := List([1 .. P.d], i -> g[images[i]][i]);
  return rec(
    coordinates := images,
    coordinateFactors := entries,
    monomials := List(P.support, monomial -> PlaceOf(P.support, SortedList(images{monomial}))),
    monomialFactors := List(P.support, monomial -> 1 / Product(entries{monomial}) mod p));
end;

# Follows the orbit of monomial m in coordinate i. It makes the next sum, unless two paths give one term different coefficients.
SumOrbit := function(sums, moves, m, i)
  local orbit, consistent, term, move, monomial, coordinate, weight;
  orbit := [[m, i]];
  sums.terms[m][i] := [sums.count + 1, 1];
  consistent := true;
  for term in orbit do
    for move in moves do
      monomial := move.monomials[term[1]];
      coordinate := move.coordinates[term[2]];
      weight := sums.terms[term[1]][term[2]][2] * move.coordinateFactors[term[2]] * move.monomialFactors[term[1]] mod sums.p;
      if not IsBound(sums.terms[monomial][coordinate]) then
        sums.terms[monomial][coordinate] := [sums.count + 1, weight];
        Add(orbit, [monomial, coordinate]);
      fi;
      consistent := consistent and sums.terms[monomial][coordinate][2] = weight;
    od;
  od;
  if consistent then
    sums.count := sums.count + 1;
    Append(sums.alive, orbit);
  else
    for term in orbit do
      sums.terms[term[1]][term[2]] := false;
    od;
  fi;
end;

# A basis of the maps that commute with those of the elements that are monomial matrices: the signed sums over orbits of terms.
# For monomial m in coordinate i, terms[m][i] is [the sum that holds it, its coefficient there], or false if no sum does.
OrbitSums := function(P, elements, p)
  local isMonomial, moves, sums, m, i;
  isMonomial := g -> ForAll(g, row -> Number(row, x -> x <> 0) = 1);
  moves := List(Filtered(elements, isMonomial), g -> MoveOf(P, g, p));
  sums := rec(p := p, count := 0, terms := List(P.support, monomial -> []), alive := []);
  for m in [1 .. Length(P.support)] do
    for i in [1 .. P.d] do
      if not IsBound(sums.terms[m][i]) then
        SumOrbit(sums, moves, m, i);
      fi;
    od;
  od;
  return sums;
end;

# The values of the sums, with a row for each coordinate, when the monomials have the given values.
SumValues := function(P, sums, monomialValues)
  local rows, term, row, entry;
  rows := NullMat(P.d, sums.count);
  for term in sums.alive do
    row := rows[term[2]];
    entry := sums.terms[term[1]][term[2]];
    row[entry[1]] := (row[entry[1]] + entry[2] * monomialValues[term[1]]) mod sums.p;
  od;
  return rows;
end;

SumValuesAt := {P, sums, x} -> SumValues(P, sums, List(P.support, monomial -> Product(x{monomial}) mod sums.p));

# The generators modulo the prime, in the coordinates of the frame if there is one.
ReducedGenerators := function(P, evidence)
  local p, generators, inverse;
  p := evidence.prime;
  generators := Residue(P.generators, evidence.conductor, evidence.root, p);
  if not IsBound(evidence.frame) then
    return generators;
  fi;
  Need(IsBound(P.features.degrees), "a frame needs features given by degrees");
  inverse := InverseModulo(evidence.frame, P.d, p, "the frame is singular");
  return List(generators, g -> inverse * g * evidence.frame mod p);
end;

# Linear conditions on the coefficients of the sums. Every equivariant map meets them, and once r dimensions are left, nothing else does.
EquivarianceConditions := function(P, evidence, generators, sums, r)
  local p, conditions, rows, relation, idle, before, x, atX, g;
  p := evidence.prime;
  conditions := NewEchelon(p);
  if not P.monomial then
    rows := Residue(P.rows, evidence.conductor, evidence.root, p);
    Need(AddRows(NewEchelon(p), rows) = Length(rows), "the features are dependent modulo the prime");
    for relation in NullspaceMat(TransposedMat(rows) * One(GF(p))) do
      AddRows(conditions, SumValues(P, sums, List(relation, Int)));
    od;
  fi;

  # f(gx) = g f(x) at random points, until enough conditions are found or 20 points have added none.
  idle := 0;
  while sums.count - Length(conditions.rows) > r and idle < 20 do
    before := Length(conditions.rows);
    x := RandomResidues(P.d, p);
    atX := SumValuesAt(P, sums, x);
    for g in generators do
      AddRows(conditions, SumValuesAt(P, sums, g * x mod p) - g * atX);
    od;
    if Length(conditions.rows) = before then
      idle := idle + 1;
    fi;
  od;
  Need(sums.count - Length(conditions.rows) = r, "the equivariant maps modulo the prime were not found");
  return conditions;
end;

# The coefficients on the sums of a system that is given by one term of each.
WitnessSystem := function(P, sums, system)
  local coefficients, i, term, entry;
  coefficients := ListWithIdenticalEntries(sums.count, 0);
  for i in [1 .. P.d] do
    for term in system[i] do
      entry := sums.terms[PlaceOf(P.support, term[1])][i];
      Need(entry <> false and IsInt(term[2]), "the witness has a term whose orbit sum vanishes");
      coefficients[entry[1]] := (coefficients[entry[1]] + term[2] / entry[2]) mod sums.p;
    od;
  od;
  return coefficients;
end;

# Checks that the space is the direct sum of the summands, and that each is invariant. Gives the matrix
# that takes a state to its components along their vectors, and the summand that each vector belongs to.
SplitIntoSummands := function(d, summands, generators, p)
  local fromBasis, toBasis, owner, g, inBasis;
  Need(ForAll(summands, s -> ForAll(s.basis, vector -> IsResidueVector(vector, d))), "the summands have the wrong dimension");
  fromBasis := TransposedMat(Concatenation(List(summands, s -> s.basis)));
  toBasis := InverseModulo(fromBasis, d, p, "the summands' vectors are not a basis");
  owner := Concatenation(List([1 .. Length(summands)], i -> List(summands[i].basis, vector -> i)));
  for g in generators do
    inBasis := toBasis * g * fromBasis mod p;
    Need(ForAll([1 .. d], i -> ForAll([1 .. d], j -> owner[i] = owner[j] or inBasis[i][j] = 0)), "a summand is not invariant");
  od;
  return rec(toBasis := toBasis, owner := owner);
end;

# Checks that T steps suffice, and that each summand has as many parameters as it says.
CheckWitness := function(P, evidence, T, r)
  local p, witness, generators, elements, sums, conditions, system, parameters, splitting, maps, designs, x, t, atX, components, i, owner;
  p := evidence.prime;
  witness := evidence.witness;
  generators := ReducedGenerators(P, evidence);
  elements := ShallowCopy(generators);
  if IsBound(evidence.words) then
    Append(elements, List(evidence.words, word -> Product(generators{word}, IdentityMat(P.d)) mod p));
  fi;
  sums := OrbitSums(P, elements, p);
  conditions := EquivarianceConditions(P, evidence, generators, sums, r);

  Need(Length(witness.system) = P.d and IsResidueVector(witness.start, P.d), "the witness has the wrong dimension");
  system := WitnessSystem(P, sums, witness.system);
  Need(ForAll(conditions.rows, row -> row * system mod p = 0), "the witness system is not equivariant");

  parameters := List(witness.summands, s -> s.parameters);
  Need(Sum(parameters) = r and ForAll(parameters, u -> IsInt(u) and u >= 0), "the summands' parameters do not add up");
  splitting := SplitIntoSummands(P.d, witness.summands, generators, p);

  # Random equivariant maps as columns, three more than a summand needs. Their components in each summand must reach full rank.
  maps := TransposedMat(List([1 .. Maximum(parameters) + 3], j -> RandomKernelVector(conditions, sums.count)));
  designs := List(parameters, u -> NewEchelon(p));
  x := witness.start;
  for t in [1 .. T] do
    atX := SumValuesAt(P, sums, x);
    components := splitting.toBasis * (atX * maps mod p);
    for i in [1 .. P.d] do
      owner := splitting.owner[i];
      AddRows(designs[owner], [components[i]{[1 .. parameters[owner] + 3]}]);
    od;
    x := atX * system mod p;
  od;
  Need(List(designs, design -> Length(design.rows)) = parameters, "the witness does not reach full rank");
end;

## The rule "products": a witness whose maps are power sums over orbits, times invariants

# The forms and the vectors, as rows, in the orbit of a pair. An element g takes (form, vector) to (form g^-1, g vector).
PairOrbit := function(orbit, generators, p)
  local moves, pairs, seen, pair, image;
  moves := List(generators, g -> [InverseModulo(g, Length(g), p, "a generator is singular modulo the prime"), g]);
  pairs := [[orbit.form, orbit.vector] mod p];
  seen := Set(pairs);
  for pair in pairs do
    for image in List(moves, move -> [pair[1] * move[1], move[2] * pair[2]] mod p) do
      if not image in seen then
        AddSet(seen, image);
        Add(pairs, image);
      fi;
    od;
  od;
  return rec(forms := List(pairs, pair -> pair[1]), vectors := List(pairs, pair -> pair[2]));
end;

# Checks that T steps suffice, and that each summand has as many parameters as it says.
CheckProductWitness := function(P, evidence, T, r)
  local p, witness, generators, splitting, places, actions, sums, orbit, pairs, degrees, degreeOf, product, source, i, summand,
    designs, x, t, powers, values, invariants, rows;
  p := evidence.prime;
  witness := evidence.witness;
  generators := ReducedGenerators(P, evidence);
  Need(Sum(witness.summands, s -> s.parameters) = r, "the summands' parameters do not add up");
  splitting := SplitIntoSummands(P.d, witness.summands, generators, p);
  places := List([1 .. Length(witness.summands)], i -> Positions(splitting.owner, i));
  actions := List([1 .. Length(places)], i ->
    List(generators, g -> splitting.toBasis{places[i]} * g * TransposedMat(witness.summands[i].basis) mod p));

  sums := [];
  for orbit in witness.orbits do
    Need(orbit.degrees <> [] and IsSSortedList(orbit.degrees), "the degrees of an orbit do not rise");
    pairs := PairOrbit(orbit, generators, p);
    Append(sums, List(orbit.degrees, k -> rec(pairs := pairs, degree := k)));
  od;

  # Invariant 0 is the constant 1, so invariant j has the place j + 1.
  degrees := [0];
  degreeOf := product -> sums[product[1]].degree + degrees[product[2] + 1];
  for product in witness.invariants do
    Add(degrees, degreeOf(product));
  od;

  # A summand without maps takes those of its source: the last one that has some, on which the group must have the same matrices.
  source := [];
  for i in [1 .. Length(places)] do
    summand := witness.summands[i];
    source[i] := Last([1 .. i], j -> IsBound(witness.summands[j].maps));
    Need(source[i] <> fail and actions[i] = actions[source[i]] and Length(places[i]) = Length(places[source[i]]), "a summand is no copy");
    Need(Length(summand.weights) = summand.parameters and Length(witness.summands[source[i]].maps) = summand.parameters,
      "a summand has the wrong number of maps or weights");
    Need(ForAll(witness.summands[source[i]].maps, map -> degreeOf(map) in P.features.degrees), "a map leaves the span of the features");
  od;

  designs := List(places, place -> NewEchelon(p));
  x := witness.start;
  for t in [1 .. T] do
    powers := List(sums, sum -> List(sum.pairs.forms * x, value -> PowerModInt(value mod p, sum.degree, p)));
    values := List([1 .. Length(sums)], j -> splitting.toBasis * (powers[j] * sums[j].pairs.vectors) mod p);
    invariants := [1];
    for product in witness.invariants do
      Add(invariants, Sum(powers[product[1]]) * invariants[product[2] + 1] mod p);
    od;
    x := 0 * x;
    for i in Filtered([1 .. Length(places)], i -> witness.summands[i].parameters > 0) do
      summand := witness.summands[i];
      rows := List(places[source[i]], k -> List(witness.summands[source[i]].maps, map -> values[map[1]][k] * invariants[map[2] + 1] mod p));
      if source[i] = i then
        AddRows(designs[i], rows);
      fi;
      x := (x + rows * summand.weights * summand.basis) mod p;
    od;
  od;
  Need(ForAll(source, i -> Length(designs[i].rows) = witness.summands[i].parameters), "the witness does not reach full rank");
end;

## The rank rule: lower bounds

PassesMillerRabin := function(q)
  local twos, x;
  twos := PValuation(q - 1, 2);
  x := PowerModInt(Random(1, q - 1), (q - 1) / 2 ^ twos, q);
  return x = 1 or ForAny([0 .. twos - 1], i -> PowerModInt(x, 2 ^ i, q) = q - 1);
end;

# A probable prime that is 1 modulo n.
RandomPrimeModulus := function(n, bits)
  local draw, q;
  for draw in [1 .. 2 ^ 20] do
    q := 1 + n * Random(2 ^ bits, 2 ^ (bits + 1) - 1);
    if Gcd(q, Factorial(100)) = 1 and ForAll([1 .. 75], round -> PassesMillerRabin(q)) then
      return q;
    fi;
  od;
  Need(false, "no prime was found");
end;

RandomRootOfUnity := function(n, q)
  local root;
  repeat
    root := PowerModInt(Random(1, q - 1), (q - 1) / n, q);
  until ForAll(PrimeDivisors(n), prime -> PowerModInt(root, n / prime, q) <> 1);
  return root;
end;

ScalarsOf := map -> List(Concatenation(map), term -> term[2]);

WithoutDenominators := function(map)
  local multiple;
  multiple := Lcm(List(ScalarsOf(map), DenominatorCyc));
  return List(map, f -> List(f, term -> [term[1], multiple * term[2]]));
end;

# Along a random trajectory modulo q the rank must stay below the number of maps. For an infinite threshold it must
# also stall among the steps from number d on, since it then never rises again.
CheckTrajectory := function(d, maps, q, steps, infinite)
  local x, parameters, allSteps, laterSteps, t, values, before, after;
  x := RandomResidues(d, q);
  parameters := RandomResidues(Length(maps), q);
  allSteps := NewEchelon(q);
  laterSteps := NewEchelon(q);
  for t in [0 .. steps - 1] do
    values := List(maps, map -> MapValue(map, x, q));
    Need(AddRows(allSteps, TransposedMat(values)) < Length(maps), "a sampled trajectory determines the system sooner");
    if infinite and t >= d then
      before := Length(laterSteps.rows);
      after := AddRows(laterSteps, TransposedMat(values));
      Need(after = before or t < steps - 1, "the rank still rises at the last step");
    fi;
    x := parameters * values mod q;
  od;
end;

# Each trial errs with a chance below 2^-128. The size of its prime comes from proofs/error-bounds.md.
CheckSampled := function(P, claim, lower)
  local r, infinite, steps, basis, scalars, n, height, degree, minorDegree, bits, trial, q, root;
  r := claim.parameters;
  Need(Length(lower.basis) = r, "the basis is incomplete");
  NeedIndependentMaps(P, lower.basis);
  infinite := claim.threshold = "infinite";
  if infinite then
    steps := lower.steps;
    Need(steps > P.d, "too few steps");
  else
    steps := claim.threshold - 1;
  fi;

  basis := List(lower.basis, WithoutDenominators);
  scalars := Concatenation(List(basis, ScalarsOf));
  n := Conductor(scalars);
  height := Sum(scalars, scalar -> Sum(COEFFS_CYC(scalar), AbsInt));
  degree := Maximum(1, Maximum(List(P.support, Length)));
  minorDegree := r * steps * degree ^ steps;
  bits := 152 + Log2Int(Maximum(1, n * minorDegree * (1 + Log2Int(r * height))));
  for trial in [1 .. QuoInt(127 - claim.errorBoundLog2, 128)] do
    q := RandomPrimeModulus(n, bits);
    root := RandomRootOfUnity(n, q);
    CheckTrajectory(P.d, List(basis, map -> ReducedMap(map, n, root, q)), q, steps, infinite);
  od;
end;

# The number of independent invariants q for which q*f is in the span of the features. The map f is x, or another of a given degree.
CountInvariantFactors := function(P, degree)
  local factors, quotients, isUsable;
  Need(P.monomial, "the features are not single monomials");
  if IsBound(P.features.degrees) then
    Need(CountMaps(P, rec(degrees := [degree])) > 0, "no equivariant map has the degree of the lower bound");
    factors := rec(degrees := List(Filtered(P.features.degrees, k -> k >= degree), k -> k - degree));
  else
    quotients := List(Filtered(P.support, monomial -> 1 in monomial), monomial -> monomial{[2 .. Length(monomial)]});
    isUsable := monomial -> ForAll([1 .. P.d], i -> SortedList(Concatenation(monomial, [i])) in P.support);
    factors := rec(polynomials := List(Filtered(quotients, isUsable), monomial -> [[monomial, 1]]));
  fi;
  return Sum(P.classes, class -> class.share * FeatureTrace(P, factors, class.g));
end;

# Gives a number of independent equivariant maps, and the most dimensions that their values at one state span.
ThinSubspace := function(P, evidence)
  local lower, summand, annihilates, x, values;
  lower := evidence.lower;
  if lower.rule = "summand" then
    summand := evidence.witness.summands[lower.index];
    return rec(maps := summand.parameters, span := Length(summand.basis));
  elif lower.rule = "invariants" then
    # The maps q(x)*f(x) are all multiples of f(x).
    if IsBound(lower.degree) then
      return rec(maps := CountInvariantFactors(P, lower.degree), span := 1);
    fi;
    return rec(maps := CountInvariantFactors(P, 1), span := 1);
  fi;

  Need(lower.rule = "thin", "the rule of the lower bound is unknown");
  NeedIndependentMaps(P, lower.maps);
  annihilates := {a, f} -> IsZero(Sum([1 .. P.d], i -> Substituted(a[i], P.x) * Substituted(f[i], P.x)));
  Need(ForAll(lower.annihilators, a -> Length(a) = P.d and ForAll(lower.maps, f -> annihilates(a, f))),
    "an annihilator does not annihilate every map");

  # The annihilators' rank at one point is at most their generic rank. The zero row keeps the matrix from being empty.
  x := RandomResidues(P.d, 2 ^ 32);
  values := List(lower.annihilators, a -> List(a, f -> Substituted(f, x)));
  return rec(maps := Length(lower.maps), span := P.d - RankMat(Concatenation([0 * x], values)));
end;

CheckRankRule := function(problem, claim, evidence)
  local P, g, r, T, p, thin;
  Need(evidence.rule = "rank" or IsBound(problem.features.degrees) and IsDuplicateFree(problem.features.degrees),
    "the rule needs features given by distinct degrees");
  P := ExactProblem(problem, evidence.rule = "rank" or IsBound(evidence.lower) and evidence.lower.rule in ["thin", "sampled"]);
  T := claim.threshold;
  p := evidence.prime;

  # This is only for its check that the features are closed under the group.
  for g in P.generators do
    FeatureTrace(P, P.features, g);
  od;

  r := CountMaps(P, P.features);
  Need(claim.parameters = r, Concatenation("the equivariant maps have dimension ", String(r)));
  Need((T = 0) = (r = 0), "the threshold is 0 exactly when there are no parameters");
  Need(p < 2 ^ 23 and IsPrimeInt(p) and p > P.d + 1, "the prime is unsuitable");
  Need(evidence.conductor > 0 and OrderMod(evidence.root, p) = evidence.conductor, "the root does not have the conductor as its order");
  Need((claim.status = "probable") = (r > 0 and evidence.lower.rule = "sampled"), "the status does not fit the evidence");
  Need(IsBound(evidence.lower) = (r > 0), "a lower bound goes with a threshold above 0, and with no other");
  Need(IsBound(evidence.witness) = (r > 0 and T <> "infinite"), "a witness goes with a finite threshold above 0, and with no other");
  if r = 0 then
    return;
  fi;

  Need(IsBound(evidence.lower.steps) = (T = "infinite"), "a number of steps goes with an infinite threshold, and with no other");
  if T <> "infinite" then
    Need(T <= P.d + r, "a finite threshold is at most the dimension plus the number of parameters");
    if evidence.rule = "rank" then
      CheckWitness(P, evidence, T, r);
    else
      CheckProductWitness(P, evidence, T, r);
    fi;
  fi;
  if evidence.lower.rule = "sampled" then
    CheckSampled(P, claim, evidence.lower);
  else
    Need(T <> "infinite", "an infinite threshold needs the sampled rule");
    thin := ThinSubspace(P, evidence);
    Need(thin.maps > (T - 1) * thin.span, "the lower bound falls short of the threshold");
  fi;
end;

# Gives "confirmed", or does not return.
RunCheck := function(seed, certificate)
  local claim, evidence;
  Reset(GlobalMersenneTwister, seed);
  claim := certificate.claim;
  evidence := certificate.evidence;
  if evidence.rule = "orbits" then
    Need([claim.threshold, claim.parameters] = OrbitCounts(certificate.problem), "the numbers of orbits differ from the claim");
    Need(claim.status = "proved", "the status does not fit the evidence");
  else
    Need(evidence.rule in ["rank", "products"], "the rule is unknown");
    CheckRankRule(certificate.problem, claim, evidence);
  fi;
  Print(claim.status, ": threshold ", claim.threshold, ", parameters ", claim.parameters, "\n");
  return "confirmed";
end;
