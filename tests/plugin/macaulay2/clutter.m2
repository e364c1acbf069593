-- What a session may hold before the plugin is loaded.
needsPackage "Points";
newPackage "Earlier";
export {"Shape", "shapeOf"};
shapeOf = {Shape => 1} >> options -> () -> options.Shape;
endPackage "Earlier";
oldRing = ZZ/5[y, x, SepalWidth];
z = 5;
Imaginary = 7;
