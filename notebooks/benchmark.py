"""Times reading one run's series from a large sweep, with the package and with pandas alone.

Usage: python notebooks/benchmark.py DIR
"""

import statistics
import sys
import time

import pandas as pd

import nullcone

REPEATS = 5


def with_package(folder: str, a: float, b: float) -> pd.DataFrame:
    return nullcone.open(folder).run(a=a, b=b).series


def with_pandas(folder: str, a: float, b: float) -> pd.DataFrame:
    (run_id,) = pd.read_parquet(f"{folder}/runs", columns=["run_id"], filters=[("a", "==", a), ("b", "==", b)])[
        "run_id"
    ]
    return pd.read_parquet(f"{folder}/series", filters=[("run_id", "==", run_id)])


def main(folder: str) -> None:
    runs = nullcone.open(folder).runs
    points = runs.drop_duplicates(["a", "b"], keep=False).sample(REPEATS, random_state=0)
    print(f"{len(runs):,} runs. From opening the folder to one run's series, the median of {REPEATS} runs:")
    for read in (with_package, with_pandas):
        wall, cpu = [], []
        for a, b in zip(points["a"], points["b"], strict=True):
            start = time.perf_counter(), time.process_time()
            read(folder, a, b)
            wall.append(time.perf_counter() - start[0])
            cpu.append(time.process_time() - start[1])
        print(f"  {read.__name__:13} {statistics.median(wall):.2f} s, {statistics.median(cpu):.2f} s of CPU time")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
