// The form, laid out as the server built it from the declared keys.

import { classes, h } from "./dom.js";
import { showKey } from "./drawing.js";
import { edit, goTo, refresh } from "./editing.js";
import { chooseFor } from "./files.js";
import { link, options, textField, words } from "./parts.js";
import { plateTool } from "./plates.js";
import { search } from "./search.js";
import { changed, endStep, state } from "./state.js";

const TRUTHS = { true: "yes", false: "no" };

export function formColumn() {
  let count = 0;
  const cards = state.screen.form.map((each) => {
    const isNumbered = each.children && each.label !== "More";
    const content = each.children ? group(each, isNumbered && ++count) : field(each);
    return h("section.card", { key: each.key }, content);
  });
  return h(
    "div.column.form",
    { id: "form", role: "form", "aria-label": "The case" },
    h("div.scrolls", null, cards),
    search(),
    help(),
  );
}

function node(each) {
  return each.children ? group(each) : field(each);
}

function group(shown, number) {
  const { key, label, is_open, given, entries } = shown;
  const toggle = () => {
    state.view.opened[key] = !is_open;
    refresh();
  };
  const contents = entries ? entries.count || "none" : !is_open && given > 0 && `${given} given`;
  const heading = h(
    "button.heading",
    {
      type: "button",
      "data-key": key,
      "aria-expanded": is_open,
      onclick: toggle,
      onfocus: () => use(shown),
    },
    number ? `${number} ${label}` : label,
    !(is_open && entries?.count) && contents && h("span.note", null, ` ${contents}`),
  );
  return h(
    "div.group",
    {
      key,
      role: "group",
      "aria-label": label,
      class: classes({ inner: !number, more: /#more$/.test(key) }),
    },
    h(
      "div.row",
      null,
      heading,
      is_open && entries && entryButtons(shown),
      shown.can_be_cleared && link("Leave out", () => edit({ action: "remove", key })),
    ),
    shown.fault.length > 0 && h("p.fault", null, words(shown.fault)),
    shown.children.length > 0 && h("div.content", null, shown.children.map(node)),
    is_open && key === "kiln.sections" && plateTool(),
  );
}

function entryButtons({ key, entries }) {
  const { noun, count, shown, faulty, incomplete } = entries;
  const name = noun.toLowerCase();
  const show = (index) => {
    state.view.entries[key] = index;
    return refresh();
  };
  const append = (action, from) => {
    state.view.entries[key] = count;
    edit({ action, key: from });
    goTo(`${key}[${count}]`);
  };
  const remove = () => {
    edit({ action: "remove", key: `${key}[${shown}]` });
    if (count === 1) goTo(key);
  };
  const tabs = Array.from({ length: count }, (_, index) =>
    link(String(index + 1), () => show(index), {
      class: classes({
        tab: true,
        faulty: faulty.includes(index),
        incomplete: incomplete.includes(index),
      }),
      "aria-label": `${noun} ${index + 1}`,
      "aria-pressed": index === shown,
    }),
  );
  const actions = [
    link("add", () => append("add", key), { "aria-label": `Add a ${name}` }),
    count > 0 && [
      link("copy", () => append("copy", `${key}[${shown}]`), { "aria-label": `Copy this ${name}` }),
      link("remove", remove, { "aria-label": `Remove this ${name}` }),
    ],
    count === 0 && entries.takes_a_file && link("from a file", () => chooseFor(key)),
  ];
  return [h("span.tabs", null, tabs), !entries.is_from_a_file && h("span.actions", null, actions)];
}

function field(shown) {
  const { key, label, fault, warning } = shown;
  const isBeingRetyped = !shown.typed && document.activeElement.dataset.key === key;
  const unit = isBeingRetyped ? state.field.unit : shown.unit;
  const id = `field-${shown.declared_as}`;
  const suggestions = Object.entries(shown.suggestions);
  const isWide = shown.takes_a_file || shown.typed.length > 16;
  const marks = {
    assumed: shown.assumed,
    needed: shown.is_needed,
    faulty: fault.length,
    wide: isWide,
  };
  return h(
    "div.field",
    { key: shown.declared_as, class: classes(marks) },
    h("label", { for: id, title: shown.help }, label),
    control(shown, id),
    h("span.unit", null, unit),
    suggestions.length > 0 &&
      h(
        "datalist",
        { id: `${id}-names` },
        suggestions.map(([value, remark]) => h("option", { value }, remark)),
      ),
    shown.takes_a_file && fileButtons(shown),
    h(
      "div.remarks",
      { id: `${id}-remarks` },
      fault.length > 0 && h("p.fault", null, words(fault)),
      warning && h("p.warning", null, warning),
      h("p.unseen", null, [unit, ...helpLines(shown)].join(" ")),
    ),
  );
}

function control(shown, id) {
  const { key, choices, hint } = shown;
  const unsent = state.edits.findLast((each) => each.action === "set" && each.key === key);
  const typed = unsent?.typed ?? shown.typed;
  const enter = ({ target }) => {
    // The unit is the one that the user saw on entering the field, whatever was typed since.
    const unit = state.field?.key === key ? state.field.unit : shown.unit;
    edit({ action: "set", key, typed: target.value, unit });
  };
  const common = {
    id,
    value: typed,
    "data-key": key,
    "data-declared": shown.declared_as,
    "aria-describedby": `${id}-remarks`,
    "aria-invalid": shown.fault.length > 0,
    "aria-required": shown.is_needed,
    oninput: enter,
    onfocus: () => use(shown),
    onblur: () => {
      endStep();
      changed();
    },
  };
  if (choices.length) {
    const named = [...choices, typed].filter(Boolean).map((each) => [each, TRUTHS[each] ?? each]);
    const labels = { "": hint && `(${TRUTHS[hint] ?? hint})`, ...Object.fromEntries(named) };
    return h("select", { ...common, disabled: shown.is_from_a_file }, options(labels));
  }
  const typing = {
    ...common,
    placeholder: shown.is_needed ? "needed" : hint,
    readonly: shown.is_from_a_file,
  };
  if (typed.includes("\n")) return h("textarea", { ...typing, rows: 5, wrap: "off" });
  return textField({ ...typing, list: Object.keys(shown.suggestions).length > 0 && `${id}-names` });
}

function fileButtons({ key, names_a_file }) {
  return h(
    "span.actions",
    null,
    link("Choose a file", () => chooseFor(key)),
    names_a_file && link("Copy its values into the case", () => edit({ action: "take_in", key })),
  );
}

function use(shown) {
  state.field = shown;
  showKey(shown.declared_as ?? shown.key);
  changed();
}

function helpLines({ help, unit, assumed, is_from_a_file, ...shown }) {
  const hint = /^[\d.]+$/.test(shown.hint) ? `${shown.hint} ${unit}`.trim() : shown.hint;
  const lines = [help];
  if (is_from_a_file)
    lines.push(
      "This value comes from a file. To change it here, copy that file's values into the case.",
    );
  else if (assumed)
    lines.push(`If you leave it empty, it is assumed${hint ? ` (${hint})` : ""}. Check it.`);
  else if (hint) lines.push(`If you leave it empty: ${TRUTHS[hint] ?? hint}.`);
  if (shown.other_units?.length) {
    lines.push(`You may also type a unit: ${shown.other_units.join(", ")}.`);
  }
  return lines;
}

function help() {
  const shown = state.field;
  const general =
    "An amber field is assumed: check it. To use another unit, type it after the number.";
  const text = shown?.help
    ? [h("b", null, `${shown.label}. `), helpLines(shown).join(" ")]
    : general;
  return h("p.help", { id: "help" }, text);
}
