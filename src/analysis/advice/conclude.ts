// Turns the runs of each cell into plain data.
import type { SlotKey } from "../../algorithms/model.js";
import { namesOf } from "../../algorithms/set-up.js";
import { costSign } from "../../problems/model.js";
import { mean } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import type { Instance } from "./candidate.js";
import { type Finding, type Judgement, shownCosts } from "./judge.js";
import { marginOf, meanObjective } from "./margin.js";
import type { Advice, Choice, Comparison, SetAdvice, Standing, Tested, Verdict } from "./result.js";
import type { Decided, SlotRecord } from "./row.js";
import { isSimpler, type Option, optionIn, partsOfOption } from "./shortlist.js";

const NOT_PAID = "the budget did not reach it";
const SETTLED = "shorter runs had already reached the best value every time";
const VERDICTS: readonly Verdict[] = ["choice", "tie", "undecided", "behind"];

const optionOf = ({ candidate }: Finding, slot: SlotKey): Option => optionIn(candidate.setUp, slot);

function slotNamesOf({ candidate }: Finding): Pick<Tested, SlotKey> {
  const { operator, crossover } = candidate.setUp;
  return { operator: operator.name, ...(crossover && { crossover: crossover.name }) };
}

const testedOf = (finding: Finding): Tested => ({ ...slotNamesOf(finding), p: finding.p, verdict: finding.verdict });

/** By their verdicts; then on one instance by their means, and on several as screening left them. */
export function inOrder(judgement: Judgement, instances: readonly Instance[]): Finding[] {
  const shown = shownCosts(
    judgement.map(({ candidate }) => candidate),
    instances[0],
  );
  const meanOf = ({ candidate }: Finding): number => (instances.length > 1 ? 0 : mean(shown.get(candidate) ?? []));
  return judgement.toSorted(
    (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || meanOf(a) - meanOf(b),
  );
}

function leadOf(
  [choice, ...others]: readonly Finding[],
  slot: SlotKey,
  instances: readonly Instance[],
): Choice["lead"] {
  for (const rival of others.filter(({ verdict }) => verdict === "behind")) {
    const margin = marginOf(instances, (on) => [
      choice.candidate.costs(on, "fresh"),
      rival.candidate.costs(on, "fresh"),
    ]);
    const { value = 0, interval } = margin.difference ?? margin.share ?? {};
    if ((interval?.[0] ?? value ?? 0) > 0) return { over: optionOf(rival, slot).name, ...margin };
  }
  return null;
}

/** `before` is the comparison at the length before. Its leaders that were not run have not been told apart since. */
function comparisonOf(
  { slots, isSettled }: Decided,
  { slot, entered, dropped }: SlotRecord,
  all: readonly Finding[],
  instances: readonly Instance[],
  before?: Comparison,
): Comparison & { untried: [name: string, reason: string][] } {
  const findings = all.filter((finding) =>
    slots.every((other) => other.slot === slot || optionOf(finding, other.slot) === optionOf(all[0], other.slot)),
  );
  const namesIn = (some: readonly Finding[]): string[] => some.map((finding) => optionOf(finding, slot).name);
  const named = (...verdicts: Verdict[]): string[] => namesIn(findings.filter((one) => verdicts.includes(one.verdict)));
  const [ran, compared] = [new Set(namesIn(all)), new Set(namesIn(findings))];
  const wasLeader = (name: string): boolean => before?.leaders.includes(name) ?? true;
  const missed = entered
    .filter((option) => !compared.has(option.name) && (!partsOfOption(option) || wasLeader(option.name)))
    .map(({ name }) => name);
  const untried = [
    ...Array.from(dropped, ([{ name }, reason]): [string, string] => [name, reason]).filter(
      ([name]) => !missed.includes(name),
    ),
    ...missed.map((name): [string, string] => [name, isSettled ? SETTLED : NOT_PAID]),
  ].filter(([name]) => !ran.has(name));
  const told = distinct(named("choice", "tie"));
  const undecided = distinct([...named("undecided"), ...missed.filter(wasLeader)]).filter(
    (name) => !told.includes(name),
  );
  const simpler = findings.find(
    (finding) => finding.verdict === "tie" && isSimpler(optionOf(finding, slot), optionOf(all[0], slot)),
  );
  return {
    leaders: [...told, ...undecided],
    undecided,
    lead: leadOf(findings, slot, instances),
    ...(simpler && { simpler: optionOf(simpler, slot).name }),
    untried,
  };
}

function choiceOf(
  decided: Decided,
  findings: readonly Finding[],
  instances: readonly Instance[],
  before?: Choice,
): Choice {
  const compare = (slot: SlotKey, earlier?: Comparison) =>
    decided.slots
      .filter((record) => record.slot === slot)
      .map((record) => comparisonOf(decided, record, findings, instances, earlier));
  const [[operators], [crossovers]] = [compare("operator", before), compare("crossover", before?.crossovers)];
  return {
    ...decided.cell,
    ...namesOf(findings[0].candidate.setUp),
    ...operators,
    untried: operators.untried.map(([operator, reason]) => ({ operator, reason })),
    ...(crossovers && {
      crossovers: { ...crossovers, untried: crossovers.untried.map(([crossover, reason]) => ({ crossover, reason })) },
    }),
  };
}

const latestOf = <Cell extends Choice>(earlier: readonly Cell[], { cell }: Decided): Cell | undefined =>
  earlier.findLast(({ algorithm }) => algorithm === cell.algorithm);

/** The runs that each is shown by on one instance. */
export function standingsOf(findings: readonly Finding[], instance: Instance): Standing[] {
  const shown = shownCosts(
    findings.map(({ candidate }) => candidate),
    instance,
  );
  return findings.map((finding) => {
    const costs = shown.get(finding.candidate) ?? [];
    return {
      ...testedOf(finding),
      mean: meanObjective(instance, costs),
      fresh: finding.candidate.count([instance], "fresh") > 0,
      values: costs.map((cost) => costSign(instance.problem.sense) * cost + 0),
    };
  });
}

export function adviceOf(decided: Decided, instance: Instance, earlier: readonly Advice[]): Advice {
  const findings = inOrder(decided.each[instance.number], [instance]);
  const choice = choiceOf(decided, findings, [instance], latestOf(earlier, decided));
  return { ...choice, standings: standingsOf(findings, instance) };
}

/** `labels` tell the instances apart. */
export function setAdviceOf(
  decided: Decided,
  instances: readonly Instance[],
  labels: readonly string[],
  earlier: readonly SetAdvice[],
): SetAdvice {
  const findings = inOrder(decided.overall, instances);
  const isBehind = ({ candidate, verdict }: Finding): boolean =>
    candidate === findings[0].candidate && verdict === "behind";
  return {
    ...choiceOf(decided, findings, instances, latestOf(earlier, decided)),
    standings: findings.map(testedOf),
    disagree: decided.each.flatMap((own, index) =>
      own.some(isBehind) ? [{ index, problem: labels[index], ...slotNamesOf(own[0]) }] : [],
    ),
  };
}
