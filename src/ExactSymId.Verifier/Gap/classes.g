## Format 2. Its rules are proved in proofs/classes.md. To follow the check, start from RunClassCheck, at the end.
#
# A slot is [coordinate, monomial]. From here on a map is a sorted list of [slot, coefficient], with no coefficient 0.
# The variables are the state, the earlier states, and then the inputs. The group acts on points: the state's coordinates, and then the inputs.
# GAP finds the class by exact linear algebra, and the series of a flow by Picard's iteration.

local FieldOr, CollectedMap, AsMap, Negated, SlotsOf, CoordinatesOf, CoefficientRows, RankOfMaps, IndependentSubset,
  PointOf, SlotImage, VariableForms, Defect, IsEquivariantMap, NeedGroup, ArcsOf, NeedNetworkKept, NodeVariables, TemplateOn,
  NetworkAmbient, AmbientOf, InAmbient, SlotOrbitSums, ClassDimension, NeedMapsOfClass, DeriveClass, BlocksOf, BlockAt,
  ModularClass, RandomSystem, Iterates, TaylorCoefficients, Trajectory, BlockRows, CheckDrawnWitness, SampledPrimeBits,
  CheckSampledBlock, SparseThinSubspace, CheckBlockRule, RunClassCheck;

FieldOr := function(record, name, default)
  if IsBound(record.(name)) then
    return record.(name);
  fi;
  return default;
end;

## Maps

# Adds up the coefficients of equal slots.
CollectedMap := function(entries)
  local map, entry;
  map := [];
  for entry in SortedList(entries) do
    if map <> [] and Last(map)[1] = entry[1] then
      Last(map)[2] := Last(map)[2] + entry[2];
    else
      Add(map, ShallowCopy(entry));
    fi;
  od;
  return Filtered(map, entry -> entry[2] <> 0);
end;

# From a list of [coordinate, polynomial], which is how the certificate gives a map.
AsMap := equations -> CollectedMap(Concatenation(List(equations, e -> List(e[2], term -> [[e[1], term[1]], term[2]]))));

Negated := map -> List(map, entry -> [entry[1], -entry[2]]);

SlotsOf := maps -> Set(Concatenation(maps), entry -> entry[1]);

CoordinatesOf := map -> Set(map, entry -> entry[1][1]);

# A column of zeros at the end keeps the rows from being empty.
CoefficientRows := function(maps)
  local slots;
  slots := Immutable(SlotsOf(maps));
  return List(maps, map -> Concatenation(CoefficientRow(slots, map), [0]));
end;

RankOfMaps := maps -> RankMat(CoefficientRows(Concatenation(maps, [[]])));

# The maps that are independent of the ones before them. As columns, they are those with a pivot.
IndependentSubset := function(maps)
  local heads;
  heads := SemiEchelonMat(TransposedMat(CoefficientRows(Concatenation(maps, [[]])))).heads;
  return maps{Filtered([1 .. Length(maps)], j -> heads[j] <> 0)};
end;

## The group. The record C has the dimension d, the numbers of delays, inputs, state variables and all variables n, and the group.

PointOf := function(C, variable)
  if variable <= C.states then
    return (variable - 1) mod C.d + 1;
  fi;
  return C.d + variable - C.states;
end;

SlotImage := {C, slot, g} -> [slot[1] ^ g, SortedList(List(slot[2], v -> v - PointOf(C, v) + PointOf(C, v) ^ g))];

# The vector gv, on all the variables.
VariableForms := function(C, g)
  local form;
  form := function(v)
    local row;
    row := g[PointOf(C, v)];
    return Sum(PositionsProperty(row, entry -> entry <> 0), point -> row[point] * C.x[v - PointOf(C, v) + point]);
  end;
  return List([1 .. C.n], form);
end;

# A map that is linear in the given one, and is zero exactly when that commutes with g.
Defect := function(C, map, g)
  local forms, atImage, times;
  if IsPerm(g) then
    return CollectedMap(Concatenation(List(map, entry -> [SlotImage(C, entry[1], g), entry[2]]), Negated(map)));
  fi;
  forms := VariableForms(C, g);
  atImage := List(map, entry -> [entry[1][1], TermsOf(Substituted([[entry[1][2], entry[2]]], forms))]);
  times := ListX(map, [1 .. C.d], {entry, i} -> [i, [[entry[1][2], -g[i][entry[1][1]] * entry[2]]]]);
  return AsMap(Concatenation(atImage, times));
