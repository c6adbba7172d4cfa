// Asks for the verdict, and for all else that needs a solve. No answer to older inputs is used.

import { FILE_CHANGED, SUPERSEDED, post } from "./api.js";
import { dropTrial, refresh, replaceDraft, showFound } from "./editing.js";
import { changed, hasTrial, inputs, noTrial, remember, state, tell } from "./state.js";

const PAUSE = 350; // ms without a change, before a solve starts

let timer = null;
let asked = null; // the inputs of the latest solve
let isHeld = false;
let isPreviewing = false;

export const isSolved = () => state.verdict?.inputs === inputs();
export const isExplained = () => state.findings?.inputs === inputs();
export const failure = () => (state.failure?.inputs === inputs() ? state.failure.message : null);

export function canBeSolved() {
  const { screen, draft, edits } = state;
  const isRead = screen?.text === draft.text && !edits.length;
  return isRead && !screen.faults.length && !screen.trial_fault;
}

export function solveSoon() {
  clearTimeout(timer);
  timer = setTimeout(solve, state.verdict ? PAUSE : 0);
}

export function solveAgain() {
  asked = state.failure = null;
  refresh();
}

/** While a pier or a slider is held, only previews are made. */
export function hold() {
  isHeld = true;
}

export function release() {
  isHeld = false;
  refresh().then(solve);
}

export function stop() {
  return post("stop", { id: state.draft.id });
}

async function solve() {
  const mine = inputs();
  if (isHeld || !canBeSolved() || (isSolved() && isExplained()) || asked === mine || failure())
    return;
  asked = mine;
  try {
    // The causes take as long as the figures, so a newer change is spared the wait for them.
    for (const [task, part] of Object.entries({ figures: "verdict", verdict: "findings" })) {
      const answer = await post("solve", { draft: state.draft, task });
      if (mine !== inputs()) break;
      state[part] = { ...answer, inputs: mine, text: state.draft.text };
      changed();
    }
  } catch (error) {
    if (error.status === FILE_CHANGED) await refresh();
    const isOutdated = mine !== inputs() || error.status === SUPERSEDED;
    if (!isOutdated && error.faults.length && !hasTrial()) await showFound(error.faults);
    else if (!isOutdated) state.failure = { inputs: mine, message: error.message };
  }
  if (asked === mine) asked = null;
  solveSoon(); // the inputs may have changed, and changed back
  changed();
}

/** Scaled lives for the moves as they stand. One request is under way at a time. */
export async function preview() {
  const mine = inputs();
  if (isPreviewing || asked === mine || state.verdict?.text !== state.draft.text) return;
  isPreviewing = true;
  const reply = await post("solve", { draft: state.draft, task: "preview" }).catch(() => null);
  isPreviewing = false;
  state.preview = reply && { lives: reply.lives, inputs: mine, isDragged: isHeld };
  changed();
  if (mine !== inputs() && hasTrial()) preview();
}

/** The scaled lives, while they stand in for solved ones. */
export function previewedLives() {
  const fits = state.preview?.inputs === inputs() || (isHeld && state.preview?.isDragged);
  return fits && !isSolved() && !failure() ? state.preview.lives : {};
}

export async function findMoves({ straighten }) {
  const request = { draft: { ...state.draft, trial: noTrial() }, straighten };
  const advice = await work("Looking for the moves", "solve", { ...request, task: "advice" });
  if (!advice) return;
  remember();
  const triedValues = Object.keys(state.draft.trial.values).length > 0;
  dropTrial({ isWorthTelling: triedValues && !state.advice });
  state.draft.trial = advice.trial;
  state.advice = { ...advice, request };
  release();
}

export async function keepTrial() {
  await refresh();
  if (!canBeSolved()) return;
  remember();
  const draft = { ...state.draft, text: state.screen.tried_text, trial: noTrial() };
  replaceDraft(draft, { advice: state.advice });
}

export function resetTrial() {
  remember();
  dropTrial();
  release();
}

export async function showReport() {
  const shown = await work("Making the report", "show", { draft: state.draft, task: "report" });
  state.report = shown?.address ?? null;
  changed();
}

export async function download(task, what, ending) {
  const request = task === "plan" ? state.advice.request : { draft: state.draft };
  const file = await work(`Making ${what}`, "solve", { ...request, task });
  if (file) save(file, fileName(ending, { isTried: task !== "plan" && hasTrial() }));
}

/** A what-if that was saved by mistake would pass for the real part next week. So ask. */
export async function downloadCase() {
  await refresh();
  if (!hasTrial() || !canBeSolved()) return saveCase({ isTried: false });
  const choices = {
    "Without the what-if": () => saveCase({ isTried: false }),
    "With the what-if": () => saveCase({ isTried: true }),
  };
  tell("Your what-if is not kept. Which case do you want?", { choices });
  await null; // the notice is drawn first
  document.querySelector("#notice button").focus();
}

async function saveCase({ isTried }) {
  await refresh();
  const { screen, draft } = state;
  const text = isTried ? screen.tried_text : draft.text;
  save(new Blob([text, unsentLines()]), fileName(".toml", { isTried }));
  const files = screen?.files.join(", ");
  if (state.edits.length) {
    const words =
      "Trunnion does not answer, so your last changes are only comments at the file's end.";
    tell(words, { isAnError: true });
  } else {
    tell(files && `The case needs these files with it: ${files}.`);
  }
}

function unsentLines() {
  const latest = new Map(state.edits.map((each) => [`${each.action} ${each.key}`, each]));
  const line = ([what, { typed = "", unit = "" }]) =>
    `# Not yet entered: ${what} ${JSON.stringify(`${typed} ${unit}`.trim())}\n`;
  return latest.size ? `\n${[...latest].map(line).join("")}` : "";
}

function fileName(ending, { isTried }) {
  return `${state.screen?.file_stem ?? "case"}${isTried ? "-what-if" : ""}${ending}`;
}

/** The answer, or null if there is none or the inputs have changed meanwhile. */
async function work(words, path, request) {
  const mine = inputs();
  state.work = words;
  tell(null);
  try {
    const answer = await post(path, request);
    if (mine === inputs()) return answer;
    tell("The case changed while Trunnion worked on it, so that result was dropped. Ask again.");
  } catch (error) {
    tell(error.message, { isAnError: true });
    if (error.status === FILE_CHANGED) refresh();
  } finally {
    state.work = null;
    changed();
  }
  return null;
}

function save(blob, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
