# GAP's side of the comparisons on characters. It prints the time of each call in seconds, on one line, and then its result.
SetPrintFormattingStatus("*stdout*", false);

# The irreducible characters, and an element of each class as a permutation.
# The route "pc" first finds a polycyclic presentation, which only a solvable group has.
TableOf := function(generators, route)
  local group, back, isomorphism, irreducibles, table;
  group := Group(generators);
  back := IdFunc;
  if route = "pc" then
    isomorphism := IsomorphismPcGroup(group);
    group := Image(isomorphism);
    back := g -> PreImagesRepresentative(isomorphism, g);
  fi;
  irreducibles := Irr(group);
  table := UnderlyingCharacterTable(irreducibles[1]);
  return rec(table := table, irreducibles := irreducibles, elements := {} -> List(ConjugacyClasses(table), c -> back(Representative(c))));
end;;

# The trace of a permutation of some coordinates on their polynomials up to a degree, by Newton's identities. This needs no power maps.
PolynomialTrace := function(permutation, dimension, degree)
  local traces, byDegree, k;
  traces := [];
  byDegree := [1];
  for k in [1 .. degree] do
    Add(traces, dimension - NrMovedPoints(permutation ^ k));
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
  local result, character;
  result := PrintTimes(runs, {} -> TableOf(generators, route));
  Print(result.elements(), "\n");
  for character in result.irreducibles do
    Print(JoinStringsWithSeparator(List(character, String), ","), "\n");
  od;
end;;

# Prints each irreducible's degree, and its multiplicities in the state and in the polynomials up to a degree.
TimeMultiplicities := function(generators, route, runs, degree)
  local dimension, rows, row;
  dimension := LargestMovedPoint(generators);
  rows := PrintTimes(runs, function()
    local found, elements, characters;
    found := TableOf(generators, route);
    elements := found.elements();
    characters := [List(elements, g -> dimension - NrMovedPoints(g)), List(elements, g -> PolynomialTrace(g, dimension, degree))];
    return Concatenation([List(found.irreducibles, Degree)], MatScalarProducts(found.table, found.irreducibles, characters));
  end);
  for row in TransposedMat(rows) do
    Print(JoinStringsWithSeparator(List(row, String), " "), "\n");
  od;
end;;