end;

IsEquivariantMap := {C, map} -> ForAll(C.generators, g -> Defect(C, map, g) = []);

NeedGroup := function(C)
  local state, inputs, g;
  state := [1 .. C.d];
  inputs := C.d + [1 .. C.inputs];
  if C.permutes then
    Need(ForAll(C.generators, g -> OnSets(state, g) = state), "a generator mixes the state and the inputs");
    return;
  fi;
  for g in C.generators do
    Need(RankMat(g) = C.d + C.inputs, "a generator is singular");
    Need(ForAll(state, i -> ForAll(inputs, j -> g[i][j] = 0 and g[j][i] = 0)), "a generator mixes the state and the inputs");
  od;
  Need(IsFinite(Group(C.generators, IdentityMat(C.d + C.inputs))), "the group is infinite");
  C.x := List([1 .. C.n], i -> Indeterminate(Rationals, i));
end;

## The ambient space: a known map plus a linear part. That is given by its free slots, or by a basis.

# A list of [from, to, weight].
ArcsOf := function(network)
  if network.directed then
    return network.edges;
  fi;
  return Concatenation(network.edges, List(Filtered(network.edges, e -> e[1] <> e[2]), e -> e{[2, 1, 3]}));
end;

NeedNetworkKept := function(C, network)
  local K, nodes, pairs, g, onNodes;
  K := network.nodeDimension;
  nodes := Immutable(List([1 .. C.d / K], a -> (a - 1) * K + [1 .. K]));
  pairs := Set(Filtered(ArcsOf(network), arc -> arc[1] <> arc[2]), arc -> arc{[1, 2]});
  for g in C.generators do
    onNodes := PermList(List(nodes, node -> PositionSet(nodes, OnSets(node, g))));
    Need(onNodes <> fail and OnSetsTuples(pairs, onNodes) = pairs, "a generator does not keep the network");
  od;
end;

NodeVariables := {C, K, node} -> ListX([0 .. C.delays], [1 .. K], {delay, k} -> delay * C.d + (node - 1) * K + k);

# The features' monomials on some nodes and the inputs, in an order that depends only on the number of nodes.
# Those that have a variable of the second node are in "shared", and the others in "alone".
TemplateOn := function(C, problem, nodes)
  local K, variables, template, ofSecond, placed;
  K := problem.network.nodeDimension;
  variables := Concatenation(Concatenation(List(nodes, node -> NodeVariables(C, K, node))), C.states + [1 .. C.inputs]);
  template := List(SortedList(FieldOr(problem.features, "degrees", [])), k -> UnorderedTuples([1 .. Length(variables)], k));
  template := Concatenation(Concatenation(template), FieldOr(problem.features, "terms", []));
  ofSecond := monomial -> ForAny(monomial, v -> QuoInt(v - 1, K * (C.delays + 1)) = 1);
  placed := monomials -> List(monomials, monomial -> SortedList(variables{monomial}));
  return rec(all := placed(template), shared := placed(Filtered(template, ofSecond)), alone := placed(Filtered(template, m -> not ofSecond(m))));
end;

NetworkAmbient := function(C, problem)
  local K, nodes, arcs, sumOver, count, sources, arc, slots, i, monomials;
  K := problem.network.nodeDimension;
  nodes := [1 .. C.d / K];
  arcs := ArcsOf(problem.network);
  if problem.network.coupling = "identical" then
    # For each monomial of a part of the template, and each coordinate of a node, the weighted sum over some arcs.
    sumOver := function(arcs, part)
      local placed;
      placed := List(arcs, arc -> TemplateOn(C, problem, arc{[2, 1]}).(part));
      count := Length(TemplateOn(C, problem, [1, 1]).(part));
      return ListX([1 .. count], [1 .. K], {m, k} ->
        CollectedMap(List([1 .. Length(arcs)], a -> [[(arcs[a][2] - 1) * K + k, placed[a][m]], arcs[a][3]])));
    end;
    return rec(known := [], basis := IndependentSubset(Concatenation(sumOver(List(nodes, i -> [i, i, 1]), "alone"), sumOver(arcs, "all"))));
  fi;

  sources := List(nodes, i -> []);
  for arc in Filtered(arcs, arc -> arc[1] <> arc[2]) do
    Add(sources[arc[2]], arc[1]);
  od;
  slots := [];
  for i in nodes do
    if problem.network.coupling = "neighbourhood" then
      monomials := TemplateOn(C, problem, Concatenation([i], sources[i])).all;
    else
      monomials := Concatenation(List(sources[i], j -> TemplateOn(C, problem, [i, j]).shared));
      Append(monomials, TemplateOn(C, problem, [i, i]).alone);
    fi;
    Append(slots, Cartesian((i - 1) * K + [1 .. K], monomials));
  od;
  return rec(known := [], slots := Immutable(Set(slots)));
