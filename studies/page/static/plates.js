// Splits a kiln's shell into sections, so that nobody has to work out their lengths.

import { h } from "./dom.js";
import { edit } from "./editing.js";
import { button, textField } from "./parts.js";
import { state, tell } from "./state.js";

const typed = { thickness: "", length: "" };

export function plateTool() {
  const input = (name, label) =>
    textField({ "aria-label": label, oninput: ({ target }) => (typed[name] = target.value) });
  return h(
    "details.plates",
    { key: "plates" },
    h("summary", null, "Thicker plate under each tyre"),
    h("p.note", null, "Give the whole shell as one section, and the piers, first."),
    h(
      "div.row",
      null,
      input("thickness", "Thickness under each tyre, mm"),
      "mm over",
      input("length", "Length of the thicker plate, m"),
      "m",
      button("Split", split),
    ),
  );
}

async function split() {
  const before = state.draft.text;
  await edit({
    action: "thicken",
    key: "kiln.sections",
    typed: typed.thickness,
    over: typed.length,
  });
  if (state.draft.text !== before) {
    tell("The shell is split. Every section has kept its weight per length, so check those.");
  }
}
