"""The cases that every shell and the command line must answer alike."""
import re
from dataclasses import dataclass, field


@dataclass
class Table:
    """Rows of numbers, each spelled as a decimal or a fraction."""
    rows: list

    @staticmethod
    def of(text):
        return Table([row.split(",") for row in text.split()])


@dataclass
class Numbers:
    items: list


@dataclass
class Polynomials:
    """Spelled so that all four shells and the command can read them."""
    items: list

    @staticmethod
    def of(text):
        return Polynomials(re.split(r",\s*", text))


@dataclass
class Earlier:
    """The result of an earlier case, or its certificate."""
    case: str
    certificate: bool = False


@dataclass
class Case:
    name: str
    operation: str
    arguments: list
    options: dict = field(default_factory=dict)
    variables: tuple = ("x", "y")
    order: str = "degrevlex"
    parameter: str = ""
    characteristic: int = 0


ALIGNED = Table.of("-1,-5 0,-2 1,1 2,4.1")
SQUARE = Table.of("1.1,1.1 0.9,-1.1 -0.9,0.9 -1.1,-0.9")
HUGE = Table.of(f"{10**40 + 1}/{3**70},-{2**64} 0,{2**63} -1/{7**50},{2**31} 1,-{2**62}/3")
SPACE = Table.of("1,0,2 3,-1,1/2 0,0,0 2,5,-7 1,1,1")
CONICS = Polynomials.of("1/4*x^2+y^2-1, x^2+1/4*y^2-1")
PERTURBED = Polynomials.of("1/4*x^2+y^2+e*x*y-1, x^2+1/4*y^2+e*x*y-1")
BOX = Polynomials.of("1, y, x, x*y")
FLAT = Polynomials.of("1, y, x, y^2")
TOWER = Polynomials.of("1, y, y^2, y^3")
TOL = Numbers(["0.15"])

# Orderings as the command, Singular and Macaulay2 spell them.
ORDERINGS = {
    "degrevlex": ("dp", "MonomialOrder => GRevLex"),
    "deglex": ("Dp", "MonomialOrder => GLex"),
    "lex": ("lp", "MonomialOrder => Lex"),
    "weights:1,4,2": ("(a(1,4,2),dp)", "MonomialOrder => {Weights => {1,4,2}, GRevLex}"),
    "blocks:1,2": ("(dp(1),dp(2))", "MonomialOrder => {1,2}"),
    "matrix:3,1,2;0,0,-1;0,-1,0": ("wp(3,1,2)", "Degrees => {3,1,2}"),
    "matrix:1,0,0;0,1,3;0,1,0": ("(lp(1),Wp(1,3))",
                                 "MonomialOrder => {Lex => 1, Weights => {1,3}, Lex => 2}"),
    "matrix:0,0,1;0,1,0;1,0,0": ("rp", "MonomialOrder => {Weights => {0,0,1}, Weights => {0,1}}"),
    "matrix:1,1,0;0,-1,2;0,0,1": ("M(1,1,0, 0,-1,2, 0,0,1)",
                                  "MonomialOrder => {Weights => {1,1}, Weights => {0,-1,2}, "
                                  "Weights => {0,0,1}}"),
}
GRID = Table.of("1,0,2 3,-1,1 0,0,0 2,5,-7 1,1,1 4,2,0 -2,1,3 0,3,1")
LARGE = 2**62 + 135

