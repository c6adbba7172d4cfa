// Small pieces that several panels use.

import { classes, h } from "./dom.js";
import { goTo } from "./editing.js";

export function button(label, onclick, properties = {}) {
  return h("button", { type: "button", key: label, onclick, ...properties }, label);
}

export function link(label, onclick, properties = {}) {
  return button(label, onclick, { class: "link", ...properties });
}

/** A sentence in pieces, where each key leads to its field. */
export function words(pieces) {
  return pieces.map((piece) => {
    if (!piece.key) return piece;
    const follow = (event) => {
      event.preventDefault();
      goTo(piece.key);
    };
    return h("a", { href: "#", title: piece.key, onclick: follow }, piece.words);
  });
}

export function table({ title, columns, rows, note }) {
  const cell = (text) =>
    h("td", { class: classes({ fails: /^(FAIL|too short)$/.test(text) }) }, text);
  return h(
    "div.table",
    null,
    title && h("h3", null, title),
    h(
      "table",
      null,
      h(
        "thead",
        null,
        h(
          "tr",
          null,
          columns.map((name) => h("th", { scope: "col" }, name)),
        ),
      ),
      h(
        "tbody",
        null,
        rows.map((row) => h("tr", null, row.map(cell))),
      ),
    ),
    note.length > 0 && h("p.note", null, words(note)),
  );
}

export function card(id, title, remark, ...content) {
  const heading = h("h2", null, title, remark && h("span.note", null, ` ${remark}`));
  return h("section.card", { id, key: id, "aria-label": title }, heading, content);
}

export function options(labels) {
  return Object.entries(labels).map(([value, label]) => h("option", { key: value, value }, label));
}

export function textField(properties) {
  // A number field would mangle decimal commas and units, which only the server reads.
  return h("input", { type: "text", autocomplete: "off", spellcheck: "false", ...properties });
}
