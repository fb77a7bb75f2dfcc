"""Times the Python package against the command line, on the same steps. Both must end at the same layout."""

import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev
from typing import Any

import nest_shop

ROOT = Path(__file__).resolve().parents[1]
NEST = ROOT / "target" / "release" / "nest"
SEEDS = range(30)


@dataclass(frozen=True)
class Job:
    inputs: list[str]
    keywords: dict[str, Any]

    def paths(self) -> list[str]:
        return [str(ROOT / "datasets" / name) for name in self.inputs]


JOBS = {
    "dagli": Job(["dagli.ron"], {"steps": 70_000}),
    "swim": Job(["swim.ron"], {"steps": 50_000}),
    "108 drawn parts on sheets": Job(
        ["bracket.dxf:40", "gusset.dxf:60", "lid.svg:8"], {"sheet": "2000x1000", "spacing": 3, "steps": 25_000}
    ),
}


def seconds_of_command(job: Job, seed: int, output: Path) -> float:
    flags = [f"--{name}={value}" for name, value in job.keywords.items()]
    start = time.perf_counter()
    command = [str(NEST), "solve", *job.paths(), *flags, f"--seed={seed}", f"--output={output}"]
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def seconds_of_package(job: Job, seed: int, output: Path) -> float:
    start = time.perf_counter()
    nest_shop.solve(job.paths(), **job.keywords, seed=seed, output=output)
    return time.perf_counter() - start


def race(job: Job, seed: int, folder: Path) -> tuple[float, float]:
    """They take turns to go first, so that a machine that warms up favours neither."""
    of_command = folder / "command.ron"
    of_package = folder / "package.ron"
    if seed % 2:
        command = seconds_of_command(job, seed, of_command)
        package = seconds_of_package(job, seed, of_package)
    else:
        package = seconds_of_package(job, seed, of_package)
        command = seconds_of_command(job, seed, of_command)
    if of_command.read_text() != of_package.read_text():
        raise SystemExit(f"the layouts of {job.inputs} differ at seed {seed}")
    return command, package


def main() -> None:
    print("| Job | `nest solve` | `nest_shop.solve` | Python takes longer by |")
    print("| --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        for name, job in JOBS.items():
            races = [race(job, seed, Path(folder)) for seed in SEEDS]
            commands, packages = zip(*races, strict=True)
            excess = mean(packages) / mean(commands) - 1
            error = stdev(package - command for command, package in races) / len(races) ** 0.5 / mean(commands)
            print(f"| {name} | {mean(commands):.2f} s | {mean(packages):.2f} s | {excess:.1%} ± {error:.1%} |")


if __name__ == "__main__":
    main()
