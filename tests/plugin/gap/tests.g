expect := function(holds, what)
  if not holds then
    Error("failed: ", what);
  fi;
end;

expectError := function(code, words)
  local message, saved, caught;
  message := "";
  saved := [BreakOnError, ERROR_OUTPUT];
  MakeReadWriteGlobal("ERROR_OUTPUT");
  BreakOnError := false;
  ERROR_OUTPUT := OutputTextString(message, true);
  SetPrintFormattingStatus(ERROR_OUTPUT, false);
  caught := CALL_WITH_CATCH(code, []);
  BreakOnError := saved[1];
  ERROR_OUTPUT := saved[2];
  expect(not caught[1] and PositionSublist(message, words) <> fail, Concatenation(words, " in ", message));
end;

R := PolynomialRing(Rationals, ["x", "y"]);
x := R.1;
y := R.2;
P := [[-1,-5], [0,-2], [1,1], [2,41/10]];
at := {f, p} -> Value(f, [x, y], p);

exact := BorderlineBasis(P, R);
expect(ForAll(Concatenation(exact.polynomials, exact.border_basis),
  g -> g in R and not IsZero(g) and ForAll(P, p -> at(g, p) = 0)), "the basis vanishes");
expect(RankMat(List(P, p -> List(exact.order_ideal, t -> at(t, p)))) = 4, "the order ideal is a basis");
expect(Set(ReducedGroebnerBasis(ShallowCopy(exact.border_basis), MonomialGrlexOrdering(x, y)))
  = Set(exact.polynomials), "it is the reduced Groebner basis");

witness := BorderlineVerify(P, rec(tol := 0.15, terms := [1, y, x, y^2])).stability.witness;
w := witness.polynomial;
terms := f -> Filtered(ExtRepPolynomialRatFun(f), IsList);
expect(not IsZero(w) and IsSubset(terms(1 + y + x + y^2), terms(w)), "the witness lies in O");
for i in [1 .. 4] do
  bracket := witness.brackets[i];
  expect(at(w, bracket[1]) <= 0 and at(w, bracket[2]) >= 0, "the witness changes sign");
  expect(ForAll(bracket, q -> (q - P[i])^2 <= 9/400), "it is admissible");
od;

tolerant := BorderlineBasis(P : tol := 3/20);
expect(tolerant.method = "certified", "an option may follow a colon");
expect(BorderlineBasis(P : tolerance := 1) = exact, "an unknown one gets a note");
expect(ForAll(tolerant.border_basis, g -> ForAll(P, p -> at(g, p) = 0)), "the basis vanishes with a tolerance too");
rounded := BorderlineBasis(P, rec(tol := 3/20, terms := [1, y, y^2, y^3], exact := false));
expect(rounded.border_basis_rounded and not IsBound(tolerant.border_basis_rounded), "a rounded basis says so");
miss := AbsoluteValue(at(tolerant.border_basis[1] - rounded.border_basis[1], [0, 0]));
expect(0 < miss and miss <= at(rounded.border_basis_rad[1], [0, 0]), "a radius encloses");
expect(rounded.border_basis_lead[1] = x, "the marked term is kept");

coordinate := c -> at(x - BorderlineBasis([[c]]).polynomials[1], [0, 0]);
expect(coordinate(0.15) = 3/20 and coordinate(-1.e-300) = -1/10^300 and coordinate(0.) = 0, "0.15 is exact");
expect(coordinate(0.1 + 0.2) = 30000000000000004/10^17, "a computed float keeps its digits");
expect(BorderlineBasis([[1,2], [3 .. 4], [1,2]]).point_count = 2, "lists hold points");
expect(BorderlineIdeal(Ideal(R, [x^2 - 1, y])).order_ideal = [x^0, x], "an ideal holds equations");
expect(BorderlineIdeal(Ideal(PolynomialRing(Rationals, [y, x]), [x^2 - 1, y])).variables = ["y", "x"], "and its ring");
expect(BorderlineIdeal(Ideal(R, [x^2 - y^2]), rec(parameter := y)).variables = ["x"], "which may hold the parameter");
expectError({} -> BorderlineIdeal(Ideal(R, [x^2 - 1])), "positive dimension");
expectError({} -> BorderlineIdeal(Ideal(PolynomialRing(Integers, [x]), [2 * x])), "over the rationals");
expect(BorderlineBasis(TransposedMat(P) : transpose) = exact, "points as columns");
expect(BorderlineBasis(TransposedMat(P)).point_count = 2, "a wide matrix gets a note");
expectError({} -> BorderlineBasis(TransposedMat(P), R), "give transpose := true");
awkward := BorderlineBasis("awkward.csv");
expect(List(IndeterminatesOfPolynomialRing(awkward.base_ring), String)
  = ["length", "sum", "Sepal_Length", "mass", "speed", "x1", "if1"], "names can be typed");
expect(ForAll(BorderlineReduce(awkward, awkward.polynomials).remainders, IsZero), "and can be given back");
expect(BorderlineBasis("awkward.csv").polynomials = awkward.polynomials, "and are the same each time");
unnamed := Indeterminate(Rationals, 77);
expect(BorderlineIdeal([unnamed^2 - 2]).corners = [unnamed^2], "an indeterminate needs no name");
expect(BorderlineBasis(P, rec(threads := 2)) = exact, "threads change nothing");
expect(x in exact.base_ring and IsBound(exact.corners) and not IsBound(exact.stability), "fields");

PrintTo("points.csv", "Length,b\n0.15,1\n");
expect(BorderlineRead("points.csv") = [[3/20, 1]], "a table is read exactly");
expect(String(BorderlineBasis("points.csv").polynomials[2]) = "Length-3/20", "a file names variables");
PrintTo("points.csv", "x_1,x\n1,2\n");
expect(Length(Set(BorderlineBasis("points.csv").corners)) = 2, "x_1 is not the first indeterminate");

expectError({} -> BorderlineReduce(exact, [x - Indeterminate(Rationals, "x" : new)]), "both called x");
expectError({} -> BorderlineBasis(P, PolynomialRing(GF(4), 2)), "a prime field");
modular := BorderlineBasis([[0, 1], [2, 3]] * Z(7)^0);
expect(CoefficientsRing(modular.base_ring) = GF(7) and ForAll(modular.polynomials,
  g -> IsZero(Value(g, IndeterminatesOfPolynomialRing(modular.base_ring), [2, 3] * Z(7)^0))), "Z(p) in and out");
expect(BorderlineZeros([Indeterminate(GF(7))^2 - 2 * Z(7)^0]).zeros[1].point = [3 * Z(7)^0], "zeros are residues");
expectError({} -> BorderlineBasis([[Z(4)]]), "cannot use");
expectError({} -> BorderlineBasis([[Z(7), Z(7)]], R), "different fields");
expectError({} -> BorderlineReduce(exact, modular.polynomials), "another field");
expectError({} -> BorderlineIdeal([x + E(4)]), "cannot use E(4)");
expectError({} -> BorderlineBasis([[1. / 0.]]), "cannot use");
expectError({} -> BorderlineIdeal([1 / x]), "denominator");
expectError({} -> BorderlineBasis(P, rec(zebra := 1)), "no option");
expectError({} -> BorderlineBasis(P, rec(limit := "points=1")), "a limit was reached");
Print("all tests ran\n");
