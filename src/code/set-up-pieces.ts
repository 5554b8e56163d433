// The pieces that differ from one set-up to the next. python/set_up.py has their stand-ins.
import { DEFAULT_POPULATION } from "../algorithms/genetic.js";
import type { CrossoverModel } from "../crossovers/model.js";
import { partsOf, weightedParts } from "../operators/mix.js";
import type { OperatorModel } from "../operators/model.js";
import { costSign } from "../problems/sense.js";
import { neighbourhoodPieces } from "./neighbourhood-pieces.js";
import type { Request } from "./request.js";

function callOf({ python }: OperatorModel): string {
  return `${python?.piece}(p, rng${python?.argument === undefined ? "" : `, ${python.argument}`})`;
}

function choiceAmong(parts: readonly OperatorModel[]): string[] {
  const weighted = weightedParts(parts);
  if (weighted.length === 1) return [callOf(parts[0])];
  let bound = 0;
  const branches = weighted.flatMap(({ part, weight }, i) => {
    bound += weight;
    return [bound === parts.length ? "else:" : `${i === 0 ? "if" : "elif"} part < ${bound}:`, `    ${callOf(part)}`];
  });
  return [`part = rng.randrange(${parts.length})`, ...branches];
}

function mutation(name: string, purpose: string, operator: OperatorModel): string {
  return `def ${name}(p: list[int], rng: random.Random) -> None:
    """${purpose}"""
    if len(p) < 2:
        return
    ${choiceAmong(partsOf(operator)).join("\n    ")}`;
}

function crossing({ python }: CrossoverModel): string {
  return `def cross(a: list[int], b: list[int], rng: random.Random) -> tuple[list[int], list[int]]:
    """Two new children. The parents stay as they are."""
    return ${python?.piece}(a, b, rng) if len(a) > 1 else (list(a), list(b))`;
}

export function setUpSource(request: Request): string {
  const { operator, crossover, kick, population = DEFAULT_POPULATION, acceptTies, sense } = request;
  const pieces = [
    `SIGN = ${costSign(sense)}  # 1 minimises the objective, and -1 maximises it`,
    `ACCEPT_TIES = ${acceptTies ? "True" : "False"}  # whether a mutant that is only as good is kept`,
    `POPULATION = ${population}`,
    mutation("mutate", "Makes one random move, in place.", operator),
    kick
      ? mutation("kick", "Makes one random move of a kick, in place.", kick)
      : `def kick(p: list[int], rng: random.Random) -> None:\n    """The operator kicks too."""\n    mutate(p, rng)`,
    ...neighbourhoodPieces(operator),
    ...(crossover ? [crossing(crossover)] : []),
  ];
  return `${pieces.join("\n")}\n`;
}
