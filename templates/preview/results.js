// The verdict, the utilisations and the list of sheets. Only a current result gets a verdict.

import { button, byId, counted, make, refill } from "./dom.js";

const UNMADE = { OPEN: "open", INCOMPLETE: "open", ELSEWHERE: "elsewhere" };
const IN_ORDER = 9; // more bars than this do not all fit, so the worst come first
const MOST_BARS = 300;

export function showVerdict(word, ...lines) {
  const spans = lines.filter(Boolean).map((line) => make("span", {}, line));
  refill(byId("verdict"), [make("b", {}, word), ...spans]);
}

export function showCurrent({ report, entries, status }) {
  const count = (...results) => report.bars.filter((bar) => results.includes(bar.result)).length;
  const [failed, made] = [count("FAIL"), count("PASS", "FAIL")];
  const [open, elsewhere] = [count("OPEN", "INCOMPLETE"), count("ELSEWHERE")];
  const all = counted(made, report.counted);
  const some = made === 1 ? all : `${failed} of ${all}`;
  let tally = made ? `${all} ${made === 1 ? "passes" : "pass"}` : "Values only";
  if (failed) tally = `${some} ${failed === 1 ? "fails" : "fail"}`;
  else if (open) tally = `${counted(open, report.counted)} open`;
  const beside = [elsewhere && `${elsewhere} elsewhere`, report.warnings && counted(report.warnings, "warning")];
  const spans = [tally, beside.filter(Boolean).join(", ")].filter(Boolean).map((it) => make("span", {}, it));
  if (entries.length > 1 && status === "fail" && report.status !== "fail") {
    spans.push(make("span", { class: "elsewhere" }, "Another sheet FAILS"));
  }
  refill(byId("verdict"), [make("b", { class: report.verdict.toLowerCase() }, report.verdict), ...spans]);
}

export function showBars(all, go) {
  const rank = (bar) => (bar.status === "fail") * 1e9 + (bar.share ?? 0);
  let bars = all.filter((bar) => bar.status !== "unchecked");
  if (bars.length > IN_ORDER) bars = bars.toSorted((one, other) => rank(other) - rank(one));
  refill(byId("bars"), bars.slice(0, MOST_BARS).map(({ text, anchor, status, utilisation, share, result }) => {
    const meter = make("meter", { value: Math.min(share ?? 0, 1), "aria-hidden": "true" });
    const figure = UNMADE[result] ?? (status === "fail" ? `✗ ${utilisation}` : utilisation || "✓");
    const attributes = { class: `quiet ${status}`, "data-key": anchor, title: text };
    const parts = [make("span", {}, text), make("b", {}, figure), meter];
    return make("li", {}, button({ ...attributes, click: () => go(anchor) }, parts));
  }));
}

export function showSheets(entries, chosen, isCurrent, choose) {
  const job = entries.find((entry) => entry.id === chosen)?.job;
  const listed = entries.filter((entry) => entry.id === entry.job || entry.job === job);
  byId("sheets").hidden = entries.length < 2;
  refill(byId("sheets"), listed.map(({ id, job, title, status, utilisation, verdict }) => {
    const isRow = id !== job;
    const word = isCurrent ? verdict : "–";
    return button(
      {
        class: `quiet${isRow ? " row" : ""}`,
        "data-key": id,
        "aria-current": id === chosen && "page",
        click: () => choose(id),
      },
      id && make("b", {}, isRow ? id.slice(job.length + 1) : id),
      make("span", { class: "title" }, !isRow && title !== id && title),
      make("span", {}, isCurrent && utilisation),
      make("span", { class: `badge ${isCurrent ? status : ""}` }, word),
    );
  }));
}
