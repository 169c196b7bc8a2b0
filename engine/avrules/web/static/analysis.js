// Compare, simulate, verify and optimise. The server runs each in the background, and the page asks how it is going.

import { blocksView, commandView, faultView, problemView } from "./blocks.js";
import { button, checkbox, h, labelled, textInput } from "./dom.js";
import { findingsView } from "./findings.js";
import { parameterView } from "./inputs.js";
import { app, ask, attempt, download, look, remember, say, send, settled } from "./store.js";

const POLL = 400; // ms
const pages = new Map(); // of finished analyses, by number, language and units
let timer;

const latest = () => app.state.analyses.findLast((each) => each.kind === app.view.kind);
const pageKey = (analysis) => `${analysis.number} ${app.state.lang} ${app.state.units}`;
const choices = () => app.view.choices[app.view.kind] ?? {};
const chooseOption = (changes) =>
  remember({ choices: { ...app.view.choices, [app.view.kind]: { ...choices(), ...changes } } });

// Fetch the outcome that is to be shown, and go on asking while anything runs.
export function followAnalyses() {
  const shown = latest();
  if (shown?.status === "done" && !pages.has(pageKey(shown))) {
    const key = pageKey(shown);
    pages.set(key, null);
    attempt(async () => pages.set(key, await ask(`analyses/${shown.number}`)));
  }
  clearTimeout(timer);
  if (!app.state.analyses.some((each) => each.status === "running")) return;
  timer = setTimeout(async () => {
    app.state.analyses = await ask("analyses").catch(() => app.state.analyses);
    followAnalyses();
    app.render();
  }, POLL);
}

function request(path, body) {
  return attempt(async () => {
    await settled();
    app.state.analyses = await ask(path, body);
    followAnalyses();
  }, "analysis");
}

// While the form asks for the place of a burst, a click on the profile gives it.
app.onPick = (x) => {
  if (app.view.tab !== "analyse" || app.view.kind !== "burst") return false;
  chooseOption({ burst: x.toFixed(2) });
  app.render();
  return true;
};

function formView(kind) {
  const { rulesets, ruleset, form, lengthUnit } = app.state;
  const others = choices().others ?? [];
  const fields = form.groups.flatMap((group) => group.fields).filter((field) => kind.parameters.includes(field.name));
  function tick(name, isOn) {
    const rest = (choices().others ?? []).filter((each) => each !== name);
    chooseOption({ others: isOn ? [...rest, name] : rest });
  }
  return [
    h(
      "div.options",
      {},
      Object.entries(kind.chainages).map(([name, label]) =>
        labelled(
          `${label} (${lengthUnit})`,
          textInput(choices()[name] ?? "", (value) => chooseOption({ [name]: value }), {
            id: `option-${name}`,
            oninput: (event) => chooseOption({ [name]: event.target.value }),
          }),
        ),
      ),
      fields.map((field) => parameterView(field, "option")),
    ),
    h(
      "div.row",
      {},
      Object.entries(kind.flags).map(([name, label]) =>
        checkbox(label, Boolean(choices()[name]), (value) => chooseOption({ [name]: value }), { id: `option-${name}` }),
      ),
      app.view.kind === "compare" &&
        Object.entries(rulesets)
          .filter(([name]) => name !== ruleset)
          .map(([name, title]) =>
            checkbox(title, others.includes(name), (isOn) => tick(name, isOn), { id: `other-${name}` }),
          ),
    ),
  ];
}

function progressView({ number, kind, task, share, isWindingUp }) {
  const stop = kind === "optimise" && !isWindingUp ? "stop_with_best" : "cancel";
  return h(
    "div.notice.running",
    { id: "progress" },
    h("p", { role: "status" }, kind !== app.view.kind && h("b", {}, `${app.state.analysisKinds[kind].title}: `), task),
    h("progress", { value: share ?? undefined, "aria-label": task }),
    button(say(stop), () => request(`analyses/${number}/cancel`, {}), { id: "cancel" }),
  );
}

function formatButtons({ number }, formats) {
  return formats.map((suffix) =>
    button(suffix.slice(1).toUpperCase(), () => download(`analyses/${number}/file`, { suffix }), {
      id: `outcome${suffix.replace(".", "-")}`,
    }),
  );
}

function outcomeView(analysis) {
  const { number, status, problem, isCurrent, command } = analysis;
  const page = pages.get(pageKey(analysis));
  if (status === "cancelled") return h("p.empty", {}, say("cancelled"));
  if (status === "failed") return isCurrent && problemView(problem);
  function adopt() {
    remember({ selection: null, tab: "findings" });
    send(`analyses/${number}/adopt`, {});
  }
  return (
    page &&
    h(
      "div.outcome",
      { id: "outcome" },
      !isCurrent && h("div.notice.warning", {}, h("p", {}, say("outdated"))),
      h(
        "div.row",
        {},
        page.isAdoptable && isCurrent && button(say("adopt"), adopt, { id: "adopt", class: "primary" }),
        h("span.note", {}, say("download")),
        formatButtons(analysis, page.formats),
      ),
      blocksView(page.blocks.slice(0, 1)), // the verdict
      page.findings.rows.length > 0 && findingsView(page.findings),
      blocksView(page.blocks.slice(1)),
      isCurrent && [h("h3", {}, say("command")), commandView(command)],
    )
  );
}

export function analysisView() {
  const { analysisKinds, analyses, rulesets, problem } = app.state;
  const kind = analysisKinds[app.view.kind];
  const running = analyses.find((each) => each.status === "running");
  const shown = latest();
  function open(name) {
    delete app.faults.analysis;
    look({ kind: name });
    followAnalyses();
  }
  const run = () =>
    request("analyses", {
      ...choices(),
      kind: app.view.kind,
      others: choices().others?.filter((name) => name in rulesets),
    });
  return h(
    "div.analysis",
    {},
    h(
      "nav",
      { "aria-label": say("analyse") },
      Object.entries(analysisKinds).map(([name, { title }]) =>
        button(title, () => open(name), { id: `kind-${name}`, "aria-current": name === app.view.kind }),
      ),
    ),
    h(
      "div",
      { id: `analysis-${app.view.kind}` },
      h(
        "div.row.fills",
        {},
        h("p", {}, kind.about),
        button(say("run"), run, { id: "run", class: "primary", disabled: Boolean(running || problem) }),
      ),
      formView(kind),
      faultView("analysis"),
      running && progressView(running),
      shown && shown !== running && outcomeView(shown),
    ),
  );
}
