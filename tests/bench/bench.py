"""Measures `langs` beside its peers, checks every output, and prints the ratios.

usage: bench.py PATH_TO_LANGS [GROUP ...]

The groups are start, native, interpreter, stokhos and policalc; the default is all.
If MANDELBROT names Erik Bosman's Mandelbrot in BRAINIAC, with its expected output
beside it as a .out file, the native group measures that too.
"""

import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean

ROOT = Path(__file__).resolve().parents[2]
WORKLOADS = ROOT / "tests/bench/workloads"
# These were written by a reader who had not seen the code. See docs/performance.md.
UNSEEN = ROOT / "tests/bench/unseen"
INTERPRETED = ["collatz.br", "primes.br"]
PEERS = {"gcc": "gcc", "luajit": "luajit", "lua5.4": "lua5.4", "bc": "bc", "/usr/bin/time": "time"}
ROUNDS = 5


@dataclass
class Job:
    """A command, what its output must be, and its best time."""

    command: list[str | Path]
    is_right: Callable[[bytes], bool] = bool
    seconds: float = field(default=float("inf"), init=False)

    def run(self, wrapper: tuple[str, ...] = ()) -> bytes:
        start = time.perf_counter()
        done = subprocess.run(
            [*wrapper, *self.command], stdin=subprocess.DEVNULL, capture_output=True, check=True
        )
        self.seconds = min(self.seconds, time.perf_counter() - start)
        if not self.is_right(done.stdout):
            sys.exit(f"wrong output from {self.command}: {done.stdout[:200]!r}")
        return done.stderr

    def megabytes(self) -> float:
        # A child of this process would count this process's memory as its own.
        return int(self.run(("/usr/bin/time", "-f", "%M")).split()[-1]) / 1000


def race(*jobs: Job, rounds: int = ROUNDS) -> None:
    """Takes turns, so that a busy moment falls on all alike."""
    for _ in range(rounds):
        for job in jobs:
            job.run()


def exactly(expected: bytes) -> Callable[[bytes], bool]:
    return lambda output: output == expected


def expected_of(program: Path) -> Callable[[bytes], bool]:
    return exactly(program.with_suffix(".out").read_bytes())


def row(name: str, text: str) -> None:
    print(f"  {name:<16}{text}", flush=True)


def against(ours: Job, peer: Job, name: str) -> str:
    return f"{ours.seconds / peer.seconds:5.2f} x {name} ({peer.seconds:.3f} s)"


def start(langs: Path, _: Path) -> None:
    print("Start-up, against /bin/true")
    for program in [ROOT / "examples/brainiac/hello.br", ROOT / "examples/bot/hello.bot"]:
        ours, peer = Job([langs, program], expected_of(program)), Job(["/bin/true"], exactly(b""))
        race(ours, peer, rounds=300)
        times = f"{ours.seconds * 1000:.2f} ms against {peer.seconds * 1000:.2f} ms"
        row(program.name, f"{ours.seconds / peer.seconds:.2f} x ({times})")


def native(langs: Path, scratch: Path) -> None:
    for folder in (WORKLOADS, UNSEEN):
        print(f"BRAINIAC and BOT, default engine: {folder.name}")
        ratios = [beside_c(langs, program, scratch) for program in sorted(folder.glob("*.b*"))]
        row("geometric mean", f"{geometric_mean(ratios):.2f} x gcc -O2, and at worst {max(ratios):.2f}")
    if path := os.environ.get("MANDELBROT"):
        ours, c = Job([langs, path], expected_of(Path(path))), twin_in_c(WORKLOADS / "tapeloops.br", scratch)
        race(ours, c)
        row("mandelbrot", f"{ours.seconds:.3f} s  {against(ours, c, 'C tapeloops')}")


def twin_in_c(program: Path, scratch: Path) -> Job:
    binary = scratch / program.stem
    subprocess.run(["gcc", "-O2", "-o", binary, program.with_suffix(".c")], check=True)
    return Job([binary], expected_of(program))


def beside_c(langs: Path, program: Path, scratch: Path) -> float:
    """Prints a program's row, and gives its time over that of its twin in C."""
    ours, peers = Job([langs, program], expected_of(program)), {"gcc -O2": twin_in_c(program, scratch)}
    if program.with_suffix(".lua").exists():
        peers["LuaJIT"] = Job(["luajit", program.with_suffix(".lua")], expected_of(program))
    race(ours, *peers.values())
    ratios = "  ".join(against(ours, peer, name) for name, peer in peers.items())
    row(program.name, f"{ours.seconds:.3f} s  {ours.megabytes():3.0f} MB  {ratios}")
    return ours.seconds / peers["gcc -O2"].seconds


