// The findings with their waivers, and the schedule.

import { bullets, faultView, tableView } from "./blocks.js";
import { chooseSpot } from "./chart.js";
import { button, byId, checkbox, fold, h, labelled } from "./dom.js";
import { removable } from "./inputs.js";
import { prose } from "./prose.js";
import { app, change, choose, say } from "./store.js";

let waiving = null; // the finding in the dialog, and whether the waiver is for all its places

function beginWaiver(finding) {
  waiving = { ...finding, isEverywhere: finding.chainage === null || finding.hasSeveralPlaces };
  delete app.faults.waiver;
  app.render();
  byId("waiver-reason").value = "";
  byId("waiver-dialog").showModal();
}

export function waiverDialog() {
  async function onsubmit(event) {
    event.preventDefault();
    const { rule, chainage, isEverywhere } = waiving;
    const reason = byId("waiver-reason").value;
    if (await change("waive", { rule, reason, chainage: isEverywhere ? null : chainage }, "waiver"))
      byId("waiver-dialog").close();
  }
  const ontick = (value) => {
    waiving.isEverywhere = value;
  };
  return h(
    "dialog",
    { id: "waiver-dialog", "aria-label": say("waive") },
    waiving &&
      h(
        "form",
        { onsubmit },
        h("h2", {}, say("waive_title", { rule: waiving.rule })),
        h("p", {}, h("b", {}, waiving.place), " ", waiving.text),
        labelled(
          say("waive_why"),
          h("input", { id: "waiver-reason", type: "text", required: true, autocomplete: "off" }),
        ),
        waiving.chainage !== null && checkbox(say("waive_everywhere"), waiving.isEverywhere, ontick),
        faultView("waiver"),
        h(
          "div.row.end",
          {},
          button(say("cancel"), () => byId("waiver-dialog").close()),
          h("button.primary", {}, say("waive")),
        ),
      ),
  );
}

export function findingsView({ rows, notes }) {
  const goTo = ({ valve, x }) => (app.state.design.keys.includes(valve) ? choose({ key: valve }) : chooseSpot(x));
  const item = (finding) =>
    h(
      "li",
      {},
      h("span.chip", { class: finding.severity }, finding.name),
      h(
        "p",
        {},
        finding.x !== null && [button(finding.place, () => goTo(finding), { class: "link" }), " "],
        finding.severity === "waived" ? finding.text : prose(finding.text), // a waiver is in the user's own words
        " ",
        h("cite", {}, [finding.rule, finding.source].filter(Boolean).join(" · ")),
      ),
      finding.severity !== "waived" && button(say("waive_ask"), () => beginWaiver(finding), { class: "quiet waive" }),
    );
  return [h("ul.findings", {}, rows.map(item)), notes.map((note) => h("p.note", {}, note))];
}

export function designFindingsView() {
  const {
    design: { findings, assumptions },
    waivers,
    revision,
  } = app.state;
  return [
    findings.rows.length ? findingsView(findings) : h("p.empty", {}, say("no_findings")),
    waivers.length > 0 &&
      fold(
        [say("waivers"), h("span.count", {}, waivers.length)],
        { id: "waivers", open: true },
        waivers.map(({ rule, place, reason }, at) =>
          removable(`${rule}, ${place}: ${reason}`, () => change("remove_waiver", { at, revision })),
        ),
      ),
    fold([say("assumptions"), h("span.count", {}, assumptions.length)], { id: "assumptions" }, bullets(assumptions.map(prose))),
  ];
}

export function scheduleView() {
  const { schedule } = app.state.design;
  return schedule.rows.length ? tableView(schedule, (key) => choose({ key })) : h("p.empty", {}, say("no_valves"));
}
