#!/usr/bin/env bash
# Runs the benchmarks of docs/performance.md: run.sh [solver] [start] [efficiency] [scale]. Without a name, all four.
#   solver  kernels and whole runs under JMH, and the work-against-accuracy plot, into benchmarks/target
# The other three are those of sweep.sh.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

solver() {
    local out=benchmarks/target
    mvn -q -B -Dquick -Dmaven.test.skip -pl benchmarks -am package >&2
    "${JAVA_HOME:+$JAVA_HOME/bin/}java" --add-modules=jdk.incubator.vector -XX:+UseParallelGC \
        -cp "$out/classes:$(<"$out/classpath")" org.nullcone.benchmarks.Summary "$out"
    # shellcheck source=notebooks/environment.sh
    source notebooks/environment.sh
    use_python
    "$python" benchmarks/plot.py "$out/work-and-accuracy.csv" "$out/work-and-accuracy.png"
    echo "The plot is $out/work-and-accuracy.png"
}

(($#)) || set -- solver start efficiency scale
for name; do
    if [[ $name == solver ]]; then solver; else benchmarks/sweep.sh "$name"; fi
done
