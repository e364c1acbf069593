"""How each shell is started, and how it spells a case. Its folder holds what it runs besides."""
import re
from fractions import Fraction

from cases import ORDERINGS, Earlier, Numbers, Polynomials, Table
from reference import sample_point


def joined(items, between=", "):
    return between.join(map(str, items))


def quoted(items):
    return joined(f'"{item}"' for item in items)


def capitalised(name):
    return joined(map(str.capitalize, name.split("-")), "")


class Shell:
    brackets = "[{}]"
    truth = "true"
    say = 'print("{}");'
    leave = "quit;"
    # What the shell's own tests must print.
    shown = ()
    shown_result = "exact;"
    shown_pattern = rb'option "tol"[^@]*Groebner basis'

    def __init__(self, program, data):
        self.program = program
        self.data = data

    def number(self, text):
        return text

    def spell(self, value):
        if isinstance(value, Table):
            return self.brackets.format(joined(self.spell_list(row) for row in value.rows))
        if isinstance(value, Numbers):
            return self.spell_list(value.items) if value.items[1:] else self.number(value.items[0])
        if isinstance(value, Polynomials):
            return self.brackets.format(joined(value.items))
        if isinstance(value, Earlier):
            return self.field(f"r{value.case}", "certificate" if value.certificate else "")
        return self.truth if value is True else f'"{value}"' if isinstance(value, str) else value

    def spell_list(self, numbers):
        return self.brackets.format(joined(map(self.number, numbers)))

    def field(self, record, key):
        return f"{record}.{key}" if key else record

    def pairs(self, options):
        return [f'"{name.replace("-", "_")}", {self.spell(value)}'
                for name, value in options.items()]

    def stated(self, case):
        """The options, for a shell whose rings hold no ordering and no parameter."""
        if case.arguments and isinstance(case.arguments[0], Earlier):
            return case.options
        ring = {"variables": Polynomials(case.variables), "order": case.order}
        return {**case.options, **ring, **({"parameter": case.parameter} if case.parameter else {})}

    def show(self, value, names):
        point = self.brackets.format(joined(sample_point(len(names))))
        return f"showValue({value}, {self.brackets.format(quoted(names))}, {point});"

    def show_result(self, case, names):
        return self.show(f"r{case.name}", names)


class Singular(Shell):
    name = "singular"
    title = "Singular"
    suffix = "sing"
    brackets = "list({})"
    truth = "1"
    complaint = r"^ +\? "
    arguments = ["-q", "--no-rc"]
    function = "borderline{Name}"
    help = "help {function};"
    load = 'LIB "{data}/singular/LIB/borderline.lib";'
    read = '< "{}";'
    bad_call = 'borderlineBasis(list(list(1, 2), list(3, "zebra")));'
    long_call = 'def slow = borderlineBasis("{}");'
    repeat = "for (int n = 0; n < {}; n++) {{ exercise(); }} kill n;"
    endless_loop = "int m; while (1) { m = 1; }"
    leave_interrupt, leave_loop = "", "r"

    def number(self, text):
        return text if text.isdigit() and len(text) < 9 else f'"{text}"'

    def spell(self, value):
        if isinstance(value, Table):
            entries = joined(f"number({Fraction(item)})" for row in value.rows for item in row)
            return f"matrix(ideal({entries}), {len(value.rows)}, {len(value.rows[0])})"
        if isinstance(value, Polynomials):
            return f"ideal({joined(value.items)})"
        return super().spell(value)

    def call(self, case):
        order = ORDERINGS[case.order][0]
        field = (f"(integer, {case.characteristic})" if case.characteristic >= 2**31 else
                 f"(0, {case.parameter})" if case.parameter else case.characteristic)
        arguments = joined([*map(self.spell, case.arguments), *self.pairs(case.options)])
        return (f"ring R{case.name} = {field}, ({joined(case.variables)}), {order};\n"
                f"def r{case.name} = borderline{capitalised(case.operation)}({arguments});")

    def show_result(self, case, names):
        own = f"def S{case.name} = r{case.name}.base_ring; setring S{case.name};\n"
        foreign = names and not set(names) <= {*case.variables, case.parameter}
        return (own if foreign else "") + super().show_result(case, names)

    def save(self, case, path):
        return f'borderlineWrite(r{case.name}, "format", "json", "output", "{path}");'

    def read_back(self, path, names, result):
        """The script's variables, as the records that they were made from."""
        declared = re.findall(r"^\w+ (bl_\w+) =", path.read_text(), re.M)

        def gather(prefix, record):
            for key, item in record.items():
                for suffix in ("", "_rad", "_lead"):
                    if f"{prefix}_{key}{suffix}" in declared:
                        yield f'"{key}{suffix}", {prefix}_{key}{suffix}'
                if isinstance(item, dict) and f"{prefix}_{key}" not in declared:
                    yield f'"{key}", list({joined(gather(f"{prefix}_{key}", item))})'

        fields = f'list({joined(gather("bl", result))})'
        return f'< "{path}";\n{self.show(fields, names)}\nkill {joined(reversed(declared))};'

    def example(self, function):
        return f"example {function};"


