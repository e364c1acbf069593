# GAP's values to and from the library's, in the form that plugin/common/wire.h describes.

DeclareInfoClass("InfoBorderline");
SetInfoLevel(InfoBorderline, 1);
DeclareCategory("IsBorderlineResult", IsComponentObjectRep and IsRecord);

BindGlobal("BORDERLINE", rec(type := NewType(NewFamily("BorderlineResults"), IsBorderlineResult)));

BORDERLINE.field := function(characteristic)
  if characteristic = 0 then
    return Rationals;
  fi;
  return GF(characteristic);
end;

# Within its family, an indeterminate is known by its number.
BORDERLINE.number := IndeterminateNumberOfUnivariateRationalFunction;

BORDERLINE.node := function(tag, items)
  return Concatenation("[", JoinStringsWithSeparator(
    Concatenation([Concatenation("\"", tag, "\"")], items), ","), "]");
end;

BORDERLINE.text := function(text)
  return Concatenation("\"", ReplacedString(ReplacedString(text, "\\", "\\\\"), "\"", "\\\""), "\"");
end;

BORDERLINE.isText := x -> IsString(x) and (IsStringRep(x) or not IsEmpty(x));

BORDERLINE.isIdeal := x -> IsRing(x) and not IsPolynomialRing(x) and (HasGeneratorsOfTwoSidedIdeal(x)
  or HasGeneratorsOfLeftIdeal(x) or HasGeneratorsOfRightIdeal(x));

# A ring stands for its indeterminates, and an ideal for its generators.
BORDERLINE.unwrap := function(x)
  if IsPolynomialRing(x) then
    return IndeterminatesOfPolynomialRing(x);
  elif BORDERLINE.isIdeal(x) and HasGeneratorsOfTwoSidedIdeal(x) then
    return GeneratorsOfTwoSidedIdeal(x);
  elif BORDERLINE.isIdeal(x) and HasGeneratorsOfLeftIdeal(x) then
    return GeneratorsOfLeftIdeal(x);
  elif BORDERLINE.isIdeal(x) then
    return GeneratorsOfRightIdeal(x);
  elif IsMatrixObj(x) and not IsList(x) then
    return Unpack(x);
  fi;
  return x;
end;

# The ring that an argument is or lies in, or fail.
BORDERLINE.ringOf := function(x)
  local ring, field;
  if IsPolynomialRing(x) then
    ring := x;
  elif BORDERLINE.isIdeal(x) and HasLeftActingRingOfIdeal(x) then
    ring := LeftActingRingOfIdeal(x);
  elif BORDERLINE.isIdeal(x) then
    ring := RightActingRingOfIdeal(x);
  else
    return fail;
  fi;
  if not IsPolynomialRing(ring) then
    ErrorNoReturn("Borderline: an ideal must be one of a polynomial ring");
  fi;
  field := CoefficientsRing(ring);
  # A ring over the integers can name variables, but its ideals are not those over the rationals.
  if not (IsField(field) and IsPrimeField(field) or IsIntegers(field) and IsPolynomialRing(x)) then
    ErrorNoReturn("Borderline: the ring must be over the rationals or a prime field");
  fi;
  return ring;
end;

# Adds to `found` the numbers of the indeterminates, and the characteristics, at any depth.
BORDERLINE.gather := function(found, x)
  local part, i;
  if IsRationalFunction(x) then
    AddSet(found.characteristics, Characteristic(x));
    for part in [ExtRepNumeratorRatFun(x), ExtRepDenominatorRatFun(x)] do
      for i in [1, 3 .. Length(part) - 1] do
        UniteSet(found.symbols, part[i]{[1, 3 .. Length(part[i]) - 1]});
      od;
    od;
  elif IsFFE(x) then
    AddSet(found.characteristics, Characteristic(x));
  elif IsList(x) and not IsString(x) then
    for part in x do
      BORDERLINE.gather(found, part);
    od;
  fi;
end;

