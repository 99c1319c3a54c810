"""The build backend (PEP 517) that pip calls. It compiles the library into the package.

The package loads the library through ctypes, so building needs neither Python's headers nor CMake,
and one wheel serves every Python 3 on its platform. It reads CXX, CXXFLAGS, LDFLAGS, and
GILBERT_PCG_DIR for a folder with pcg_random.hpp. It writes nothing into the source tree.
"""
from __future__ import annotations

import base64
import hashlib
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

PORT = Path(__file__).resolve().parent
# A source distribution carries its own copy of what it needs from the repository.
ROOT = PORT / "library" if (PORT / "library").is_dir() else PORT.parents[1]
FROM_ROOT = ["LICENSE", "include", "lib/core", "ports/posix"]

# These follow the user's flags, since the results' bits depend on them.
REQUIRED_FLAGS = ["-std=c++17", "-fPIC", "-pthread", "-fno-fast-math", "-ffp-contract=off",
                  "-DGILBERT_FP_CONTRACT_IS_OFF", "-fno-math-errno", "-fno-exceptions", "-fno-rtti",
                  "-fvisibility=hidden", "-D_FILE_OFFSET_BITS=64", "-D_TIME_BITS=64", "-Wno-psabi"]
APACHE_LICENCE_PLACES = ["/usr/share/common-licenses/Apache-2.0",
                         "/usr/share/licenses/pcg-cpp/LICENSE-APACHE.txt",
                         "/usr/share/licenses/spdx/Apache-2.0.txt"]

METADATA = """\
Metadata-Version: 2.1
Name: gilbert
Version: {version}
Summary: Gilbert tessellations: simulation, exact laws, geometry and special functions
License: MIT, with pcg-cpp under Apache-2.0
Classifier: Operating System :: POSIX
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
"""


def give_up(reason: str) -> SystemExit:
    return SystemExit(f"cannot build gilbert: {reason}")


def version() -> str:
    header = ROOT / "include/gilbert/c/version.h"
    if not header.exists():
        raise give_up("ports/python needs the rest of the repository round it")
    return ".".join(re.findall(r"(?m)^#define GILBERT_VERSION_[A-Z]+ (\d+)$", header.read_text()))


def find_compiler() -> list[str]:
    command = shlex.split(os.environ.get("CXX") or "c++")
    if shutil.which(command[0]) is None:
        raise give_up(f"there is no C++ compiler called {command[0]}. Install one (on Debian, "
                      "`apt install g++`), or name it in CXX.")
    return command


def find_pcg() -> Path:
    named = os.environ.get("GILBERT_PCG_DIR")
    folders = [named] if named else [f"{sys.prefix}/include", "/usr/local/include", "/usr/include"]
    for folder in folders:
        if Path(folder, "pcg_random.hpp").exists():
            return Path(folder).resolve()
    raise give_up(f"pcg_random.hpp is not in {' or '.join(folders)}. Install pcg-cpp (on Debian, "
                  "`apt install libpcg-cpp-dev`), or name its include folder in GILBERT_PCG_DIR.")


def pcg_licence(pcg: Path) -> bytes:
    notice = b"The library contains pcg-cpp, Copyright 2014 Melissa O'Neill. Its licence:\n\n"
    beside = [pcg.parent / "LICENSE-APACHE.txt", pcg.parent / "LICENSE.txt"]
    for path in [*beside, *map(Path, APACHE_LICENCE_PLACES)]:
        if path.exists() and b"Apache License" in path.read_bytes():
            return notice + path.read_bytes()
    return notice + b"Apache License, Version 2.0: https://www.apache.org/licenses/LICENSE-2.0\n"


def units() -> dict[str, list[Path]]:
    """The sources, grouped so that each group compiles as one file."""
    folders = [*sorted((ROOT / "lib/core").iterdir()), ROOT / "ports/posix", PORT / "glue"]
    groups = {folder.name: sorted(folder.rglob("*.cpp")) for folder in folders if folder.is_dir()}
    pcg_user = ROOT / "lib/core/sampling/random.cpp"  # its macros must reach no other file
    groups["sampling"].remove(pcg_user)
    return {**groups, "random": [pcg_user]}


def run(command: list[str]) -> None:
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise give_up(f"this failed:\n{shlex.join(command)}\n{done.stdout}{done.stderr}")


def compile_library(folder: Path, pcg: Path) -> bytes:
    compiler = [*find_compiler(), "-O3", "-DNDEBUG", *shlex.split(os.environ.get("CXXFLAGS", "")),
                *REQUIRED_FLAGS]
    includes = [f"-I{ROOT / part}" for part in ("include", "lib/core", "ports")]

    def compile_unit(name: str, sources: list[Path]) -> str:
        unit, output = folder / f"{name}.cpp", str(folder / f"{name}.o")
        unit.write_bytes(b"".join(b'#include "%s"\n' % bytes(source) for source in sources))
        run([*compiler, *includes, "-idirafter", str(pcg), "-c", str(unit), "-o", output])
        return output

    groups = units()
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        objects = list(pool.map(compile_unit, groups, groups.values()))
    # The library must call its own functions, even if another libgilbert is in the process.
    linking = ["-Wl,-Bsymbolic", "-Wl,--as-needed", "-s"] if sys.platform == "linux" else []
    library = folder / "library.so"
    run([*compiler, "-shared", *linking, *objects, *shlex.split(os.environ.get("LDFLAGS", "")),
         "-o", str(library)])
    return library.read_bytes()


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: object = None) -> str:
    folder = Path(metadata_directory, f"gilbert-{version()}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_text(METADATA.format(version=version()))
    return folder.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    info = f"gilbert-{version()}.dist-info"
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    if sys.maxsize < 2**32:  # a 32-bit Raspberry Pi OS may run on a 64-bit kernel
        tag = tag.replace("aarch64", "armv7l").replace("x86_64", "i686")
    pcg = find_pcg()
    package = PORT / "gilbert"
    files = {f"gilbert/{path.name}": path.read_bytes()
             for path in [*sorted(package.glob("*.py")), package / "py.typed"]}
    with tempfile.TemporaryDirectory() as folder:
        files["gilbert/libgilbert-python.so"] = compile_library(Path(folder), pcg)
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/LICENSE.pcg-cpp"] = pcg_licence(pcg)
    files[f"{info}/METADATA"] = METADATA.format(version=version()).encode()
    files[f"{info}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: gilbert\nRoot-Is-Purelib: false\n"
                              f"Tag: {tag}\n").encode()
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()

    name = f"gilbert-{version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path)  # its date is fixed, so a build can be repeated
            entry.external_attr = 0o100644 << 16  # a regular file that all may read
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f"gilbert-{version()}"
    with tarfile.open(Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        for part in ("pyproject.toml", "backend.py", "gilbert", "glue"):
            archive.add(PORT / part, f"{top}/{part}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        for part in FROM_ROOT:
            archive.add(ROOT / part, f"{top}/library/{part}")
        with tempfile.TemporaryDirectory() as folder:
            info = prepare_metadata_for_build_wheel(folder)
            archive.add(Path(folder, info, "METADATA"), f"{top}/PKG-INFO")
    return f"{top}.tar.gz"
