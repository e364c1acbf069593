\\ What a session may hold before the plugin is loaded.
z = 5; x4 = [1, 2]; c1_1 = 1/2; Sepal_Width = "text";
mass(m) = m^2;
alias(speed, sqrt);
high = varhigher("high");
low = varlower("low");
