import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { renderReport } from "../../src/index.js";
import { ROOT, workspace } from "../support/cli.js";
import { HOSTILE_SHOP } from "../support/made-up-instances.js";
import { hostileAnalysis } from "../support/results.js";

const { output, path, write } = workspace();
const QUICK = ["--evaluations", 1000, "--runs", 5];
let browser;

beforeAll(async () => {
  output("report", ...QUICK, "--out", "paper.html");
  output("report", "paper:circle", "--n", 7, ...QUICK, "--out", "exact.html");
  output(
    "report",
    "random:flowshop",
    "random:lcs-petersen",
    "--n",
    14,
    "--descents",
    20,
    ...QUICK,
    "--out",
    "compared.html",
  );
  output("report", join(ROOT, "test/fixtures/version-1/results.json"), "--out", "saved.html");
  write("hostile.html", (await renderReport({ ...(await hostileAnalysis()), instance: HOSTILE_SHOP })).html);
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
});
afterAll(() => browser?.close());

async function open(file, options = {}) {
  const page = await (await browser.newContext({ offline: true, ...options })).newPage();
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) => request.isNavigationRequest() || request.url().startsWith("data:") || faults.push(request.url()),
  );
  await page.goto(pathToFileURL(file).href);
  return { page, faults };
}

const unfold = (page) =>
  page.evaluate(() => document.querySelectorAll("details").forEach((fold) => (fold.open = true)));

const FRESH = ["paper", "exact", "compared", "saved", "hostile"].map((name) => [name, path(`${name}.html`)]);
const COMMITTED = ["paper", "example"].map((name) => [`committed ${name}`, join(ROOT, `reports/${name}.html`)]);

describe.each([...FRESH, ...COMMITTED])("the %s report", (_, file) => {
  it("opens offline without a fault, under 3 MB", async () => {
    const { page, faults } = await open(file);
    expect([faults, (await page.title()) === "hit", await page.locator("img").count()]).toEqual([[], false, 0]);
    expect(readFileSync(file).length).toBeLessThan(3e6);
  });

  it("shows every chart without JavaScript, unclipped and at phone width", async () => {
    const { page } = await open(file, { javaScriptEnabled: false, viewport: { width: 375, height: 700 } });
    await unfold(page);
    const { charts, pageWidth } = await page.evaluate(() => ({
      pageWidth: document.documentElement.scrollWidth,
      charts: Array.from(document.querySelectorAll("figure"), (figure) => {
        const frame = figure.querySelector("svg").getBoundingClientRect();
        const isOutside = ({ left, right, top, bottom }) =>
          left < frame.left - 1 || right > frame.right + 1 || top < frame.top - 1 || bottom > frame.bottom + 1;
        const labels = [...figure.querySelectorAll("text:not([opacity='0'])")].filter((label) => label.textContent);
        return {
          id: figure.id,
          isDrawn: frame.width > 200 && figure.querySelector(".role-mark > *") !== null,
          clipped: labels.filter((label) => isOutside(label.getBoundingClientRect())).length,
        };
      }),
    }));
    expect([charts.length > 3, charts.filter(({ isDrawn, clipped }) => !isDrawn || clipped > 0), pageWidth]).toEqual([
      true,
      [],
      375,
    ]);
  });
});

describe("a page", () => {
  const reference = (page) => page.locator("figure", { hasText: "Autocorrelation along random walks" });

  it("has its contents and its answer on a phone's first screen", async () => {
    const { page } = await open(path("exact.html"), { viewport: { width: 375, height: 700 } });
    const [contents, answer] = await Promise.all(["nav", ".finding"].map((part) => page.locator(part).boundingBox()));
    expect([contents.y < answer.y, answer.y + answer.height < 700]).toEqual([true, true]);
  });

  it.each([true, false])("unfolds a reference section for its link, with JavaScript %s", async (javaScriptEnabled) => {
    const { page } = await open(path("exact.html"), { javaScriptEnabled });
    expect(await reference(page).isVisible()).toBe(false);
    await page.getByRole("link", { name: "ruggedness and neutrality" }).click();
    await reference(page).waitFor({ timeout: 5000 });
    const { y } = await page.getByRole("heading", { name: "Reference: ruggedness" }).boundingBox();
    expect([y >= 0, y < 200]).toEqual([true, true]);
  });

  it("prints the reference sections, but not the folded code", async () => {
    const { page } = await open(path("exact.html"), { javaScriptEnabled: false });
    await page.emulateMedia({ media: "print" });
    const shows = (part) => part.evaluate((element) => element.checkVisibility());
    expect([await shows(reference(page)), await shows(page.locator(".code pre").first())]).toEqual([true, false]);
  });

  it("copies the code that it offers as a file", async () => {
    const { page } = await open(path("exact.html"), { permissions: ["clipboard-read", "clipboard-write"] });
    const code = page.locator(".code", { hasText: "pymoo:" });
    await code.locator("summary").click();
    await code.getByRole("button", { name: "Copy" }).click();
    await code.getByRole("button", { name: "Copied" }).waitFor({ timeout: 5000 });
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    const [download] = await Promise.all([page.waitForEvent("download"), code.getByRole("link").click()]);
    expect(copied).toContain("class AdvisedMutation");
    expect(readFileSync(await download.path(), "utf8")).toBe(copied);
  });
});

describe("a chart", () => {
  const raceChart = async (options) => {
    const { page } = await open(path("exact.html"), options);
    await unfold(page);
    return { page, chart: page.locator("figure", { hasText: "Autocorrelation along random walks" }) };
  };

  it("shows a tooltip", async () => {
    const { page } = await raceChart();
    await page.locator("figure", { hasText: "FDC by operator" }).locator(".role-mark [aria-label*='reversal']").hover();
    expect(await page.locator("#tooltip").innerText()).toMatch(/Operator: reversal\nr: 0\.\d+/);
  });

  it("highlights an operator from its legend", async () => {
    const { chart } = await raceChart();
    await chart.locator(".role-legend-label", { hasText: "scramble" }).click();
    const shown = await chart
      .locator(".role-mark > [aria-label]:not(.muted)")
      .evaluateAll((marks) => marks.map((mark) => mark.getAttribute("aria-label").split(";")[0]));
    expect(new Set(shown)).toEqual(new Set(["Operator: scramble"]));
  });

  it.each([
    ["SVG", /^<svg xmlns.*<\/svg>$/s],
    ["CSV", /^operator,moves,value/],
    ["Vega-Lite", /^\{"\$schema"/],
  ])("downloads as %s", async (label, content) => {
    const { page, chart } = await raceChart();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      chart.getByRole("link", { name: label }).click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(content);
  });

  it("has light text in dark mode, and dark text in print", async () => {
    const { page, chart } = await raceChart({ colorScheme: "dark" });
    const brightness = () =>
      chart
        .locator(".role-axis-title text")
        .first()
        .evaluate((text) => Number(/\d+/.exec(getComputedStyle(text).fill)));
    const onScreen = await brightness();
    await page.emulateMedia({ media: "print" });
    expect([onScreen > 200, (await brightness()) < 60]).toEqual([true, true]);
  });
});
