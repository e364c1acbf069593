expect(holds, what) = if(!holds, error("failed: ", what));
expectError(code, words) = expect(iferr(code(); 0, failure, #strsplit(Str(failure), words) > 1), words);
at(f, p) = substvec(f, ['x, 'y], p);

P = [-1,-5; 0,-2; 1,1; 2,41/10];
exact = borderline_basis(P);
foreach(concat(exact.polynomials, exact.border_basis), g, for(i = 1, 4, expect(g && at(g, P[i, ]) == 0, "the basis vanishes")));
expect(matdet(matrix(4, 4, i, j, at(exact.order_ideal[j], P[i, ]))), "the order ideal is a basis");

witness = borderline_verify(P, "tol", 0.15, "terms", [1, y, x, y^2]).stability.witness;
{
  my(f = witness.polynomial);
  expect(f && poldegree(f, x) <= 1 && poldegree(polcoef(f, 1, x), y) <= 0 && poldegree(f, y) <= 2, "the witness lies in O");
  for(i = 1, 4,
    my(bracket = witness.brackets[i]);
    expect(simplify(at(f, bracket[1, ])) <= 0 && simplify(at(f, bracket[2, ])) >= 0, "the witness changes sign");
    for(side = 1, 2, expect(norml2(bracket[side, ] - P[i, ]) <= 9/400, "it is admissible")));
}

tolerant = borderline_basis(P, "tol", 0.15);
foreach(tolerant.border_basis, g, for(i = 1, 4, expect(g && at(g, P[i, ]) == 0, "with a tolerance too")));
law = borderline_fit(P, "tol", "5%").equations[1];
expect(law.polynomial == eval(law.text) && type(law.distance) == "t_FRAC", "an equation is exact, as printed");
rounded = borderline_basis(P, "tol", 3/20, "terms", [1, y, y^2, y^3], "exact", 0);
miss = abs(pollead(simplify(tolerant.border_basis[1] - rounded.border_basis[1])));
expect(0 < miss && miss <= pollead(rounded.border_basis_rad[1]), "a radius encloses");
expect(rounded.border_basis_rounded && !mapisdefined(tolerant, "border_basis_rounded"), "a rounded basis says so");
expect(rounded.border_basis_lead[1] == x, "the marked term is kept");

coordinate(c) = x - borderline_basis([[c]]).polynomials[1];
expect(coordinate(0.15) == 3/20 && coordinate(-1e-300) == -1/10^300 && coordinate(0.) == 0, "0.15 is exact");
setrand(1);
for(i = 1, 300, my(m = random(10^random(36)), k = random(200) - 100); expect(coordinate(eval(Str(m, "e", k))) == m * 10^k, "a typed decimal is exact"));
expect(borderline_basis(List([[1,2], Vecsmall([3,4]), [1,2]~])).point_count == 2, "lists hold points");
expect(borderline_ideal([x - 0.15, y]).polynomials == [y, x - 3/20], "floats in polynomials");

write("points.csv", "length,b\n0.15,1");
expect(borderline_read("points.csv") == Mat([3/20, 1]), "a table is read exactly");
named = borderline_basis("points.csv");
expect(Str(named.polynomials[2]) == "length1 - 3/20" && length([1]) == 1, "a column has a function's name");
expect(borderline_reduce(named, named.polynomials).remainders == [0, 0], "and can be used again");
write("exact.txt", exact);
expect(borderline_reduce(read("exact.txt"), exact.polynomials[1]).remainders == [0], "write and read keep a result");
expect(borderline_ideal([high^2 - 2, x - 1]).order_ideal == [1, high], "variables keep their priority");
expect(borderline_basis([1,2,3; 4,5,7]).symbols == ['x, 'y, 'z] && z == 5, "a name with a value");
expect(borderline_basis([[1]], "variables", "z").corners == ['z], "and given as a text");
twin = varhigher("x");
other = borderline_ideal([twin^2 - 2]);
expect(borderline_matrices(other).order_ideal == [1, twin], "a result keeps its own x");
expectError(() -> borderline_reduce(other, x^2), "both called x");
expect(borderline_basis([[1]], "variables", "low").polynomials == [low - 1], "a name means the user's variable");
write("spread.csv", "b,length\n0.5,0.25");
expect(borderline_basis("points.csv", "tolerances", "spread.csv").tolerance.radii == Mat([1/4, 1/2]), "tolerances follow their header");
awkward = borderline_basis("awkward.csv");
expect(awkward.symbols[1..4] == [length1, sum1, Sepal_Length, 'mass] && #Set(awkward.symbols) == 7, "names can be typed");
expect(awkward.polynomials == borderline_basis("awkward.csv").polynomials, "and are the same each time");
expect(borderline_reduce(awkward, awkward.polynomials[1] + Sepal_Length - 2*length1).remainders == [1], "and can be given back");
expect(borderline_basis("iris.csv", "max_degree", 1).symbols[2] == 'Sepal_Width, "iris");
expect(borderline_basis(P~, "transpose", 1).polynomials == exact.polynomials, "points as columns");
expect(borderline_interpolate(Mat([0, 1]), [0, 1; 0, 0], "transpose", 1).polynomial == 3*x^2 - 2*x^3, "and so are their values");
expect(borderline_basis(P, "multiplicity", [2; 1; 1; 2]).condition_count == 8, "a matrix holds multiplicities");
expect(borderline_basis(P~).point_count == 2, "a wide matrix gets a note");
expectError(() -> borderline_basis(P~, "variables", [x, y]), "if each column is a point");
expectError(() -> borderline_basis(P, "limit", "points=1"), "raise it with option");

modular = borderline_basis([0,1; 2,3] * Mod(1, 7));
expect(modular.characteristic == 7 && modular.polynomials[1] === Mod(1,7) * (x - y + 1), "Mod in and out");
expect(borderline_ideal([x^2 - 2*ffgen(7)^0]).characteristic == 7, "and a prime field's elements");
expect(borderline_zeros([x^2 - Mod(2, 7)]).zeros[1].point === [Mod(3, 7)], "zeros are residues");
expectError(() -> borderline_basis([Mod(1, 7), Mod(1, 5); 0, 0]), "two moduli");
expectError(() -> borderline_basis(Mat(Mod(1, 6))), "not a prime");
expectError(() -> borderline_basis(Mat(ffgen(4))), "prime field");
expectError(() -> borderline_basis(Mat(Mod(1, 7)), "characteristic", 5), "another one");
expectError(() -> borderline_thin(Mat(Mod(1, 7)), "tol", 1), "not modulo a prime");
expectError(() -> borderline_reduce(exact, Mod(1, 7) * x), "another field");
expectError(() -> borderline_zeros(borderline_basis(P, "projective", 1)), "projective points");
expectError(() -> borderline_ideal([x + I]), "incorrect type");
expectError(() -> borderline_ideal([1/x]), "denominator");
expectError(() -> borderline_verify(P, "tol", 1, "terms", [1, 'z]), "z is not one of the variables");
expectError(() -> borderline_basis(P, "tol"), "each with a name and a value");
expectError(() -> borderline_basis(P, "limit", "points=1"), "a limit was reached");
expectError(() -> borderline_zeros(Map(Mat(["packed", "[\"list\""]))), "damaged");
expect(errname(alarm(1, borderline_basis(matrix(900, 4, i, j, random(10^6))))) == "e_ALARM", "alarm stops a call");
print("all tests ran");
