# The rules are proved in ExactSymId's proofs/ folder. GAP decides by its own methods that the group is finite, and finds
# the number of parameters from characters. A monomial is a sorted list of variables, a polynomial a list of
# [monomial, coefficient], and a map a list of polynomials. Matrices act on columns.

local Need, SupportOf, HasMonomialFeatures, PlaceOf, CoefficientRow, Variables, Substituted, TermsOf, LinearForms,
  NamedDegree, NamedGenerators, CycleSeries, OrbitCounts, NewEchelon, AddRows, RandomResidues, RandomKernelVector,
  IsResidueVector, InverseModulo, Residue, MapValue, ReducedMap, ExactProblem, FeatureTrace, NeedIndependentMaps,
  OrbitSums, CheckWitness, PassesMillerRabin, CheckSampled, ThinSubspace, CheckRankRule, RunCheck;

Need := function(holds, failure)
  if holds <> true then Print("rejected: ", failure, "\n"); ForceQuitGap(1); fi;
end;

## Features

SupportOf := function(problem)
  if IsBound(problem.features.degrees) then
    Need(IsDuplicateFree(problem.features.degrees), "a degree is repeated");
    return Union(List(problem.features.degrees, k -> UnorderedTuples([1 .. problem.dimension], k)));
  fi;
  return Union(List(problem.features.polynomials, f -> List(Filtered(f, t -> t[2] <> 0), t -> t[1])));
end;

HasMonomialFeatures := problem -> IsBound(problem.features.degrees) or
  (ForAll(problem.features.polynomials, f -> Number(f, t -> t[2] <> 0) = 1)
   and Length(problem.features.polynomials) = Length(SupportOf(problem)));

PlaceOf := function(support, monomial)
  local i;
  i := PositionSorted(support, monomial);
  Need(i <= Length(support) and support[i] = monomial, "a map or the image of a feature leaves the span of the features");
  return i;
end;

CoefficientRow := function(support, f)
  local row, t;
  row := ListWithIdenticalEntries(Length(support), 0);
  for t in f do if t[2] <> 0 then row[PlaceOf(support, t[1])] := t[2]; fi; od;
  return row;
end;

Variables := d -> List([1 .. d], i -> Indeterminate(Rationals, i));

# The value at a vector of GAP polynomials, and the way back to a list of terms.
Substituted := {f, x} -> Sum(f, t -> t[2] * Product(x{t[1]}, One(x[1])), Zero(x[1]));

TermsOf := function(polynomial)
  local e;
  e := ExtRepPolynomialRatFun(polynomial);
  return List([2, 4 .. Length(e)], i ->
    [Concatenation(List([2, 4 .. Length(e[i - 1])], j -> ListWithIdenticalEntries(e[i - 1][j], e[i - 1][j - 1]))), e[i]]);
end;

LinearForms := {g, x} -> List(g, row -> Sum([1 .. Length(x)], i -> row[i] * x[i]));

## The orbit rule

NamedDegree := function(tree)
  if tree.type = "product" then return Sum(tree.factors, NamedDegree); fi;
  if tree.type = "wreath" then return NamedDegree(tree.base) * NamedDegree(tree.top); fi;
  return tree.degree;
end;

NamedGenerators := function(tree)
  local n, shifted, parts, sizes, b;
  n := NamedDegree(tree);
  shifted := {part, offset} -> List(NamedGenerators(part), g -> PermList(Concatenation([1 .. offset], offset + ListPerm(g, NamedDegree(part)))));
  if tree.type = "product" then
    parts := tree.factors; sizes := List(parts, NamedDegree);
    return Concatenation(List([1 .. Length(parts)], i -> shifted(parts[i], Sum(sizes{[1 .. i - 1]}))));
  elif tree.type = "wreath" then
    b := NamedDegree(tree.base);
    return Concatenation(Concatenation(List([0 .. n / b - 1], i -> shifted(tree.base, b * i))),
      List(NamedGenerators(tree.top), g -> PermList(Concatenation(List([1 .. n / b], i -> b * (i ^ g - 1) + [1 .. b])))));
  elif tree.type = "symmetric" then return GeneratorsOfGroup(SymmetricGroup(n));
  elif tree.type = "alternating" then return GeneratorsOfGroup(AlternatingGroup(n));
  elif tree.type = "cyclic" then return [PermList([1 .. n] mod n + 1)];
  elif tree.type = "dihedral" then return [PermList([1 .. n] mod n + 1), PermList(Reversed([1 .. n]))];
  fi;
  return [];
