// A kiln's survey: pasted or dropped, looked over column by column, and then put into the piers.

import { post, upload } from "./api.js";
import { classes, h } from "./dom.js";
import { dropTrial, refresh } from "./editing.js";
import { choose, reported, store } from "./files.js";
import { button, card, options, table, textField } from "./parts.js";
import { changed, remember, state } from "./state.js";

const PASTED = "pasted cells.txt";
const QUESTIONS = {
  up: ["Vertically, plus in your sheet means", { up: "up", down: "down" }],
  side: ["Sideways, plus in your sheet means", { left: "left", right: "right" }],
  seen_from: [
    "Left and right are as seen from",
    { start: "position 0, before pier 1", end: "the far end, past the last pier" },
  ],
  sequel: [
    "Compared with the values in your case, this survey is",
    { later: "a later one", correction: "a correction" },
  ],
};
const OPTIONS = { sheet: "Sheet", header_row: "Header row", decimal: "Decimal mark" };

let latest = 0;

export function surveyCard() {
  const present = state.screen.survey;
  const chooseFile = () =>
    choose(([file]) =>
      reported(async () => lookOver({ file: file.name, upload: (await store([file]))[file.name] })),
    );
  return card(
    "survey",
    "Survey",
    "Paste cells from a spreadsheet, with their headings, or drop the workbook.",
    h(
      "div.row",
      null,
      h("textarea", {
        rows: Math.min(state.survey?.pasted?.split("\n").length ?? 1, 7),
        wrap: "off",
        value: state.survey?.pasted ?? "",
        placeholder: "Columns such as Pier, Vertical (mm), Horizontal (mm), Creep (mm)",
        "aria-label": "Paste the survey here",
        oninput: ({ target }) => paste(target.value),
        onblur: changed,
      }),
      button("Choose a file", chooseFile),
      !state.survey && button("Type one", typeOne),
    ),
    state.survey && state.reading ? reading() : present && table(present),
  );
}

/** Typed here, and not into the piers, a survey gets the same questions as a pasted one. */
function typeOne() {
  const count = state.screen.form.find((group) => group.key === "piers").entries?.count ?? 0;
  // A row that is left at 0 would replace a measured one.
  const cells = state.screen.survey ? "?; ?" : "0; 0";
  const rows = Array.from({ length: count }, (_, index) => `${index + 1}; ${cells}\n`);
  paste(`Pier; Up (mm); Left (mm)\n${rows.join("")}`);
}

export function paste(text) {
  return text.trim() ? lookOver({ file: PASTED, upload: null }, text) : close();
}

/** Starts afresh, since the answers on another table may not hold for this one. */
export async function lookOver(source, pasted = null) {
  state.survey = { pasted, answers: { ...source, meanings: {}, units: {} } };
  await readSurvey();
  document.getElementById("survey")?.scrollIntoView({ block: "nearest" });
}

export function readSurvey() {
  const mine = ++latest;
  const { pasted, answers } = state.survey;
  if (state.reading) state.reading.data = null; // it cannot be used until it is read again
  changed();
  return reported(async () => {
    answers.upload ??= await upload(PASTED, pasted);
    if (mine !== latest) return;
    const { text } = state.draft;
    const read = await post("survey", { draft: state.draft, answers });
    if (mine === latest) state.reading = { ...read, text };
    changed();
  });
}

function close() {
  latest += 1;
  state.survey = state.reading = null;
  changed();
}

function use() {
  const { answers } = state.survey;
  remember();
  dropTrial({ isWorthTelling: true });
  close();
  document.querySelector("#survey button").focus({ preventScroll: true });
  refresh({ survey: answers });
}

function reading() {
  const { columns, questions, notes, error, data, text, undecided } = state.reading;
  // The piers of the form decide which row is whose.
  if (text !== state.draft.text && !state.reading.isOutdated) {
    state.reading.isOutdated = true;
    queueMicrotask(readSurvey);
  }
  const waitsFor = undecided.length
    ? "First say what each amber column is."
    : Object.values(questions).includes(null) && "First answer the amber questions.";
  return h(
    "div.reading",
    { key: "reading" },
    columns.length > 0 && columnTable(columns, undecided),
    error && h("p.fault", { role: "alert" }, error),
    notes.map((note) => h("p.warning", null, note)),
    Object.keys(QUESTIONS)
      .filter((name) => name in questions)
      .map((name) => question(name, questions[name])),
    "years_since" in questions &&
      h(
        "div.row.question",
        { key: "years", class: classes({ open: !questions.years_since }) },
        option(["years_since", "Years since the last survey"]),
      ),
    h(
      "div.row.question",
      { key: "date" },
      option(["date", "Date of this survey, if you know it, such as 2027-03-31"]),
    ),
    data && state.reading.table && table(state.reading.table),
    h(
      "div.row",
      { key: "buttons" },
      button("Use this survey", use, { class: "main", disabled: !data }),
      button("Cancel", close),
      !error && waitsFor && h("span.note", null, waitsFor),
    ),
    h(
      "details",
      { key: "options", open: Boolean(error) },
      h("summary", null, "How to read the table"),
      h("div.row", null, Object.entries(OPTIONS).map(option)),
    ),
  );
}

function columnTable(columns, undecided) {
  const { meanings, units } = state.survey.answers;
  const answer =
    (answers, index) =>
    ({ target }) => {
      answers[index] = target.value;
      readSurvey();
    };
  const row = ({ index, heading, meaning, unit, cells, help }) =>
    h(
      "tr",
      {
        key: index,
        class: classes({ skipped: meaning === "note", open: undecided.includes(index) }),
      },
      h("td", null, heading),
      h("td", null, cells.join("   ")),
      h(
        "td",
        null,
        h(
          "select",
          {
            value: meanings[index] ?? (undecided.includes(index) ? "" : meaning),
            "aria-label": `${heading} is read as`,
            oninput: answer(meanings, index),
          },
          options({
            ...(undecided.includes(index) && { "": "What is this?" }),
            ...state.start.meanings,
          }),
        ),
        /Positive|positive/.test(help) && h("p.note", null, help),
      ),
      h(
        "td",
        null,
        !["note", "pier"].includes(meaning) &&
          textField({
            value: units[index] ?? unit,
            "aria-label": `Unit of ${heading}`,
            oninput: answer(units, index),
          }),
      ),
    );
  const headings = ["Your column", "First cells", "Read as", "Unit"].map((name) =>
    h("th", null, name),
  );
  return h("div.table.columns", null, h("table", null, h("tr", null, headings), columns.map(row)));
}

function question(name, read) {
  const [asked, choices] = QUESTIONS[name];
  const { answers } = state.survey;
  const choice = ([value, label]) => {
    const answer = () => {
      answers[name] = value;
      readSurvey();
    };
    const checked = (answers[name] ?? read) === value;
    return h("label", null, h("input", { type: "radio", name, checked, onchange: answer }), label);
  };
  return h(
    "div.row.question",
    { key: name, role: "radiogroup", "aria-label": asked, class: classes({ open: read === null }) },
    h("span", null, asked),
    Object.entries(choices).map(choice),
  );
}

function option([name, label]) {
  const { answers } = state.survey;
  const answer = ({ target }) => {
    answers[name] = target.value;
    readSurvey();
  };
  return h("label.option", null, label, textField({ value: answers[name] ?? "", oninput: answer }));
}
