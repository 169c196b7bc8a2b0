"use strict";
// The profile that zooms and pans. It draws what is in view afresh each time, so its cost follows the width of the
// screen, not the length of the line. All its words come from the data.

function profileViewer(svg, data, crowdedNote, readout) {
  const PX = 4; // to a millimetre of the drawing's symbols and pens
  const LEFT = 62, TOP = 6, FOOT = 48, PAD = 34;
  const STEM = 24, LETTER = 6.6, PITCH = 21; // the pitch of symbols with upward labels, and WIDE with level ones
  const valveWords = data.callouts.flatMap((each) => ("rules" in each ? each.lines : []));
  const WIDE = 8 + LETTER * valveWords.reduce((most, line) => Math.max(most, line.length), 6);
  const length = Math.max(data.end - data.start, 0.01);
  const pipe = data.traces.find((trace) => trace.name === "pipe");
  const solids = data.traces.filter((trace) => !trace.isWater);
  const numbers = new Map(data.callouts.map((each, at) => [each, at]));
  const lanes = {};
  for (const lane of ["air_valves", "drains", "equipment"]) {
    lanes[lane] = data.callouts.filter((each) => each.lane === lane);
  }
  let from = data.start, span = length, chosen = null, traces = data.traces, pending = false;
  let right, bottom, X, Y;

  function add(parent, name, attributes, text) {
    const element = document.createElementNS(svg.namespaceURI, name);
    for (const key in attributes) element.setAttribute(key, attributes[key]);
    if (text !== undefined) element.textContent = text;
    return parent.appendChild(element);
  }

  // The first index whose value is not below x.
  function bisect(items, x, value = (item) => item) {
    let low = 0, high = items.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (value(items[middle]) < x) low = middle + 1; else high = middle;
    }
    return low;
  }

  function inView(items) {
    const at = (x) => bisect(items, x, (item) => item.x);
    return items.slice(at(from - 1e-3), at(from + span + 1e-3));
  }

  function levelAt(trace, x) {
    const at = bisect(trace.x, x);
    if (trace.x[at] === x) return trace.z[at];
    if (at === 0 || at === trace.x.length || trace.z[at] === null || trace.z[at - 1] === null) return null;
    const share = (x - trace.x[at - 1]) / (trace.x[at] - trace.x[at - 1]);
    return trace.z[at - 1] + share * (trace.z[at] - trace.z[at - 1]);
  }

  const fixed = (value, decimals) => (+value.toFixed(decimals) + 0).toFixed(decimals).replace(".", data.decimalMark);

  function station(x, decimals) {
    let label = x;
    for (const [start, ahead] of data.equations) if (x >= start) label = ahead + x - start;
    const size = Math.abs(+label.toFixed(decimals)), whole = Math.floor(size / 10 ** data.stationFigures);
    const rest = fixed(size - whole * 10 ** data.stationFigures, decimals);
    const width = data.stationFigures + (decimals ? decimals + 1 : 0);
    return `${label < 0 && size ? "-" : ""}${whole}+${rest.padStart(width, "0")}`;
  }

  function roundStep(least) {
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * [1, 2, 5, 10].find((figure) => figure * power >= least);
    return [step, Math.max(0, -Math.floor(Math.log10(step) + 1e-9))];
  }

  // What is in view of a trace: for each pixel, its highest and its lowest point, in their order. null is a gap.
  function visible(trace) {
    const points = [[from, levelAt(trace, from)]], stop = bisect(trace.x, from + span + 1e-6);
    let column = null, low, high;
    const flush = () => {
      if (column === null) return;
      for (const at of new Set([Math.min(low, high), Math.max(low, high)])) points.push([trace.x[at], trace.z[at]]);
      column = null;
    };
    const isDense = stop - bisect(trace.x, from) > right;
    for (let at = bisect(trace.x, from); at < stop; at++) {
      const z = trace.z[at], pixel = isDense ? Math.floor(X(trace.x[at])) : at;
      if (z === null || pixel !== column) flush();
      if (z === null) points.push([trace.x[at], null]);
      else if (column === null) [column, low, high] = [pixel, at, at];
      else if (z < trace.z[low]) low = at;
      else if (z > trace.z[high]) high = at;
    }
    flush();
    if (trace.x[stop - 1] < from + span - 1e-6) points.push([from + span, levelAt(trace, from + span)]);
    return points;
  }

  // Centres a pitch apart, in order, as near their targets as can be.
  function spread(targets, pitch) {
    const pools = [];
    targets.forEach((target, at) => {
      const pool = { total: target - (at + 0.5) * pitch, count: 1 };
      while (pools.length && pools.at(-1).total * pool.count > pool.total * pools.at(-1).count) {
        const last = pools.pop();
        pool.total += last.total;
        pool.count += last.count;
      }
      pools.push(pool);
    });
    const limit = (start) => Math.max(LEFT, Math.min(start, right - targets.length * pitch));
    const starts = pools.flatMap((pool) => Array(pool.count).fill(limit(pool.total / pool.count)));
    return starts.map((start, at) => start + (at + 0.5) * pitch);
  }

  function fits(callouts, pitch, mostShift) {
    if (callouts.length * pitch > right - LEFT) return false;
    const targets = callouts.map((each) => X(each.x));
    return spread(targets, pitch).every((x, at) => Math.abs(x - targets[at]) <= mostShift);
  }

  function drawAxes(low, high) {
    const line = (d) => add(svg, "path", { d, stroke: "#e1e4e8" });
    const [rise, decimals] = roundStep(((high - low) * 40) / (bottom - TOP));
    for (let at = Math.ceil(low / rise); at * rise <= high; at++) {
      const y = Y(at * rise);
      line(`M${LEFT} ${y}H${right}`);
      add(svg, "text", { class: "axis", x: LEFT - 6, y: y + 4, "text-anchor": "end" }, fixed(at * rise, decimals));
    }
    const [step, figures] = roundStep((span * 90) / (right - LEFT - 2 * PAD));
    const reaches = [[-Infinity, 0], ...data.equations.map(([start, ahead]) => [start, ahead - start])];
    let last = -Infinity;
    reaches.forEach(([start, offset], reach) => {
      const end = Math.min(reaches[reach + 1]?.[0] ?? Infinity, from + span + 1e-6);
      for (let at = Math.ceil((Math.max(start, from) + offset) / step - 1e-9); at * step - offset < end; at++) {
        const x = X(at * step - offset);
        if (x - last < 80) continue;
        last = x;
        line(`M${x} ${TOP}V${bottom}`);
        const text = station(at * step - offset + 1e-9, figures);
        add(svg, "text", { class: "axis", x, y: bottom + 16, "text-anchor": "middle" }, text);
      }
    });
    const transform = `translate(12 ${(TOP + bottom) / 2}) rotate(-90)`;
    add(svg, "text", { class: "axis", transform, "text-anchor": "middle" }, data.levelHeading);
    add(svg, "path", { d: `M${LEFT} ${TOP}H${right}V${bottom}H${LEFT}Z`, fill: "none", stroke: "#5c6670" });
  }

  function drawTrace({ name, pen }, points) {
    let d = "", isOpen = false;
    for (const [x, z] of points) {
      if (z !== null) d += `${isOpen ? "L" : "M"}${X(x).toFixed(1)} ${Y(z).toFixed(1)}${isOpen ? "" : "h0"}`;
      isOpen = z !== null;
    }
    add(svg, "path", {
      class: name, d, fill: "none", stroke: pen.colour, "stroke-width": Math.max(pen.width * PX, 1),
      "stroke-dasharray": pen.dashes.map((each) => each * PX).join(" ") || "none",
      "stroke-linejoin": "round", "stroke-linecap": pen.dashes.length ? "butt" : "round",
    });
  }

  function drawSymbol(callout, x, y, scale) {
    const isValve = "rules" in callout;
    const group = add(svg, "g", { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` });
    group.classList.toggle("missing", Boolean(callout.missing));
    group.classList.toggle("chosen", callout === chosen);
    add(group, "title", {}, callout.hint);
    group.dataset.callout = numbers.get(callout);
    if (isValve) {
      group.dataset.valve = callout.lines[0];
      add(group, "circle", { class: "target", r: callout === chosen ? 12 : 2.5 * scale });
    }
    for (const symbol of [callout.symbol, ...(callout.missing ? ["missing"] : [])]) {
      add(group, "use", { href: `#symbol-${symbol}`, transform: `scale(${scale})` });
    }
    return group;
  }

  // Where each goes along the line, and the level of the pipe that it must clear. sign is -1 above it, 1 below.
  function arrange(callouts, sign, pitch, points) {
    const index = (pixel) => bisect(points, pixel, (point) => X(point[0]));
    return spread(callouts.map((each) => X(each.x)), pitch).map((x, at) => {
      const callout = callouts[at], target = X(callout.x);
      const near = points.slice(index(Math.min(x, target) - pitch / 2), index(Math.max(x, target) + pitch / 2));
      const around = [-1, 0, 1].map((side) => chainageAt(x + (side * pitch) / 2));
      const sides = solids.flatMap((trace) => around.map((each) => levelAt(trace, each) ?? callout.z));
      const levels = [callout.z, ...sides, ...near.map((point) => point[1])];
      return { callout, x, clear: sign < 0 ? Math.max(...levels) : Math.min(...levels) };
    });
  }

  function drawLane(places, sign, pitch) {
    places.forEach(({ callout, x, clear }) => {
      const target = X(callout.x), foot = Y(callout.z), y = Y(clear) + sign * STEM;
      const d = `M${target} ${foot}V${y - sign * 17}L${x} ${y - sign * 8}V${y}`;
      add(svg, "path", { d, fill: "none", stroke: "#5c6670", "stroke-width": 0.8 });
      const group = drawSymbol(callout, x, y, PX), lines = callout.lines;
      if (pitch === PITCH) {
        const transform = `translate(4 ${sign * 13}) rotate(-90)`, anchor = sign < 0 ? "start" : "end";
        add(group, "text", { class: "label", transform, "text-anchor": anchor }, lines.slice(0, 2).join(" "));
      } else {
        const first = sign < 0 ? -2 - 12 * lines.length : 22;
        lines.forEach((line, row) => {
          add(group, "text", { class: "label", y: first + 12 * row, "text-anchor": "middle" }, line);
        });
      }
    });
  }

  // Of those that would cover each other, one.
  function drawSmall(callouts, offset, scale) {
    const taken = new Set();
    for (const callout of callouts) {
      const x = X(callout.x), y = Y(callout.z) + offset;
      const spot = `${callout.symbol} ${Math.round(x / 5)} ${Math.round(y / 8)}`;
      if (!taken.has(spot) && callout !== chosen) drawSymbol(callout, x, y, scale);
      taken.add(spot);
    }
    if (callouts.includes(chosen)) drawSymbol(chosen, X(chosen.x), Y(chosen.z) + offset, PX);
  }

  // Under the axis, where they are; the gravest where several meet. Errors and warnings are ringed on the pipe too.
  function drawFindings() {
    const findings = inView(data.findings).sort((a, b) => a.number - b.number), taken = [];
    for (const finding of findings) {
      const target = X(finding.x), isFree = (x) => taken.every((other) => Math.abs(other - x) >= 15);
      const x = [target, target + 15, target - 15].find(isFree);
      if (x === undefined) continue;
      taken.push(x);
      const group = add(svg, "g", { transform: `translate(${x} ${bottom + 34}) scale(${PX})` });
      add(group, "title", {}, `${station(finding.x, 2)} ${data.keys[finding.number]}`);
      add(group, "use", { href: `#symbol-${finding.symbol}` });
      add(group, "text", { class: `key ${finding.symbol}`, y: 0.8 }, finding.number);
      if (finding.symbol === "error" || finding.symbol === "warning") {
        const transform = `translate(${target} ${Y(finding.z)}) scale(${PX})`;
        add(svg, "use", { href: "#symbol-flagged", transform, "pointer-events": "none" });
      }
    }
  }

  const chainageAt = (pixel) => from + ((pixel - LEFT - PAD) * span) / (right - LEFT - 2 * PAD);

  function draw() {
    pending = false;
    if (!svg.clientWidth) return;
    [right, bottom] = [Math.max(svg.clientWidth - 1, 200), svg.clientHeight - FOOT];
    X = (x) => LEFT + PAD + ((x - from) * (right - LEFT - 2 * PAD)) / span;
    const above = inView(lanes.air_valves), below = inView(lanes.drains);
    const reach = ({ lines: words }, pitch) =>
      STEM + 18 + (pitch === WIDE ? 12 * words.length : LETTER * words.slice(0, 2).join(" ").length);
    const tallest = (callouts, pitch) => callouts.reduce((most, each) => Math.max(most, reach(each, pitch)), 24);
    const leavesRoom = (pitch) => tallest(above, pitch) + tallest(below, pitch) + 80 < bottom - TOP;
    const pitch = [[WIDE, 45], [PITCH, 90]]
      .find((each) => fits(above, ...each) && fits(below, ...each) && leavesRoom(each[0]))?.[0];
    const lines = traces.map(visible), pipePoints = lines[traces.indexOf(pipe)];
    const extent = (points) => points.reduce(
      ([low, high], [, z]) => (z === null ? [low, high] : [Math.min(low, z), Math.max(high, z)]), [Infinity, -Infinity]);
    const [[low, high], [lowest, highest]] = [extent(pipePoints), extent(lines.flat())];
    const short = Math.max(2 - (high - low), 0) / 2;
    const [over, under] = [[above, -1], [below, 1]].map((lane) => (pitch ? arrange(...lane, pitch, pipePoints) : []));
    const room = ({ callout, clear }) => [clear, reach(callout, pitch)];
    const tops = [[high + short, 24], [highest, 14], ...over.map(room)];
    const bottoms = [[low - short, 24], [lowest, 14], ...under.map(room)];
    const scaleFor = ([z1, a]) => Math.min(...bottoms.map(([z0, b]) => (bottom - TOP - a - b) / Math.max(z1 - z0, 0)));
    const scale = Math.min(...tops.map(scaleFor));
    const datum = Math.min(...bottoms.map(([z, clear]) => z - clear / scale));
    Y = (z) => bottom - (z - datum) * scale;

    svg.replaceChildren();
    Object.assign(svg.dataset, { from: from.toFixed(2), to: (from + span).toFixed(2) });
    drawAxes(datum, datum + (bottom - TOP) / scale);
    traces.forEach((trace, at) => drawTrace(trace, lines[at]));
    for (const [callouts, places, sign] of [[above, over, -1], [below, under, 1]]) {
      if (pitch) drawLane(places, sign, pitch); else drawSmall(callouts, 7 * sign, 2.4);
    }
    const equipment = inView(lanes.equipment);
    if (fits(equipment, 16, 26)) {
      const centres = spread(equipment.map((each) => X(each.x)), 16);
      equipment.forEach((each, at) => drawSymbol(each, centres[at], Y(each.z), 1.1 * PX));
    } else drawSmall(equipment, 0, 1.1 * PX);
    drawFindings();
    crowdedNote.hidden = Boolean(pitch);
  }

  function show(start, width) {
    span = Math.min(Math.max(width, 1), length);
    from = Math.min(Math.max(start, data.start), data.start + length - span);
    if (!pending) requestAnimationFrame(draw);
    pending = true;
  }

  function zoom(factor, about) {
    const isShown = chosen && chosen.x >= from && chosen.x <= from + span;
    const pivot = Math.min(Math.max(about ?? (isShown ? chosen.x : from + span / 2), from), from + span);
    const width = Math.min(Math.max(span / factor, 1), length);
    show(pivot - ((pivot - from) * width) / span, width);
  }

  const pointed = (event) => chainageAt(event.clientX - svg.getBoundingClientRect().left);
  let drag = null;
  svg.addEventListener("pointerdown", (event) => {
    if (event.button === 0) drag = { x: event.clientX, from };
  });
  svg.addEventListener("pointermove", (event) => {
    if (!event.buttons) drag = null;
    if (drag && (svg.hasPointerCapture(event.pointerId) || Math.abs(event.clientX - drag.x) > 4)) {
      svg.setPointerCapture(event.pointerId); // also keeps the end of a drag from choosing a valve
      show(drag.from - (chainageAt(event.clientX) - chainageAt(drag.x)), span);
    }
    const x = Math.min(Math.max(pointed(event), from), from + span);
    const levels = data.traces.map((trace) => [trace.title, levelAt(trace, x)]).filter(([, z]) => z !== null);
    const parts = levels.reverse().map(([title, z]) => `${title} ${fixed(z, 2)} ${data.unit}`);
    readout.textContent = [station(x, 2), ...parts].join(" · ");
  });
  svg.addEventListener("dblclick", (event) => zoom(event.shiftKey ? 0.5 : 2, pointed(event)));
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // the page must still scroll
    event.preventDefault();
    zoom(Math.exp(-Math.max(-100, Math.min(event.deltaY * (event.deltaMode ? 30 : 1), 100)) / 200), pointed(event));
  }, { passive: false });
  new ResizeObserver(draw).observe(svg);
  draw();

  return {
    zoom, show, pointed, station,
    pixelOf: (x) => X(x),
    pan: (share) => show(from + share * span, span),
    showAll: () => show(data.start, length),
    showWater(isShown) {
      traces = data.traces.filter((trace) => isShown || !trace.isWater);
      show(from, span);
    },
    highlight(callout) {
      chosen = callout;
      show(callout && (callout.x < from || callout.x > from + span) ? callout.x - span / 2 : from, span);
    },
  };
}
