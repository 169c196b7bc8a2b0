// The deliverables, the work as ordinary files, and the command that gives the same result from them.

import { commandView } from "./blocks.js";
import { button, h } from "./dom.js";
import { removable } from "./inputs.js";
import { app, change, chooseFiles, download, look, say } from "./store.js";

const WITH_VERIFICATION = [".html", ".docx"];

export function deliverView() {
  const { formats, saved, template, analyses, problem } = app.state;
  const verified = analyses.findLast((each) => each.kind === "verify" && each.status === "done" && each.isCurrent);
  function card([suffix, title]) {
    const isVerified = verified && WITH_VERIFICATION.includes(suffix);
    const fetch = () => download(isVerified ? `analyses/${verified.number}/file` : "report", { suffix });
    return button(
      [
        h("b", {}, suffix.slice(1).toUpperCase()),
        h("span", {}, title, isVerified && h("small", {}, say("with_verification"))),
      ],
      fetch,
      { id: `get${suffix.replace(".", "-")}`, class: "card", disabled: Boolean(problem) },
    );
  }
  return h(
    "div.deliver",
    {},
    h(
      "section",
      {},
      h("h3", {}, say("deliverables")),
      h("div.cards", {}, Object.entries(formats).map(card)),
      !verified &&
        h(
          "p.note",
          { id: "unverified" },
          say(analyses.some((each) => each.kind === "verify" && each.status === "done") ? "verified_before" : "unverified"),
          " ",
          button(app.state.analysisKinds.verify.title, () => look({ tab: "analyse", kind: "verify" }), { class: "link" }),
        ),
      ".docx" in formats &&
        (template
          ? removable(say("template_is", { file: template }), () => change("remove_file", { name: template }))
          : h(
              "p",
              {},
              button(say("template"), () => chooseFiles("", ".docx,.dotx"), { class: "link" }),
            )),
    ),
    h(
      "section",
      {},
      h("h3", {}, say("save_work")),
      h("p.note", {}, say("save_about")),
      h(
        "div.row",
        {},
        button(say("save_all"), () => download("saved", {}), { id: "save-all", class: "primary" }),
        saved.files.map((name) => button(name, () => download("saved", { name }), { class: "link" })),
      ),
      h("h3", {}, say("command")),
      commandView(saved.command),
    ),
  );
}