end;

# The cycle index and its derivative in p_1, at p_j = f(t^j). A series is the list of its first coefficients.
CycleSeries := function(tree, f)
  local K, one, times, power, p, n, a, b, part, rotations, multisets;
  K := Length(f) - 1; one := 0 * f; one[1] := 1;
  times := {u, v} -> List([0 .. K], k -> u{[1 .. k + 1]} * v{[k + 1, k .. 1]});
  power := function(u, e)
    if e = 0 then return one; elif IsOddInt(e) then return times(u, power(u, e - 1)); fi;
    return power(times(u, u), e / 2);
  end;
  p := j -> List([0 .. K], function(k) if k mod j = 0 then return f[k / j + 1]; fi; return 0; end);
  # The coefficient of u^m in the product of (1 - sign u t^k)^(-sign f_k): multisets for sign 1, and sets for sign -1.
  multisets := function(m, sign)
    local rows, k, shift;
    rows := Concatenation([one], List([1 .. Minimum(m, K)], j -> 0 * f));
    shift := {u, s} -> Concatenation(0 * [1 .. s], u){[1 .. K + 1]};
    for k in [1 .. K] do
      rows := List([0 .. Length(rows) - 1], j -> Sum([0 .. Minimum(j, QuoInt(K, k))], i ->
        (-sign) ^ i * Binomial(-sign * f[k + 1], i) * shift(rows[j - i + 1], i * k)));
    od;
    return Sum(Filtered([0 .. Length(rows) - 1], j -> sign = 1 or j >= m - 1), j -> rows[j + 1], 0 * f);
  end;
  if tree.type = "product" then
    a := [one, 0 * f];
    for part in tree.factors do b := CycleSeries(part, f); a := [times(a[1], b[1]), times(a[1], b[2]) + times(a[2], b[1])]; od;
    return a;
  elif tree.type = "wreath" then
    a := CycleSeries(tree.base, f); b := CycleSeries(tree.top, a[1]);
    return [b[1], times(b[2], a[2])];
  fi;
  n := tree.degree;
  if tree.type = "trivial" or n = 1 then return [power(f, n), n * power(f, n - 1)]; fi;
  if tree.type = "symmetric" then return List([n, n - 1], m -> multisets(m, 1)); fi;
  if tree.type = "alternating" then return List([n, n - 1], m -> multisets(m, 1) + multisets(m, -1)); fi;
  rotations := [Sum(DivisorsInt(n), c -> Phi(c) * power(p(c), n / c)) / n, power(f, n - 1)];
  if tree.type = "cyclic" then return rotations; fi;
  a := power(p(2), QuoInt(n - 1, 2));
  if IsOddInt(n) then return (rotations + [times(f, a), a]) / 2; fi;
  return (rotations + [times(a, p(2) + times(f, f)) / 2, times(f, a)]) / 2;
end;

# Gives [threshold, parameters].
OrbitCounts := function(problem)
  local d, group, degrees, series, generators, support, count, G, top;
  d := problem.dimension; group := problem.group;
  Need(HasMonomialFeatures(problem), "the features are not distinct single monomials");
  if not IsBound(group.generators) and IsBound(problem.features.degrees) then
    degrees := problem.features.degrees;
    Need(ForAny(degrees, k -> k >= 1), "the features are constant");
    series := CycleSeries(group, 1 + 0 * [0 .. Maximum(degrees)]);
    return [Sum(series[1]{degrees + 1}), Sum(degrees, k -> Sum(series[2]{[1 .. k + 1]}))];
  elif group.type = "matrices" then
    generators := List(group.generators, g -> PermList(List(TransposedMat(g), column -> Position(IdentityMat(d), column))));
    Need(not fail in generators, "a generator is not a permutation matrix");
  elif group.type = "permutations" then generators := group.generators;
  else generators := NamedGenerators(group);
  fi;
  support := SupportOf(problem); top := Maximum(List(support, Length));
  Need(ForAny([1 .. top], q -> (q >= 2 or top = 1) and ForAll([1 .. d], i -> ListWithIdenticalEntries(q, i) in support)),
    "the features are not linear or affine, and hold no common power of all the variables");
  count := H -> Length(OrbitsPerms(List(GeneratorsOfGroup(H), g ->
    PermList(List(support, m -> PlaceOf(support, SortedList(OnTuples(m, g)))))), [1 .. Length(support)]));
  G := Group(generators, ());
  return [count(G), Sum(OrbitsDomain(G, [1 .. d]), orbit -> count(Stabilizer(G, orbit[1])))];
