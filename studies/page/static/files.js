// New drafts, and the files that the user hands over.

import { post, upload } from "./api.js";
import { edit, replaceDraft } from "./editing.js";
import { changed, noTrial, remember, state, tell } from "./state.js";
import { lookOver } from "./survey.js";

/** Starts from a kind or an example. */
export function open(choice) {
  return reported(async () => begin(await post("open", choice)));
}

/** On the start screen a drop opens something new. Otherwise it may add to the draft. */
export function drop(dropped) {
  if (!dropped.length) return;
  return reported(async () => {
    const files = await store(dropped);
    const opened = await post("open", { files, present: state.isAtStart ? null : state.draft });
    await begin(opened);
    if (opened.survey) await lookOver({ file: opened.survey, upload: files[opened.survey] });
  });
}

/** Asks for a file, and names it in the field of this key. */
export function chooseFor(key) {
  choose(([file]) =>
    reported(async () => {
      const files = await store([file]);
      edit({ action: "set", key, typed: file.name });
      Object.assign(state.draft.files, files);
    }),
  );
}

export function choose(use, { multiple = false } = {}) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.onchange = () => input.files.length && use([...input.files]);
  input.click();
}

/** Uploads the files, and gives the id of each by its name. */
export async function store(files) {
  state.work = "Reading the file";
  changed();
  try {
    const stored = [];
    for (const file of files) stored.push([file.name, await upload(file.name, file)]);
    return Object.fromEntries(stored);
  } finally {
    state.work = null;
    changed();
  }
}

export async function reported(action) {
  try {
    await action();
  } catch (error) {
    tell(error.message, { isAnError: true });
  }
}

async function begin({ name, text, files, is_new, survey, notice }) {
  if (is_new) {
    remember();
    const id = crypto.randomUUID().replaceAll("-", "");
    await replaceDraft({ id, name, text, files, version: "", trial: noTrial() });
    const isUnfocused = document.activeElement === document.body;
    if (isUnfocused) document.querySelector("#form [data-declared]")?.focus();
  } else if (!survey) {
    remember();
    await replaceDraft({ ...state.draft, text, files }, { edits: state.edits });
  }
  if (notice) tell(notice);
}
