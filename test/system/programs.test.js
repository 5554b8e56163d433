// Runs docs/programs.md from top to bottom, as a reader would, with Debian's Python, g++ and Java.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { shellLine } from "../../src/support/shell.js";
import { CLI, workspace } from "../support/cli.js";
import { blocks } from "../support/manual.js";

const PAGE = "docs/programs.md";
const { folder, path, write } = workspace();

function shell(script) {
  const env = { ...process.env, PATH: `${path("bin")}:${process.env.PATH}` };
  const { status, stdout, stderr } = spawnSync("bash", ["-ec", `. env/bin/activate\n${script}`], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${script} exited with ${status}: ${stderr}`);
  return stdout;
}

const saved = (name) => JSON.parse(readFileSync(path(name), "utf8")).results;
let printed;

beforeAll(() => {
  spawnSync("/usr/bin/python3", ["-m", "venv", "--without-pip", "--system-site-packages", path("env")]);
  chmodSync(write("bin/permscape", `#!/bin/sh\nexec ${shellLine([process.execPath, CLI])} "$@"\n`), 0o755);
  for (const code of ["python", "cpp", "java"].flatMap((language) => blocks(PAGE, language)))
    write(/^\S+ (\S+)/.exec(code)[1], code);
  printed = blocks(PAGE, "sh").map(shell);
});

/** The shortest job first is best: they end at 1, 3.5, 6.5, 10.5, 15.5, 21.5 and 28.5. */
const LEAST_WAITING = 87;

describe("the manual's programs", () => {
  it("NumPy: the best layout is the one that Python finds by brute force", () => {
    const best = shell(`python3 -c "import itertools, layout
print(min(layout.evaluate(p) for p in itertools.permutations(range(8))))"`);
    const [{ optimum }] = JSON.parse(shell("permscape fdc layout.py --operator swap --json")).results;
    expect(optimum).toBe(Number(best));
    expect(saved("layout.json")[0].best.value).toBe(Number(best));
  });

  it("elements: the shortest job comes first", () => {
    expect(saved("jobs.json")).toMatchObject([
      { optimum: 26.5, labelled: { labels: ["pack", "drill", "cut", "paint"] } },
    ]);
  });

  it("gives a fresh array where elements is one", () => {
    write(
      "array.py",
      'import numpy\nelements, sense = numpy.array([10, 20, 30]), "max"\ndef evaluate(p):\n    p *= 2\n    return p @ [1, 2, 3] + p.shape[0]',
    );
    expect(JSON.parse(shell("permscape fdc array.py --json")).results).toMatchObject([
      { optimum: 283, labelled: { labels: ["10", "20", "30"] } },
    ]);
  });

  it("C++", () => {
    expect(saved("cpp.json")).toMatchObject([{ optimum: LEAST_WAITING, optima: 1, solution: [3, 1, 4, 0, 6, 5, 2] }]);
  });

  it("Java", () => {
    expect(Math.min(...saved("java.json").flatMap(({ values }) => values))).toBe(LEAST_WAITING);
  });

  it("pandas", () => {
    const [{ algorithm, evaluations, operator }] = saved("layout.json")[0].advice;
    expect(printed.at(-1).replace(/ +/g, " ")).toContain(`0 ${algorithm} ${evaluations} ${operator}\n`);
    expect(printed.at(-1)).toMatch(/swap +87\.0/);
  });

  it.each(["float32(1.5)", "array(1.5)", "array([[1.5]])", "int8(3) / 2"])(
    "takes NumPy's %s, in the active environment",
    (value) => {
      const check = `assert sys.prefix == ${JSON.stringify(path("env"))}`;
      write(
        "scalar.py",
        `import numpy, sys\n${check}\nn, sense = numpy.int64(3), "min"\nevaluate = lambda p: numpy.${value}`,
      );
      expect(JSON.parse(shell("permscape eval scalar.py --json")).results[0].value).toBe(1.5);
    },
  );

  it("names the permutation at which a C library crashes, in a batch", () => {
    write(
      "crash.py",
      'import ctypes\nn, sense = 5, "min"\nevaluate = lambda p: ctypes.string_at(0) if p == [3, 4, 0, 1, 2] else p[0]',
    );
    expect(() => shell("permscape fdc crash.py")).toThrow(
      /with 2: .*SIGSEGV in evaluate\(\[3 4 0 1 2\]\).*crash.py", line 3/s,
    );
  });
});
