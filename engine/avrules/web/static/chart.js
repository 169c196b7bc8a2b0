// The profile. The report's own viewer draws it; this adds picking and moving, by pointer and by keyboard.

import { button, byId, checkbox, fold, h, symbol } from "./dom.js";
import { app, change, choose, look, remember, say } from "./store.js";

const SNAP = 7; // px: a click this near to a point of the profile means that point
let viewer, svg, data, keys; // as they are drawn
let drawnFor = "";
let highlighted;
let drag = null;
let wasDragged = false;
let moving = null; // { key, x }: an item on its way to another place

const shownRange = () => [+svg.dataset.from, +svg.dataset.to];
const typed = (x) => `${x.toFixed(3)} ${data.unit}`; // a chainage, as the server reads it
const calloutOf = (key) => data.callouts[keys.indexOf(key)];
const pipe = () => data.traces.find((trace) => trace.name === "pipe");
const clamped = (x) => Math.min(Math.max(x, data.start), data.end);

// A round distance of about so many pixels.
function roundStep(pixels) {
  const [from, to] = shownRange();
  return Math.max(10 ** Math.round(Math.log10((pixels * (to - from)) / svg.clientWidth)), 0.01);
}

function snapped(x) {
  const nearest = pipe().x.reduce((best, each) => (Math.abs(each - x) < Math.abs(best - x) ? each : best));
  const isNear = Math.abs(viewer.pixelOf(nearest) - viewer.pixelOf(x)) <= SNAP;
  const step = roundStep(1);
  return isNear ? nearest : clamped(Math.round(x / step) * step);
}

function selectedX() {
  const { selection } = app.view;
  return moving?.x ?? (selection?.key ? calloutOf(selection.key)?.x : selection && app.inspected?.x);
}

function drawMarker() {
  const x = moving || !app.view.selection?.key ? selectedX() : null;
  const [from, to] = shownRange();
  const marker = byId("marker");
  if (!marker) return;
  marker.hidden = !(typeof x === "number" && x >= from - 0.01 && x <= to + 0.01);
  if (marker.hidden) return;
  marker.style.left = `${viewer.pixelOf(x)}px`;
  marker.firstChild.textContent = viewer.station(x, 2);
  if (moving) byId("readout").textContent = say("moving", { station: viewer.station(x, 2) });
}

function afterDrawing() {
  if (!svg.isConnected) return;
  const [from, to] = shownRange();
  const isWhole = to - from > data.end - data.start - 0.02;
  remember({ range: isWhole ? null : { from, to, unit: data.unit } });
  drawMarker();
}

// Bring a chainage into view.
export function reveal(x) {
  const [from, to] = shownRange();
  if (x < from || x > to) viewer.show(x - (to - from) / 2, to - from);
}

export function chooseSpot(x) {
  reveal(x);
  return choose({ chainage: typed(x) });
}

function finishMove(isConfirmed) {
  const { key, x } = moving;
  moving = null;
  byId("readout").textContent = "";
  drawMarker();
  if (isConfirmed && x !== calloutOf(key).x)
    change("change_item", { key, chainage: typed(x), revision: app.state.revision });
}

const keyAt = (event) => keys[event.target.closest("[data-callout]")?.dataset.callout];

function listen(holder) {
  // Before the viewer hears of it, which would pan.
  holder.addEventListener(
    "pointerdown",
    (event) => {
      wasDragged = false;
      drag = { key: event.button === 0 && !app.state.problem ? keyAt(event) : undefined, from: event.clientX };
      if (drag.key) event.stopPropagation();
    },
    true,
  );
  holder.addEventListener("pointermove", (event) => {
    if (!drag || !event.buttons || !(wasDragged || Math.abs(event.clientX - drag.from) > 4)) return;
    wasDragged = true;
    if (!drag.key) return;
    holder.setPointerCapture(event.pointerId);
    moving = { key: drag.key, x: snapped(viewer.pointed(event)) };
    drawMarker();
  });
  holder.addEventListener("pointerup", () => {
    if (moving) finishMove(wasDragged);
    drag = null;
  });
  holder.addEventListener("click", (event) => {
    if (wasDragged || app.state.problem) return;
    const x = snapped(viewer.pointed(event));
    if (app.onPick(x)) return;
    if (keyAt(event)) choose({ key: keyAt(event) });
    else chooseSpot(x);
  });
  holder.addEventListener(
    "wheel",
    (event) => {
      // with Ctrl, the viewer zooms by itself
      if (event.ctrlKey || event.metaKey || holder.closest(".roomy")) return;
      event.preventDefault();
      viewer.zoom(event.deltaY < 0 ? 1.25 : 0.8, viewer.pointed(event));
    },
    { passive: false },
  );
}

function chooseNext(direction) {
  const at = keys.indexOf(app.view.selection?.key);
  const x = selectedX() ?? -Infinity;
  const following = data.callouts.findIndex((each) => each.x >= x);
  const next = at >= 0 ? at + direction : direction > 0 ? Math.max(following, 0) : following - 1;
  if (keys.length) choose({ key: keys.at(next % keys.length) });
}