end;

## Linear algebra modulo a prime, on lists of integers

NewEchelon := q -> rec(q := q, rows := [], pivots := []);

# Adds rows, and gives the rank.
AddRows := function(e, rows)
  local row, i;
  for row in rows do
    row := row mod e.q;
    for i in [1 .. Length(e.rows)] do
      if row[e.pivots[i]] <> 0 then row := (row - row[e.pivots[i]] * e.rows[i]) mod e.q; fi;
    od;
    i := PositionProperty(row, x -> x <> 0);
    if i <> fail then Add(e.pivots, i); Add(e.rows, (1 / row[i] mod e.q) * row mod e.q); fi;
  od;
  return Length(e.rows);
end;

RandomResidues := {n, q} -> List([1 .. n], i -> Random(0, q - 1));

RandomKernelVector := function(e, n)
  local v, i;
  v := RandomResidues(n, e.q);
  for i in Reversed([1 .. Length(e.rows)]) do v[e.pivots[i]] := (v[e.pivots[i]] - e.rows[i] * v) mod e.q; od;
  return v;
end;

# GAP pads vectors of unequal length without a word, so shapes are checked first.
IsResidueVector := {v, d} -> Length(v) = d and ForAll(v, IsInt);

InverseModulo := function(m, d, p, failure)
  Need(Length(m) = d and ForAll(m, row -> IsResidueVector(row, d)) and AddRows(NewEchelon(p), m) = d, failure);
  return List(Inverse(m * One(GF(p))), row -> List(row, Int));
end;

# The image of a cyclotomic, or of nested lists of them, when w stands for E(n).
Residue := function(x, n, w, q)
  local c;
  if IsList(x) then return List(x, y -> Residue(y, n, w, q)); fi;
  Need(n mod Conductor(x) = 0 and DenominatorCyc(x) mod q <> 0, "a scalar has no image modulo the prime");
  c := COEFFS_CYC(x);
  return Sum([1 .. Length(c)], i -> (c[i] mod q) * PowerModInt(w, (i - 1) * n / Length(c), q)) mod q;
end;

MapValue := {map, x, q} -> List(map, f -> Sum(f, t -> t[2] * Product(x{t[1]})) mod q);

ReducedMap := {map, n, w, q} -> List(map, f -> List(f, t -> [t[1], Residue(t[2], n, w, q)]));

## The rank rule: characteristic zero

# The group, its classes, and the features with their span.
ExactProblem := function(problem)
  local P, G, matrix, g;
  P := rec(d := problem.dimension, support := SupportOf(problem), x := Variables(problem.dimension), monomial := HasMonomialFeatures(problem));
  if problem.group.type = "permutations" then
    G := Group(problem.group.generators, ()); matrix := g -> TransposedMat(PermutationMat(g, P.d));
  else
    Need(ForAll(problem.group.generators, g -> DimensionsMat(g) = [P.d, P.d] and RankMat(g) = P.d), "a generator is singular");
    G := Group(problem.group.generators, IdentityMat(P.d)); matrix := IdFunc;
    Need(IsFinite(G), "the group is infinite");
  fi;
  P.generators := List(problem.group.generators, matrix);
  P.classes := List(ConjugacyClasses(G), c -> rec(share := Size(c) / Size(G), g := matrix(Representative(c))));
  P.features := problem.features;
  if IsBound(P.features.polynomials) then
    P.rows := List(P.features.polynomials, f -> CoefficientRow(P.support, f));
    Need(P.monomial or (P.support <> [] and RankMat(P.rows) = Length(P.rows)), "the features are dependent");
  fi;
  return P;
end;

# The trace of f -> f(gx) on some features. It also checks that g keeps their span.
FeatureTrace := function(P, features, g)
  local h, traces, k, support, rows, images, forms;
  if IsBound(features.degrees) then
    h := [1]; traces := [];
    for k in [1 .. MaximumList(features.degrees, 0)] do Add(traces, TraceMat(g ^ k)); Add(h, traces * Reversed(h) / k); od;
    return Sum(features.degrees, k -> h[k + 1]);
  fi;
  support := SupportOf(rec(features := features)); forms := LinearForms(g, P.x);
  rows := List(features.polynomials, f -> CoefficientRow(support, f));
  images := List(features.polynomials, f -> SolutionMat(rows, CoefficientRow(support, TermsOf(Substituted(f, forms)))));
  Need(not fail in images, "the features are not closed under the group");
  return Sum([1 .. Length(rows)], i -> images[i][i]);
