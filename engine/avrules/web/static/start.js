// Getting a profile in: the first screen, and the questions about how a file is to be read.

import { bullets, problemView } from "./blocks.js";
import { button, byId, checkbox, h, labelled, select, textInput } from "./dom.js";
import { fieldNamed, prose, roleName, unitName } from "./prose.js";
import { app, change, chooseFiles, remember, say, upload } from "./store.js";

const LENGTH_UNITS = ["m", "km", "mm", "ft", "ftUS"];

export const uploadText = (text) => upload([new File([text], "pasted.txt")], "profile");

export function startView() {
  const { examples, files, problem } = app.state;
  function openExample(name) {
    remember({ selection: null, range: null, tab: "findings" });
    change("open_example", { name });
  }
  return h(
    "main.scrolls",
    { id: "start" },
    h("h2", {}, say("welcome")),
    h("p.lead", {}, say("welcome_more")),
    problem && problemView(problem),
    h(
      "div.dropzone",
      {},
      h(
        "svg",
        { viewBox: "0 0 240 64", "aria-hidden": true },
        h("path", { d: "M4 52L50 24L92 46L160 20L200 40L236 28" }),
        [
          ["combination", 50, 12],
          ["drain", 92, 57],
          ["combination", 160, 8],
          ["drain", 200, 51],
        ].map(([name, x, y]) => h("use", { href: `#symbol-${name}`, transform: `translate(${x} ${y}) scale(3.4)` })),
      ),
      h("h3", {}, say("drop")),
      h("p.note", {}, say("formats")),
      h(
        "div.row",
        {},
        button(say("choose_file"), () => chooseFiles(), { id: "choose-file", class: "primary" }),
        button(say("paste"), () => byId("paste-dialog").showModal(), { id: "paste" }),
      ),
      files.length > 0 && h("p.note", {}, say("already_open", { files: files.join(", ") })),
    ),
    h(
      "div.row",
      {},
      h("span.note", {}, say("or_example")),
      Object.entries(examples).map(([name, title]) =>
        button(title, () => openExample(name), { id: `example-${name}` }),
      ),
    ),
    h("p.note", {}, say("private")),
  );
}

export function pasteDialog() {
  function onsubmit(event) {
    event.preventDefault();
    byId("paste-dialog").close();
    uploadText(byId("pasted").value);
    byId("pasted").value = "";
  }
  return h(
    "dialog",
    { id: "paste-dialog", "aria-label": say("paste") },
    h(
      "form",
      { onsubmit },
      h("h2", {}, say("paste")),
      labelled(
        say("paste_how"),
        h("textarea", {
          id: "pasted",
          rows: 10,
          required: true,
          placeholder: `${say("chainage")}\t${say("level")}\n0\t102\n320\t108`,
        }),
      ),
      h(
        "div.row.end",
        {},
        button(say("cancel"), () => byId("paste-dialog").close()),
        h("button.primary", {}, say("read_it")),
      ),
    ),
  );
}

function read(options) {
  remember({ selection: null, range: null });
  change("set_reading", options);
}

function previewView({ preview, roles, parameters, options }) {
  function give(role, place, present) {
    // The column gives up any role that it was given. One that it has by its header is switched off.
    const names = [`${place}`, preview.columns[place - 1].header];
    const given = Object.keys(options.columns).filter((each) => names.includes(options.columns[each]));
    const columns = Object.fromEntries(given.map((each) => [each, ""]));
    if (role) columns[role] = `${place}`;
    else columns[present] = "none";
    read({ columns });
  }
  const choices = [["", say("not_read")], ...Object.entries(roles), ...parameters.map((name) => [name, roleName(name)])];
  const roleOf = ({ role, header }, at) =>
    select(
      choices.some(([each]) => each === role) ? choices : [...choices, [role, role]],
      role,
      (chosen) => give(chosen, at + 1, role),
      { id: `role-${at + 1}`, "aria-label": `${say("column", { number: at + 1 })} ${header}` },
    );
  const cellClass = (column) => ({ class: column.role ? "read" : "" });
  return h(
    "div.table",
    {},
    h(
      "table.preview",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          h("td"),
          preview.columns.map((column, at) => h("td", {}, roleOf(column, at))),
        ),
        h(
          "tr",
          {},
          h("td"),
          preview.columns.map((column, at) =>
            h("th", cellClass(column), column.header || say("column", { number: at + 1 })),
          ),
        ),
      ),
      h(
        "tbody",
        {},
        preview.lines.map((line, row) =>
          h(
            "tr",
            {},
            h("th", {}, line),
            preview.columns.map((column) => h("td", cellClass(column), column.cells[row])),
          ),
        ),
      ),
    ),
  );
}

