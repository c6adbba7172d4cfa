// New drafts, and the files that the user hands over.

import { post, upload } from "./api.js";
import { edit, replaceDraft, showFound } from "./editing.js";
import { changed, noTrial, remember, state, tell } from "./state.js";
import { lookOver } from "./survey.js";

const newFolder = () => crypto.randomUUID().replaceAll("-", "");

/** Starts from a kind or an example. */
export function open(choice) {
  return reported(async () => {
    const folder = newFolder();
    await begin(await post("open", { folder, ...choice }), folder);
  });
}

/** On the start screen a drop opens something new. Otherwise it adds to the draft. */
export function drop(files) {
  if (!files.length) return;
  return reported(async () => {
    const present = state.isAtStart ? null : state.draft;
    const folder = present?.folder ?? newFolder();
    await store(files, folder);
    const opened = await post("open", { folder, files: files.map((file) => file.name), present });
    if (present && opened.name !== present.name)
      Object.assign(state, { screen: null, verdict: null, findings: null });
    await begin(opened, folder);
  });
}

/** Asks for a file, and names it in the field of this key. */
export function chooseFor(key) {
  choose(([file]) =>
    reported(async () => {
      await store([file], state.draft.folder);
      await edit({ action: "set", key, typed: file.name });
    }),
  );
}

export function choose(use, { multiple = false } = {}) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.onchange = () => input.files.length && use([...input.files]);
  input.click();
}

export async function store(files, folder) {
  state.work = "Reading the file";
  changed();
  try {
    for (const file of files) await upload(folder, file.name, file);
  } finally {
    state.work = null;
    state.uploads += 1;
  }
  if (folder === state.draft?.folder) await showFound([]);
}

export async function reported(action) {
  try {
    await action();
  } catch (error) {
    tell(error.message, { isAnError: true });
  }
}

async function begin({ name, text, survey, notice }, folder) {
  const isTheSame = folder === state.draft?.folder && text === state.draft.text;
  if (!isTheSame) {
    remember();
    await replaceDraft({ name, text, folder, trial: noTrial() });
    const isUnfocused = document.activeElement === document.body;
    if (isUnfocused) document.querySelector("#form [data-declared]")?.focus();
  }
  if (survey) await lookOver(survey);
  if (notice) tell(notice);
}