BORDERLINE.encodePolynomial := function(terms, symbols)
  local items, exponents, i, j;
  items := [String(Length(symbols))];
  for i in [1, 3 .. Length(terms) - 1] do
    exponents := List(symbols, symbol -> "0");
    for j in [1, 3 .. Length(terms[i]) - 1] do
      exponents[PositionSorted(symbols, terms[i][j])] := String(terms[i][j + 1]);
    od;
    Add(items, BORDERLINE.node("term", exponents));
    Add(items, BORDERLINE.encode(terms[i + 1], symbols));
  od;
  return BORDERLINE.node("polynomial", items);
end;

BORDERLINE.encodeFunction := function(f, symbols)
  if IsZero(f) then
    return "0";
  elif IsConstantRationalFunction(f) then
    return BORDERLINE.encode(ExtRepPolynomialRatFun(f)[2], symbols);
  elif IsPolynomial(f) then
    return BORDERLINE.encodePolynomial(ExtRepPolynomialRatFun(f), symbols);
  fi;
  return BORDERLINE.node("quotient", [
    BORDERLINE.encodePolynomial(ExtRepNumeratorRatFun(f), symbols),
    BORDERLINE.encodePolynomial(ExtRepDenominatorRatFun(f), symbols)]);
end;

BORDERLINE.encode := function(x, symbols)
  local parts;
  if IsRat(x) then
    return String(x);
  elif IsFFE(x) and DegreeFFE(x) = 1 then
    return String(Int(x));
  elif IsIEEE754FloatRep(x) and x - x = 0. then
    parts := FrExp(x);
    return BORDERLINE.node("float", [String(Int(LdExp(parts[1], 53)) * 2^(parts[2] - 53)), "53"]);
  elif IsIdenticalObj(x, true) or IsIdenticalObj(x, false) then
    return BORDERLINE.node(String(x), []);
  elif BORDERLINE.isText(x) then
    return BORDERLINE.text(x);
  elif IsRationalFunction(x) then
    return BORDERLINE.encodeFunction(x, symbols);
  elif IsBorderlineResult(x) then
    return BORDERLINE.node("packed", [BORDERLINE.text(x!.packed)]);
  elif IsDenseList(x) then
    return BORDERLINE.node("list", List(x, item -> BORDERLINE.encode(item, symbols)));
  fi;
  ErrorNoReturn("Borderline: cannot use ", x, " as an argument");
end;

BORDERLINE.isNumber := tree -> IsRat(tree) or tree[1] = "long" or tree[1] = "residue";

BORDERLINE.decodeNumber := function(tree, field)
  if IsRat(tree) then
    return tree;
  elif tree[1] = "residue" then
    return tree[2] * One(field);
  fi;
  return Int(tree[2]) / Int(tree[3]);
end;

# From a tree ["polynomial", count, term, coefficient, ...] with numbers as coefficients.
BORDERLINE.decodePolynomial := function(tree, field, variables)
  local places, terms, monomial, i, j;
  places := [1 .. Length(variables)];
  SortBy(places, j -> variables[j]);
  terms := [];
  for i in [3, 5 .. Length(tree) - 1] do
    monomial := [];
    for j in places do
      if tree[i][j + 1] > 0 then
        Append(monomial, [variables[j], tree[i][j + 1]]);
      fi;
    od;
    Append(terms, [monomial, BORDERLINE.decodeNumber(tree[i + 1], field)]);
  od;
  return PolynomialByExtRep(RationalFunctionsFamily(FamilyObj(One(field))), terms);
end;

