// All that the page knows. The part that the user made is stored, so that a reload loses nothing.

const MOST_UNDONE = 40;
const MOST_DRAFTS = 4;
const STORED = ["draft", "view", "edits", "undo", "survey", "advice", "slider", "isAtStart"];

export const noTrial = () => ({ values: {}, moves: {} });

export const state = {
  draft: null, // the case as text, with its what-if
  view: { opened: {}, entries: {} },
  edits: [], // those that the server has not yet put into the text
  undo: [],
  survey: null, // the answers on a survey that is being looked over
  advice: null,
  slider: null,
  isAtStart: true,

  start: null, // the kinds and examples
  screen: null, // what the server made of the draft
  field: null, // the field in use
  drawing: { title: null, shown: null },
  reading: null,
  verdict: null, // its status and its figures
  findings: null, // its words, which follow
  preview: null,
  failure: null,
  work: null, // what a button has started, in words
  report: null,
  notice: null,
};

let render = () => {};
let isScheduled = false;

export function whenChanged(listener) {
  render = listener;
}

export function changed() {
  store();
  if (isScheduled) return;
  isScheduled = true;
  queueMicrotask(() => {
    isScheduled = false;
    render();
  });
}

/** Shows a sentence over the page. `choices` are the actions of its buttons, by their labels. */
export function tell(text, { isAnError = false, choices = {} } = {}) {
  state.notice = text ? { text, isAnError, choices } : null;
  changed();
}

export function hasTrial() {
  const { values, moves } = state.draft.trial;
  return Object.keys(values).length + Object.keys(moves).length > 0;
}

/** Names the inputs as they stand. An answer to any other inputs is outdated. */
export function inputs() {
  return JSON.stringify([state.draft, state.edits]);
}

let lastStep = null;

/** Keeps the draft for "Undo". Steps with the same `name` in a row, as in typing, count as one. */
export function remember(name = null) {
  if (state.draft && (name === null || name !== lastStep)) {
    const { draft, edits, advice } = state;
    state.undo = [...state.undo.slice(1 - MOST_UNDONE), structuredClone({ draft, edits, advice })];
  }
  lastStep = name;
}

export function endStep() {
  lastStep = null;
}

export function restore() {
  Object.assign(state, JSON.parse(sessionStorage.getItem("state") ?? "{}"));
}

/** The drafts that were last worked on, in any tab, the latest first. */
export function lastDrafts() {
  return JSON.parse(localStorage.getItem("drafts") ?? "[]");
}

function store() {
  const stored = Object.fromEntries(STORED.map((name) => [name, state[name]]));
  try {
    sessionStorage.setItem("state", JSON.stringify(stored));
    const others = lastDrafts().filter((each) => each.id !== state.draft?.id);
    const drafts = [state.draft, ...others].filter(Boolean).slice(0, MOST_DRAFTS);
    localStorage.setItem("drafts", JSON.stringify(drafts));
  } catch {
    // The browser's store is full. The draft matters more than the way back.
    sessionStorage.setItem("state", JSON.stringify({ ...stored, undo: [] }));
  }
}
