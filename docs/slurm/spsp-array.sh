#!/usr/bin/env bash
# Runs one spsp job as a Slurm job array, and merges its shards. Run it again, with
# the same arguments, and it submits only the shards that are missing.
#
#   spsp-array.sh [--SBATCH-OPTION=VALUE...] FOLDER SHARDS COMMAND [ARGUMENT...]
#   spsp-array.sh --time=2:00:00 --cpus-per-task=4 results 100 sweep --customers 4 --products 5
#
# FOLDER gets shard-N.json, the logs, and in the end merged.json. It must be on a file
# system that the nodes share, as must the instance and spsp. SPSP names the program,
# if it is not on the PATH.
set -euo pipefail

fail() {
  printf 'spsp-array.sh: %s\n' "$1" >&2
  exit 2
}

# Slurm runs a copy of this script for each task, in FOLDER. The shard gets its name
# only when it has finished, so a file that is there needs no second run.
run_shard() {
  local spsp=$1 origin=$2 shards=$3 command=$4 status=0
  local shard=$PWD/shard-$SLURM_ARRAY_TASK_ID.json
  cd "$origin"
  "$spsp" "$command" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --output "$shard.part" "${@:5}" || status=$?
  # Exit code 1 is a finished run with a finding. Code 3 is a run that was stopped.
  if ((status <= 1)) && [[ -f $shard.part ]]; then
    mv "$shard.part" "$shard"
  fi
  return "$status"
}

# This runs even if a task has failed, so that merge.log names what is missing.
run_merge() {
  local spsp=$1 shards=$2 index files=()
  for ((index = 1; index <= shards; index++)); do
    files+=("shard-$index.json")
  done
  "$spsp" merge --output merged.json "${files[@]}"
}

# Keeps a folder to one job, and to one submission at a time.
claim_folder() {
  local folder=$1 job queued
  job=$(printf '%q ' "$PWD" "${@:2}")
  if [[ -f $folder/job && $(<"$folder/job") != "$job" ]]; then
    fail "$folder holds another job; choose another folder, or repeat this: $(<"$folder/job")"
  fi
  printf '%s\n' "$job" >"$folder/job"
  if [[ -f $folder/submitted ]]; then
    queued=$(squeue --noheader --all --user="$(id -u)" --format=%F)
    if queued=$(grep --line-regexp --fixed-strings --max-count=1 --file="$folder/submitted" <<<"$queued"); then
      fail "Slurm job $queued is still at work on $folder; wait for it, or scancel it"
    fi
  fi
  rm -f "$folder"/shard-*.json.part "$folder"/.spsp-*.tmp "$folder/submitted"
}

# Submits this script with the given options and arguments, and prints the job's id.
queue() {
  local folder=$1 id
  id=$(sbatch --parsable --chdir="$folder" "${@:2}") || return
  printf '%s\n' "${id%%;*}" | tee -a "$folder/submitted" # A cluster's name may follow the id.
}

submit() {
  local options=() missing=() after=() spsp folder shards index id
  while [[ ${1:-} == --?*=* ]]; do
    options+=("$1")
    shift
  done
  if (($# < 3)) || [[ $1 == -* ]]; then
    fail "usage: spsp-array.sh [--SBATCH-OPTION=VALUE...] FOLDER SHARDS COMMAND [ARGUMENT...]"
  fi
  shards=$2
  [[ $shards =~ ^([1-9][0-9]{0,2}|1000)$ ]] || fail "SHARDS is '$shards'; give a number from 1 to 1000"
  spsp=$(command -v "${SPSP:-spsp}") || fail "cannot find ${SPSP:-spsp}; put spsp on the PATH, or set SPSP"
  spsp=$(realpath "$spsp")
  [[ $("$spsp" help "$3" 2>&1) == *"--shard i/n"* && $3 != merge ]] || fail "'$3' is not an spsp command that has --shard"
  command -v sbatch >/dev/null || fail "cannot find sbatch; run this where Slurm takes jobs"
  folder=$(realpath --canonicalize-missing "$1")
  [[ $folder != *[%\\]* ]] || fail "Slurm takes % and \\ in the path of a log for a pattern; choose another folder than $folder"
  mkdir -p "$folder"
  claim_folder "$folder" "${@:2}"

  for ((index = 1; index <= shards; index++)); do
    [[ -f $folder/shard-$index.json ]] || missing+=("$index")
  done
  if ((${#missing[@]})); then
    id=$(queue "$folder" --job-name=spsp "${options[@]}" --array="$(IFS=, && echo "${missing[*]}")" --output=shard-%a.log \
      "$0" --run-shard "$spsp" "$PWD" "${@:2}")
    echo "Job $id runs ${#missing[@]} of the $shards shards."
    after=(--dependency="afterany:$id")
  fi
  id=$(queue "$folder" --job-name=spsp-merge "${options[@]}" "${after[@]}" --output=merge.log "$0" --run-merge "$spsp" "$shards")
  echo "Job $id writes $folder/merged.json, or says in merge.log what is missing."
}

case ${1:-} in
--run-shard) run_shard "${@:2}" ;;
--run-merge) run_merge "${@:2}" ;;
*) submit "$@" ;;
esac