// The arrows walk along the line. With Shift they carry the chosen item, which Enter puts down.
function walk(direction, isCarrying) {
  const key = app.view.selection?.key;
  const [from, to] = shownRange();
  const step = roundStep(10);
  const x = selectedX() ?? (from + to) / 2;
  const ahead = pipe()
    .x.filter((each) => (each - x) * direction > 1e-3)
    .at(direction > 0 ? 0 : -1);
  const stepped = clamped((Math.round(x / step) + direction) * step);
  const isPointFirst = ahead !== undefined && Math.abs(ahead - x) < Math.abs(stepped - x) && pipe().x.length < 200;
  const next = isPointFirst ? ahead : stepped;
  if (!(moving || (isCarrying && key))) return chooseSpot(next);
  moving = { key, x: next };
  reveal(next);
  drawMarker();
}

function onkeydown(event) {
  const key = app.view.selection?.key;
  const actions = {
    "+": () => viewer.zoom(2, selectedX()),
    "=": () => actions["+"](),
    "-": () => viewer.zoom(0.5, selectedX()),
    arrowup: () => actions["+"](),
    arrowdown: () => actions["-"](),
    0: () => viewer.showAll(),
    arrowleft: () => walk(-1, event.shiftKey),
    arrowright: () => walk(1, event.shiftKey),
    n: () => chooseNext(1),
    p: () => chooseNext(-1),
    enter: () => (moving ? finishMove(true) : byId("inspector")?.querySelector("select, input")?.focus()),
    delete: () => key && removeItem(key),
    ...(moving ? { escape: () => finishMove(false), n() {}, p() {}, delete() {} } : {}),
  };
  const name = event.key.toLowerCase();
  if (!Object.hasOwn(actions, name) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  actions[name]();
}

export function removeItem(key, how = "remove_item") {
  remember({ selection: null });
  byId("chart").focus();
  change(how, { key, revision: app.state.revision });
}

// Draw anew if the design or its holder is new, and show what is selected.
export function drawChart() {
  const holder = byId("drawing");
  const { design, revision } = app.state;
  if (!holder) return;
  const isNewHolder = !holder.firstChild;
  if (isNewHolder) listen(holder);
  if (isNewHolder || drawnFor !== revision) {
    [data, keys, drawnFor, highlighted, moving] = [design.viewer, design.keys, revision, null, null];
    const { range, showsWater } = app.view;
    svg = h("svg", { id: "viewer" });
    holder.replaceChildren(svg, h("div", { id: "marker", hidden: true }, h("span")));
    viewer = profileViewer(svg, data, byId("crowded"), byId("readout"));
    byId("readout").textContent = "";
    if (!showsWater) viewer.showWater(false);
    if (range?.unit === data.unit) viewer.show(range.from, range.to - range.from);
    new MutationObserver(afterDrawing).observe(svg, { childList: true });
  }
  const callout = calloutOf(app.view.selection?.key) ?? null;
  if (callout !== highlighted) {
    highlighted = callout;
    viewer.highlight(callout);
    document.querySelector("#panel-schedule .chosen")?.scrollIntoView({ block: "nearest" });
  }
  drawMarker();
}

function legendView({ viewer: { traces }, legend, notes }) {
  const sample = ({ colour, width, dashes }) =>
    h(
      "svg.sample",
      { viewBox: "0 -2.5 8 5", "aria-hidden": true },
      h("path", { d: "M0 0H8", stroke: colour, "stroke-width": width, "stroke-dasharray": dashes.join(" ") || "none" }),
    );
  return fold(
    say("legend"),
    { id: "legend" },
    h(
      "div.popover",
      {},
      h(
        "ul",
        {},
        traces.map(({ pen, title }) => h("li", {}, sample(pen), title)),
        legend.map((each) => h("li", {}, symbol(each.symbol, each.number), each.text)),
      ),
      [...notes, say("pointer_help"), say("keys_help")].map((note) => h("p.note", {}, note)),
    ),
  );
}

export function chartView() {
  const { design } = app.state;
  const { airValves, drains, missing, errors, warnings } = design.counts;
  const tally = (count, word, role) => h("span.chip", { class: count ? role : "" }, `${say(word)} `, h("b", {}, count));
  const tool = (label, word, onclick) =>
    button(label, onclick, { class: "quiet", title: say(word), "aria-label": say(word) });
  function showWater(showsWater) {
    viewer.showWater(showsWater);
    look({ showsWater });
  }
  return h(
    "section",
    { id: "profile" },
    h(
      "div.tools",
      {},
      h(
        "div.row",
        { id: "tally" },
        tally(airValves, "air_valves"),
        tally(drains, "drains"),
        missing > 0 && tally(missing, "missing"),
        tally(errors, "errors", "error"),
        tally(warnings, "warnings", "warning"),
      ),
      tool("−", "zoom_out", () => viewer.zoom(0.5, selectedX())),
      tool("+", "zoom_in", () => viewer.zoom(2, selectedX())),
      tool("↔", "whole_line", () => viewer.showAll()),
      legendView(design),
    ),
    h(
      "div",
      {
        id: "chart",
        tabindex: 0,
        role: "application",
        "aria-label": `${say("profile")}. ${say("keys_help")}`,
        onkeydown,
        onblur: () => moving && finishMove(false),
      },
      h("div", { id: "drawing", "data-own": true }),
    ),
    h(
      "div.tools.note",
      {},
      h("span", { id: "readout", "data-own": true }),
      h("span", { id: "crowded", "data-own": true, hidden: true }),
      h("span", {}, say("zoom_for_labels")),
      design.viewer.traces.some((each) => each.isWater) &&
        checkbox(say("water_levels"), app.view.showsWater, showWater),
    ),
  );
}