end;

NeedIndependentMaps := function(P, maps)
  local rows, map, g, forms;
  rows := List(maps, map -> List(map, f -> CoefficientRow(P.support, f)));
  Need(ForAll(rows, map -> Length(map) = P.d and (P.monomial or ForAll(map, f -> SolutionMat(P.rows, f) <> fail))), "a map leaves the span of the features");
  Need(maps <> [] and RankMat(List(rows, Concatenation)) = Length(maps), "the maps are dependent");
  for g in P.generators do
    forms := LinearForms(g, P.x);
    for map in maps do
      Need(List(map, f -> Substituted(f, forms)) = LinearForms(g, List(map, f -> Substituted(f, P.x))), "a map is not equivariant");
    od;
  od;
end;

## The rank rule: the witness

# The signed orbit sums under monomial matrices. S.terms[m][i] is [sum, coefficient] for monomial m in coordinate i, or false.
OrbitSums := function(P, elements, p)
  local S, moves, m, i, orbit, term, move, j, k, weight, consistent;
  moves := List(elements, function(g)
    local images, c;
    images := List(TransposedMat(g), PositionNonZero); c := List([1 .. P.d], i -> g[images[i]][i]);
    return rec(images := images, c := c, monomials := List(P.support, m -> PlaceOf(P.support, SortedList(images{m}))),
      factors := List(P.support, m -> 1 / Product(c{m}) mod p));
  end);
  S := rec(count := 0, terms := List(P.support, m -> []), alive := []);
  for m in [1 .. Length(P.support)] do for i in [1 .. P.d] do
    if not IsBound(S.terms[m][i]) then
      orbit := [[m, i]]; S.terms[m][i] := [S.count + 1, 1]; consistent := true;
      for term in orbit do for move in moves do
        j := move.monomials[term[1]]; k := move.images[term[2]];
        weight := S.terms[term[1]][term[2]][2] * move.c[term[2]] * move.factors[term[1]] mod p;
        if not IsBound(S.terms[j][k]) then S.terms[j][k] := [S.count + 1, weight]; Add(orbit, [j, k]); fi;
        consistent := consistent and S.terms[j][k][2] = weight;
      od; od;
      if consistent then S.count := S.count + 1; Append(S.alive, orbit);
      else for term in orbit do S.terms[term[1]][term[2]] := false; od;
      fi;
    fi;
  od; od;
  return S;
end;

