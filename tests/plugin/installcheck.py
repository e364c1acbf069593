"""installcheck.py BORDERLINE DATADIR SHELL=PROGRAM...: tests the installed plugins.

SHELL_TESTS in the environment chooses among the tests.
"""
import io
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import reference
from cases import AWKWARD_NAMES, AWKWARD_TABLE, CASES, SPACE, Case
from shells import SHELLS, capitalised
from terminal import Terminal

HERE = Path(__file__).resolve().parent
SOURCES = HERE.parent.parent
COMMANDS = sorted({case.operation for case in CASES}) + ["read", "write", "plot"]
TESTS = os.environ.get("SHELL_TESTS", "cases scripts own_tests help endurance").split()
CALLS = 10000
# A leak of 100 bytes a call would show.
MOST_GROWTH_KB = 1000


class Check:
    def __init__(self, program, shell, folder):
        self.program, self.shell, self.folder = program, shell, folder
        self.answers = {}

    def preamble(self):
        shell = self.shell
        support = HERE / shell.name / f"support.{shell.suffix}"
        return shell.load.format(data=shell.data) + "\n" + shell.read.format(support) + "\n"

    def session(self, parts, cluttered=False):
        """Runs the named pieces of a script in one session, and gives what each printed."""
        shell = self.shell
        clutter = shell.read.format(HERE / shell.name / f"clutter.{shell.suffix}") + "\n"
        script = (clutter if cluttered else "") + self.preamble()
        for name, code in [*parts.items(), ("end", shell.leave)]:
            script += shell.say.format("") + shell.say.format(f"@@ {name}") + f"\n{code}\n"
        done = subprocess.run([shell.program, *shell.arguments], input=script.encode(),
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, cwd=self.folder,
                              timeout=1200)
        pieces = re.split(rb"^@@ (.*)\n", done.stdout, flags=re.M)
        printed = {"start": pieces[0], **dict(zip(map(bytes.decode, pieces[1::2]), pieces[2::2]))}
        for name, text in printed.items():
            text = text.decode(errors="replace")
            complaint = re.search(shell.complaint, text, re.M)
            assert not complaint, f"in {name}:\n{text[max(0, complaint.start() - 200):][:2000]}"
        assert "end" in printed, f"exit {done.returncode} after:\n{done.stdout[-800:].decode()}"
        return printed

    def compare(self, shown, expected, name):
        start = re.search(rb"^[RL] \d+$", shown, re.M)
        assert start, f"{name} showed nothing: {shown}"
        value = reference.read_shown(io.BytesIO(shown[start.start():]))
        reference.Comparison(expected).records(value, expected, name)

    def native(self, case):
        """The command's answer, but with the exact border basis that a shell gets."""
        if case.name not in self.answers:
            self.answers[case.name] = reference.answer(self.program, case, self.folder)
        result = dict(self.answers[case.name])
        if case.operation == "basis" and reference.holds(result.get("border_basis"),
                                                         reference.is_ball):
            exact = replace(case, name=f"{case.name}Exactly",
                            options={**case.options, "exact": True})
            result["border_basis"] = reference.answer(self.program, exact,
                                                      self.folder)["border_basis"]
        return result

    def cases(self):
        """in a cluttered session, the shared cases agree with the command line"""
        shell, parts, expected = self.shell, {}, {}
        for case in CASES:
            result = expected[case.name] = self.native(case)
            if "certificate" in case.options:
                certificate = self.folder / f"{case.name}.certificate"
                expected[case.name]["certificate"] = certificate.read_text()
            parts[f"calling {case.name}"] = shell.call(case)
            parts[case.name] = shell.show_result(case, reference.symbols_of(result))
            parts[f"saving {case.name}"] = shell.save(case, f"{case.name}.saved")
        printed = self.session(parts, cluttered=True)
        for name, result in expected.items():
            self.compare(printed[name], result, name)
            saved = json.loads((self.folder / f"{name}.saved").read_text())
            whole = {**result, **self.answers[name]}
            if ":" in whole.get("order", ""):
                # A ring gives it as a matrix; the bases show that it is the same.
                whole["order"] = saved["order"]
            assert saved == whole, f"{name} was saved as other JSON than the command's"

    def scripts(self):
        """it reads back what --format wrote, awkward names included"""
        awkward = [Case(f"names{index}", "basis", [SPACE], variables=names)
                   for index, names in enumerate(AWKWARD_NAMES)]
        parts, expected, changes = {}, {}, 0
        for case in CASES + awkward:
            expected[case.name] = self.native(case)
            path, notes = reference.run(self.program, case, self.folder, self.shell.name)
            renamed = dict(re.findall(r"(\S+) cannot name a variable .* written as (\S+)", notes))
            changes += len(renamed)
            symbols = reference.symbols_of(self.answers[case.name])
            names = [renamed.get(name, name) for name in symbols]
            parts[case.name] = self.shell.read_back(path, names, self.answers[case.name])
        assert changes > 0, "no name was replaced"
        printed = self.session(parts)
        for name in parts:
            self.compare(printed[name], expected[name], name)

    def own_tests(self):
        """it confirms a basis and a witness itself; floats, rings, notes, files; the session"""
        shell = self.shell
        (self.folder / "preamble").write_text(self.preamble())
        (self.folder / "awkward.csv").write_text(AWKWARD_TABLE)
        (self.folder / "iris.csv").write_text((SOURCES / "data/real/iris.csv").read_text())
        printed = self.session({
            "tests": shell.read.format(HERE / shell.name / f"tests.{shell.suffix}"),
            "shown": shell.shown_result,
            "session": shell.read.format(self.worked_session())}, cluttered=True)
        assert b"all tests ran" in printed["tests"], printed["tests"].decode()
        for words in (b"merged", b"is called Sepal", b"each column is a point", *shell.shown):
            assert words in printed["tests"], f"{words} was not shown"
        assert re.search(shell.shown_pattern, printed["shown"]), printed["shown"]
        flag = re.search(rb".* --(?!debug)[a-z]{3}.*", b"".join(printed.values()))
        assert not flag, f"a flag of the command was named: {flag[0]}"
        assert b"stable" in printed["session"], printed["session"].decode()

    def worked_session(self):
        """Without its first statement, which loads the plugin from a standard place."""
        name = f"session.{self.shell.suffix}"
        text = (SOURCES / "examples/shells" / name).read_text()
        text = re.sub(r"^(LIB|needsPackage|read|LoadPackage)\b.*", "", text, 1, re.M)
        (self.folder / name).write_text(text.replace('"data/', f'"{SOURCES}/data/'))
        return name

    def help(self):
        """each function has help, and its example runs"""
        shell, parts = self.shell, {}
        overview = subprocess.run([self.program, "--help"], capture_output=True, text=True).stdout
        listed = set(re.findall(r"^  ([a-z]+)  ", overview, re.M)) - {"reproduce", "help"}
        assert listed == set(COMMANDS[:-3]), f"the cases do not match the operations {listed}"
        printed = {}
        for command in COMMANDS:
            function = shell.function.format(name=command, Name=capitalised(command))
            parts[f"help {command}"] = shell.help.format(function=function)
            parts[f"example {command}"] = shell.example(function)
            # Singular 4.3.1 overruns a stack at its eighth help on any library but its own.
            if shell.name == "singular" or command == COMMANDS[-1]:
                printed.update(self.session(parts))
                parts = {}
        for command in COMMANDS:
            text = printed[f"help {command}"].lower()
            assert re.search(rb"borderline_?%s ?\(" % command.encode(), text), text
            assert command == "plot" or printed[f"example {command}"].strip(), command
        picture = self.folder / "borderline-example.svg"
        assert b"true" in printed["example plot"] or "<svg" in picture.read_text()

    def prompt(self, terminal, code):
        """What the code prints. The sum comes from the shell, and not from the terminal's echo."""
        terminal.type(f"{code}\nready(1000, 234);\n")
        return terminal.expect("ready 1234")

    def interrupt(self, terminal, code, reply):
        start = terminal.cpu_seconds()
        terminal.type(code + "\n")
        terminal.wait_until(lambda: terminal.cpu_seconds() > start + 0.5, code)
        terminal.type("\x03")
        start = terminal.cpu_seconds()
        terminal.expect("(?i)interrupt")
        assert terminal.cpu_seconds() < start + 3, f"{code} went on after Ctrl-C"
        self.prompt(terminal, reply)

    def interrupts(self, terminal):
        """Of a call, and then of the shell's own loop, for which it needs its handler back."""
        shell, numbers = self.shell, random.Random(1)
        rows = (",".join(str(numbers.randrange(10**6)) for _ in range(4)) for _ in range(900))
        (self.folder / "slow.csv").write_text("\n".join(rows))
        self.interrupt(terminal, shell.long_call.format("slow.csv"), shell.leave_interrupt)
        self.interrupt(terminal, shell.endless_loop, shell.leave_loop)

    def exercise(self, terminal, rounds):
        printed = self.prompt(terminal, self.shell.repeat.format(rounds))
        assert not re.search(self.shell.complaint, printed, re.M), printed
        return int(terminal.status("VmRSS"))

    def endurance(self):
        """the session outlives a bad argument and Ctrl-C, and its memory stays flat"""
        with Terminal([self.shell.program, *self.shell.arguments], self.folder) as terminal:
            self.prompt(terminal, self.preamble())
            printed = self.prompt(terminal, self.shell.bad_call)
            assert re.search(r"point 2.*zebra", printed), printed
            self.exercise(terminal, 1)
            self.interrupts(terminal)
            # A round is two calls. A collector's heap grows in rare steps, a leak in every stretch.
            sizes = [self.exercise(terminal, CALLS // 10)]
            for _ in range(3):
                sizes.append(self.exercise(terminal, CALLS // 2))
                if sizes[-1] - sizes[-2] < MOST_GROWTH_KB:
                    return f" ({sizes[-1] - sizes[-2]:+} kB over {CALLS} calls)"
            raise AssertionError(f"with each {CALLS} calls it grew: {sizes} kB")


def check_shell(program, shell):
    lines, passed = [], True
    with tempfile.TemporaryDirectory() as folder:
        check = Check(program, shell, Path(folder))
        for test in (getattr(check, name) for name in TESTS):
            try:
                lines.append(f"PASS: {shell.title}: {test.__doc__}{test() or ''}")
            except AssertionError as failure:
                lines.append(f"FAIL: {shell.title}: {test.__doc__}\n{failure}")
                passed = False
    print("\n".join(lines), flush=True)
    return passed


def main(program, data, *settings):
    programs = dict(setting.split("=", 1) for setting in settings)
    for name in SHELLS.keys() - programs.keys():
        print(f"SKIP: {SHELLS[name].title}: its plugin was not built")
    shells = [SHELLS[name](path, Path(data)) for name, path in programs.items()]
    return 0 if all([check_shell(program, shell) for shell in shells]) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
