// The pieces that several panels show: a report's blocks, a fault, a command.

import { button, h } from "./dom.js";
import { prose } from "./prose.js";
import { app, say, tell } from "./store.js";

export const bullets = (items) =>
  items.length > 0 &&
  h(
    "ul",
    {},
    items.map((item) => h("li", {}, item)),
  );

// With `onvalve`, the ids of valves are buttons.
export function tableView({ title, columns, rows, roles, notes }, onvalve) {
  const hasValve = onvalve && columns[0]?.kind === "valve";
  function row(cells, at) {
    const isChosen = hasValve && cells[0] === app.view.selection?.key;
    const onclick = hasValve ? () => onvalve(cells[0]) : null;
    return h(
      "tr",
      { class: [roles[at], isChosen && "chosen", hasValve && "pickable"].filter(Boolean).join(" "), onclick },
      cells.map((cell, place) =>
        h("td", { class: columns[place].kind }, hasValve && place === 0 ? button(cell, null, { class: "link" }) : cell),
      ),
    );
  }
  return h(
    "div.table",
    {},
    title && h("h3", {}, title),
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          columns.map(({ label, kind }) => h("th", { class: kind, scope: "col" }, label)),
        ),
      ),
      h("tbody", {}, rows.map(row)),
    ),
    notes.map((note) => h("p.note", {}, prose(note))),
  );
}

const VIEWS = {
  heading: ({ text }) => h("h3", {}, text),
  paragraph: ({ text, role }) => h("p", { class: role }, role === "code" ? text : prose(text)),
  bullets: ({ items }) => bullets(items.map(prose)),
  facts: ({ rows }) =>
    h(
      "dl.facts",
      {},
      rows.map(([label, text]) => [h("dt", {}, label), h("dd", {}, text)]),
    ),
  figure: ({ source, caption }) => h("img.figure", { src: source, alt: caption }),
  table: (block) => tableView(block),
  rule: ({ title, remark, facts, cited, isIdle }) =>
    h(
      "div.reason",
      { class: isIdle && "idle" },
      h("p", {}, h("b", {}, title)),
      remark && h("p", {}, remark),
      bullets(facts),
      h("cite", {}, cited),
    ),
  steps: ({ steps }) =>
    steps.map(({ title, sides, cited, remarks }) =>
      h(
        "div.step",
        {},
        h("b", {}, `${title}: ${sides.at(-1)}`),
        sides.slice(0, -1).map((side, at) => h("code", {}, at ? `= ${side}` : side)),
        [...remarks, cited].map((text) => h("cite", {}, text)),
      ),
    ),
};

export const blocksView = (blocks) => blocks.map((block) => VIEWS[block.type](block));

export function problemView({ file, line, cause, remedy }, ...actions) {
  const place = [file, line && say("line", { line })].filter(Boolean).join(", ");
  return h(
    "div.notice.error",
    { role: "alert" },
    h("p", {}, h("b", {}, prose(`${cause}. `)), prose(remedy), place && h("cite", {}, " ", prose(place))),
    actions,
  );
}

export function commandView(command) {
  const copy = () => navigator.clipboard.writeText(command).then(() => tell(say("copied")));
  return h(
    "div.command",
    {},
    h(
      "code",
      {},
      command.split(/( )/).map((word) => (word.startsWith("-") ? h("span", {}, word) : word)),
    ),
    button(say("copy"), copy),
  );
}

export const faultView = (id) => id in app.faults && h("p.fault", { role: "alert" }, prose(app.faults[id]));
