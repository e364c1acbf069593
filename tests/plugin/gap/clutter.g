# What a session may hold before the plugin is loaded.
LoadPackage("gapdoc", false);
z := 5;
old_ring := PolynomialRing(Rationals, ["first", "y", "second"]);
old_field := PolynomialRing(GF(5), ["y", "x"]);