CASES = [
    *(Case(f"ordered{index}", "basis", [GRID], variables=("w", "u", "v"), order=order)
      for index, order in enumerate(ORDERINGS) if ":" in order),
    Case("modular", "basis", [SPACE], variables=("w", "u", "v"), characteristic=32003),
    Case("large", "basis", [GRID], variables=("w", "u", "v"), order="blocks:1,2",
         characteristic=LARGE),
    Case("fat", "basis", [Table.of("0,0 1,2")], {"multiplicity": Numbers(["2", "3"])},
         characteristic=3 * 2**30 + 1),
    Case("projective", "basis", [Table.of("1,0,0 0,1,0 1,1,1 2,2,2 1,2,3")], {"projective": True},
         variables=("w", "u", "v")),
    Case("hermite", "interpolate", [Table.of("0,0 1,2"), Table.of("1,2,3 4,5,1/2")]),
    Case("modularValues", "interpolate", [Table.of("0,0 1,2 3,3"), Numbers(["1", "-2", "1/3"])],
         characteristic=101),
    Case("modularIdeal", "ideal", [Polynomials.of("x^2-3*y, y^2+100")], characteristic=101),
    Case("modularZeros", "zeros", [Earlier("modularIdeal")], characteristic=101),
    Case("modularMatrices", "matrices", [Earlier("modularIdeal")], characteristic=101),
    Case("modularReduce", "reduce", [Earlier("modularIdeal"), Polynomials.of("x^5+y, y^2-1")],
         characteristic=101),
    Case("exact", "basis", [ALIGNED]),
    Case("huge", "basis", [HUGE]),
    Case("lex", "basis", [SPACE], variables=("w", "u", "v"), order="lex"),
    Case("deglex", "basis", [SPACE], variables=("w", "u", "v"), order="deglex"),
    Case("line", "basis", [Table.of("1 2 1/3")], variables=("t",)),
    Case("certified", "basis", [ALIGNED], {"tol": TOL, "enclose": True}),
    Case("law", "fit", [ALIGNED], {"tol": TOL}),
    Case("form", "fit", [SQUARE],
         {"tol": Numbers(["0.2"]), "support": Polynomials.of("x^2+y^2, x, 1")}),
    Case("ladder", "fit", [SQUARE], {"max-degree": 1}),
    Case("nbm", "basis", [SQUARE], {"tol": Numbers(["0.12", "0.1"]), "method": "nbm"}),
    Case("soi", "basis", [ALIGNED], {"tol": TOL, "method": "soi", "exact": True}),
    Case("abm", "basis", [ALIGNED], {"eps": Numbers(["0.1"]), "digits": 12, "max-degree": 2}),
    Case("marked", "basis", [ALIGNED], {"terms": TOWER, "tol": TOL}),
    Case("refused", "basis", [Table.of("0,0 1,0 0,1 0,2")], {"terms": BOX}),
    Case("stable", "verify", [ALIGNED], {"tol": TOL, "terms": TOWER, "certificate": True}),
    Case("unstable", "verify", [ALIGNED], {"tol": TOL, "terms": FLAT, "certificate": True}),
    Case("uneven", "verify", [SQUARE],
         {"tolerances": Table.of("0.1,0 0.1,0.1 0,0.1 0.2,0.1"), "terms": BOX, "shape": "box"}),
    Case("radius", "radius", [ALIGNED], {"tol": TOL, "terms": FLAT, "budget": 20}),
    Case("proof", "check", [Earlier("stable", certificate=True)]),
    Case("refutation", "check", [Earlier("unstable", certificate=True)]),
    Case("sweep", "sweep", [ALIGNED], {"norm": "coefficient"}),
    Case("thin", "thin", [Table.of("0,0 0.01,0 1,1 1,1.02")], {"tol": Numbers(["0.1"])}),
    Case("evaluate", "evaluate", [Earlier("abm"), Table.of("3,7 0,0 1/3,1")]),
    Case("separators", "separators", [ALIGNED]),
    Case("interpolate", "interpolate", [ALIGNED, Numbers(["1", "-0.25", "1/3", "0"])]),
    Case("ideal", "ideal", [CONICS]),
    Case("unit", "ideal", [Polynomials.of("x*y-1, x, y")]),
    Case("approximate", "ideal", [CONICS], {"eps": Numbers(["0.001"])}),
    Case("symbolic", "ideal", [PERTURBED], parameter="e"),
    Case("fractions", "ideal", [Polynomials.of(f"x^2-y/(e+1), y^2-{7**60}*e^2")],
         parameter="e"),
    Case("zeros", "zeros", [Polynomials.of("x^2+1, y^2-2*y+1")], {"digits": 20}),
    Case("recovered", "zeros", [Earlier("exact")]),
    Case("matrices", "matrices", [Earlier("marked")]),
    Case("symbolicMatrices", "matrices", [Earlier("symbolic")], parameter="e"),
    Case("commutes", "commutes", [Earlier("ideal")]),
    Case("prebasis", "commutes", [Polynomials.of("x^2-1, x*y-y, y^2-x")],
         {"terms": Polynomials.of("1, y, x")}),
    Case("reduce", "reduce", [Earlier("ideal"), Polynomials.of("x^5+y, x+y^3, 3, x^2-4/5")]),
    Case("reduceBalls", "reduce", [Earlier("marked"), Polynomials.of("x^2*y")]),
    Case("variety", "variety", [], {"terms": BOX}),
]

# Names that one shell or another cannot take, for the writers of scripts.
AWKWARD_NAMES = [
    ("length", "I", "E"),
    ("sum", "trace", "O"),
    ("if", "ring", "pi"),
    ("sepal.width", "sepal_width", "größe"),
    ("x(1)", "x_1", "x"),
    ("x(1)", "x(2)", "y_1"),
    ("Size", "bl_result", "borderlineRing"),
]

# Its titles are a function, a keyword or a constant somewhere, or hold what no name may.
AWKWARD_TABLE = "length,sum,Sepal.Length,mass,speed,x_1,if\n1,2,3,4,5,6,7\n2,3,5,7,11,13,17\n"
