// The kiln's axis from above and from the side, with a handle on each pier that moves its rollers.

import { h } from "./dom.js";
import { refresh } from "./editing.js";
import { textField } from "./parts.js";
import { hold, isSolved, preview, release } from "./solving.js";
import { changed, endStep, hasTrial, remember, state } from "./state.js";

const [LEFT, LENGTH, HEIGHT, REACH] = [95, 830, 140, 40]; // on the sheet, as in the drawing
const LEAST_RANGE = 4; // mm
const KEY_STEPS = { ArrowUp: 0.5, ArrowRight: 0.5, ArrowDown: -0.5, ArrowLeft: -0.5 };

// `rate` is how far the station goes in this view, for each mm of that move.
const VIEWS = [
  {
    title: "From above",
    offset: "left",
    move: "left",
    ways: ["left", "right"],
    moved: ["to the left", "to the right"],
    rate: () => 1,
  },
  {
    title: "From the side",
    offset: "up",
    move: "inward",
    ways: ["up", "down"],
    moved: ["inward", "outward"],
    rate: (pier) => pier.lift,
  },
];

let drag = null;

export function axisPlots() {
  const { piers } = state.screen;
  const before = state.verdict?.axis_before;
  if (before?.length !== piers.length) return null;
  const sizes = VIEWS.flatMap((view) =>
    before.flatMap((offsets, index) => [offsets[view.offset], station(view, index)]),
  );
  const scale = drag?.scale ?? REACH / Math.max(LEAST_RANGE, ...sizes.map(Math.abs));
  return [VIEWS.map((view) => plot(view, scale)), moveFields()];
}

function plot(view, scale) {
  const { piers } = state.screen;
  const y = (offset) => HEIGHT / 2 - scale * offset;
  const x = (index) => LEFT + LENGTH * piers[index].along;
  const axis = (offsets, look) =>
    h(
      "g",
      { class: look, key: look },
      h("polyline", {
        points: offsets.map((each, index) => `${x(index)},${y(each[view.offset])}`).join(" "),
      }),
      offsets.map((each, index) => h("circle", { cx: x(index), cy: y(each[view.offset]), r: 4 })),
    );
  const label = (at, text, look) => h("text", { x: LEFT - 8, y: at, class: look }, text);
  return h(
    "svg.axis",
    {
      viewBox: `0 0 960 ${HEIGHT}`,
      role: "group",
      "aria-label": `The axis ${view.title.toLowerCase()}`,
    },
    h("text.title", { x: 0, y: 14 }, view.title),
    label(HEIGHT / 2 - REACH + 5, view.ways[0], "side"),
    label(HEIGHT / 2 + 5, "datum", "side"),
    label(HEIGHT / 2 + REACH + 5, view.ways[1], "side"),
    h("line.datum", { x1: LEFT, x2: LEFT + LENGTH, y1: y(0), y2: y(0) }),
    axis(state.verdict.axis_before, hasTrial() ? "before" : "now"),
    hasTrial() && isSolved() && axis(state.verdict.axis, "now"),
    piers.map((_, index) => handle(view, index, x(index), y(station(view, index)), scale)),
  );
}

function handle(view, index, x, y, scale) {
  const amount = moveOf(index)[view.move];
  const rate = view.rate(state.screen.piers[index]);
  const grab = (event) => {
    const pixels = event.currentTarget.ownerSVGElement.getScreenCTM().d * scale * rate;
    drag = { from: event.clientY, amount, pixels, scale };
    event.currentTarget.setPointerCapture(event.pointerId);
    endStep();
    hold();
  };
  const pull = ({ clientY }) => {
    if (drag)
      setMove(index, view.move, (drag.amount + (drag.from - clientY) / drag.pixels).toFixed(1));
  };
  const letGo = () => {
    drag = null;
    release();
  };
  const step = (event) => {
    if (!KEY_STEPS[event.key]) return;
    event.preventDefault();
    setMove(
      index,
      view.move,
      (amount + KEY_STEPS[event.key] / (event.shiftKey ? 5 : 1)).toFixed(1),
    );
    refresh();
  };
  const axis = isSolved() ? HEIGHT / 2 - scale * state.verdict.axis[index][view.offset] : y;
  const captionAt = y > HEIGHT / 2 + 1 ? Math.max(y, axis) + 27 : Math.min(y, axis) - 16;
  return h(
    "g.handle",
    {
      key: index,
      tabindex: 0,
      role: "slider",
      "aria-label": `Move both rollers of pier ${index + 1} ${view.moved[0]}`,
      "aria-valuenow": amount,
      "aria-valuetext": inWords(amount, view.moved),
      onpointerdown: grab,
      onpointermove: pull,
      onlostpointercapture: letGo,
      onkeydown: step,
    },
    h("circle", { cx: x, cy: y, r: 11 }),
    h("text", { x, y: captionAt }, caption(view, index)),
  );
}

