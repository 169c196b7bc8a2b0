// The page as a whole: its frame, what it shows at each stage, and the keys and drops that work anywhere.

import { analysisView, followAnalyses } from "./analysis.js";
import { problemView } from "./blocks.js";
import { chartView, drawChart } from "./chart.js";
import { deliverView } from "./deliver.js";
import { button, byId, fold, h, patch, select } from "./dom.js";
import { editorView, fillEditor, loadEditor } from "./editor.js";
import { designFindingsView, scheduleView, waiverDialog } from "./findings.js";
import { inputsView } from "./inputs.js";
import { inspectorView } from "./inspector.js";
import { prose } from "./prose.js";
import { keepSpare, lostView } from "./spare.js";
import { pasteDialog, readingView, startView, uploadText } from "./start.js";
import { app, ask, attempt, change, choose, chooseFiles, inspect, look, remember, say, tell, upload } from "./store.js";

const TABS = {
  findings: designFindingsView,
  schedule: scheduleView,
  reading: readingView,
  analyse: analysisView,
  deliver: deliverView,
};
const ROOMY_TABS = ["reading", "analyse", "deliver"]; // they take the room of the panel on the right

const isAsking = () => app.state.problem?.stage === "reading" && !app.state.design;

function step(name) {
  remember({ selection: app.view.selection?.key ? null : app.view.selection, draft: null });
  app.faults = {};
  change(name);
}

/** A language's code, and its name in that language. */
function withName(code) {
  const tag = code.split(/[_@]/)[0]; // gettext writes pt_BR
  const name = new Intl.DisplayNames([tag], { type: "language" }).of(tag);
  return [code, name[0].toUpperCase() + name.slice(1) + (tag === code ? "" : ` (${code})`)];
}

function header() {
  const { profile, lang, languages, units, canUndo, canRedo, saved } = app.state;
  function restyle(changes) {
    if (changes.units) remember({ choices: {} }); // a chainage typed for an analysis was in the other unit
    change("set_style", { lang, units, ...changes });
  }
  return h(
    "header",
    { id: "top" },
    h("img", { src: "static/icon.svg", alt: "", width: 26, height: 26 }),
    h("h1", {}, "avrules"),
    h("span.file", {}, profile, saved.isUnsaved && h("small", { id: "unsaved" }, ` · ${say("unsaved")}`)),
    profile && [
      button(say("open"), () => chooseFiles(), { id: "open" }),
      button(say("new"), () => step("start_again"), { id: "new" }),
    ],
    (canUndo || canRedo || profile) && [
      button(`↶ ${say("undo")}`, () => step("undo"), { id: "undo", disabled: !canUndo, title: "Ctrl+Z" }),
      button(`↷ ${say("redo")}`, () => step("redo"), { id: "redo", disabled: !canRedo, title: "Ctrl+Y" }),
    ],
    select(
      [
        ["si", say("si")],
        ["us", say("us")],
      ],
      units,
      (units) => restyle({ units }),
      { id: "units", "aria-label": say("units") },
    ),
    select(languages.map(withName), lang, (lang) => restyle({ lang }), { id: "lang", "aria-label": say("language") }),
    profile && !isAsking() && button(say("deliver"), () => look({ tab: "deliver" }), { id: "save", class: "primary" }),
  );
}

// `name` is the field of the view that holds the chosen one.
function tabs(name, keys, counts = {}) {
  function onkeydown(event) {
    const shift = { ArrowLeft: keys.length - 1, ArrowRight: 1 }[event.key];
    if (!shift) return;
    const next = byId(`tab-${keys[(keys.indexOf(app.view[name]) + shift) % keys.length]}`);
    next.focus();
    next.click();
  }
  function open(key) {
    look({ [name]: key, ...(ROOMY_TABS.includes(key) || key === "rules" ? { selection: null } : {}) });
    if (key === "rules") attempt(loadEditor);
  }
  return h(
    "div.tabs",
    { role: "tablist", onkeydown },
    keys.map((key) => {
      const isOpen = app.view[name] === key;
      const attributes = { id: `tab-${key}`, role: "tab", "aria-selected": isOpen, tabindex: isOpen ? 0 : -1 };
      return button([say(key), key in counts && h("span.count", {}, counts[key])], () => open(key), attributes);
    }),
  );
}