end;

AmbientOf := function(C, problem)
  local features;
  if IsBound(problem.ansatz) then
    return rec(known := AsMap(problem.ansatz.known), basis := IndependentSubset(List(problem.ansatz.maps, AsMap)));
  elif IsBound(problem.network) then
    return NetworkAmbient(C, problem);
  fi;
  features := problem.features;
  if IsBound(features.degrees) or ForAll(features.polynomials, f -> Length(MonomialsOf(f)) = 1) then
    return rec(known := [], slots := Immutable(Set(Cartesian([1 .. C.d], SupportOf(features, C.n)))));
  fi;
  return rec(known := [], basis := IndependentSubset(ListX([1 .. C.d], features.polynomials, {i, f} -> AsMap([[i, f]]))));
end;

# Whether some maps lie in the linear part.
InAmbient := function(ambient, maps)
  if IsBound(ambient.slots) then
    return IsSubset(ambient.slots, SlotsOf(maps));
  fi;
  return RankOfMaps(Concatenation(ambient.basis, maps)) = Length(ambient.basis);
end;

## The class

# The sums over those orbits that stay among the free slots.
SlotOrbitSums := function(C, slots)
  local G, seen, sums, i, orbit, places;
  G := Group(C.generators, ());
  seen := BlistList([1 .. Length(slots)], []);
  sums := [];
  for i in [1 .. Length(slots)] do
    if not seen[i] then
      orbit := Set(Orbit(G, slots[i], {slot, g} -> SlotImage(C, slot, g)));
      places := List(orbit, slot -> PositionSet(slots, slot));
      UniteBlistList([1 .. Length(slots)], seen, Filtered(places, IsInt));
      if not fail in places then
        Add(sums, List(orbit, slot -> [slot, 1]));
      fi;
    fi;
  od;
  return sums;
end;

# The dimension of the kernel of all the defects together.
ClassDimension := function(C, spanning)
  local allDefects;
  allDefects := map -> Concatenation(List([1 .. Length(C.generators)], j -> List(Defect(C, map, C.generators[j]), e -> [[j, e[1]], e[2]])));
  return Length(spanning) - RankOfMaps(List(spanning, allDefects));
end;

NeedMapsOfClass := function(C, maps)
  Need(InAmbient(C.ambient, maps), "a map is not of the form that the problem allows");
  Need(ForAll(maps, map -> IsEquivariantMap(C, map)), "a map is not equivariant");
  Need(RankOfMaps(maps) = Length(maps), "the maps are dependent");
end;

# Gives C, with the ambient space, and a basis and an offset of the class.
DeriveClass := function(problem, evidence)
  local C, r;
  C := rec(d := problem.dimension, delays := FieldOr(problem, "delays", 0), inputs := FieldOr(problem, "inputs", 0),
    flow := FieldOr(problem, "continuous", false), generators := problem.group.generators, permutes := problem.group.type = "permutations");
  C.states := C.d * (C.delays + 1);
  C.n := C.states + C.inputs;
  NeedGroup(C);
  if C.permutes and IsBound(problem.network) then
    NeedNetworkKept(C, problem.network);
  fi;
  C.ambient := AmbientOf(C, problem);
  Need(IsBound(evidence.offset) = (IsBound(problem.ansatz) and IsBound(evidence.basis)), "an offset goes with the basis of an ansatz");

  if C.permutes and IsBound(C.ambient.slots) then
    C.basis := SlotOrbitSums(C, C.ambient.slots);
    r := Length(C.basis);
  else
    C.basis := FieldOr(C.ambient, "basis", List(FieldOr(C.ambient, "slots", []), slot -> [[slot, 1]]));
    r := ClassDimension(C, C.basis);
  fi;
  if IsBound(evidence.basis) then
    C.basis := List(evidence.basis, AsMap);
    NeedMapsOfClass(C, C.basis);
  fi;
  Need(Length(C.basis) = r, Concatenation("a basis of the class has ", String(r), " maps"));

  C.offset := C.ambient.known;
  if IsBound(evidence.offset) then
    C.offset := AsMap(evidence.offset);
    Need(InAmbient(C.ambient, [CollectedMap(Concatenation(C.offset, Negated(C.ambient.known)))]), "the offset is not of the ansatz's form");
  fi;
  Need(IsEquivariantMap(C, C.offset), "the offset is not equivariant");
  return C;
