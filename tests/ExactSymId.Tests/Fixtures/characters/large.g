# Writes large.jsonl: gap -q -b large.g > large.jsonl
LoadPackage("ctbllib", false);;
SetPrintFormattingStatus("*stdout*", false);
Tight := x -> Filtered(String(x), c -> c <> ' ');;
for entry in [["2^5:L5(2)", 32], ["L6(2)", 63], ["Co3", 276]] do
  t := CharacterTable(entry[1]);
  G := OnePrimitiveGroup(NrMovedPoints, entry[2], Size, Size(t));
  counts := Collected(Concatenation(List(Irr(t), ValuesOfClassFunction)));
  Print("{\"group\":\"", Tight(GeneratorsOfGroup(G)), "\",\"classSizes\":", Tight(SortedList(SizesConjugacyClasses(t))),
    ",\"degrees\":", Tight(SortedList(List(Irr(t), Degree))), ",\"valueCounts\":{");
  separator := "";
  for count in counts do
    Print(separator, "\"", count[1], "\":", count[2]);
    separator := ",";
  od;
  Print("}}\n");
od;
QUIT;
