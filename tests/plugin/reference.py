"""What the command line answers, and whether a shell's own values say the same.

A shell shows a value as lines: "R n" and then n keys, each followed by its value; "L n" and n
values; "T n" and a text of n bytes; "N q" for a number; and "Z" for null. A polynomial is shown as
its value at `sample_point`, which the shell computes.
"""
import json
import re
import subprocess
from fractions import Fraction

from cases import Earlier, Numbers, Polynomials, Table


def sample_point(count):
    return [Fraction(j * j + 101 * j + 37, j + 12) for j in range(count)]


def symbols_of(result):
    return result["variables"] + ([result["parameter"]] if result.get("parameter") else [])


def as_file(value, path):
    rows = value.rows if isinstance(value, Table) else [[item] for item in value.items]
    path.write_text("".join(",".join(row) + "\n" for row in rows))
    return str(path)


def command_line(case, folder):
    words = [case.operation]
    for index, argument in enumerate(case.arguments):
        if isinstance(argument, Earlier):
            suffix = "certificate" if argument.certificate else "json"
            words.append(str(folder / f"{argument.case}.{suffix}"))
        else:
            words.append(as_file(argument, folder / f"{case.name}.argument{index}"))
    if not (case.arguments and isinstance(case.arguments[0], Earlier)):
        words += ["--variables", ",".join(case.variables), "--order", case.order]
        words += ["--parameter", case.parameter] if case.parameter else []
        words += ["--characteristic", str(case.characteristic)] if case.characteristic else []
    for name, value in case.options.items():
        if name == "certificate":
            value = folder / f"{case.name}.certificate"
        elif isinstance(value, Table):
            value = as_file(value, folder / f"{case.name}.{name}")
        elif isinstance(value, (Numbers, Polynomials)):
            value = ",".join(value.items)
        words += [f"--{name}"] if value is True else [f"--{name}", str(value)]
    return words


def run(program, case, folder, form):
    """Saves the answer in that format, and gives the file and the notes."""
    path = folder / f"{case.name}.{form}"
    words = [program, *command_line(case, folder), "--format", form, "--output", path]
    done = subprocess.run(words, capture_output=True, text=True, timeout=300)
    assert done.returncode in (0, 1), f"the command failed on {case.name}: {done.stderr}"
    return path, done.stderr


def answer(program, case, folder):
    return json.loads(run(program, case, folder, "json")[0].read_text())


def read_shown(stream):
    kind, _, rest = stream.readline().decode().strip().partition(" ")
    if kind == "R":
        return {stream.readline().decode().strip(): read_shown(stream) for _ in range(int(rest))}
    if kind == "L":
        return [read_shown(stream) for _ in range(int(rest))]
    if kind == "T":
        return stream.read(int(rest) + 1)[:-1].decode()
    assert kind in ("N", "Z"), f"the shell printed: {kind} {rest}"
    return Fraction(rest) if kind == "N" else None


def is_ball(value):
    return isinstance(value, dict) and value.keys() == {"mid", "rad"}


def is_polynomial(value):
    return isinstance(value, dict) and value.keys() == {"lead", "terms"}


def holds(value, test):
    if is_polynomial(value) and not test(value):
        value = list(value["terms"].values())
    return test(value) or (isinstance(value, list) and any(holds(item, test) for item in value))


class Comparison:
    """Against one JSON result."""

    def __init__(self, result):
        self.result = result
        symbols = symbols_of(result)
        self.values = dict(zip(symbols, sample_point(len(symbols))))
        names = [re.escape(name) for name in sorted(symbols, key=len, reverse=True)]
        self.atoms = re.compile("|".join(names + [r"\d+(?:\.\d+)?(?:e[-+]?\d+)?"]))

    def evaluate(self, value, aspect):
        if is_polynomial(value) and aspect == "lead":
            return self.evaluate(value["lead"] or "0", "mid")
        if is_polynomial(value):
            return sum(self.evaluate(term, "mid") * self.evaluate(coefficient, aspect)
                       for term, coefficient in value["terms"].items())
        if is_ball(value):
            return Fraction(value[aspect])
        if aspect == "rad":
            return 0
        if not isinstance(value, str):
            return int(value)
        formula = self.atoms.sub(
            lambda atom: f"Fraction('{self.values.get(atom[0], atom[0])}')", value)
        return eval(formula.replace("^", "**"), {"Fraction": Fraction})

    def records(self, shown, expected, path):
        if isinstance(shown, list):
            shown = dict(zip(shown[::2], shown[1::2]))
        needed = set(expected)
        needed |= {key + "_rad" for key in expected if holds(expected[key], is_ball)}
        needed |= {key + "_lead" for key in expected if holds(expected[key], is_polynomial)}
        assert needed <= shown.keys(), f"{path} lacks {needed - shown.keys()}"
        for key, item in shown.items():
            stem, aspect = (key, "mid") if key in expected else key.rpartition("_")[::2]
            assert stem in expected, f"{path} has a stray field {key}"
            self.values_agree(item, expected[stem], aspect, f"{path}.{key}")

    def residues_agree(self, shown, expected, aspect, path):
        """The sample point has fractions, so only a native polynomial gives a whole number."""
        difference = shown - self.evaluate(expected, aspect)
        assert difference.numerator % self.result["characteristic"] == 0, f"{path}: {shown}"
        native = shown.denominator == 1 or aspect == "lead" or not is_polynomial(expected)
        assert native, f"{path}: {shown} is not in the prime field"

    def values_agree(self, shown, expected, aspect, path):
        if isinstance(expected, dict) and not is_ball(expected) and not is_polynomial(expected):
            self.records(shown, expected, path)
        elif isinstance(expected, list):
            assert isinstance(shown, list) and len(shown) == len(expected), f"{path}: {shown}"
            for index, pair in enumerate(zip(shown, expected)):
                self.values_agree(*pair, aspect, f"{path}[{index}]")
        elif expected is None:
            assert shown in (None, []), f"{path}: {shown} is not null"
        elif isinstance(shown, str) and shown.startswith("matrix:"):
            assert ":" in expected, f"{path}: a ring's ordering came as {shown}"
        elif isinstance(shown, str):
            assert shown == expected, f"{path}: {shown} is not {expected}"
            # "1" is also how a term in other variables is spelled.
            numeric = shown != "1" and re.fullmatch(r"-?\d+(/\d+)?", shown)
            assert not numeric, f"{path}: a number came as a text"
        elif self.result.get("characteristic") and not isinstance(expected, int):
            self.residues_agree(shown, expected, aspect, path)
        else:
            assert shown == self.evaluate(expected, aspect), f"{path}: {shown} is not {expected}"