class Macaulay2(Shell):
    name = "macaulay2"
    title = "Macaulay2"
    suffix = "m2"
    brackets = "{{{}}}"
    complaint = r"error:|warning: (?!clearing)"
    arguments = ["-q", "--silent", "--no-debug", "--no-readline",
                 "--print-width", "0"]
    function = "borderline{Name}"
    help = "print help {function}"
    load = 'needsPackage("Borderline", FileName => "{data}/Macaulay2/Borderline.m2");'
    read = 'load "{}";'
    leave = "exit 0"
    shown_result = "exact"
    shown_pattern = rb"option Tol[^@]*Groebner basis"
    bad_call = 'borderlineBasis {{1, 2}, {3, "zebra"}}'
    long_call = 'slow = borderlineBasis "{}";'
    repeat = "for n to {} - 1 do exercise();"
    endless_loop = "while true do m = 1"
    leave_interrupt = leave_loop = ""

    def field(self, record, key):
        return f'{record}#"{key}"' if key else record

    def call(self, case):
        order = ORDERINGS[case.order][1]
        field = (f"(ZZ/{case.characteristic})" if case.characteristic else
                 f"(frac(QQ[symbol {case.parameter}]))" if case.parameter else "QQ")
        variables = joined(f"symbol {name}" for name in case.variables)
        options = [f"{capitalised(name)} => {self.spell(value)}"
                   for name, value in case.options.items()]
        arguments = joined([*map(self.spell, case.arguments), "R", *options])
        # Dividing by a coefficient would leave the ring for its fraction field.
        arguments = arguments.replace("y/(e+1)", "1/(e+1)*y")
        return (f"R = {field}[{variables}, {order}];\n"
                f"r{case.name} = borderline{capitalised(case.operation)}({arguments});")

    def save(self, case, path):
        return f'borderlineWrite(r{case.name}, Format => "json", Output => "{path}");'

    def read_back(self, path, names, _result):
        return f'load "{path}";\n{self.show("borderlineResult", names)}'

    def example(self, function):
        return f"runExample {function};"


