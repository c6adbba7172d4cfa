// "What if": moves of a kiln's rollers, a slider for any number, and the advice.

import { axisPlots } from "./axis.js";
import { h } from "./dom.js";
import { refresh } from "./editing.js";
import { button, card, options, table, textField, words } from "./parts.js";
import {
  canBeSolved,
  download,
  findMoves,
  hold,
  keepTrial,
  release,
  resetTrial,
} from "./solving.js";
import { changed, endStep, hasTrial, remember, state } from "./state.js";

export function trialCard() {
  const { kind, sliders, trial_fault } = state.screen;
  if (!sliders.length && !hasTrial()) return null;
  const isAKiln = kind === "kiln";
  const isBusy = !canBeSolved() || Boolean(state.work);
  return card(
    "trial",
    "What if",
    isAKiln
      ? "Drag a pier's ring to move its rollers. The line is the kiln's axis, much enlarged."
      : "Your case changes only if you keep it.",
    isAKiln && state.screen.piers.length > 0 && axisPlots(),
    slider(),
    trial_fault && h("p.fault", null, trial_fault),
    h(
      "div.row",
      { key: "buttons" },
      isAKiln && [
        button("Find the best moves", () => findMoves({ straighten: false }), {
          class: "main",
          disabled: isBusy,
        }),
        button("Straighten the axis", () => findMoves({ straighten: true }), { disabled: isBusy }),
      ],
      button("Keep", keepTrial, { disabled: !hasTrial() || Boolean(trial_fault) }),
      button("Reset", resetTrial, { disabled: !hasTrial() }),
      h("span.note", null, otherValues()),
    ),
    state.advice && advice(),
  );
}

function chosenSlider() {
  const { sliders, tried_first } = state.screen;
  return sliders.find((each) => each.key === (state.slider ?? tried_first));
}

function slider() {
  const chosen = chosenSlider();
  const labels = Object.fromEntries(state.screen.sliders.map((each) => [each.key, each.label]));
  const choose = ({ target }) => {
    state.slider = target.value;
    changed();
  };
  const list = h(
    "select",
    { "aria-label": "The value to try", value: chosen?.key ?? "", oninput: choose },
    options({ "": "Try another value of…", ...labels }),
  );
  if (!chosen) return h("div.row.slider", { key: "slider" }, list);
  const { key, label, value, unit, least, most, step } = chosen;
  const typed = state.draft.trial.values[key]?.typed ?? String(value);
  const set = ({ target }) => {
    remember(`try ${key}`);
    if (!target.value.trim() || Number(target.value) === value)
      delete state.draft.trial.values[key];
    else state.draft.trial.values[key] = { typed: target.value, unit };
    state.advice = null;
    refresh();
  };
  const grab = () => {
    endStep();
    hold();
    const held = new AbortController();
    const letGo = () => {
      held.abort();
      release();
    };
    for (const end of ["pointerup", "pointercancel"])
      addEventListener(end, letGo, { signal: held.signal });
  };
  const [min, max] = [least, most].map((each) => Number(each.toPrecision(12)));
  return h(
    "div.row.slider",
    { key: "slider" },
    list,
    h("input", {
      key,
      type: "range",
      min,
      max,
      step,
      value: typed,
      "aria-label": `${label}, slider`,
      oninput: set,
      onpointerdown: grab,
    }),
    textField({
      key: `${key} typed`,
      value: typed,
      "aria-label": `${label} to try`,
      oninput: set,
      onblur: changed,
    }),
    h("span.note", null, `${unit} (now ${value})`),
  );
}

/** The tried values that the slider does not show. */
function otherValues() {
  const labelOf = (key) => state.screen.sliders.find((each) => each.key === key)?.label ?? key;
  const others = Object.entries(state.draft.trial.values).filter(
    ([key]) => key !== chosenSlider()?.key,
  );
  const listed = others.map(([key, { typed, unit }]) => `${labelOf(key)} ${typed} ${unit}`.trim());
  return listed.length ? `Also tried: ${listed.join("; ")}.` : "";
}

function advice() {
  const { tables, notes } = state.advice;
  const save = () => download("plan", "the plan of the moves", "-moves.html");
  return h(
    "div.advice",
    { id: "advice", key: "advice" },
    tables.map(table),
    notes.map((note) => h("p", null, words(note))),
    tables.length > 0 &&
      button("Download the plan of the moves", save, { disabled: Boolean(state.work) }),
  );
}
