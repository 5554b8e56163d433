import { posixLine, posixWord } from "../support/shell.js";

export interface SlurmJob {
  readonly command: "fdc" | "experiment";
  /** The job's flags and problems. */
  readonly job: readonly string[];
  /** The flags that say how the merged result is written. */
  readonly output: readonly string[];
  readonly shards: number;
  /** Names the job in the queue, and tells its folder from any other job's. */
  readonly name: string;
  /** Where the job's own paths start from, where its files go, and the script itself. All absolute. */
  readonly origin: string;
  readonly folder: string;
  readonly script: string;
  readonly permscape: readonly string[];
  /** A command that prints the numbers of the shards that are absent or damaged. */
  readonly missingShards: readonly string[];
  readonly sbatchOptions: readonly string[];
}

const OPTIMA_STEPS = `optima)
  run --optima-only --shard "$i/$shards" --checkpoint "$work/optima-$i.checkpoint"
  touch "$work/optima-$i.done" ;;
gather) # Checkpoints of one job can be joined with cat.
  cat "$work"/optima-*.checkpoint >> "$work/optima.checkpoint"
  run --optima-only --checkpoint "$work/optima.checkpoint"
  touch "$work/optima.done" ;;
relay) # Stands in for the last two steps where the queue had no room for them.
  submit_shards || give_up ;;
`;

const SUBMIT_SHARDS = "submit_shards || give_up";

const SUBMIT_OPTIMA_AND_SHARDS = `if [ -e "$work/optima.done" ] && [ -s "$work/optima.checkpoint" ]; then
    ${SUBMIT_SHARDS}
  else
    tasks=
    for task in $(seq "$shards"); do
      [ -e "$work/optima-$task.done" ] && [ -s "$work/optima-$task.checkpoint" ] || tasks+=" $task"
    done
    submit_array optima "$tasks" && submit gather || give_up
    gather=$previous
    if ! submit_shards; then
      [ "$previous" = "$gather" ] || scancel "$previous" || give_up
      previous=$gather
      submit relay || give_up
      echo "The queue has no room for the whole job, so relay will submit the shards once the optima are known."
      echo "If this site lets no job submit others, run this script again then."
    fi
  fi`;

/** Any other state is a live job's, so one that a later Slurm adds is left alone too. */
const ENDED = "BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT";

/** One script is both the submitter and, given a step's name, each of the steps. */
export function slurmScript({
  command,
  job,
  output,
  shards,
  name,
  origin,
  folder,
  script,
  permscape,
  missingShards,
  sbatchOptions,
}: SlurmJob): string {
  const hasOptima = command === "fdc";
  return `#!/bin/bash
# permscape ${command} as ${shards} Slurm array tasks: ${hasOptima ? "optima, gather, " : ""}shard, merge.
# Run this file to submit it. Run it again to submit only what is missing.
set -euo pipefail
cd ${posixWord(origin)}
script=${posixWord(script)}
work=${posixWord(folder)}
name=${name}
shards=${shards}
permscape=(${posixLine(permscape)})
missing_shards=(${posixLine(missingShards)})
job=(${posixLine(job)})
output=(${posixLine(output)})
options=(${posixLine(["--kill-on-invalid-dep=yes", ...sbatchOptions])})
i=\${SLURM_ARRAY_TASK_ID:-}
previous=

run() {
  "\${permscape[@]}" ${command} --yes --threads "\${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}" "$@" "\${job[@]}"
}

id_in() { # REPLY: some sites print a banner around the id, in colour or with no final newline.
  local text id end='(;[^ ]+)?[[:space:]]*$'
  text=$(LC_ALL=C sed -E $'s/\\e(\\\\[[0-9;:?]*[A-Za-z]|[(][A-Z0-9])//g; s/\\x0f//g' <<< "$1")
  if ! [[ $text =~ ^[0-9]+$end ]]; then
    # Only the queue can tell an id from a banner's own digits.
    for id in $(squeue --me --all --name="$name" --states=all --noheader --format=%F | grep -Ex '[0-9]+' | sort -rnu); do
      if grep -aEq "$id$end" <<< "$text"; then echo "$id"; return; fi
    done
  fi
  id=$(LC_ALL=C sed -nE "s/^(Submitted batch job )?([0-9]+)$end/\\\\2/p" <<< "$text")
  [ -n "$id" ] || id=$(LC_ALL=C sed -nE "s/^[^;]*[^0-9;]([0-9]+)$end/\\\\1/p; t; s/^.*[^0-9]([0-9]+)$end/\\\\1/p" <<< "$text")
  tail -n 1 <<< "$id"
}

submit() { # STEP [TASKS]: it starts once the previous step has succeeded.
  local reply id array=\${2:+--array=$2}
  reply=$(sbatch --parsable --job-name="$name" --chdir="$work" --output="$1-%j.log" "\${options[@]}" \\
    \${previous:+--dependency=afterok:$previous} $array "$script" "$1") || return
  id=$(id_in "$reply")
  [ -n "$id" ] || give_up "sbatch gave no job id, but: $reply"
  previous=$id
  [ \${#array} -le 60 ] || array="\${array:0:57}..."
  echo "Submitted $1\${array:+ $array} as job $id"
}

submit_array() { # STEP NUMBERS: four or more in a row become a range.
  local tasks= first last
  local -a numbers=($2)
  for ((first = 0; first < \${#numbers[@]}; first = last + 1)); do
    for ((last = first; last + 1 < \${#numbers[@]} && numbers[last + 1] == numbers[last] + 1; last++)); do :; done
    tasks+=,\${numbers[first]}
    if ((last - first >= 3)); then tasks+=-\${numbers[last]}; else last=$first; fi
  done
  [ -z "$tasks" ] || submit "$1" "\${tasks#,}"
}

submit_shards() {
  local tasks
  tasks=$("\${missing_shards[@]}") || give_up "The missing shards could not be listed."
  submit_array shard "$tasks" && submit merge
}

give_up() { # [REASON]: half a chain would use up time and give no result.
  local room="It needs room for $((shards + ${hasOptima ? 2 : 1})) jobs; if that passes your limit, use fewer --shards."
  echo "Cancelling what was submitted of $name. \${1:-$room}" >&2
  scancel --me --name="$name"
  exit 1
}

case \${1:-submit} in
${hasOptima ? OPTIMA_STEPS : ""}shard)
${hasOptima ? '  cat "$work/optima.checkpoint" >> "$work/shard-$i.checkpoint"\n' : ""}  run --shard "$i/$shards" --checkpoint "$work/shard-$i.checkpoint" --out "$work/shard-$i.json" ;;
merge)
  "\${permscape[@]}" merge "\${output[@]}" "$work"/shard-*.json ;;
submit)
  unset "\${!SQUEUE_@}" "\${!SCANCEL_@}" # A user's own filters would hide jobs.
  listed=$(squeue --me --all --name="$name" --states=all --noheader --format=%T:%r)
  queued=$(grep -E '^[A-Z_]+:[^ ]' <<< "$listed" | grep -Ev '^(${ENDED}):' || true)
  if grep -Eqv '^PENDING:Dependency|^$' <<< "$queued"; then
    echo "$name is still in the queue. Wait for it, or: scancel --me --name=$name" >&2
    exit 2
  fi
  [ -z "$queued" ] || scancel --me --name="$name" # Steps that wait on one that failed.
  ${hasOptima ? SUBMIT_OPTIMA_AND_SHARDS : SUBMIT_SHARDS} ;;
esac
`;
}