# `ring` has the field, and the numbers of the variables and of any parameter.
BORDERLINE.decode := function(tree, ring)
  local inner, fields, i;
  inner := item -> BORDERLINE.decode(item, ring);
  if IsString(tree) then
    return tree;
  elif BORDERLINE.isNumber(tree) then
    return BORDERLINE.decodeNumber(tree, ring.field);
  elif tree[1] = "term" then
    return BORDERLINE.decodePolynomial(["polynomial", 0, tree, ["residue", 1]], ring.field, ring.variables);
  elif tree[1] = "polynomial" and ForAll(tree{[4, 6 .. Length(tree)]}, BORDERLINE.isNumber) then
    return BORDERLINE.decodePolynomial(tree, ring.field, ring.variables);
  elif tree[1] = "polynomial" then
    return Sum([3, 5 .. Length(tree) - 1], i -> inner(tree[i + 1]) * inner(tree[i]));
  elif tree[1] = "quotient" then
    return BORDERLINE.decodePolynomial(tree[2], ring.field, ring.parameter)
      / BORDERLINE.decodePolynomial(tree[3], ring.field, ring.parameter);
  elif tree[1] = "list" or tree[1] = "matrix" then
    return List(tree{[2 .. Length(tree)]}, inner);
  elif tree[1] = "record" then
    fields := rec();
    for i in [2, 4 .. Length(tree) - 1] do
      fields.(tree[i]) := inner(tree[i + 1]);
    od;
    return fields;
  elif tree[1] = "null" then
    return fail;
  fi;
  return tree[1] = "true";
end;

BORDERLINE.decodePlain := tree -> BORDERLINE.decode(tree, rec(field := Rationals));

# A variable is the indeterminate among those `known` that has its own name, or else its safe name.
BORDERLINE.indeterminate := function(field, names, known)
  local name, found;
  known := Filtered(known, x -> Characteristic(x) = Characteristic(field));
  for name in names do
    found := First(known, x -> String(x) = name);
    if found <> fail then
      return found;
    fi;
  od;
  return Indeterminate(field, names[2], known : old, new := fail);
end;

BORDERLINE.decodeResult := function(tree, packed, safe_names, known)
  local header, field, names, symbols, count, i;
  header := rec(characteristic := 0, parameter := fail);
  for i in [2, 4 .. Length(tree) - 1] do
    if tree[i] in ["variables", "parameter", "characteristic"] then
      header.(tree[i]) := BORDERLINE.decodePlain(tree[i + 1]);
    fi;
  od;
  field := BORDERLINE.field(header.characteristic);
  names := Concatenation(header.variables, [header.parameter]);
  symbols := List([1 .. Length(safe_names)],
    j -> BORDERLINE.indeterminate(field, [names[j], safe_names[j]], known));
  count := Length(header.variables);
  return Objectify(BORDERLINE.type, rec(packed := packed, field := field, symbols := symbols,
    fields := MakeImmutable(BORDERLINE.decode(tree, rec(field := field,
      variables := List(symbols{[1 .. count]}, BORDERLINE.number),
      parameter := List(symbols{[count + 1 .. Length(symbols)]}, BORDERLINE.number))))));
end;

# The arguments but rings, and then the name and the value of each option.
BORDERLINE.spread := function(arguments)
  local given, options, x, name;
  given := [];
  options := [];
  for x in arguments do
    if IsRecord(x) and not IsBorderlineResult(x) then
      for name in RecNames(x) do
        Append(options, [name, x.(name)]);
      od;
    elif not IsPolynomialRing(x) then
      Add(given, x);
    fi;
  od;
  return Concatenation(given, options);
end;

# The indeterminates and the field of the arguments, and the ring that they are or lie in, if any.
BORDERLINE.survey := function(arguments)
  local found, rings;
  found := rec(symbols := [], characteristics := []);
  rings := Filtered(List(arguments, BORDERLINE.ringOf), ring -> not IsIdenticalObj(ring, fail));
  BORDERLINE.gather(found, List(Concatenation(arguments, rings), BORDERLINE.unwrap));
  if Length(found.characteristics) > 1 then
    ErrorNoReturn("Borderline: the arguments are over different fields");
  fi;
  found.characteristic := Sum(found.characteristics);
  if found.characteristic > 0 and not IsPrimeInt(found.characteristic) then
    ErrorNoReturn("Borderline: polynomials must be over the rationals or a prime field");
  fi;
  found.known := List(found.symbols, j -> Indeterminate(BORDERLINE.field(found.characteristic), j));
  found.ring := ["shell", "gap", "characteristic", found.characteristic, "symbols", List(found.known, String)];
  if not IsEmpty(rings) then
    # A ring that is given by itself comes after an ideal, and may put its variables in another order.
    Append(found.ring, ["variables", List(BORDERLINE.unwrap(Last(rings)), String)]);
  fi;
  return found;
