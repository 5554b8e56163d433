import { shellLine, shellWord } from "../shell.js";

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
  readonly sbatchOptions: readonly string[];
}

const OPTIMA_STEPS = `optima)
  run --optima-only --shard "$i/$shards" --checkpoint "$work/optima-$i.checkpoint"
  touch "$work/optima-$i.done" ;;
gather) # Checkpoints of one job can be joined with cat.
  cat "$work"/optima-*.checkpoint >> "$work/optima.checkpoint"
  run --optima-only --checkpoint "$work/optima.checkpoint"
  touch "$work/optima.done" ;;
`;

const SUBMIT_OPTIMA = `  if [ ! -e "$work/optima.done" ]; then
    submit_missing optima done
    submit gather
  fi
`;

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
  sbatchOptions,
}: SlurmJob): string {
  const hasOptima = command === "fdc";
  return `#!/bin/bash
# permscape ${command} as ${shards} Slurm array tasks: ${hasOptima ? "optima, gather, " : ""}shard, merge.
# Run this file to submit it. Run it again to submit only what is missing.
set -euo pipefail
cd ${shellWord(origin)}
script=${shellWord(script)}
work=${shellWord(folder)}
name=${name}
shards=${shards}
permscape=(${shellLine(permscape)})
job=(${shellLine(job)})
output=(${shellLine(output)})
options=(${shellLine(["--kill-on-invalid-dep=yes", ...sbatchOptions])})
i=\${SLURM_ARRAY_TASK_ID:-}
previous=

run() {
  "\${permscape[@]}" ${command} --yes --threads "\${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}" "$@" "\${job[@]}"
}

submit() { # STEP [OPTION]: it starts once the previous step has succeeded.
  previous=$(sbatch --parsable --job-name="$name" --chdir="$work" --output="$1-%j.log" "\${options[@]}" \\
    \${previous:+--dependency=afterok:$previous} "\${@:2}" "$script" "$1")
  previous=\${previous%%;*}
  echo "Submitted $* as job $previous"
}

submit_missing() { # STEP ENDING: the tasks whose file is not there yet.
  local tasks=
  for task in $(seq "$shards"); do [ -e "$work/$1-$task.$2" ] || tasks+=,$task; done
  [ -z "$tasks" ] || submit "$1" --array="\${tasks#,}"
}

case \${1:-submit} in
${hasOptima ? OPTIMA_STEPS : ""}shard)
${hasOptima ? '  cat "$work/optima.checkpoint" >> "$work/shard-$i.checkpoint"\n' : ""}  run --shard "$i/$shards" --checkpoint "$work/shard-$i.checkpoint" --out "$work/shard-$i.json" ;;
merge)
  "\${permscape[@]}" merge "\${output[@]}" "$work"/shard-*.json ;;
submit)
  queued=$(squeue --me --name="$name" --states=PENDING,RUNNING --noheader --format=%r)
  if grep -qv '^Dependency\\|^$' <<< "$queued"; then
    echo "$name is still in the queue. Wait for it, or: scancel --me --name=$name" >&2
    exit 2
  fi
  [ -z "$queued" ] || scancel --me --name="$name" # Steps that wait on one that failed.
${hasOptima ? SUBMIT_OPTIMA : ""}  submit_missing shard json
  submit merge ;;
esac
`;
}
