// Changes to the draft. The server makes each in the case's text, one request at a time.

import { post } from "./api.js";
import { solveSoon } from "./solving.js";
import { changed, endStep, hasTrial, inputs, noTrial, remember, state, tell } from "./state.js";

const RENUMBERING = ["remove", "thicken"]; // after these, a key may mean another entry

let round = null;
let isOutdated = false;
let generation = 0; // rises when the text is replaced, so that an answer on the old one is dropped
let found = { inputs: null, faults: [] };

export function edit(change) {
  remember(change.action === "set" ? change.key : null);
  if (!state.notice?.isAnError) state.notice = null;
  if (change.action === "set") delete state.draft.trial.values[change.key];
  if (RENUMBERING.includes(change.action)) dropTrial({ isWorthTelling: true });
  state.advice = null;
  state.edits.push(change);
  return refresh();
}

/** Makes another draft the present one. */
export function replaceDraft(draft, { edits = [], advice = null } = {}) {
  if (draft.id !== state.draft?.id) {
    const drawing = { title: null, shown: null };
    Object.assign(state, { screen: null, verdict: null, findings: null, field: null, drawing });
    Object.assign(state, { view: { opened: {}, entries: {} }, slider: null });
    Object.assign(state, { survey: null, reading: null });
  }
  // A field in use keeps what was typed into it, which is no longer the case's value.
  if (document.activeElement.matches("[type=text], textarea")) document.activeElement.blur();
  generation += 1;
  Object.assign(state, { draft, edits, advice, isAtStart: false, notice: null });
  endStep();
  return refresh();
}

export function undo() {
  const { draft, ...rest } = state.undo.pop();
  return replaceDraft(draft, rest);
}

export function dropTrial({ isWorthTelling = false } = {}) {
  if (isWorthTelling && hasTrial()) tell('Your what-if was dropped. "Undo" brings it back.');
  state.draft.trial = noTrial();
  state.advice = null;
}

/** Puts the faults that only the analysis could find at their fields. */
export function showFound(faults) {
  found = { inputs: inputs(), faults };
  return refresh();
}

/** Opens whatever hides the field of this key, and moves the focus there. */
export async function goTo(key) {
  const from = document.activeElement;
  await refresh({ reveal: key });
  if (![from, document.body].includes(document.activeElement)) return; // the user has moved on
  const fields = [...document.querySelectorAll("#form [data-key]")];
  const nearest = (start) => fields.find((each) => each.dataset.key.startsWith(start));
  const own = fields.find((each) => [each.dataset.key, each.dataset.declared].includes(key));
  const owner = key.replace(/(\[\d+\])?(\.\w+)?$/, "");
  const target = own ?? nearest(key) ?? nearest(owner) ?? nearest(key.split("[")[0]);
  target?.focus();
  target?.scrollIntoView({ block: "center" });
}

/** Resolves when the screen shows the draft with all its edits. */
export function refresh({ reveal = null, survey = null } = {}) {
  isOutdated = true;
  const before = round;
  round = (async () => {
    await before;
    if (isOutdated || reveal || survey) await ask(reveal, survey);
  })();
  changed();
  return round;
}

async function ask(reveal, survey) {
  isOutdated = false;
  const { draft } = state;
  const [sent, asked, opened] = [[...state.edits], generation, JSON.stringify(state.view)];
  try {
    const screen = await post("edit", {
      draft,
      edits: withoutOverwritten(sent),
      survey,
      view: { ...state.view, reveal: reveal ?? "", in_use: state.field?.key ?? "" },
      found: found.inputs === inputs() ? found.faults : [],
    });
    if (asked !== generation) return;
    state.edits = state.edits.slice(sent.length);
    if (state.draft.version !== screen.version) state.advice = null;
    Object.assign(state.draft, { text: screen.text, version: screen.version });
    if (screen.refused.length) tell(screen.refused.join(" "), { isAnError: true });
    if (opened === JSON.stringify(state.view)) keepOpen(screen.form);
    show(screen);
  } catch (error) {
    if (asked !== generation) return;
    if (error.status) state.edits = state.edits.slice(sent.length);
    else state.failure = { inputs: inputs(), message: error.message }; // the edits wait
    tell(error.message, { isAnError: true });
  }
  solveSoon();
}

function show(screen) {
  state.screen = screen;
  // While a value is wrong, the user's own last drawing says more than a sample does.
  const { drawings } = screen;
  if (drawings.state !== "sample" || !state.drawing.shown) state.drawing.shown = drawings;
  changed();
}

function withoutOverwritten(edits) {
  const isSet = (each) => each?.action === "set";
  return edits.filter((each, index) => {
    const next = edits[index + 1];
    return !(isSet(each) && isSet(next) && next.key === each.key);
  });
}

/** What a fault has opened stays open once the fault is mended. */
function keepOpen(nodes) {
  for (const group of nodes.filter((node) => node.children && node.is_open)) {
    state.view.opened[group.key] = true;
    const isAdding = state.edits.some((each) => each.key.startsWith(group.key));
    if (group.entries && !isAdding) state.view.entries[group.key] = group.entries.shown;
    keepOpen(group.children);
  }
}
