-- Ten measured points near an ellipse. From the top folder: M2 < examples/shells/session.m2
needsPackage "Borderline"

plane = QQ[x,y]
measured = borderlineRead "data/papers/ellipse10.csv"

-- Taken as exact, the points satisfy no conic.
print (borderlineBasis(measured, plane))#"corners"

-- Within their tolerance they do, and the order ideal that is left is proved stable.
found = borderlineBasis(measured, plane, Tol => 0.1, Certificate => true);
print found
print(first found#"polynomials", first found#"polynomials_rad")

-- The proof can be checked again, in rational arithmetic.
print (borderlineCheck found#"certificate")#"outcome"

-- The exact order ideal does not survive a perturbation, and a witness shows it.
doubt = borderlineVerify(measured, Tol => 0.1, Terms => (borderlineBasis(measured, plane))#"order_ideal");
print doubt#"stability"#"witness"#"polynomial"

-- The exact border basis on the stable order ideal defines the ten points.
print degree ideal borderlineBasis(measured, Terms => found#"order_ideal")

-- How well do new points fit?
print (borderlineEvaluate(found, {{0,10}, {3,3}}))#"values"