end;

# A list of records, each with some coordinates and the numbers of the maps that are nonzero there.
BlocksOf := function(C)
  local label, map, joined, i, blocks, j;
  label := List([1 .. C.d], IdFunc);
  for map in C.basis do
    joined := Set(label{CoordinatesOf(map)});
    if Length(joined) > 1 then
      for i in PositionsProperty(label, old -> old in joined) do
        label[i] := joined[1];
      od;
    fi;
  od;
  blocks := List([1 .. C.d], i -> rec(coordinates := [], maps := []));
  for i in [1 .. C.d] do
    Add(blocks[label[i]].coordinates, i);
  od;
  for j in [1 .. Length(C.basis)] do
    Add(blocks[label[C.basis[j][1][1][1]]].maps, j);
  od;
  return Filtered(blocks, block -> block.maps <> []);
end;

BlockAt := function(C, coordinate)
  local block;
  block := First(C.blocks, block -> coordinate in block.coordinates);
  Need(block <> fail, "the lower bound names no block");
  return block;
end;

## Trajectories modulo a prime q

# Gives the record M. It has the monomials that occur, and each map as a list of [coordinate, the monomial's place, residue].
ModularClass := function(C, n, root, q)
  local support, reduced;
  support := Immutable(Set(SlotsOf(Concatenation(C.basis, [C.offset])), slot -> slot[2]));
  reduced := map -> List(map, entry -> [entry[1][1], PlaceOf(support, entry[1][2]), Residue(entry[2], n, root, q)]);
  return rec(q := q, support := support, basis := List(C.basis, reduced), offset := reduced(C.offset));
end;

# A function from the values of the monomials to those of the equations.
RandomSystem := function(C, M)
  local scaled, entries;
  scaled := {map, parameter} -> List(map, entry -> [entry[1], entry[2], entry[3] * parameter mod M.q]);
  entries := Concatenation(M.offset, Concatenation(List(M.basis, map -> scaled(map, Random(0, M.q - 1)))));
  return function(values)
    local result, entry;
    result := ListWithIdenticalEntries(C.d, 0);
    for entry in entries do
      result[entry[1]] := result[entry[1]] + entry[3] * values[entry[2]];
    od;
    return result mod M.q;
  end;
end;

Iterates := function(C, M, system, steps)
  local v, values;
  v := RandomResidues(C.n, M.q);
  values := [];
  while Length(values) < steps do
    Add(values, List(M.support, monomial -> Product(v{monomial}) mod M.q));
    v := Concatenation(system(Last(values)), v{[1 .. C.states - C.d]}, RandomResidues(C.inputs, M.q));
  od;
  return values;
end;

# Each round of x = x(0) + the integral of f(x, u) makes one more coefficient right. The inputs are random series.
TaylorCoefficients := function(C, M, system, count)
  local series, seriesOf, values, k, velocity, i;
  series := List([1 .. C.n], v -> RandomResidues(count, M.q));
  seriesOf := function(monomial)
    local product, v;
    product := SeriesOne([1 .. k]);
    for v in monomial do
      product := SeriesTimes(product, series[v]) mod M.q;
    od;
    return product;
  end;
  values := [];
  for k in [1 .. count] do
    Add(values, List(M.support, monomial -> seriesOf(monomial)[k]));
    velocity := system(values[k]);
    for i in [1 .. C.d] do
      series[i][k + 1] := velocity[i] / k mod M.q;
    od;
  od;
  return values;
end;