def interpreter(langs: Path, _: Path) -> None:
    print("--engine interpreter")
    for program in (WORKLOADS / name for name in INTERPRETED):
        ours = Job([langs, "--engine", "interpreter", program], expected_of(program))
        lua = Job(["lua5.4", program.with_suffix(".lua")], expected_of(program))
        race(ours, lua, rounds=2)
        row(program.stem, f"{ours.seconds:.3f} s  {against(ours, lua, 'Lua 5.4')}")


def stokhos(langs: Path, scratch: Path) -> None:
    for folder in (WORKLOADS, UNSEEN):
        print(f"Stókhos, times faster than NumPy on one thread and on two: {folder.name}")
        simulations(langs, folder, scratch)


def simulations(langs: Path, folder: Path, scratch: Path) -> None:
    # Each model's last line tests its own result against the theory.
    def passes(output: bytes) -> bool:
        return output.endswith(b"==> true\n")

    gains: list[list[float]] = []
    for model in sorted(folder.glob("*.stk")):
        smaller = scratch / model.name
        smaller.write_text(re.sub("num n := (.*);", r"num n := floor((\1) / 10);", model.read_text()))
        one, two = (Job([langs, "--threads", count, model], passes) for count in "12")
        numpy = Job([sys.executable, model.with_suffix(".py")])
        race(one, two, numpy)
        gains.append([numpy.seconds / ours.seconds for ours in (one, two)])
        memory = (
            f"{two.megabytes():.0f} MB, {Job([langs, smaller]).megabytes():.0f} MB"
            f" with a tenth of the samples (NumPy {numpy.megabytes():.0f} MB)"
        )
        times = f"{one.seconds:.3f} s, {two.seconds:.3f} s against {numpy.seconds:.3f} s"
        row(model.stem, f"{gains[-1][0]:5.1f}  {gains[-1][1]:5.1f}  ({times})  {memory}")
    row("geometric mean", "  ".join(f"{geometric_mean(gain):5.1f}" for gain in zip(*gains)))


def policalc(langs: Path, scratch: Path) -> None:
    print("Policalc")

    def written(name: str, text: str) -> Path:
        (scratch / name).write_text(text)
        return scratch / name

    def measure(name: str, ours: Job, peer: Job, peer_name: str) -> None:
        race(ours, peer)
        row(name, f"{ours.seconds:.3f} s  {against(ours, peer, peer_name)}  {ours.megabytes():.0f} MB")

    dice = random.Random(1)
    terms = [[dice.randint(1, top) for top in (99, 999, 999, 9999, 99)] for _ in range(500_000)]
    sums = [f"({a}+{b})*{c}-{d}/{e}\n" for a, b, c, d, e in terms]
    results = exactly("".join(f"{(a + b) * c - d // e}\n" for a, b, c, d, e in terms).encode())
    ours = Job([langs, written("sums.poli", "".join(f"escribe {line}" for line in sums))], results)
    measure("500,000 sums", ours, Job(["bc", "-q", written("sums.bc", "".join(sums))], results), "bc")

    # Small whole coefficients make the check exact in any order of rounding.
    p, q = ([dice.randint(1, 9) for _ in range(10_001)] for _ in range(2))
    at_one = exactly(f"{float(sum(p) * sum(q))}\n".encode())
    program = f"var p, q, r: polinomio\np = {p}\nq = {q}\n" + "r = p * q\n" * 100 + "escribe r(1)\n"
    script = (
        f"import numpy as np\np, q = np.array({p}, float), np.array({q}, float)\n"
        "for _ in range(100): r = np.convolve(p, q)\nprint(r.sum())\n"
    )
    ours = Job([langs, written("products.poli", program)], at_one)
    measure("100 products", ours, Job([sys.executable, written("p.py", script)], at_one), "NumPy")

    python: list[str | Path] = [sys.executable, "-X", "int_max_str_digits=0", "-c", "print(3**1000000)"]
    digits = exactly(subprocess.run(python, capture_output=True, check=True).stdout)
    ours, peer = Job([langs, written("power.poli", "escribe 3^1000000\n")], digits), Job(python, digits)
    race(ours, peer)
    version = f"CPython {sys.version_info.major}.{sys.version_info.minor} ({peer.seconds:.3f} s)"
    row("3^1000000", f"{ours.seconds:.3f} s  {peer.seconds / ours.seconds:.0f} times faster than {version}")


def main(arguments: list[str]) -> None:
    groups = {group.__name__: group for group in (start, native, interpreter, stokhos, policalc)}
    if not arguments or not set(arguments[1:]) <= groups.keys():
        sys.exit(__doc__)
    missing = [package for tool, package in PEERS.items() if not shutil.which(tool)]
    if subprocess.run([sys.executable, "-c", "import numpy"], capture_output=True, check=False).returncode:
        missing.append("python3-numpy")
    if missing:
        sys.exit(f"peers are missing; on Debian: apt-get install {' '.join(missing)}")
    # These would hold NumPy to an older kernel than the processor has.
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments[1:] or groups:
            groups[name](Path(arguments[0]).resolve(), Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1:])
