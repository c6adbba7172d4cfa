// Starts the page, and lays out its header and its three columns.

import { get, isANewStart } from "./api.js";
import { classes, h, patch } from "./dom.js";
import { drawingCard } from "./drawing.js";
import { refresh, replaceDraft, undo } from "./editing.js";
import { drop, reported } from "./files.js";
import { formColumn } from "./form.js";
import { button } from "./parts.js";
import { download, downloadCase, isSolved, showReport, stop } from "./solving.js";
import { startScreen } from "./start.js";
import { changed, hasTrial, remember, restore, state, tell, whenChanged } from "./state.js";
import { paste, readSurvey, surveyCard } from "./survey.js";
import { trialCard } from "./trial.js";
import { verdictColumn } from "./verdict.js";

const isEditing = () => !state.isAtStart && Boolean(state.draft);

function page() {
  const content = isEditing() ? state.screen && workspace() : startScreen();
  return [header(), notice(), state.start && content, state.report && reportDialog()];
}

function header() {
  const toTheStart = () => {
    state.isAtStart = true;
    changed();
  };
  const { screen } = state;
  const needsASolve = { disabled: !isEditing() || !isSolved() || Boolean(state.work) };
  const isACase = screen?.kind !== "history";
  return h(
    "header",
    null,
    h("b", null, "Trunnion"),
    isEditing() && [
      h("span.title", null, screen?.title, hasTrial() && " · with a what-if, not kept"),
      button("New or open", toTheStart),
      button("Undo", undo, { disabled: !state.undo.length }),
      isACase && button("Download case", downloadCase),
      button(
        isACase ? "ParaView files" : "Tables",
        () => download("fields", "the files", "-results.zip"),
        needsASolve,
      ),
      button("View report", showReport, needsASolve),
      button("Download report", () => download("report", "the report", "-report.html"), {
        ...needsASolve,
        class: "main",
      }),
    ],
  );
}

function notice() {
  const { work, notice: told } = state;
  return h(
    "div.notices",
    { role: "status" },
    work && h("p", { id: "work", key: "work" }, `${work}…`, isEditing() && button("Stop", stop)),
    told &&
      h(
        "p",
        { id: "notice", key: "notice", class: classes({ error: told.isAnError }) },
        told.text,
        Object.entries(told.choices).map(([label, action]) => button(label, action)),
        button("Close", () => tell(null)),
      ),
  );
}

function workspace() {
  const isAKiln = state.screen.kind === "kiln";
  return h(
    "main.workspace",
    null,
    formColumn(),
    h("div.column.scrolls", null, drawingCard(), trialCard(), isAKiln && surveyCard()),
    verdictColumn(),
  );
}

function reportDialog() {
  const close = () => {
    state.report = null;
    changed();
  };
  const fill = (dialog) => {
    patch(dialog, [
      button("Close the report", () => dialog.close()),
      h("iframe", { key: state.report, sandbox: "", title: "The report", src: state.report }),
    ]);
    if (!dialog.open && !dialog.wasShown) dialog.showModal();
    dialog.wasShown = true;
  };
  return h("dialog", { key: state.report, "aria-label": "The report", onclose: close, fill });
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  drop([...event.dataTransfer.files]);
});
addEventListener("paste", (event) => {
  const isInAField = event.target.matches?.("input, textarea");
  if (isInAField || !isEditing() || state.screen?.kind !== "kiln") return;
  paste(event.clipboardData.getData("text/plain"));
});

whenChanged(() =>
  patch(
    document.getElementById("page"),
    state.start || isEditing() ? page() : [header(), notice()],
  ),
);
restore();
reported(async () => {
  state.start = await get("start");
  changed();
  if (state.start.first && (isANewStart || !state.draft)) {
    remember();
    await replaceDraft(state.start.first);
  } else if (state.draft) {
    await refresh();
    if (state.survey) await readSurvey();
  }
});
