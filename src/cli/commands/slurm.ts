import { defineCommand } from "../command.js";
import { numberFlag, switchFlag, textFlag } from "../flags.js";

export const slurmCommand = defineCommand({
  name: "slurm",
  usage: "--shards N -- COMMAND...",
  takes: [1, Infinity],
  passesOn: true,
  summary: "Spread fdc or experiment over a Slurm cluster",
  details: "It writes a job-array script. Submitting again runs only what is missing.",
  flags: {
    shards: numberFlag("shards", "Array tasks, up to 1000"),
    submit: switchFlag("Submit the script, not only write it"),
    folder: textFlag("folder", "Where shards and logs go (default: named after the job)"),
    out: textFlag("out", "The script (default: job.sh in that folder)"),
    partition: textFlag("partition", "Passed on to sbatch"),
    time: textFlag("time", "Limit for each task, passed on to sbatch"),
    account: textFlag("account", "Passed on to sbatch"),
    mem: textFlag("mem", "Passed on to sbatch"),
    "cpus-per-task": numberFlag("cpus-per-task", "Passed on to sbatch; each task takes that many threads"),
  },
  examples: [["slurm --shards 100 --time 2:00:00 --submit -- fdc nug16a.dat", "Exact FDC at n = 16"]],
  async run(words, flags) {
    const { prepareSlurm } = await import("../slurm.js");
    await prepareSlurm(words, flags);
  },
});