/** The pier's offset, once that is known for the moves as they stand. */
function caption(view, index) {
  const axis = hasTrial() ? isSolved() && state.verdict.axis : state.verdict.axis_before;
  const name = state.screen.piers.length > 4 ? `${index + 1}` : `Pier ${index + 1}`;
  return axis ? `${name}: ${inWords(axis[index][view.offset], view.ways)}` : name;
}

/** How far the axis has followed the rollers. */
function followed(index) {
  const { axis, axis_before } = state.verdict;
  const move = (view) =>
    inWords(axis[index][view.offset] - axis_before[index][view.offset], view.ways);
  const moves = VIEWS.map(move).filter((each) => each !== "0 mm");
  return isSolved() ? moves.map((each) => h("div", null, each)) : "…";
}

function inWords(length, ways) {
  const size = Math.abs(length).toFixed(1);
  return Number(size) ? `${size} mm ${ways[length > 0 ? 0 : 1]}` : "0 mm";
}

function moveFields() {
  const { piers } = state.screen;
  const cell = (view, index) =>
    h(
      "td",
      null,
      textField({
        value: state.draft.trial.moves[index]?.[view.move] ?? "",
        placeholder: "0",
        "aria-label": `Pier ${index + 1}, both rollers ${view.moved[0]}, mm`,
        oninput: ({ target }) => {
          setMove(index, view.move, target.value);
          refresh();
        },
      }),
    );
  return h(
    "div.table.moves",
    null,
    h(
      "table",
      null,
      h(
        "tr",
        null,
        h("th", null, "Move both rollers"),
        piers.map((_, index) => h("th", null, `Pier ${index + 1}`)),
      ),
      VIEWS.map((view) =>
        h(
          "tr",
          null,
          h("td", null, `${view.moved[0]}, mm (minus is ${view.moved[1]})`),
          piers.map((_, index) => cell(view, index)),
        ),
      ),
      hasTrial() &&
        h(
          "tr.note",
          null,
          h("td", null, "The axis then moves, at other piers too, as their loads change"),
          piers.map((_, index) => h("td", null, followed(index))),
        ),
    ),
  );
}

/** The move in mm. One that was typed with a comma or a unit is as the server has read it. */
function moveOf(index) {
  const typed = state.draft.trial.moves[index] ?? {};
  const amount = (name) => {
    const number = Number(typed[name] ?? 0);
    return Number.isFinite(number) ? number : state.screen.piers[index][name];
  };
  return { left: amount("left"), inward: amount("inward") };
}

/** Where the pier's station stands in this view. The axis follows it only in part. */
function station(view, index) {
  const moved = view.rate(state.screen.piers[index]) * moveOf(index)[view.move];
  return state.verdict.axis_before[index][view.offset] + moved;
}

function setMove(index, name, typed) {
  const { moves } = state.draft.trial;
  if ((moves[index]?.[name] ?? "") === typed) return;
  remember(`move ${index} ${name}`);
  moves[index] = { left: "", inward: "", ...moves[index], [name]: typed };
  if (Object.values(moves[index]).every((each) => Number(each) === 0)) delete moves[index];
  state.advice = null;
  changed();
  preview();
}
