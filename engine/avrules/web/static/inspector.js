// The right-hand panel: the chosen item with its form and its arithmetic, a bare spot, or what to do next.

import { blocksView, bullets, faultView } from "./blocks.js";
import { removeItem, reveal } from "./chart.js";
import { button, fold, h, labelled, select, symbol, textInput } from "./dom.js";
import { fieldView, focusParameter } from "./inputs.js";
import { app, change, choose, say } from "./store.js";

let toAdd = "combination";

const chainageLabel = () => `${say("chainage")} (${app.state.lengthUnit})`;

function head(title, detail, mark) {
  return h(
    "div.head",
    {},
    mark && symbol(mark),
    h("div", { "aria-live": "polite" }, h("h2", {}, title), h("p.note", {}, detail)),
    button("×", () => choose(null), { class: "quiet", "aria-label": say("close") }),
  );
}

function itemForm(item) {
  const edit = (id, fields) => change("change_item", { key: item.key, revision: item.revision, ...fields }, id);
  function text(name, label, placeholder) {
    const id = `item-${name}`;
    const attributes = { id, placeholder, "aria-invalid": id in app.faults };
    return labelled(
      label,
      textInput(item[name], (value) => edit(id, { [name]: value }), attributes),
    );
  }
  const choice = (name, label, options) =>
    labelled(
      label,
      select(options, item[name], (value) => edit(`item-${name}`, { [name]: value }), { id: `item-${name}` }),
    );
  const sides = [
    ["upstream", say("upstream")],
    ["downstream", say("downstream")],
  ];
  const states = [
    ["", "–"],
    ["open", say("is_open")],
    ["closed", say("is_closed")],
  ];
  const valueView = (field) =>
    fieldView(field, `item-value-${field.name}`, (value) =>
      edit(`item-value-${field.name}`, { values: { [field.name]: value } }),
    );
  const isValve = item.explanation !== null;
  return h(
    "div",
    { id: "item-form" },
    h(
      "div.pair",
      {},
      choice("component", say("kind"), Object.entries(app.state.components)),
      text("chainage", chainageLabel()),
      item.isSized && [
        text("dn", say("size"), item.explanation?.size || say("automatic")),
        text("count", say("count"), "1"),
      ],
      item.side && choice("side", say("side"), sides),
      item.isSized && choice("state", say("state"), states),
    ),
    ["component", "chainage", "dn", "count", "side", "state"].map((name) => faultView(`item-${name}`)),
    h(
      "div.row",
      {},
      item.isListed && button(say("remove"), () => removeItem(item.key), { id: "remove-item" }),
      isValve &&
        !item.isListed &&
        button(say(app.state.asBuilt ? "fit" : "keep"), () => edit("item-component", {}), { id: "keep-item" }),
      isValve && button(say("forbid"), () => removeItem(item.key, "forbid_item"), { id: "forbid-item" }),
      button(say("add_beside"), () => choose({ chainage: item.exactChainage }), { id: "add-beside" }),
    ),
    item.values.length > 0 &&
      fold(
        say("own_values"),
        { id: `values-${item.component}`, open: item.values.some((each) => each.value) },
        item.values.map(valueView),
      ),
  );
}

function itemView(item) {
  const { key, component, station, explanation } = item;
  const kind = app.state.components[component];
  const mark = document.getElementById(`symbol-${component}`) ? component : "feature";
  return [
    explanation
      ? head(`${key} · ${kind}`, [station, explanation.size, explanation.status].filter(Boolean).join(" · "), mark)
      : head(kind, station, mark),
    itemForm(item),
    explanation && h("div.explanation", { id: "explanation" }, blocksView(explanation.blocks)),
  ];
}

function spotView(spot) {
  const add = () => change("add_item", { component: toAdd, chainage: spot.chainage }, "add-item");
  return [
    head(spot.isBare ? say("no_valve_at", { station: spot.station }) : spot.station, `${say("level")} ${spot.level}`),
    h(
      "div.row.fills",
      {},
      select(
        Object.entries(app.state.components),
        toAdd,
        (value) => {
          toAdd = value;
        },
        { id: "to-add", "aria-label": say("kind") },
      ),
      button(say("add_here"), add, { id: "add-item", class: "primary" }),
    ),
    faultView("add-item"),
    bullets(spot.geometry),
    h("h3", {}, say("what_rules_made")),
    blocksView(spot.blocks),
    spot.valves.length > 0 && h("h3", {}, say("nearest")),
    spot.valves.map(({ key, text }) =>
      h(
        "p",
        {},
        button(text, () => choose({ key }), { class: "link" }),
      ),
    ),
  ];
}

function guideView() {
  const { needs } = app.state.design;
  async function goTo(chainage) {
    if (chainage && (await choose({ chainage }))) reveal(app.inspected.x);
  }
  return [
    h("h2", {}, say("guide")),
    h("p", {}, say("guide_click")),
    h("p", {}, say("guide_drag")),
    labelled(`${say("go_to")} (${app.state.lengthUnit})`, textInput("", goTo, { id: "go-to" })),
    faultView("selection"),
    needs.length > 0 && h("h3", {}, say("needs")),
    needs.map(({ name, title, text }) =>
      h(
        "div.need",
        {},
        button(title, () => focusParameter(name), { class: "link" }),
        h("p.note", {}, text),
      ),
    ),
  ];
}

export function inspectorView() {
  const shown = app.view.selection && app.inspected;
  return h(
    "aside.scrolls",
    { id: "inspector", "aria-label": say("inspector") },
    h(
      "div",
      { id: `inspecting-${shown ? ("key" in shown ? "item" : "spot") : "nothing"}` },
      shown ? ("key" in shown ? itemView : spotView)(shown) : guideView(),
    ),
  );
}
