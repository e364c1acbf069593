# What installcheck.py calls. See reference.py for the lines that showValue() prints.
SetPrintFormattingStatus("*stdout*", false);
SetUserPreference("Pager", "tail");
SetUserPreference("PagerOptions", ["-n"]);

showValue := function(item, names, point)
  local inner;
  if IsRecord(item) then
    Print("R ", Length(RecNames(item)), "\n");
    for inner in RecNames(item) do
      Print(inner, "\n");
      showValue(item.(inner), names, point);
    od;
  elif IsStringRep(item) then
    Print("T ", Length(item), "\n", item, "\n");
  elif IsList(item) then
    Print("L ", Length(item), "\n");
    for inner in item do
      showValue(inner, names, point);
    od;
  elif IsRationalFunction(item) then
    inner := BORDERLINE.field(Characteristic(item));
    showValue(Value(item, List(names, name -> Indeterminate(inner, name)),
      List(point, q -> NumeratorRat(q) * One(inner) / (DenominatorRat(q) * One(inner)))), [], []);
  elif IsFFE(item) then
    Print("N ", Int(item), "\n");
  elif item = fail then
    Print("Z\n");
  elif IsBool(item) then
    Print("N ", Position([false, true], item) - 1, "\n");
  else
    Print("N ", item, "\n");
  fi;
end;

ready := function(a, b)
  Print("ready ", a + b, "\n");
end;

exercise := function()
  local r;
  r := BorderlineBasis([[123456789012345678901234567890/7, 0.5], [1, 2]]);
  if not IsZero(BorderlineReduce(r, 5).remainders[1] - 5) then
    Error("a wrong remainder");
  fi;
end;