# Checks that T steps suffice, and that each summand has as many parameters as it says.
CheckWitness := function(P, evidence, T, r)
  local p, d, generators, frame, inverse, S, combine, values, conditions, rows, relation, g, x, idle, rank, W, i, t, term,
    summands, columns, components, owner, maps, ranks, here;
  p := evidence.prime; d := P.d;
  generators := Residue(P.generators, evidence.conductor, evidence.root, p);
  if IsBound(evidence.frame) then
    Need(IsBound(P.features.degrees), "a frame needs features given by degrees");
    frame := evidence.frame; inverse := InverseModulo(frame, d, p, "the frame is singular");
    generators := List(generators, g -> inverse * g * frame mod p);
  fi;
  rows := ShallowCopy(generators);
  if IsBound(evidence.words) then Append(rows, List(evidence.words, w -> Product(generators{w}, IdentityMat(d)) mod p)); fi;
  S := OrbitSums(P, Filtered(rows, g -> ForAll(g, row -> Number(row, x -> x <> 0) = 1)), p);
  combine := function(monomialValues)
    local rows, term, entry;
    rows := NullMat(d, S.count);
    for term in S.alive do
      entry := S.terms[term[1]][term[2]];
      rows[term[2]][entry[1]] := (rows[term[2]][entry[1]] + entry[2] * monomialValues[term[1]]) mod p;
    od;
    return rows;
  end;
  values := x -> combine(List(P.support, m -> Product(x{m}) mod p));

  # Every equivariant map meets these conditions. Once r dimensions are left, nothing else does.
  conditions := NewEchelon(p);
  if not P.monomial then
    rows := Residue(P.rows, evidence.conductor, evidence.root, p);
    Need(AddRows(NewEchelon(p), rows) = Length(rows), "the features are dependent modulo the prime");
    for relation in NullspaceMat(TransposedMat(rows) * One(GF(p))) do AddRows(conditions, combine(List(relation, Int))); od;
  fi;
  idle := 0;
  while S.count - Length(conditions.rows) > r and idle < 20 do
    rank := Length(conditions.rows); x := RandomResidues(d, p); here := values(x);
    for g in generators do AddRows(conditions, values(g * x mod p) - g * here); od;
    if rank = Length(conditions.rows) then idle := idle + 1; fi;
  od;
  Need(S.count - Length(conditions.rows) = r, "the equivariant maps modulo the prime were not found");

  W := ListWithIdenticalEntries(S.count, 0);
  Need(Length(evidence.witness.system) = d and IsResidueVector(evidence.witness.start, d), "the witness has the wrong dimension");
  for i in [1 .. d] do for t in evidence.witness.system[i] do
    term := S.terms[PlaceOf(P.support, t[1])][i];
    Need(term <> false and IsInt(t[2]), "the witness has a term whose orbit sum vanishes");
    W[term[1]] := (W[term[1]] + t[2] / term[2]) mod p;
  od; od;
  Need(ForAll(conditions.rows, row -> row * W mod p = 0), "the witness system is not equivariant");

  summands := evidence.witness.summands;
  Need(Sum(summands, s -> s.parameters) = r and ForAll(summands, s -> IsInt(s.parameters) and s.parameters >= 0), "the summands' parameters do not add up");
  Need(ForAll(summands, s -> ForAll(s.basis, v -> IsResidueVector(v, d))), "the summands have the wrong dimension");
  columns := TransposedMat(Concatenation(List(summands, s -> s.basis)));
  components := InverseModulo(columns, d, p, "the summands' vectors are not a basis");
  owner := Concatenation(List([1 .. Length(summands)], i -> List(summands[i].basis, v -> i)));
  for g in generators do
    rows := components * g * columns mod p;
    Need(ForAll([1 .. d], i -> ForAll([1 .. d], j -> owner[i] = owner[j] or rows[i][j] = 0)), "a summand is not invariant");
  od;
  maps := TransposedMat(List([1 .. Maximum(List(summands, s -> s.parameters)) + 3], j -> RandomKernelVector(conditions, S.count)));
  ranks := List(summands, s -> NewEchelon(p)); x := evidence.witness.start;
  for t in [1 .. T] do
    here := values(x); rows := components * (here * maps mod p);
    for i in [1 .. d] do AddRows(ranks[owner[i]], [rows[i]{[1 .. summands[owner[i]].parameters + 3]}]); od;
    x := here * W mod p;
  od;
  Need(List(ranks, e -> Length(e.rows)) = List(summands, s -> s.parameters), "the witness does not reach full rank");
end;

## The rank rule: lower bounds

PassesMillerRabin := function(q)
  local twos, x;
  twos := PValuation(q - 1, 2); x := PowerModInt(Random(1, q - 1), (q - 1) / 2 ^ twos, q);
  return x = 1 or ForAny([0 .. twos - 1], i -> PowerModInt(x, 2 ^ i, q) = q - 1);
end;

CheckSampled := function(P, claim, lower)
  local r, basis, scalars, N, steps, bits, trial, q, w, maps, x, theta, all, tail, t, values, before;
  r := claim.parameters;
  Need(Length(lower.basis) = r, "the basis is incomplete");
  NeedIndependentMaps(P, lower.basis);
  scalars := map -> List(Concatenation(map), t -> t[2]);
  basis := List(lower.basis, function(map)
    local c;
    c := Lcm(List(scalars(map), DenominatorCyc));
    return List(map, f -> List(f, t -> [t[1], c * t[2]]));
  end);
  scalars := Concatenation(List(basis, scalars)); N := Conductor(scalars);
  if claim.threshold = "infinite" then steps := lower.steps; Need(steps > P.d, "too few steps"); else steps := claim.threshold - 1; fi;
  bits := 152 + Log2Int(Maximum(1, N * r * steps * Maximum(1, Maximum(List(P.support, Length))) ^ steps
    * (1 + Log2Int(r * Sum(scalars, c -> Sum(COEFFS_CYC(c), AbsInt))))));
  for trial in [1 .. QuoInt(127 - claim.errorBoundLog2, 128)] do
    t := 0;
    repeat q := 1 + N * Random(2 ^ bits, 2 ^ (bits + 1) - 1); t := t + 1; Need(t <= 2 ^ 20, "no prime was found");
    until Gcd(q, Factorial(100)) = 1 and ForAll([1 .. 75], i -> PassesMillerRabin(q));
    repeat w := PowerModInt(Random(1, q - 1), (q - 1) / N, q); until ForAll(PrimeDivisors(N), l -> PowerModInt(w, N / l, q) <> 1);
    maps := List(basis, map -> ReducedMap(map, N, w, q));
    x := RandomResidues(P.d, q); theta := RandomResidues(r, q); all := NewEchelon(q); tail := NewEchelon(q);
    for t in [0 .. steps - 1] do
      values := List(maps, map -> MapValue(map, x, q));
      Need(AddRows(all, TransposedMat(values)) < r, "a sampled trajectory determines the system sooner");
      if claim.threshold = "infinite" and t >= P.d then
        before := Length(tail.rows);
        Need(AddRows(tail, TransposedMat(values)) = before or t < steps - 1, "the rank still rises at the last step");
      fi;
      x := theta * values mod q;
    od;
  od;
