// The ruleset's text beside the profile. It is sent after a pause in the typing, and its faults mark their lines.

import { button, byId, h } from "./dom.js";
import { rulesetChoice } from "./inputs.js";
import { app, ask, change, chooseFiles, download, remember, say, settled } from "./store.js";

const PAUSE = 500; // ms
let file = null; // as the server has it: name, text and faults
let timer;

// A draft is text that the server does not have yet. It outlives a reload.
const draft = () => (app.view.draft?.name === file?.name ? app.view.draft : null);
const currentText = () => draft()?.text ?? file.text;

async function sendDraft() {
  const sent = app.view.draft;
  clearTimeout(timer);
  timer = null;
  if (!sent || !(await change("write_ruleset", sent))) return;
  if (app.view.draft === sent) remember({ draft: null });
}

export async function loadEditor() {
  const isFirst = !file;
  file = await ask("editor");
  if (isFirst && draft()) settled().then(sendDraft);
}

function oninput(event) {
  remember({ draft: { name: file.name, text: event.target.value } });
  clearTimeout(timer);
  timer = setTimeout(sendDraft, PAUSE);
  fillEditor();
}

// Enter keeps the indentation, on which YAML depends. Tab is left to move the focus.
function onkeydown(event) {
  const { value, selectionStart, readOnly } = event.target;
  if (event.key !== "Enter" || readOnly) return;
  const line = value.slice(0, selectionStart).split("\n").at(-1);
  event.preventDefault();
  document.execCommand("insertText", false, `\n${line.match(/^ */)[0]}${line.endsWith(":") ? "  " : ""}`); // it can be undone
}

function goToLine(number) {
  const area = byId("ruleset-text");
  const lines = area.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
  byId("lines").children[number - 1]?.scrollIntoView({ block: "center", inline: "start" });
}

// Under the text lies a copy that cannot be seen, line by line, which carries the numbers and the marks.
export function fillEditor() {
  const area = byId("ruleset-text");
  if (!area) return;
  const text = currentText();
  const faults = file.faults.filter((each) => each.file === file.name);
  if (area.value !== text) area.value = text;
  area.readOnly = !app.state.isOwnRuleset;
  area.ariaLabel = file.name;
  byId("lines").replaceChildren(
    ...text.split("\n").map((line, at) => {
      const here = faults.filter((each) => each.line === at + 1);
      return h("div", { class: here.length ? (here.every((each) => each.isAdvice) ? "advised" : "faulty") : "" }, line);
    }),
  );
}

function faultsView() {
  const item = ({ file: name, line, cause, remedy, isAdvice }) =>
    h(
      "li",
      { class: isAdvice ? "advised" : "faulty" },
      name === file.name && line
        ? button(say("line", { line }), () => goToLine(line), { class: "link" })
        : h("b", {}, name),
      ` ${cause}. ${remedy}`,
    );
  return h(
    "div",
    { id: "lint", "aria-live": "polite" },
    file.faults.length ? h("ul", {}, file.faults.map(item)) : h("p.good", {}, say("no_faults")),
  );
}

export function editorView() {
  const { isOwnRuleset, ruleset } = app.state;
  const make = (how, attributes) =>
    button(say(how), () => change("new_ruleset", { how }), { id: `new-${how}`, ...attributes });
  return h(
    "div",
    { id: "editor" },
    h(
      "div.row.fills",
      {},
      rulesetChoice(),
      button(say("open"), () => chooseFiles("", ".yaml,.yml")),
      isOwnRuleset && button(say("download"), () => download("saved", { name: ruleset })),
    ),
    !isOwnRuleset && [
      h("p.note", {}, say("read_only")),
      h("div.row", {}, make("extend", { class: "primary" }), make("copy_code"), make("starter")),
    ],
    file?.name === ruleset && [
      h(
        "div.code",
        { id: `code-${ruleset}` },
        h(
          "div",
          { id: "sheet", "data-own": true },
          h("div", { id: "lines", "aria-hidden": true }),
          h("textarea", {
            id: "ruleset-text",
            wrap: "off",
            spellcheck: "false",
            oninput,
            onkeydown,
            onblur: () => timer && sendDraft(),
          }),
        ),
      ),
      isOwnRuleset && faultsView(),
    ],
  );
}
