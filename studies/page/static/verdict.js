// The verdict, and before and after side by side. One that is outdated is greyed, and says so.

import { classes, h } from "./dom.js";
import { goTo } from "./editing.js";
import { button, link, table, words } from "./parts.js";
import {
  canBeSolved,
  failure,
  isExplained,
  isSolved,
  previewedLives,
  solveAgain,
  stop,
} from "./solving.js";
import { hasTrial, state } from "./state.js";

const FINDINGS_SHOWN = 3;

export function verdictColumn() {
  const { verdict, findings: explained, screen } = state;
  const isCurrent = isSolved() && !screen.faults.length && !failure();
  const isWhole = isCurrent && isExplained();
  const isPreviewed = Object.keys(previewedLives()).length > 0;
  const panel = (id, isFresh, content) =>
    h(
      "section.card",
      { id, key: id, class: classes({ outdated: !isFresh }), inert: !isFresh },
      content,
    );
  return h(
    "div.column.scrolls",
    { id: "verdict", role: "region", "aria-label": "Verdict", "aria-busy": !isWhole },
    screen.faults.length > 0 ? faults(screen.faults) : banner(isCurrent),
    verdict &&
      hasTrial() &&
      panel("comparison", isCurrent || isPreviewed, comparison(verdict, isCurrent)),
    explained && [
      panel("findings", isWhole, findings(explained)),
      panel("numbers", isWhole, numbers(explained)),
    ],
  );
}

function banner(isCurrent) {
  const frame = (look, ...content) =>
    h("div.banner", { id: "banner", key: "banner", role: "status", class: look }, content);
  if (isCurrent) {
    const { status, title, has_kept_moves } = state.verdict;
    const heading = h("h2", null, hasTrial() ? `${title}, with the what-if` : title);
    const moves = "The case holds moves of rollers, which are taken as made. Survey lists them.";
    return frame(
      status,
      heading,
      has_kept_moves && h("p", null, moves),
      !isExplained() && h("p", null, "Looking for the causes…"),
    );
  }
  if (failure()) {
    return frame(
      "failed",
      h("h2", null, "No verdict"),
      h("p", null, failure()),
      button("Try again", solveAgain),
    );
  }
  if (state.screen.trial_fault)
    return frame("waiting", h("h2", null, "The what-if cannot be solved"));
  const remark = state.verdict
    ? "The grey verdict is of earlier inputs."
    : "The first solve takes a few seconds.";
  return frame(
    "waiting",
    h("h2", null, "Solving…"),
    canBeSolved() && button("Stop", stop),
    h("p", null, remark),
  );
}

function faults(listed) {
  const wrong = listed.filter((each) => each.cause.length);
  const needed = listed.filter((each) => !each.cause.length);
  const name = ({ key, label }) => key && link(label, () => goTo(key));
  return h(
    "section.card",
    { id: "faults", key: "faults" },
    h("h2", { role: "status" }, "No verdict yet"),
    wrong.length > 0 && [
      h("h3", null, "To be mended"),
      h(
        "ul",
        { key: "wrong" },
        wrong.map((each) => h("li", null, name(each), h("p.fault", null, words(each.cause)))),
      ),
    ],
    needed.length > 0 && [
      h("h3", null, "Still needed"),
      h(
        "ul",
        { key: "needed" },
        needed.map((each) => h("li", null, name(each))),
      ),
    ],
  );
}

function findings({ lead, life, findings: listed, steps }) {
  const finding = ({ heading, urgency, problem, cause, action }, index) =>
    h(
      "article.finding",
      null,
      h("h3", null, `${index + 1}. ${heading}`),
      h("p", null, words(problem)),
      action.length > 0 && h("p", null, h("b", null, "What to do: "), words(action)),
      h("p", null, h("b", null, "When: "), urgency),
      cause.length > 0 && h("details", null, h("summary", null, "Why"), h("p", null, words(cause))),
    );
  const all = listed.map(finding);
  const rest = all.slice(FINDINGS_SHOWN);
  return [
    h("p", null, lead),
    life.length > 0 && h("p", { id: "life" }, h("b", null, "Life: "), words(life)),
    all.slice(0, FINDINGS_SHOWN),
    rest.length > 0 && h("details", null, h("summary", null, `${rest.length} more`), rest),
    steps.map((step) => h("p", null, h("b", null, "Also to do: "), words(step))),
  ];
}

function numbers({ numbers: tables, headline, assumed, how_sure, warnings }) {
  const lines = (sentences) =>
    h(
      "ul",
      null,
      sentences.map((each) => h("li", null, words(each))),
    );
  const folded = (title, sentences) =>
    sentences.length > 0 &&
    h("details", { key: title }, h("summary", null, title), lines(sentences));
  return [
    tables.map(table),
    h("p", null, words(headline)),
    assumed.length > 0 && [h("h3", null, "What this rests on"), lines(assumed)],
    folded("How sure it is", how_sure),
    folded(`Further warnings (${warnings.length})`, warnings),
  ];
}

function comparison(verdict, isCurrent) {
  const scaled = previewedLives();
  const isPreviewed = Object.keys(scaled).length > 0;
  const figure = ({ found, passed }) =>
    h("td", { class: classes({ fails: passed === false }) }, found, passed === false && "\u00a0✗");
  const row = ({ name, before, after }) => {
    const wanted = after.wanted || before.wanted;
    const label = name.replace(/pier (?=\d)/, "pier\u00a0");
    const unsolved =
      name in scaled
        ? h("td.preview", null, `about ${scaled[name]}`.replace("about over", "over"))
        : h("td", null, "…");
    return h(
      "tr",
      { key: name },
      h("th", { scope: "row" }, label, wanted && h("span.note", null, wanted)),
      figure(before),
      isCurrent ? figure(after) : unsolved,
    );
  };
  const headings = ["", "Now", isPreviewed ? "Preview" : "What if"].map((name) =>
    h("th", { scope: "col" }, name),
  );
  return [
    h(
      "div.table",
      null,
      h(
        "table",
        null,
        h("thead", null, h("tr", null, headings)),
        h("tbody", null, verdict.comparison.map(row)),
      ),
    ),
    isPreviewed &&
      h(
        "p.warning",
        { id: "preview" },
        "This preview is scaled, and its lives may be too long or too short. The solved result will replace it.",
      ),
  ];
}
