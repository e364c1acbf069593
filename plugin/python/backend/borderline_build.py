"""Builds the Python package, as a backend for pip (PEP 517).

It needs only a C compiler and the C libraries. So it works offline, with or without build
isolation, and from a checkout that has no configure script. CC, CPPFLAGS, CFLAGS and LDFLAGS are
honoured.

    borderline_build.py FOLDER PREFIX

puts the package into FOLDER, linked with the library that is installed under PREFIX.
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from borderline_functions import write_functions

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "plugin/python/borderline"
VERSION = re.findall(r"AC_INIT\(\[\w+\], \[(.*?)\]", (ROOT / "configure.ac").read_text("utf-8"))[0]
NAME = f"borderline-{VERSION}"
# Those of Makefile.am. They come after the user's, which so cannot bring contraction back.
FLAGS = ["-std=c11", "-ffp-contract=off", "-fno-math-errno", "-pthread", "-fvisibility=hidden",
         "-fPIC", "-D_GNU_SOURCE", f'-DBL_VERSION="{VERSION}"']
DEBIAN = "gcc libflint-dev libflint-arb-dev libjansson-dev libopenblas0"


def _words(variable: str, default: str = "") -> list[str]:
    return shlex.split(os.environ.get(variable, default))


def _compiler(*arguments: str) -> list[str]:
    return [*_words("CC", "cc"), "-Iinclude", "-Isrc", "-Iplugin", *_words("CPPFLAGS"),
            *_words("CFLAGS", "-O2"), *FLAGS, *arguments]


def _find_libraries(scratch: Path) -> list[str]:
    """FLINT 3 contains Arb; before it, Arb had one of two names."""
    probe = scratch / "probe.c"
    probe.write_text('#include "core/compat.h"\n#include <float.h>\n#include <jansson.h>\n'
                     '#if FLT_EVAL_METHOD > 1\n#error "use -msse2 -mfpmath=sse"\n#endif\n'
                     "int main(void) { arb_mat_t m; arb_mat_init(m, 1, 1); return !json_true(); }")
    for flint in ("-lflint", "-lflint-arb -lflint", "-larb -lflint"):
        libraries = [*_words("LDFLAGS"), "-ljansson", *flint.split(), "-lmpfr", "-lgmp", "-lm",
                     "-liconv" if sys.platform == "darwin" else "-ldl"]
        command = _compiler(str(probe), "-o", str(scratch / "probe"), *libraries)
        try:
            subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True)
            return libraries
        except (OSError, subprocess.CalledProcessError) as error:
            cause = getattr(error, "stderr", error)
    raise SystemExit(f"{cause}\nBorderline needs a C compiler, FLINT 3 (or FLINT 2.9 with Arb) and "
                     f"Jansson. On Debian 12: apt-get install {DEBIAN}")


def stage(folder: Path, prefix: Path | None = None) -> None:
    """Makes folder/borderline. Without a prefix, the library is compiled into the package."""
    package = folder / "borderline"
    shutil.rmtree(package, ignore_errors=True)
    shutil.copytree(PACKAGE, package, ignore=shutil.ignore_patterns("__pycache__"))
    sources = [ROOT / "plugin/python/module.c", *ROOT.glob("plugin/common/*.c")]
    sources.remove(ROOT / "plugin/common/expand.c")
    if prefix is None:
        sources += [path for path in ROOT.glob("src/**/*.c") if path.parent != ROOT / "src/cli"]
    module = package / "libborderline-python.so"
    with tempfile.TemporaryDirectory() as scratch:
        libraries = _find_libraries(Path(scratch))
        if prefix is not None:
            libraries[:0] = [f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib", "-lborderline"]

        def compile_one(source: Path) -> str:
            name = str(source.relative_to(ROOT))
            output = f"{scratch}/{name.replace('/', '-')}.o"
            subprocess.run(_compiler("-w", "-c", name, "-o", output), cwd=ROOT, check=True)
            return output

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            objects = list(pool.map(compile_one, sorted(sources)))
        subprocess.run(_compiler("-shared", "-o", str(module), *objects, *libraries), cwd=ROOT,
                       check=True)
    (package / "_operations.py").write_text(write_functions(module), "utf-8")


def _metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    lines = ["Metadata-Version: 2.1", f"Name: {project['name']}", f"Version: {VERSION}",
             f"Summary: {project['description']}", f"License: {project['license']['text']}",
             f"Requires-Python: {project['requires-python']}",
             *(f"Requires-Dist: {needed}" for needed in project["dependencies"])]
    for extra, packages in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {needed}; extra == "{extra}"' for needed in packages]
    lines += ["Description-Content-Type: text/markdown", "",
              (ROOT / project["readme"]).read_text("utf-8")]
    return "\n".join(lines).encode()


def _record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: str | None = None) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    with tempfile.TemporaryDirectory() as folder:
        stage(Path(folder))
        files = {str(path.relative_to(folder)): path.read_bytes()
                 for path in sorted(Path(folder).rglob("*")) if path.is_file()}
    info = f"{NAME}.dist-info"
    files[f"{info}/COPYING"] = (ROOT / "COPYING").read_bytes()
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = ("Wheel-Version: 1.0\nGenerator: borderline_build\n"
                              f"Root-Is-Purelib: false\nTag: {tag}\n").encode()
    record = "".join(_record_line(*entry) for entry in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    wheel = f"{NAME}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    """Just what build_wheel needs. The tarball of `make dist` has the rest, and serves as well."""
    patterns = ["COPYING", "configure.ac", "pyproject.toml", "docs/python.md", "include/**/*.h",
                "src/**/*.[ch]", "src/**/*.inc", "plugin/common/*.[ch]", "plugin/python/**/*.c",
                "plugin/python/**/*.py", "plugin/python/**/py.typed"]
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for path in sorted(path for pattern in patterns for path in ROOT.glob(pattern)):
            archive.add(path, f"{NAME}/{path.relative_to(ROOT)}")
        metadata = _metadata()
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(metadata)
        archive.addfile(entry, io.BytesIO(metadata))
    return f"{NAME}.tar.gz"


if __name__ == "__main__":
    stage(*(Path(argument).resolve() for argument in sys.argv[1:]))