class GP(Shell):
    name = "gp"
    title = "PARI/GP"
    suffix = "gp"
    truth = "1"
    complaint = r"\*\*\*(?!.*Warning)"
    arguments = ["-q", "-f", "-D", "readline=0", "-D", "parisize=64M"]
    function = "borderline_{name}"
    help = "?{function}"
    load = 'read("{data}/pari/borderline.gp");'
    read = 'read("{}");'
    leave = "quit"
    # Other values show as they do without the plugin.
    shown_result = "exact\nMat([1, 2])\nMod(2, 7)\n3"
    shown_pattern = rb'option "tol"[^@]*Groebner basis[^@]*\.\n\n\[1 2\]\n\nMod\(2, 7\)\n3\n'
    bad_call = 'borderline_basis([1, 2; 3, "zebra"])\nbreak'
    long_call = 'slow = borderline_basis("{}");'
    repeat = "for(n = 1, {}, exercise());"
    endless_loop = "while(1, m = 1)"
    leave_interrupt = leave_loop = "break"

    def spell(self, value):
        if isinstance(value, Table):
            return f"Mat([{joined(map(joined, value.rows), '; ')}])"
        return super().spell(value)

    def call(self, case):
        given = [self.spell(argument) for argument in case.arguments]
        if case.characteristic and not isinstance(case.arguments[0], Earlier):
            given[0] += f" * Mod(1, {case.characteristic})"
        arguments = joined([*given, *self.pairs(self.stated(case))])
        return f"r{case.name} = borderline_{case.operation}({arguments});"

    def save(self, case, path):
        return f'borderline_write(r{case.name}, "format", "json", "output", "{path}");'

    def read_back(self, path, names, _result):
        return f'read("{path}");\n{self.show("bl_result", names)}'

    def example(self, function):
        script = (self.data / "pari/borderline.gp").read_text()
        text = script.split(f"addhelp({function},")[1].split("}\n\n")[0]
        lines = re.findall(r'^  "\? (.*)",$', text, re.M)
        assert lines, f"{function} has no example"
        return joined((re.sub(r"\\(.)", r"\1", line) for line in lines), "\n")


class GAP(Shell):
    name = "gap"
    title = "GAP"
    suffix = "g"
    complaint = r"^(Error|Syntax|#E)"
    function = "Borderline{Name}"
    help = "?{function}"
    load = 'LoadPackage("borderline", false);;'
    read = 'Read("{}");'
    say = 'Print("{}\\n");'
    leave = "QUIT;"
    shown_result = "Display(exact);"
    shown_pattern = rb"option tol[^@]*Groebner basis"
    shown = (b"the option tolerance is not",)
    bad_call = 'BorderlineBasis([[1, 2], [3, "zebra"]]);\nquit;'
    long_call = 'slow := BorderlineBasis("{}");;'
    repeat = "for n in [1 .. {}] do exercise(); od;"
    endless_loop = "while true do m := 1; od;"
    leave_interrupt = leave_loop = "quit;"

    @property
    def arguments(self):
        return ["-q", "-A", "-r", "-n", "-E", "-x", "200", "-l", f"{self.data}/gap;"]

    def call(self, case):
        names = [*case.variables, *([case.parameter] if case.parameter else [])]
        options = joined(f'{name.replace("-", "_")} := {self.spell(value)}'
                         for name, value in self.stated(case).items())
        arguments = joined([*map(self.spell, case.arguments), f"rec({options})"])
        field = f"GF({case.characteristic})" if case.characteristic else "Rationals"
        return (joined((f'{name} := Indeterminate({field}, "{name}");;' for name in names), " ")
                + f"\nr{case.name} := Borderline{capitalised(case.operation)}({arguments});;")

    def save(self, case, path):
        return f'BorderlineWrite(r{case.name}, rec(format := "json", output := "{path}"));'

    def read_back(self, path, names, _result):
        return f'Read("{path}");\n{self.show("bl_result", names)}'

    def example(self, function):
        book = (self.data / "gap/pkg/borderline/doc/chap1.txt").read_text()
        book = re.sub(r"\x1b\[\d+X", "", book)
        text = re.search(rf"^  1\.3-\d+ {function}\n(.*?)(^  1\.3-|\Z)", book, re.M | re.S)[1]
        lines = re.findall(r"^ +gap> (.*)", text, re.M)
        assert lines, f"{function} has no example"
        return joined(lines, "\n")


SHELLS = {shell.name: shell for shell in (Singular, Macaulay2, GP, GAP)}
