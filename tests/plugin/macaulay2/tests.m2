-- Macaulay2 hides a caught error's message, but capture shows it.
expectError = (code, words) -> (
    (failed, output) := capture(code, UserMode => true);
    if not failed or not match(words, output) then error("expected ", words, " in ", output))

R = QQ[x,y];
P = {{-1,-5}, {0,-2}, {1,1}, {2,41/10}};
at = (f, p) -> sub(f, matrix(QQ, {p}));

exact = borderlineBasis(P, R);
assert(ring exact === R);
assert all(exact#"polynomials" | exact#"border_basis", g -> all(P, p -> at(g, p) == 0));
assert(ideal exact == intersect apply(P, p -> ideal(x - p#0, y - p#1)));
assert(ideal leadTerm ideal exact == ideal exact#"polynomials_lead");

O = {1_R, y, x, y^2};
witness = (borderlineVerify(P, Tol => 0.15, Terms => O))#"stability"#"witness";
w = witness#"polynomial";
assert(w != 0 and isSubset(first entries monomials w, O) and #witness#"brackets" == #P);
scan(P, entries \ witness#"brackets", (p, bracket) -> (
	assert(at(w, bracket#0) <= 0 and at(w, bracket#1) >= 0);
	assert all(bracket, q -> sum(q - p, d -> d^2) <= 9/400)));

tolerant = borderlineBasis(P, R, Tol => 0.15);
assert(ideal tolerant == ideal exact);
law = borderlineFit(P, R, Tol => 0.15, Model => "line");
assert(ideal law == ideal (first law#"equations")#"polynomial" and degree (ideal law)_0 == {1});
rounded = borderlineBasis(P, Tol => 3/20, Terms => {1, y, y^2, y^3}, Exact => false);
truth = first tolerant#"border_basis";
miss = abs leadCoefficient(truth - first rounded#"border_basis");
expectError("ideal rounded", "Exact => true");
expectError("ideal borderlineBasis(P, Eps => 0.1, MaxDegree => 1)", "approximate");
expectError("ideal borderlineBasis(P, Terms => {1, x})", "refused");
assert(0 < miss and miss <= leadCoefficient first rounded#"border_basis_rad");
assert(first rounded#"border_basis_lead" == x and leadMonomial truth == y^3);

coordinate = c -> first first entries (borderlineThin({{c}}, Tol => 0, Exact => true))#"points";
assert(coordinate 0.15 == 3/20 and coordinate(-1e-300) == -1/10^300 and coordinate 1e22 == 10^22);
assert(coordinate(0.1 + 0.2) == 30000000000000004/10^17);
assert(coordinate 0.12345678901234567890123p100 == 12345678901234567890123/10^23);
assert((borderlineBasis matrix {{1,2}, {3,4}, {1,2}})#"point_count" == 2);
assert((borderlineThin(apply(20000, i -> {i}), Tol => 1/4))#"points" == matrix apply(20000, i -> {i/1}));

"points.csv" << "length,b_1\n0.15,1\n" << close;
assert(borderlineRead "points.csv" == matrix {{3/20, 1}});
assert(toString gens ring borderlineBasis "points.csv" == "{length1, b_1}" and length {1} == 1);
borderlineWrite(exact, Format => "json", Output => "exact.json");
assert((borderlineReduce("exact.json", ideal exact))#"remainders" == apply(numgens ideal exact, i -> 0_R));
assert(ideal borderlineBasis(P, R, Threads => 2) == ideal exact);

iris = borderlineBasis("iris.csv", MaxDegree => 1);
assert(toString gens ring iris == "{SepalLength, SepalWidth, PetalLength, PetalWidth}");
awkward = borderlineBasis "awkward.csv";
use ring awkward;
assert((borderlineReduce(awkward, value "SepalLength - 2*length1"))#"remainders" == {1});
assert(ring borderlineBasis "awkward.csv" === ring awkward);
use R;

columns = transpose matrix P;
assert(ideal borderlineBasis(columns, R, Transpose => true) == ideal last affinePoints(columns, R));
assert((borderlineBasis columns)#"point_count" == 2);
expectError("borderlineBasis(columns, R)", "give Transpose => true");
assert(instance(Points, Package) and shapeOf(Shape => 2) == 2);
assert match("<svg", borderlinePlot(borderlineBasis(P, Tol => 0.15, Shape => "box"), Points => P));
Values = {0, 1, 2, 3};
assert((borderlineInterpolate(P, Values, R))#"point_count" == 4 and Imaginary == 7);
"later.m2" << ///needsPackage("Borderline", FileName => "/// << Borderline#"source file" << ///");
    newPackage("Later", PackageImports => {"Borderline"}); export {"picture"};
    picture = P -> borderlinePlot(borderlineBasis P, Points => P); endPackage "Later";
    assert match("<svg", picture {{1, 2}}); needsPackage "Points"; assert instance(Points, Package);/// << close;
assert(run(first commandLine | " --script later.m2") == 0);

local' = QQ[a, b, MonomialOrder => RevLex, Global => false];
assert((borderlineZeros ideal(a^2 - 1, b))#"outcome" == "done");
assert(numrows (borderlineThin(P, local', Tol => 1))#"points" == 4);
expectError("borderlineBasis(P, local')", "global ordering.*option Order");
primed = QQ[x', x];
assert(ring borderlineMatrices borderlineIdeal ideal(x'^2 - 1, x) === primed);

S = QQ[t_(1,1), t_(1,2), MonomialOrder => GLex];
assert(first (borderlineBasis({{1,2}, {3,4}}, S))#"corners" == t_(1,1));

modular = borderlineBasis matrix(ZZ/7, {{0,1}, {2,3}, {4,4}});
assert(coefficientRing ring modular === ZZ/7 and degree ideal modular == 3);
F = (GF 7)[a, b, MonomialOrder => {1, 1}];
overF = borderlineBasis({{0,1}, {2,3}, {4,4}}, F);
assert(ring overF === F and set overF#"polynomials" === set first entries gens gb ideal overF);
for k in {QQ, ZZ/5} do for blocks in {Eliminate 1, {Lex => 1, Weights => {2, 7}}, {GRevLex => {2, 3}, 1}} do (
    A := k(monoid[a', b', c', MonomialOrder => blocks]);
    Q := apply(8, i -> {i^2 % 5, (3*i) % 4, i // 3});
    I := intersect apply(Q, q -> ideal(vars A - matrix(A, {q})));
    monic := apply(first entries gens gb I, g -> 1/leadCoefficient g * g);
    assert(set (borderlineBasis(Q, A))#"polynomials" === set monic));
weighted = borderlineBasis({{0,1}, {2,3}, {4,4}}, Order => "weights:1,5");
assert(leadMonomial \ weighted#"polynomials" == weighted#"polynomials_lead");
expectError("borderlineReduce(exact, F_0)", "another field");
expectError("borderlineIdeal ideal vars(GF(4)[a,b])", "over QQ");
expectError("borderlineIdeal ideal vars(RR[a,b])", "over QQ");
expectError("borderlineIdeal ideal vars(QQ[a,b]/a)", "not a quotient");
expectError("borderlineIdeal {(QQ[a])_0, (QQ[b])_0}", "same ring");
expectError("borderlineBasis({{1}}, Algorithm => \"bba\")", "no option");
expectError("borderlineBasis({{1}, {2}}, Limit => \"points=1\")", "a limit was reached.*Limit => .points=N");
expectError("borderlineBasis {{1/0.}}", "finite|zero");
print "all tests ran";
