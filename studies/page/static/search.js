// Finds a field by its name, however deep it lies under "More".

import { post } from "./api.js";
import { h } from "./dom.js";
import { goTo } from "./editing.js";
import { link, textField } from "./parts.js";
import { changed, state } from "./state.js";

let typed = "";
let found = null;
let asking = null;

export function search() {
  const enter = async ({ key }) => {
    if (key === "Escape") clear();
    if (key !== "Enter") return;
    await asking;
    if (found?.length) go(found[0]);
  };
  const results = found?.length
    ? found.map((each) =>
        h(
          "li",
          null,
          link(each.words, () => go(each)),
        ),
      )
    : h("li.note", null, "No field has these words. Try fewer, or others.");
  return h(
    "div.search",
    { key: "search" },
    textField({
      id: "search",
      placeholder: "Find any field",
      "aria-label": "Find any field",
      oninput: ({ target }) => (asking = ask(target.value)),
      onkeydown: enter,
      onblur: () => found?.length === 0 && clear(),
    }),
    found && h("ul", { "aria-label": "Fields found" }, results),
  );
}

async function ask(words) {
  typed = words;
  const request = { kind: state.screen.kind, words, view: state.view };
  const reply = words.trim() ? await post("search", request).catch(() => null) : null;
  if (words === typed) found = reply;
  changed();
}

function go({ key }) {
  clear();
  goTo(key);
}

function clear() {
  typed = document.getElementById("search").value = "";
  found = null;
  changed();
}