end;

# Gives a list of the one answer, or of none.
BORDERLINE.call := function(command, arguments)
  local given, found, request, reply, note;
  given := BORDERLINE.spread(arguments);
  found := BORDERLINE.survey(Concatenation(given, Filtered(arguments, IsPolynomialRing)));
  request := BORDERLINE.node("list", [BORDERLINE.text(command),
    BORDERLINE.encode(List(given, BORDERLINE.unwrap), found.symbols),
    BORDERLINE.node("record", List(found.ring, item -> BORDERLINE.encode(item, [])))]);
  reply := BORDERLINE_EXCHANGE(CopyToStringRep(request));
  if reply = fail then
    ErrorNoReturn("Borderline: interrupted, or out of memory");
  fi;
  reply := EvalString(reply);
  for note in BORDERLINE.decodePlain(reply[2]) do
    Info(InfoBorderline, 1, note);
  od;
  if IsString(reply[3]) then
    ErrorNoReturn("Borderline: ", reply[3]);
  elif IsString(reply[5]) then
    return [BORDERLINE.decodeResult(reply[4], reply[5], BORDERLINE.decodePlain(reply[6]),
      Concatenation(found.known,
        Concatenation(List(Filtered(arguments, IsBorderlineResult), result -> result!.symbols))))];
  elif reply[4] <> ["null"] then
    return [BORDERLINE.decodePlain(reply[4])];
  fi;
  return [];
end;

# The options after a colon, among the command's `names`. GAP hands those of a call on to every call
# within it, so one that is unknown may be meant for another function, and is no error.
BORDERLINE.colonOptions := function(names)
  local options, name, plain;
  options := rec();
  plain := name -> LowercaseString(Filtered(name, letter -> letter <> '_'));
  for name in Union(List(OptionsStack, RecNames)) do
    if not plain(name) in List(names, plain) then
      Info(InfoBorderline, 1, "the option ", name, " is not one of this function's, and is ignored");
    elif ValueOption(name) <> fail then
      options.(name) := ValueOption(name);
    fi;
  od;
  return options;
end;

BORDERLINE.command := {name, option_names} -> function(arguments...)
  local answers;
  # Options in a record come last, and so prevail.
  answers := BORDERLINE.call(name, Concatenation([BORDERLINE.colonOptions(option_names)], arguments));
  if not IsEmpty(answers) then
    return answers[1];
  fi;
end;

InstallMethod(\., [IsBorderlineResult, IsPosInt], function(result, key)
  if NameRNam(key) = "base_ring" then
    return PolynomialRing(result!.field, result!.symbols);
  fi;
  return result!.fields.(NameRNam(key));
end);
InstallMethod(IsBound\., [IsBorderlineResult, IsPosInt],
  {result, key} -> NameRNam(key) = "base_ring" or IsBound(result!.fields.(NameRNam(key))));
InstallMethod(RecNames, [IsBorderlineResult], result -> RecNames(result!.fields));
InstallMethod(\=, [IsBorderlineResult, IsBorderlineResult], {a, b} -> a!.packed = b!.packed);
InstallMethod(String, [IsBorderlineResult], result -> String(result!.fields));
InstallMethod(PrintObj, [IsBorderlineResult], function(result) Print(result!.fields); end);
InstallMethod(ViewObj, [IsBorderlineResult], function(result)
  Print("<Borderline result of ", result.operation, ": ", result.outcome, ">");
end);
InstallMethod(Display, [IsBorderlineResult], function(result)
  local report, breaks_lines;
  report := BORDERLINE.call("write", [result])[1];
  breaks_lines := PrintFormattingStatus("*stdout*");
  SetPrintFormattingStatus("*stdout*", false);
  Print(report);
  SetPrintFormattingStatus("*stdout*", breaks_lines);
end);
