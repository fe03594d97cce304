"""Times whole processes."""

import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self):
        digits = 1 if self.seconds < 0.1 else 0
        return f"{self.seconds * 1000:,.{digits}f} ms, {self.megabytes:,.0f} MB"


def measure(command, output: Path, runs, statuses=(0,), before=lambda: None):
    """The median wall time of `runs` runs, after one under GNU time for the peak memory: a child
    of this process would be charged with Python's own."""
    def run(prefix):
        before()
        with output.open("w") as sink:
            start = time.perf_counter()
            status = subprocess.run([*prefix, *map(str, command)], stdout=sink).returncode
            elapsed = time.perf_counter() - start
        if status not in statuses:
            raise SystemExit(f"{command} exited with {status}")
        return elapsed

    peak = output.with_suffix(".peak")
    run(["time", "--quiet", "--format=%M", f"--output={peak}"])
    return Cost(statistics.median(run([]) for _ in range(runs)), int(peak.read_text()) / 1024)
