// Turns the runs of each cell into plain data.
import { costSign } from "../../problems/model.js";
import { mean } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import type { Instance } from "./candidate.js";
import { type Finding, type Judgement, shownCosts } from "./judge.js";
import { marginOf, meanObjective } from "./margin.js";
import type { Advice, AdviceCell, Choice, OmittedCell, SetAdvice, Tested, Verdict } from "./result.js";
import type { Decided } from "./row.js";

const NOT_PAID = "the budget did not reach it";
const SETTLED = "shorter runs had already reached the best value every time";
const VERDICTS: readonly Verdict[] = ["choice", "tie", "undecided", "behind"];

const nameOf = ({ candidate }: Finding): string => candidate.setUp.operator.name;
const testedOf = (finding: Finding): Tested => ({ operator: nameOf(finding), p: finding.p, verdict: finding.verdict });

/** By their verdicts; then on one instance by their means, and on several as screening left them. */
function inOrder(judgement: Judgement, instances: readonly Instance[]): Finding[] {
  const shown = shownCosts(
    judgement.map(({ candidate }) => candidate),
    instances[0],
  );
  const meanOf = ({ candidate }: Finding): number => (instances.length > 1 ? 0 : mean(shown.get(candidate) ?? []));
  return judgement.toSorted(
    (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || meanOf(a) - meanOf(b),
  );
}

function leadOf([choice, ...others]: readonly Finding[], instances: readonly Instance[]): Choice["lead"] {
  for (const rival of others.filter(({ verdict }) => verdict === "behind")) {
    const margin = marginOf(instances, (on) => [
      choice.candidate.costs(on, "fresh"),
      rival.candidate.costs(on, "fresh"),
    ]);
    const { value = 0, interval } = margin.difference ?? margin.share ?? {};
    if ((interval?.[0] ?? value ?? 0) > 0) return { over: nameOf(rival), ...margin };
  }
  return null;
}

/** `before` is the choice at the length before. Its leaders that were not run have not been told apart since. */
function choiceOf(
  decided: Decided,
  findings: readonly Finding[],
  instances: readonly Instance[],
  before?: Choice,
): Choice {
  const { cell, dropped, entered, isSettled } = decided;
  const ran = new Set(findings.map(nameOf));
  const wasLeader = (name: string): boolean => before?.leaders.includes(name) ?? true;
  const unpaid = entered
    .filter(({ name, parts }) => !ran.has(name) && (!parts || before === undefined || wasLeader(name)))
    .map(({ name }) => name);
  const untried = [
    ...Array.from(dropped, ([{ name }, reason]) => ({ operator: name, reason })).filter(
      ({ operator }) => !ran.has(operator) && !unpaid.includes(operator),
    ),
    ...unpaid.map((operator) => ({ operator, reason: isSettled ? SETTLED : NOT_PAID })),
  ];
  const named = (...verdicts: Verdict[]): string[] =>
    findings.filter(({ verdict }) => verdicts.includes(verdict)).map(nameOf);
  const told = distinct(named("choice", "tie"));
  const undecided = distinct([...named("undecided"), ...unpaid.filter(wasLeader)]).filter(
    (name) => !told.includes(name),
  );
  return {
    ...cell,
    operator: told[0],
    leaders: [...told, ...undecided],
    undecided,
    lead: leadOf(findings, instances),
    untried,
  };
}

const latestOf = <Cell extends Choice>(earlier: readonly Cell[], { cell }: Decided): Cell | undefined =>
  earlier.findLast(({ algorithm }) => algorithm === cell.algorithm);

export function adviceOf(decided: Decided, instance: Instance, earlier: readonly Advice[]): Advice {
  const findings = inOrder(decided.each[instance.number], [instance]);
  const shown = shownCosts(
    findings.map(({ candidate }) => candidate),
    instance,
  );
  const standings = findings.map((finding) => {
    const costs = shown.get(finding.candidate) ?? [];
    return {
      ...testedOf(finding),
      mean: meanObjective(instance, costs),
      fresh: finding.candidate.count([instance], "fresh") > 0,
      values: costs.map((cost) => costSign(instance.problem.sense) * cost + 0),
    };
  });
  return { ...choiceOf(decided, findings, [instance], latestOf(earlier, decided)), standings };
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
      own.some(isBehind) ? [{ index, problem: labels[index], operator: nameOf(own[0]) }] : [],
    ),
  };
}

/** Enough calls for a fair race of a dozen candidates in each cell of this length, and for all that comes before. */
const [RUNS_OF_A_FAIR_LENGTH, RUNS_FOR_EACH_INSTANCE] = [400, 40];

export function omittedCellOf(cell: AdviceCell, instances: number): OmittedCell {
  const budget = cell.evaluations * Math.max(RUNS_OF_A_FAIR_LENGTH, RUNS_FOR_EACH_INSTANCE * instances);
  return {
    ...cell,
    reason: `the budget cannot pay for runs of this length; --budget ${budget.toExponential(0).replace("+", "")} can`,
  };
}