end;

# Gives [u, s]: u independent equivariant maps, whose values at any one point span at most s dimensions.
ThinSubspace := function(P, evidence)
  local lower, summand, factors, x;
  lower := evidence.lower;
  if lower.rule = "summand" then
    summand := evidence.witness.summands[lower.index];
    return [summand.parameters, Length(summand.basis)];
  elif lower.rule = "invariants" then
    Need(P.monomial, "the features are not single monomials");
    if IsBound(P.features.degrees) then factors := rec(degrees := List(Difference(P.features.degrees, [0]), k -> k - 1));
    else
      factors := List(Filtered(P.support, m -> 1 in m), m -> m{[2 .. Length(m)]});
      factors := Filtered(factors, m -> ForAll([1 .. P.d], i -> SortedList(Concatenation(m, [i])) in P.support));
      factors := rec(polynomials := List(factors, m -> [[m, 1]]));
    fi;
    return [Sum(P.classes, c -> c.share * FeatureTrace(P, factors, c.g)), 1];
  fi;
  Need(lower.rule = "thin", "the rule of the lower bound is unknown");
  NeedIndependentMaps(P, lower.maps);
  Need(ForAll(lower.annihilators, a -> Length(a) = P.d and ForAll(lower.maps, f ->
    IsZero(Sum([1 .. P.d], i -> Substituted(a[i], P.x) * Substituted(f[i], P.x))))), "an annihilator does not annihilate every map");
  x := RandomResidues(P.d, 2 ^ 32);
  return [Length(lower.maps), P.d - RankMat(Concatenation([0 * x], List(lower.annihilators, a -> List(a, f -> Substituted(f, x)))))];
end;

CheckRankRule := function(problem, claim, evidence)
  local P, g, r, T, p, thin;
  P := ExactProblem(problem); T := claim.threshold; p := evidence.prime;
  for g in P.generators do FeatureTrace(P, P.features, g); od;
  r := Sum(P.classes, c -> c.share * FeatureTrace(P, P.features, c.g) * ComplexConjugate(TraceMat(c.g)));
  Need(claim.parameters = r, Concatenation("the equivariant maps have dimension ", String(r)));
  Need((T = 0) = (r = 0), "the threshold is 0 exactly when there are no parameters");
  Need(p < 2 ^ 23 and IsPrimeInt(p) and p > P.d + 1 and evidence.conductor > 0 and OrderMod(evidence.root, p) = evidence.conductor,
    "the prime or the root is unsuitable");
  Need((claim.status = "probable") = (r > 0 and evidence.lower.rule = "sampled"), "the status does not fit the evidence");
  Need(IsBound(evidence.lower) = (r > 0), "a lower bound goes with a threshold above 0, and with no other");
  Need(IsBound(evidence.witness) = (r > 0 and T <> "infinite"), "a witness goes with a finite threshold above 0, and with no other");
  if r = 0 then return; fi;
  Need(IsBound(evidence.lower.steps) = (T = "infinite"), "a number of steps goes with an infinite threshold, and with no other");
  if T <> "infinite" then
    Need(T <= P.d + r, "a finite threshold is at most the dimension plus the number of parameters");
    CheckWitness(P, evidence, T, r);
  fi;
  if evidence.lower.rule = "sampled" then CheckSampled(P, claim, evidence.lower); return; fi;
  Need(T <> "infinite", "an infinite threshold needs the sampled rule");
  thin := ThinSubspace(P, evidence);
  Need(thin[1] > (T - 1) * thin[2], "the lower bound falls short of the threshold");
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
    Need(evidence.rule = "rank", "the rule is unknown");
    CheckRankRule(certificate.problem, claim, evidence);
  fi;
  Print(claim.status, ": threshold ", claim.threshold, ", parameters ", claim.parameters, "\n");
  return "confirmed";
end;
