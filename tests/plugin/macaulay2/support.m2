-- What installcheck.py calls. See reference.py for the lines that showValue() prints.

valueAt = (f, point) -> (
    if instance(f, Number) then f
    else if isFinitePrimeField ring f then lift(f, ZZ)
    else if char ring f > 0 then (
	k := coefficientRing ring f;
	lift((map(k, ring f, apply(gens ring f, v -> (q := point#(toString v) / 1; (numerator q)_k / (denominator q)_k)))) f, ZZ))
    else if instance(ring f, FractionField) then valueAt(numerator f, point) / valueAt(denominator f, point)
    else (
	coordinates := apply(gens ring f, v -> point#(toString v));
	sum(listForm f, (exponents, c) -> valueAt(c, point) * product(coordinates, exponents, (a, e) -> a^e))))

showAt = (item, point) -> (
    if instance(item, Matrix) then item = entries item;
    if item === null then print "Z"
    else if instance(item, Boolean) then print("N " | (if item then "1" else "0"))
    else if instance(item, String) then stdio << "T " << #item << endl << ascii ascii item << endl
    else if instance(item, List) then (print("L " | #item); scan(item, inner -> showAt(inner, point)))
    else if instance(item, HashTable) and not instance(item, RingElement) then (
	fields := select(keys item, key -> instance(key, String) and key != "base_ring");
	print("R " | #fields);
	scan(fields, key -> (print key; showAt(item#key, point))))
    else print("N " | toString valueAt(item, point)))

showValue = (item, names, point) -> showAt(item, hashTable apply(names, point, identity))

runExample = function -> (
    code := select(lines toString examples function, line -> not match("^--", line));
    assert(#code > 0);
    scan(code, line -> (result := value line; if result =!= null then print result)))

ready = (a, b) -> print("ready " | (a + b))

exercise = () -> (
    r := borderlineBasis({{123456789012345678901234567890/7}});
    assert((borderlineReduce(r, 5))#"remainders" == {5}))