# From a random start, the values of the monomials at each step of a map, or their Taylor coefficients along a flow.
Trajectory := function(C, M, system, steps)
  if C.flow then
    return TaylorCoefficients(C, M, system, steps);
  fi;
  return Iterates(C, M, system, steps);
end;

BlockRows := function(M, block, values)
  local rows, column, entry, row;
  rows := NullMat(Length(block.coordinates), Length(block.maps));
  for column in [1 .. Length(block.maps)] do
    for entry in M.basis[block.maps[column]] do
      row := rows[PositionSorted(block.coordinates, entry[1])];
      row[column] := row[column] + entry[3] * values[entry[2]];
    od;
  od;
  return rows;
end;

## The bounds

# Every block must reach full rank on some draw. As many starts as a block has maps are enough for it.
CheckDrawnWitness := function(C, evidence, N, T)
  local M, open, draw, system, starts, steps, fills;
  Need(evidence.prime > T or not C.flow, "the prime must exceed the threshold of a flow");
  M := ModularClass(C, evidence.conductor, evidence.root, evidence.prime);
  fills := function(block)
    local echelon;
    echelon := NewEchelon(M.q);
    return ForAny(steps, values -> AddRows(echelon, BlockRows(M, block, values)) = Length(block.maps));
  end;
  open := C.blocks;
  for draw in [1 .. 3] do
    system := RandomSystem(C, M);
    starts := Minimum(N, Maximum(List(open, block -> Length(block.maps))));
    steps := Concatenation(List([1 .. starts], start -> Trajectory(C, M, system, T)));
    open := Filtered(open, block -> not fills(block));
    if open = [] then
      return;
    fi;
  od;
  Need(false, "a block does not reach full rank");
end;

# The size of the prime, for a conductor n and so many steps.
SampledPrimeBits := function(C, scalars, n, steps)
  local r, denominator, height, growth;
  r := Length(C.basis);
  denominator := Lcm(List(scalars, DenominatorCyc));
  height := denominator * (1 + Sum(scalars, scalar -> Sum(COEFFS_CYC(denominator * scalar), AbsInt)));
  growth := Maximum(1, Maximum(List(SlotsOf(Concatenation(C.basis, [C.offset])), slot -> Length(slot[2]))));
  if C.flow then
    growth := growth + 3;
  fi;
  return 152 + Log2Int(Maximum(1, n * r * steps * growth ^ steps * (1 + Log2Int(r * height))));
end;

# The block's rank must stay short. For an infinite threshold it must also stall: among all coefficients of a flow,
# and for a map among the steps whose number is at least that of the state variables.
CheckSampledBlock := function(C, claim, lower, N)
  local block, starts, steps, settling, scalars, n, trial, q, M, system, allSteps, settled, lastRows, start, values, t, rows;
  block := BlockAt(C, lower.coordinate);
  starts := N;
  settling := infinity;
  if claim.threshold = "infinite" then
    steps := lower.steps;
    settling := C.states;
    if C.flow then
      settling := 0;
    fi;
    Need(steps > Maximum(1, settling), "too few steps");
  elif C.flow then
    # Separate times are sampled as independent points.
    starts := N * (claim.threshold - 1);
    steps := 1;
  else
    steps := claim.threshold - 1;
  fi;

  scalars := ScalarsOf(Concatenation(C.basis, [C.offset]));
  n := Conductor(scalars);
  for trial in [1 .. QuoInt(127 - claim.errorBoundLog2, 128)] do
    q := RandomPrimeModulus(n, SampledPrimeBits(C, scalars, n, steps));
    M := ModularClass(C, n, RandomRootOfUnity(n, q), q);
    system := RandomSystem(C, M);
    allSteps := NewEchelon(q);
    settled := NewEchelon(q);
    lastRows := [];
    for start in [1 .. starts] do
      values := Trajectory(C, M, system, steps);
      for t in [0 .. steps - 1] do
        rows := BlockRows(M, block, values[t + 1]);
        Need(AddRows(allSteps, rows) < Length(block.maps), "the sampled steps determine the block");
        if t >= settling and t < steps - 1 then
          AddRows(settled, rows);
        elif t >= settling then
          Append(lastRows, rows);
        fi;
      od;
    od;
    t := Length(settled.rows);
    Need(AddRows(settled, lastRows) = t, "the rank still rises at the last step");
  od;
