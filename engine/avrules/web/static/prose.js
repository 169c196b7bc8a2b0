// Messages are worded for the command line too. Here each flag and parameter that one names becomes a link to its
// field, in the page's own words.

import { byId, h } from "./dom.js";
import { focusParameter } from "./inputs.js";
import { app, look, say } from "./store.js";

const PAIR = /--(set|column|unit) (\w+)=(\.\.\.|[^\s,;]*[^\s,;.])/;
const FLAG = /--(decimal (?:point|comma)|unit (?:chainage|elevation)|units us|[a-z][a-z-]*)/;
const PARAMETER = /([a-z][a-z\d]*_\w+)(?!\w|\.\w)/;
const COMMAND = /`(?:avrules )?simulate (drain|fill|trip|close)`/;
const MENTION = new RegExp(`(?<![\\w-])(?:${[PAIR, FLAG, PARAMETER, COMMAND].map((each) => each.source).join("|")})`, "g");
const READING_NAMES = { from: "from_node", to: "to_node" };

export const fieldNamed = (name) =>
  app.state.form?.groups.flatMap((group) => group.fields).find((field) => field.name === name);
export const roleName = (role) => app.state.reading.roles[role] ?? fieldNamed(role)?.title ?? role;
export const unitName = (unit) => (unit.startsWith("stake") && unit in app.state.words ? say(unit) : unit);

function link(label, value, follow) {
  function onclick(event) {
    event.preventDefault();
    follow();
  }
  const isPlaceholder = !value || /^(\p{Lu}{4,}|\.\.\.)$/u.test(value);
  return h("a", { href: "#", onclick }, isPlaceholder ? label : `${label}: ${value}`);
}

// What opens a part of the page, and puts the focus on one of its controls.
const goTo = (view, id) => () => {
  look(view);
  byId(id)?.closest("details")?.setAttribute("open", "");
  byId(id)?.focus();
};
const toReading = (id) => goTo({ tab: "reading" }, id);

function parameterLink(name, value) {
  const field = fieldNamed(name);
  return field && link(`“${field.title}”`, value, () => focusParameter(name));
}

function columnLink(role, given) {
  const columns = app.state.reading.preview?.columns ?? [];
  const isMeant = (column, at) => (given === "none" ? column.role === role : [column.header, `${at + 1}`].includes(given));
  const place = columns.findIndex(isMeant) + 1;
  const header = columns[place - 1]?.header || say("column", { number: place });
  const follow = toReading(`role-${place || 1}`);
  if (given === "none") return link(`${place ? header : roleName(role)} → ${say("not_read")}`, "", follow);
  return link(place ? `${header} → ${roleName(role)}` : roleName(role), "", follow);
}

function unitLink(role, unit = "") {
  const label = `${role}_unit` in app.state.words ? say(`${role}_unit`) : say("unit_of", { column: roleName(role) });
  return link(label, unitName(unit), toReading(`unit-${role}`));
}

function flagLink(flag, value) {
  const name = READING_NAMES[flag] ?? flag.replaceAll("-", "_");
  if (flag === "unit" && value) return unitLink(value);
  if (["unit", "column"].includes(flag)) return link(say("reading"), "", toReading("tab-reading"));
  if (flag === "units") return link(say("us"), "", goTo({}, "units"));
  if (flag === "set") return link(say("inputs"), "", goTo({ side: "inputs" }, "search"));
  if (flag === "catalog") return link(say("catalogues"), "", goTo({ side: "inputs" }, "add-catalogue"));
  if (flag === "as-built") return link(say("as_built"), "", goTo({ side: "inputs" }, "as-built"));
  if (name in app.state.reading.options && name in app.state.words)
    return link(say(name), value && say(value), toReading(`reading-${name}`));
  const kinds = app.state.analysisKinds;
  const labelIn = (kind) => kinds[kind].chainages[name] ?? kinds[kind].flags[name];
  const kind = [app.view.kind, ...Object.keys(kinds)].find(labelIn);
  return kind && link(labelIn(kind), "", goTo({ tab: "analyse", kind }, `option-${name}`));
}

function linkOf([, pairFlag, name, value, flag, parameter, kind]) {
  if (kind) return link(app.state.analysisKinds[kind].title, "", goTo({ tab: "analyse", kind }, "run"));
  if (pairFlag) return { set: parameterLink, column: columnLink, unit: unitLink }[pairFlag](name, value);
  return flag ? flagLink(...flag.split(" ")) : parameterLink(parameter);
}

// The text as children for `h`. Whatever has no field stays as it was written.
export function prose(text) {
  const parts = [];
  let end = 0;
  for (const mention of text.matchAll(MENTION)) {
    parts.push(text.slice(end, mention.index), linkOf(mention) || mention[0]);
    end = mention.index + mention[0].length;
  }
  return [...parts, text.slice(end)];
}
