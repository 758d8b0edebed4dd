#!/usr/bin/env bash
# Counts a board on a Slurm cluster: an array job for the shards, then one job that merges them.
#
#   slurm-count.sh N SHARDS FOLDER [options of `queens count`]
#
# Run it on a login node; it submits itself. Every node must see FOLDER, and the total appears in
# FOLDER/total.txt. Running it again does only what is missing, by the method that FOLDER began with.
# sbatch's own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT, apply as usual, and so do these:
#
#   QUEENS   the program (default: queens)
#   CPUS     cores for each task (default: 1)
#   TASKS    the most tasks in the array (default: 1000, as Slurm's MaxArraySize is 1001);
#            with more shards than that, each task does several
#   ONLY     the shards to submit, as `queens merge` lists the missing ones: 2,5-7
#
#SBATCH --job-name=queens
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@60
set -euo pipefail

queens=${QUEENS:-queens}
most_tasks=${TASKS:-1000}
most_restarts_after_a_kill=20

fail() {
    echo "error: $*" >&2
    exit 2
}

# The method of the files in the current folder, if it has any.
stored_method() {
    local file
    for file in {shards,checkpoints}/*.json begun.json; do
        case $(grep -s '"scheme"' "$file") in
        *side-words*) echo join && return ;;
        *colour-sets*) echo colours && return ;;
        esac
    done
}

# Prints the options on a line each, but for --method.
without_method() {
    while (($#)); do
        case $1 in
        --method) shift ;;
        --method=*) ;;
        *) printf '%s\n' "$1" ;;
        esac
        shift || true
    done
}

# Opens shard 1 without counting, as bad options are better found here than by every task.
try_options() {
    local n=$1 shards=$2 complaint
    shift 2
    # Status 3 is the time limit.
    complaint=$("$queens" count "$n" --shard "1/$shards" --timeout 0 "$@" 2>&1) || (($? == 3)) || fail "${complaint#error: }"
}

submit() {
    [[ $# -ge 3 && $2 =~ ^[1-9][0-9]*$ ]] || fail "usage: $0 N SHARDS FOLDER [options of queens count]"
    local n=$1 shards=$2 folder=$3
    shift 3
    [[ -z ${ONLY:-} ]] || ((shards <= most_tasks)) || fail "ONLY needs a task for each shard; run again without it"
    try_options "$n" "$shards" "$@"

    mkdir -p "$folder"/{checkpoints,logs,shards}
    local script array options method
    script=$(realpath "$0")
    queens=$(realpath "$(command -v "$queens")")
    cd "$folder"
    mapfile -t options < <(without_method "$@")
    [[ -e run.txt ]] || echo "$n $shards ${options[*]-}" >run.txt
    [[ $(<run.txt) == "$n $shards ${options[*]-}" ]] || fail "$folder holds another count: $(<run.txt)"

    # An empty checkpoint fixes the method for good, whatever a later queens would choose.
    [[ -n $(stored_method) ]] || try_options "$n" "$shards" --checkpoint begun.json "$@"
    method=$(stored_method)
    [[ ! " ${*,,} " =~ \ --method[\ =]([a-z]+) || ${BASH_REMATCH[1]/colors/colours} =~ ^(auto|$method)$ ]] ||
        fail "$folder was begun with --method $method"

    export QUEENS=$queens
    array=$(sbatch --parsable --array="${ONLY:-1-$((shards < most_tasks ? shards : most_tasks))}" \
        --cpus-per-task="${CPUS:-1}" --output=logs/task-%a.txt \
        "$script" --task "$n" "$shards" --method "$method" ${options[@]+"${options[@]}"})
    sbatch --quiet --dependency="afterany:${array%%;*}" --output=logs/merge.txt "$script" --merge
    echo "submitted job ${array%%;*}; the total will be in $folder/total.txt"
}

requeue() {
    scontrol requeue "$SLURM_JOB_ID"
    exit 0
}

task() {
    local n=$1 shards=$2 shard status child='' out_of_time=''
    shift 2
    # A minute before the time limit, save and go back to the queue.
    trap 'out_of_time=yes; kill -TERM $child 2>/dev/null || true' USR1
    for ((shard = SLURM_ARRAY_TASK_ID; shard <= shards; shard += most_tasks)); do
        [[ ! -e shards/$shard.json ]] || continue
        [[ -z $out_of_time ]] || requeue
        "$queens" count "$n" --shard "$shard/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
            --checkpoint "checkpoints/$shard.json" -o "shards/$shard.json" "$@" &
        child=$! status=0
        wait $child || status=$?
        if [[ -n $out_of_time ]]; then
            wait
            requeue
        fi
        # Above 128 it was killed. Anything else is an error that a restart would only repeat.
        ((status <= 128 || ${SLURM_RESTART_COUNT:-0} >= most_restarts_after_a_kill)) || requeue
        ((status == 0)) || exit $status
    done
}

case ${1:-} in
--task) task "${@:2}" ;;
--merge) cd shards && exec "$queens" merge ./*.json -o ../total.txt ;;
*) submit "$@" ;;
esac
