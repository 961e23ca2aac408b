#!/usr/bin/env bash
# Runs a command of nullcone, and builds it first if need be. See docs/commands.md.
set -euo pipefail

die() {
    printf 'nullcone: %s\n' "$2" >&2
    exit "$1"
}

script=${BASH_SOURCE[0]}
while [[ -L $script ]]; do
    target=$(readlink "$script")
    [[ $target == /* ]] && script=$target || script=$(dirname "$script")/$target
done
home=$(CDPATH='' cd -P "$(dirname "$script")" && pwd)

case ${1-} in
    report) exec "$home/notebooks/report.sh" "${@:2}" ;;
    notebooks) exec "$home/notebooks/lab.sh" "${@:2}" ;;
esac

if [[ -f $home/pom.xml ]]; then
    lib=$home/spark-jobs/target
    launcher=$home/spark-jobs/src/main/launcher
else
    lib=$home/lib
    launcher=$lib
fi
jar=$lib/nullcone.jar
main=org.nullcone.jobs.cli.Main
java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    die 1 "Java 17 or later is needed, on the PATH or in JAVA_HOME."
read -ra user_flags <<<"${NULLCONE_JAVA_OPTS-}"

# In the C locale, Java cannot open a path with other than ASCII characters.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
[[ -t 2 && ${TERM-dumb} != dumb ]] && export NULLCONE_TERMINAL=1

# ---- Building

is_stale() {
    [[ -f $home/pom.xml ]] || return 1
    [[ ! -f $jar || -n $(find "$home"/{.,solver,spark-jobs}/pom.xml "$home"/{solver,spark-jobs}/src/main \
        -newer "$jar" -print -quit) ]]
}

build() {
    command -v mvn >/dev/null || die 1 "Maven 3.8 or later is needed to build, as mvn on the PATH."
    echo "Building nullcone. The first time, this downloads Spark and takes a few minutes." >&2
    # Deleting, not overwriting, leaves the old jar to a sweep that is running from it.
    rm -f "$jar"
    if [[ $home/spark-jobs/pom.xml -nt $lib/jars ]]; then rm -rf "$lib/jars"; fi
    touch "$lib/build.started"
    if ! (cd "$home" && mvn -B -Dquick -Dmaven.test.skip -pl spark-jobs -am package) >"$lib/build.log" 2>&1 </dev/null; then
        rm -f "$jar"
        grep -m 15 ERROR "$lib/build.log" >&2 || true
        die 1 "The build failed. The log is $lib/build.log"
    fi
    touch -r "$lib/build.started" "$jar"
}

common_flags=(-XX:+UseParallelGC -XX:-UsePerfData -Xlog:disable '-Xlog:all=error:stderr' '-Xlog:cds*=off:stderr')
class_path="$jar:$lib/jars/*"

# Archives of loaded classes (AppCDS) halve the time to start: one for Spark and Parquet, and one for a bare run.
# They fit one jar, at one path, and one Java. Without them all still works.
archive_key="$lib $(ls -lL "$java")"

needs_archives() {
    [[ ${NULLCONE_CDS-on} != off && -w $lib ]] || return 1
    [[ ! -f $lib/jsa.key || $jar -nt $lib/jsa.key || $(<"$lib/jsa.key") != "$archive_key" ]]
}

make_archives() {
    echo "Preparing for quick starts." >&2
    local scratch=$lib/training.$$
    rm -rf "$lib"/*.jsa "$scratch"
    mkdir "$scratch"
    {
        SPARK_LOCAL_IP=127.0.0.1 "$java" "-XX:ArchiveClassesAtExit=$scratch/spark.jsa" "@$launcher/spark.flags" \
            "${common_flags[@]}" -cp "$class_path" $main sweep "$launcher/training.conf" --out "$scratch/out" --json &&
            mv "$scratch/spark.jsa" "$lib"
        "$java" "-XX:DumpLoadedClassList=$scratch/list" -cp "$jar" $main run --b 0.95 --json &&
            "$java" -Xshare:dump "-XX:SharedClassListFile=$scratch/list" "-XX:SharedArchiveFile=$scratch/run.jsa" -cp "$jar" &&
            mv "$scratch/run.jsa" "$lib"
    } >"$lib/training.log" 2>&1 </dev/null || true
    rm -rf "$scratch"
    printf '%s' "$archive_key" >"$lib/jsa.key"
}

if is_stale || needs_archives; then
    mkdir -p "$lib"
    (
        if command -v flock >/dev/null; then flock 9 || true; fi
        if is_stale; then build 9>&-; fi
        if needs_archives; then make_archives 9>&-; fi
    ) 9>"$lib/build.lock"
fi

# ---- Telling spark-submit's options from nullcone's

arguments=()
spark_options=()
embedded_options=()
embedded=true
master=
deploy_mode=
configured_master=
configured_mode=
properties=${SPARK_CONF_DIR:-${SPARK_HOME:-$lib}/conf}/spark-defaults.conf
on_spark=false
remote_files=false
only_asking=false

while (($#)); do
    option=${1%%=*}
    case $option in
        --master | --deploy-mode | --name | --jars | --packages | --exclude-packages | --repositories | --files | \
            --archives | --conf | -c | --properties-file | --extra-properties-file | --driver-memory | --driver-cores | \
            --driver-java-options | --driver-library-path | --driver-class-path | --executor-memory | --executor-cores | \
            --total-executor-cores | --num-executors | --proxy-user | --principal | --keytab | --queue)
            if [[ $1 == *=* ]]; then
                value=${1#*=}
            else
                (($# > 1)) || die 2 "$option needs a value."
                value=$2
                shift
            fi
            spark_options+=("$option" "$value")
            case $option in
                --master)
                    [[ $value =~ ^(local|local\[(\*|[1-9][0-9]*)(,[0-9]+)?\]|local-cluster\[.*|yarn|[a-z0-9]+://.+)$ ]] ||
                        die 2 "--master takes such as local[4], spark://host:7077, yarn or k8s://…, not '$value'."
                    master=$value
                    ;;
                --deploy-mode)
                    [[ $value == client || $value == cluster ]] || die 2 "--deploy-mode is client or cluster, not '$value'."
                    deploy_mode=$value
                    ;;
                --properties-file)
                    [[ -f $value ]] || die 2 "--properties-file: there is no file $value"
                    properties=$value
                    ;;
                --conf | -c)
                    [[ $value == ?*=* ]] || die 2 "$option takes KEY=VALUE, not '$value'."
                    [[ $value == spark.master=* ]] && configured_master=${value#*=}
                    [[ $value == spark.submit.deployMode=* ]] && configured_mode=${value#*=}
                    ;;
            esac
            case "$option $value" in
                "--master local" | "--master local["*) embedded_options+=("-Dspark.master=$value") ;;
                "--driver-memory "[1-9]*[mMgG]) embedded_options+=("-Xmx$value") ;;
                "--deploy-mode client") ;;
                *) embedded=false ;;
            esac
            ;;
        --supervise | --verbose | --load-spark-defaults)
            spark_options+=("$1")
            embedded=false
            ;;
        *)
            if ((${#arguments[@]} == 0)) && [[ $1 == sweep || $1 == critical ]]; then on_spark=true; fi
            [[ $1 == *://* && $1 != *file://* ]] && remote_files=true
            case $1 in --dry-run | --help | -h | --version | -V) only_asking=true ;; esac
            arguments+=("$1")
            ;;
    esac
    shift
done
set -- ${arguments[@]+"${arguments[@]}"}
$only_asking && on_spark=false

property() {
    [[ -f $properties ]] || return 0
    sed -n "s/^[[:space:]]*$1[[:space:]=:][[:space:]=:]*\([^[:space:]]*\).*/\1/p" "$properties" | tail -n 1
}

# ---- Starting

# Java remarks on some flags as it starts, and has no flag against that.
drop_flag_warnings() {
    trap '' INT TERM HUP
    local line
    while IFS= read -r line; do
        case $line in
            "WARNING: Using incubator modules"* | "WARNING: package sun.security.action "* | *" compiler directives added")
                continue
                ;;
        esac
        printf '%s\n' "$line"
        [[ $line == *"Picked up "* ]] || break
    done
    exec cat
}

