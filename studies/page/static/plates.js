// Splits a kiln's shell into sections, so that nobody has to work out their lengths.

import { h } from "./dom.js";
import { edit } from "./editing.js";
import { button, textField } from "./parts.js";
import { state, tell } from "./state.js";

export function plateTool() {
  return h(
    "details.plates",
    { key: "plates" },
    h("summary", null, "Thicker plate under each tyre"),
    h(
      "p.note",
      null,
      "First give the whole shell as one section, and the position of each pier below.",
    ),
    h(
      "div.row",
      null,
      textField({ "aria-label": "Thickness under each tyre, mm" }),
      "mm over",
      textField({ "aria-label": "Length of the thicker plate, m" }),
      "m",
      button("Split", split),
    ),
  );
}

async function split() {
  const [typed, over] = [...document.querySelectorAll(".plates input")].map((each) => each.value);
  const before = state.draft.text;
  await edit({
    action: "thicken",
    key: "kiln.sections",
    typed,
    over,
  });
  if (state.draft.text !== before) {
    tell("The shell is split. Every section has kept its weight per length, so check those.");
  }
}
