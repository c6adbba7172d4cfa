// The first screen.

import { h } from "./dom.js";
import { replaceDraft } from "./editing.js";
import { choose, drop, open } from "./files.js";
import { button, link } from "./parts.js";
import { lastDrafts, remember, state } from "./state.js";

export function startScreen() {
  const { kinds, examples } = state.start;
  return h(
    "main.start",
    null,
    h("h1", null, "What do you want to check?"),
    h("div.kinds", null, kinds.map(kindButton)),
    h(
      "section.card.dropping",
      null,
      h(
        "p",
        null,
        "Or drop a file here: a saved case, a survey, a stress history, or an FE result with its loads.",
      ),
      button("Choose files", () => choose(drop, { multiple: true })),
      lastDrafts().map(goOnButton),
    ),
    h("h2", null, "Examples"),
    h(
      "ul.examples",
      null,
      examples.map(({ name, title }) =>
        h(
          "li",
          null,
          link(title, () => open({ example: name })),
          h("span.note", null, ` ${name}`),
        ),
      ),
    ),
    h("p.note", null, "All is computed on this computer. Nothing is sent anywhere."),
  );
}

function goOnButton(draft) {
  const goOn = () => {
    if (draft.id === state.draft?.id) return replaceDraft(state.draft, state);
    remember();
    return replaceDraft(draft);
  };
  return button(`Go on with ${draft.name}`, goOn, { key: draft.id });
}

function kindButton({ name, title, about }) {
  const properties = { type: "button", onclick: () => open({ kind: name }) };
  return h("button.kind", properties, h("b", null, title), h("span", null, about));
}