# Becomes spark-submit: the installation's, or else the one in the embedded Spark's jars.
spark_submit() {
    if [[ -n ${SPARK_HOME-} ]]; then
        [[ -x $SPARK_HOME/bin/spark-submit ]] || die 2 "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit."
        exec "$SPARK_HOME/bin/spark-submit" "$@" 2> >(drop_flag_warnings >&2)
    fi
    export SPARK_HOME=$lib SPARK_SCALA_VERSION=2.13
    local command=() word
    # Spark's launcher prints a line with a NUL, and then the words of the Java command, each ended by one.
    while IFS= read -r -d '' word; do
        command+=("$word")
    done < <("$java" -Xmx128m -cp "$lib/jars/*" org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
    ((${#command[@]} > 1)) || die 2 "Spark refused these options."
    exec "${command[1]#$'\n'}" "${command[@]:2}" 2> >(drop_flag_warnings >&2)
}

if [[ -n ${SPARK_HOME-} ]] && { $on_spark || $remote_files; }; then
    embedded=false
fi
master=${master:-${configured_master:-$(property spark.master)}}
deploy_mode=${deploy_mode:-${configured_mode:-$(property spark.submit.deployMode)}}
if [[ -z ${SPARK_HOME-} ]]; then
    case ${master:-local} in
        local*)
            [[ $deploy_mode != cluster ]] || die 2 "Cluster deploy mode needs the --master of a cluster."
            export SPARK_LOCAL_IP=127.0.0.1
            ;;
        yarn | k8s://*) die 2 "The master $master needs a Spark installation in SPARK_HOME." ;;
    esac
fi

# Becomes Java, given the name of an archive of classes and a class path.
start_java() {
    local flags=("${common_flags[@]}" -cp "$2" ${embedded_options[@]+"${embedded_options[@]}"})
    [[ -f $lib/$1.jsa && ${NULLCONE_CDS-on} != off ]] && flags+=("-XX:SharedArchiveFile=$lib/$1.jsa")
    exec "$java" "${flags[@]}" "${@:3}" ${user_flags[@]+"${user_flags[@]}"} $main ${arguments[@]+"${arguments[@]}"}
}

if $embedded && $on_spark; then
    start_java spark "$class_path" "@$launcher/spark.flags" -XX:+UnlockDiagnosticVMOptions -XX:+DisplayVMOutputToStderr \
        "-XX:CompilerDirectivesFile=$launcher/compiler.json" 2> >(drop_flag_warnings >&2)
elif $embedded && [[ ${1-} == run && $* != *--out* ]]; then
    start_java run "$jar"
elif $embedded; then
    start_java spark "$class_path" --enable-native-access=ALL-UNNAMED -Dslf4j.internal.verbosity=ERROR \
        -Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider
fi

submit=(${spark_options[@]+"${spark_options[@]}"} --class "$main")
here=("${submit[@]}" --master local --deploy-mode client "$jar")
if ! $on_spark; then
    spark_submit "${here[@]}" "$@"
elif [[ $deploy_mode == cluster ]]; then
    ticket=$(spark_submit "${here[@]}" "$@" --hand-over)
    echo "The driver will run on the cluster. Follow it with: submit.sh status ${ticket#*@}" >&2
    spark_submit "${submit[@]}" "${NULLCONE_JAR:-$jar}" "$@" --ticket "${ticket##*$'\n'}"
else
    spark_submit "${submit[@]}" "${NULLCONE_JAR:-$jar}" "$@"
fi
