// The drawing that the server made, with the size or sign of the field in use picked out.

import { classes, h } from "./dom.js";
import { goTo } from "./editing.js";
import { button } from "./parts.js";
import { isExplained } from "./solving.js";
import { changed, state } from "./state.js";

const NUMBER = /(?<!(?:Pier|bearing|load|position) )(?<![\d.])\d[\d.]*/g;
const POSITION_0 =
  "Position 0 is the end from which you measure, usually the feed end. " +
  "Left, right and the sense of rotation are as seen from there.";
const REMARKS = {
  partial: "Not yet to scale: the sizes marked ? are not yet given.",
  sample: "Not to scale: this sketch only shows what each size means.",
  outdated: "This is the last drawing that fitted together.",
};

export function drawingCard() {
  const drawings = state.drawing.shown;
  if (!drawings?.views.length) return pictureCard();
  const view =
    drawings.views.find((each) => each.title === state.drawing.title) ?? drawings.views[0];
  const look =
    drawings === state.screen.drawings || drawings.state === "sample" ? drawings.state : "outdated";
  const choose = ({ title }) =>
    button(title, () => showView(title), { class: "tab", "aria-pressed": title === view.title });
  return h(
    "section.card",
    { id: "drawing", key: "drawing", "aria-label": "Drawing" },
    h(
      "div.row",
      null,
      h("h2", null, "Drawing"),
      drawings.views.length > 1 && drawings.views.map(choose),
    ),
    h("div.sheet", {
      class: look,
      fill: (sheet) => draw(sheet, view, drawings),
      onclick: ({ target }) => goToDrawn(target, view),
    }),
    state.screen.kind === "kiln" && !state.verdict && h("p.note", null, POSITION_0),
    REMARKS[look] && h("p.note", null, REMARKS[look]),
  );
}

/** Turns to the view that shows this key best. */
export function showKey(key) {
  const views = state.drawing.shown?.views ?? [];
  const fits = views.map((view) => {
    const marked = [...view.svg.matchAll(/data-keys="([^"]*)"/g)].flatMap((each) =>
      each[1].split(" "),
    );
    const start = view.inside.find((each) => key.startsWith(each));
    return start === undefined ? 0 : start.length + closeness(marked, key.slice(start.length));
  });
  const best = Math.max(0, ...fits);
  if (best > 0) state.drawing.title = views[fits.indexOf(best)].title;
}

function showView(title) {
  state.drawing.title = title;
  changed();
}

function draw(sheet, view, { state: look, given }) {
  const content = JSON.stringify([view, look, given]);
  if (sheet.content !== content) {
    sheet.content = content;
    sheet.replaceChildren(parsed(view.svg));
    if (look !== "exact") hideBorrowedSizes(sheet, view, new Set(given));
  }
  const key = state.field?.declared_as ?? "";
  const start = view.inside.find((each) => key.startsWith(each));
  const groups = [...sheet.querySelectorAll("[data-keys]")];
  const fits = groups.map((group) =>
    start === undefined ? 0 : closeness(keysOf(group), key.slice(start.length)),
  );
  const best = Math.max(0, ...fits);
  groups.forEach((group, index) =>
    group.classList.toggle("in-use", best > 0 && fits[index] === best),
  );
}

/** The server escapes all text in its SVG, and the page's policy lets no script run. */
function parsed(svg) {
  return new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
}

const keysOf = (group) => group.dataset.keys.split(" ");

/** The length of the longest of these keys that is the `key`, or holds it. An [i] is any entry. */
function closeness(keys, key) {
  const anyEntry = key.replace(/\[\d+\]/g, "[i]");
  const holds = (each) => each === key || each === anyEntry || key.startsWith(`${each}.`);
  return Math.max(0, ...keys.filter(holds).map((each) => each.length));
}

function hideBorrowedSizes(sheet, view, given) {
  for (const text of sheet.querySelectorAll("text")) {
    const keys = text.closest("[data-keys]")?.dataset.keys.split(" ") ?? [];
    const isASign = keys.some((key) => /\[i\]|tilt|skew/.test(key));
    const isGiven = keys.some((key) => view.inside.some((start) => given.has(start + key)));
    if (!isASign && !(isGiven && !keys.includes("kiln.slope"))) {
      text.textContent = text.textContent.replace(NUMBER, "?");
    }
  }
}

function goToDrawn(target, view) {
  const group = target.closest("[data-keys]");
  if (!group) return;
  const entry = `[${state.view.entries[keysOf(group)[0].split("[")[0]] ?? 0}]`;
  goTo(view.inside[0] + keysOf(group)[0].replace("[i]", entry));
}

/** A stress history and an FE result have nothing to draw until they are solved. */
function pictureCard() {
  const { picture, drawing } = state.findings ?? {};
  const fill = (sheet) => {
    if (sheet.content !== drawing) sheet.replaceChildren(parsed(drawing));
    sheet.content = drawing;
  };
  const wanted = state.screen.kind === "map" ? "the result file and its load file" : "the history";
  return h(
    "section.card",
    {
      id: "drawing",
      key: "drawing",
      class: classes({
        outdated: !isExplained() && (picture || drawing),
      }),
    },
    drawing && h("div.sheet", { fill }),
    picture && [
      h("h2", null, picture.title),
      h("img", { src: `data:image/png;base64,${picture.png}`, alt: picture.title }),
      h("p.note", null, picture.caption),
    ],
    !picture &&
      !drawing &&
      h("p.dropping", null, `Drop ${wanted} anywhere on this page, and fill in the form.`),
  );
}