function optionsView({ takes, choices, options, preview }) {
  const auto = ["", say("automatic")];
  const unitOf = (role, units) =>
    labelled(
      say(`${role}_unit`),
      select(
        [auto, ...[...new Set([...units, options.units[role] ?? "m"])].map((each) => [each, unitName(each)])],
        options.units[role] ?? "",
        (unit) => read({ units: { [role]: unit } }),
        { id: `unit-${role}` },
      ),
    );
  // A column of a parameter may be in any unit of its kind, so that is typed.
  const measured = (preview?.columns ?? []).map(({ role }) => role).filter((role) => role === "dn" || fieldNamed(role)?.unit);
  const otherUnits = [...new Set([...measured, ...Object.keys(options.units)])]
    .filter((role) => !["chainage", "elevation"].includes(role))
    .map((role) =>
      labelled(
        say("unit_of", { column: roleName(role) }),
        textInput(options.units[role] ?? "", (unit) => read({ units: { [role]: unit } }), {
          id: `unit-${role}`,
          placeholder: say("automatic"),
        }),
      ),
    );
  function control(name) {
    const set = (value) => read({ [name]: value });
    const id = `reading-${name}`;
    if (["columns", "sort", "reverse"].includes(name)) return null; // they have controls of their own
    if (name === "units")
      return [unitOf("chainage", [...LENGTH_UNITS, "stake", "stake50"]), unitOf("elevation", LENGTH_UNITS), otherUnits];
    if (name === "vertical_scale" || name === "via")
      return labelled(say(name), textInput(`${options[name] ?? ""}`, set, { id }));
    const offered =
      name === "decimal"
        ? [
            ["point", say("point")],
            ["comma", say("comma")],
          ]
        : [...new Set([...(choices[name] ?? []), options[name]])].filter(Boolean).map((each) => [each, each]);
    if (offered.length < 2 && !options[name]) return null;
    return labelled(
      say(name),
      select([name.endsWith("_node") ? ["", "–"] : auto, ...offered], options[name] ?? "", set, { id }),
    );
  }
  return [
    h("div.options", {}, takes.map(control)),
    h(
      "div.row",
      {},
      ["sort", "reverse"]
        .filter((name) => takes.includes(name))
        .map((name) =>
          checkbox(say(name), options[name], (value) => read({ [name]: value }), { id: `reading-${name}` }),
        ),
    ),
  ];
}

// What was read, with the means to read it otherwise. If the reading failed, it opens with the question.
export function readingView() {
  const { reading, problem, profile, editCount } = app.state;
  const hasFailed = problem?.stage === "reading";
  const isKnownFormat = reading.takes.length > 1;
  const question = () =>
    h(
      "div.notice.question",
      { role: "alert" },
      h(
        "p",
        {},
        h("b", {}, `${problem.cause}.`),
        problem.line && h("cite", {}, ` ${say("line", { line: problem.line })}`),
      ),
      reading.question && h("p", {}, reading.question),
      h(
        "div.row",
        {},
        reading.replies.map(({ label, options }) => button(label, () => read(options), { class: "primary reply" })),
      ),
    );
  const isQuestion = hasFailed && reading.question;
  return h(
    "div.reading",
    {},
    hasFailed && h("h2", {}, say(isQuestion ? "question" : "unreadable", { file: profile })),
    hasFailed && (isQuestion ? question() : problemView(problem)),
    reading.summary && h("p", {}, h("b", {}, `${profile}: `), reading.summary),
    reading.doubts.map((text) => h("div.notice.warning", {}, h("p", {}, prose(text)))),
    reading.preview && [h("p.note", {}, say("preview")), previewView(reading)],
    isKnownFormat && optionsView(reading),
    bullets(reading.notes.map(prose)),
    h(
      "div.row",
      {},
      button(say("another_file"), () => chooseFiles()),
      button(say("paste"), () => byId("paste-dialog").showModal()),
      editCount > 0 && button(say("discard_edits"), () => change("discard_edits")),
    ),
  );
}