function banners() {
  const { problem, design } = app.state;
  const doubts = problem ? [] : design.findings.rows.filter((each) => each.isDoubt && each.severity !== "waived");
  const texts = doubts.map((each) => each.text);
  return h(
    "div",
    { id: "banners" },
    problem && problemView(problem, app.state.canUndo && button(say("undo"), () => step("undo"))),
    texts.length > 0 &&
      h(
        "div.notice.warning",
        {},
        h("p", {}, h("b", {}, `${say("doubts")}: `), prose(texts[0]), texts.length > 1 && ` (+${texts.length - 1})`),
        button(say("reading"), () => look({ tab: "reading" })),
      ),
  );
}

function workspace() {
  const { design, problem } = app.state;
  const { tab, side, selection } = app.view;
  const counts = design ? { findings: design.findings.rows.length, schedule: design.counts.scheduled } : {};
  const isRoomy = ROOMY_TABS.includes(tab) || !design;
  const hasPanel = design && (!(isRoomy || side === "rules") || selection);
  const classes = [side === "rules" && "editing", isRoomy && "roomy", problem && "stale"].filter(Boolean).join(" ");
  const content = design || ["reading", "deliver"].includes(tab) ? TABS[tab]() : h("p.empty", {}, say("no_design"));
  return h(
    "div",
    { id: "workspace", class: classes },
    h("aside", { id: "side" }, tabs("side", ["inputs", "rules"]), side === "rules" ? editorView() : inputsView()),
    h(
      "main",
      { id: "centre" },
      banners(),
      design && chartView(),
      h(
        "section",
        { id: "below" },
        tabs("tab", Object.keys(TABS), counts),
        h("div.scrolls", { id: `panel-${tab}`, role: "tabpanel" }, content),
      ),
    ),
    hasPanel && inspectorView(),
  );
}

function body() {
  if (!app.state.profile) return startView();
  if (!isAsking()) return workspace();
  // A parameter or another code may be what the reading lacks.
  return h("main.scrolls", { id: "question" }, readingView(), fold(say("inputs"), { id: "inputs-too" }, inputsView()));
}

function toast() {
  const told = ({ text, isError }) =>
    h(
      "div",
      { class: isError ? "failed" : "" },
      h("p", {}, prose(text)),
      button("×", () => tell(""), { "aria-label": say("close") }),
    );
  return h("div", { id: "toast", role: "status" }, app.isLost ? lostView() : app.toast && told(app.toast));
}

app.render = () => {
  if (!app.state) return;
  document.documentElement.lang = app.state.lang;
  document.title = [app.state.profile, "avrules"].filter(Boolean).join(" · ");
  patch(byId("page"), [header(), body(), toast(), waiverDialog(), pasteDialog()]);
  drawChart();
  fillEditor();
};

app.afterChange = async () => {
  keepSpare();
  await inspect().catch(() => {}); // what was selected may be gone
  if (app.view.side === "rules") await loadEditor();
  followAnalyses();
};

const isTyping = (event) => event.target.matches?.("input[type=text], input[type=search], textarea");

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!app.state || document.querySelector("dialog[open]")) return;
  if (key === "escape" && app.view.selection) {
    if (byId("inspector")?.contains(document.activeElement)) byId("chart").focus();
    choose(null);
  }
  // In a field that is being changed, these keys undo the typing.
  const isFieldsOwn = isTyping(event) && event.target.value !== event.target.defaultValue;
  if (!(event.ctrlKey || event.metaKey) || isFieldsOwn || !["z", "y"].includes(key)) return;
  event.preventDefault();
  step(key === "y" || event.shiftKey ? "redo" : "undo");
});

document.addEventListener("paste", (event) => {
  if (isTyping(event)) return;
  const text = event.clipboardData.getData("text/plain"); // Excel offers a picture of the cells too
  if (text.trim().includes("\n")) uploadText(text);
  else upload(event.clipboardData.files);
});

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  upload(event.dataTransfer.files);
});

attempt(async () => {
  app.state = await ask("state");
  app.render();
  await app.afterChange();
});
