# GAP's side of the comparisons on characters. It prints the time of each call in seconds, on one line, and then its result.
SetPrintFormattingStatus("*stdout*", false);

# GAP is quickest on permutations of few points, so reflections are turned into those before the clock starts.
# A vector that all simple reflections but one fix has a short orbit, and in an irreducible group that orbit spans.
# Gives the permutations, and a function that takes an element of their group back to its matrix.
AsPermutations := function(generators)
  local identity, group, orbits, left, fixed, orbit, places, inverse;
  if IsPerm(generators[1]) then
    return rec(generators := generators, original := IdFunc);
  fi;
  identity := One(generators[1]);
  group := Group(generators);
  orbits := [];
  for left in generators do
    fixed := NullspaceMat(TransposedMat(Concatenation(List(Filtered(generators, g -> g <> left), g -> TransposedMat(g - identity)))));
    Add(orbits, Set(Orbit(group, fixed[1])));
  od;
  SortBy(orbits, Length);
  orbit := orbits[1];
  places := PositionsProperty(SemiEchelonMat(TransposedMat(orbit)).heads, head -> head <> 0);
  inverse := Inverse(orbit{places});
  return rec(generators := List(generators, g -> Permutation(g, orbit)), original := g -> inverse * orbit{OnTuples(places, g)});
end;;

# The irreducible characters, and an element of each class in the form in which the group was given.
# The route "pc" first finds a polycyclic presentation, which only a solvable group has.
TableOf := function(action, route)
  local group, back, isomorphism, irreducibles, table;
  group := Group(action.generators);
  back := action.original;
  if route = "pc" then
    isomorphism := IsomorphismPcGroup(group);
    group := Image(isomorphism);
    back := g -> action.original(PreImagesRepresentative(isomorphism, g));
  fi;
  irreducibles := Irr(group);
  table := UnderlyingCharacterTable(irreducibles[1]);
  return rec(table := table, irreducibles := irreducibles, elements := {} -> List(ConjugacyClasses(table), c -> back(Representative(c))));
end;;

# The trace of a matrix on the polynomials up to a degree, by Newton's identities. This needs no power maps.
PolynomialTrace := function(matrix, degree)
  local power, traces, byDegree, k;
  power := One(matrix);
  traces := [];
  byDegree := [1];
  for k in [1 .. degree] do
    power := power * matrix;
    Add(traces, TraceMat(power));
    Add(byDegree, traces * Reversed(byDegree) / k);
  od;
  return Sum(byDegree);
end;;

# Gives the last call's result.
PrintTimes := function(runs, call)
  local run, start, result;
  for run in [1 .. runs] do
    CollectGarbage(true);
    start := NanosecondsSinceEpoch();
    result := call();
    Print(NanosecondsSinceEpoch() - start, "e-9 ");
  od;
  Print("\n");
  return result;
end;;

# Prints an element of each class, and then the characters.
TimeTable := function(generators, route, runs)
  local action, result, character;
  action := AsPermutations(generators);
  result := PrintTimes(runs, {} -> TableOf(action, route));
  Print(result.elements(), "\n");
  for character in result.irreducibles do
    Print(JoinStringsWithSeparator(List(character, String), ","), "\n");
  od;
end;;

# Prints each irreducible's degree, and its multiplicities in the state and in the polynomials up to a degree.
TimeMultiplicities := function(generators, route, runs, degree)
  local action, rows, row;
  action := AsPermutations(generators);
  rows := PrintTimes(runs, function()
    local found, matrices, characters;
    found := TableOf(action, route);
    matrices := found.elements();
    characters := [List(matrices, TraceMat), List(matrices, g -> PolynomialTrace(g, degree))];
    return Concatenation([List(found.irreducibles, Degree)], MatScalarProducts(found.table, found.irreducibles, characters));
  end);
  for row in TransposedMat(rows) do
    Print(JoinStringsWithSeparator(List(row, String), " "), "\n");
  od;
end;;