end;

# Gives a number of independent maps of the class, and the most dimensions that their values at one point span.
SparseThinSubspace := function(C, lower)
  local block, maps, named, annihilators, dotProduct, x, values;
  if lower.rule = "rows" then
    block := BlockAt(C, lower.coordinate);
    return rec(maps := Length(block.maps), span := Length(block.coordinates));
  fi;

  Need(lower.rule = "thin", "the rule of the lower bound is unknown");
  maps := List(lower.maps, AsMap);
  NeedMapsOfClass(C, maps);
  named := Set(Concatenation(lower.maps), equation -> equation[1]);
  Need(ForAll(Concatenation(lower.annihilators), equation -> equation[1] in named), "an annihilator names a coordinate that no map names");
  annihilators := List(lower.annihilators, AsMap);
  dotProduct := {a, f} -> CollectedMap(ListX(a, f, {s, t} -> s[1][1] = t[1][1], {s, t} -> [SortedList(Concatenation(s[1][2], t[1][2])), s[2] * t[2]]));
  Need(ForAll(annihilators, a -> ForAll(maps, f -> dotProduct(a, f) = [])), "an annihilator does not annihilate every map");

  # The annihilators' rank at one point is at most their generic rank.
  x := RandomResidues(C.n, 2 ^ 32);
  values := List(annihilators, a -> CollectedMap(List(a, entry -> [entry[1][1], entry[2] * Product(x{entry[1][2]})])));
  return rec(maps := Length(maps), span := Length(named) - RankOfMaps(values));
end;

CheckBlockRule := function(problem, claim, evidence, N)
  local C, r, T, p, thin;
  C := DeriveClass(problem, evidence);
  r := Length(C.basis);
  T := claim.threshold;
  p := evidence.prime;
  Need(claim.parameters = r, Concatenation("the class has dimension ", String(r)));
  Need((T = 0) = (r = 0), "the threshold is 0 exactly when there are no parameters");
  Need(p < 2 ^ 23 and IsPrimeInt(p) and p > 2, "the prime is unsuitable");
  Need(evidence.conductor > 0 and OrderMod(evidence.root, p) = evidence.conductor, "the root does not have the conductor as its order");
  Need(IsBound(evidence.lower) = (r > 0), "a lower bound goes with a threshold above 0, and with no other");
  Need((claim.status = "probable") = (r > 0 and evidence.lower.rule = "sampled"), "the status does not fit the evidence");
  if r = 0 then
    return;
  fi;

  C.blocks := BlocksOf(C);
  Need(IsBound(evidence.lower.steps) = (T = "infinite"), "a number of steps goes with an infinite threshold, and with no other");
  if T <> "infinite" then
    Need(T <= C.states + r, "a finite threshold is at most the number of state variables plus that of parameters");
    CheckDrawnWitness(C, evidence, N, T);
  fi;
  if evidence.lower.rule = "sampled" then
    CheckSampledBlock(C, claim, evidence.lower, N);
  else
    thin := SparseThinSubspace(C, evidence.lower);
    Need(thin.maps > (T - 1) * N * thin.span, "the lower bound falls short of the threshold");
  fi;
end;

# Gives "confirmed", or does not return.
RunClassCheck := function(seed, certificate)
  local problem, claim, N, counts;
  Reset(GlobalMersenneTwister, seed);
  problem := certificate.problem;
  claim := certificate.claim;
  N := FieldOr(problem, "trajectoryCount", 1);
  if certificate.evidence.rule = "orbits" then
    Need(FieldOr(problem, "delays", 0) + FieldOr(problem, "inputs", 0) = 0 and not FieldOr(problem, "continuous", false),
      "the orbit rule does not cover flows, delays or inputs");
    counts := OrbitCounts(problem);
    Need([claim.threshold, claim.parameters] = [QuoInt(counts[1] + N - 1, N), counts[2]], "the numbers of orbits differ from the claim");
    Need(claim.status = "proved", "the status does not fit the evidence");
  else
    Need(certificate.evidence.rule = "blocks", "the rule is unknown");
    CheckBlockRule(problem, claim, certificate.evidence, N);
  fi;
  Print(claim.status, ": threshold ", claim.threshold, ", parameters ", claim.parameters, "\n");
  return "confirmed";
end;
