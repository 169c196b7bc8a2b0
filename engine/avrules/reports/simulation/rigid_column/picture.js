// Water and air along the profile. The slider calls `draw`. The page gives `section` and `data`.
const svg = section.querySelector("svg.run");
const box = { left: 64, right: 975, top: 34, bottom: 290 };
const MOST_NAMED = 30; // valves; more would hide one another

function add(name, attributes, text = "", parent = svg) {
  const element = parent.appendChild(document.createElementNS(svg.namespaceURI, name));
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return element;
}

function scale(values, from, to, count) {
  let [low, high] = values.reduce(([a, b], each) => [Math.min(a, each), Math.max(b, each)], [Infinity, -Infinity]);
  if (high - low < 1) [low, high] = [low - 0.5, high + 0.5];
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= rough * 0.999);
  const ticks = [];
  for (let at = Math.ceil(low / step); at * step <= high; at++) ticks.push(Number((at * step).toPrecision(12)));
  return { ticks, of: (value) => from + ((value - low) / (high - low)) * (to - from) };
}

const x = scale(data.x, box.left, box.right, 10);
const y = scale(data.y, box.bottom, box.top, 6);
const written = (value) => String(value).replace(".", data.mark);
for (const tick of x.ticks) {
  add("path", { d: `M${x.of(tick)} ${box.top - 20}V${box.bottom + 28}`, stroke: "#e3e6ea" });
  add("text", { x: x.of(tick), y: 334, "text-anchor": "middle", fill: "#5c6670" }, written(tick));
}
for (const tick of y.ticks) {
  add("path", { d: `M${box.left - 14} ${y.of(tick)}H${box.right + 14}`, stroke: "#e3e6ea" });
  add("text", { x: box.left - 18, y: y.of(tick) + 4, "text-anchor": "end", fill: "#5c6670" }, written(tick));
}
add("text", { x: box.left - 18, y: 334, "text-anchor": "end", fill: "#5c6670" }, data.unit);

function firstPast(along) {
  let [low, high] = [1, data.along.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (data.along[middle] > along) high = middle;
    else low = middle + 1;
  }
  return low;
}

const point = (at) => `${x.of(data.x[at]).toFixed(1)} ${y.of(data.y[at]).toFixed(1)}`;

function between(along) {
  const at = firstPast(along);
  const share = (along - data.along[at - 1]) / (data.along[at] - data.along[at - 1] || 1);
  const mixed = (values) => values[at - 1] + share * (values[at] - values[at - 1]);
  return `${x.of(mixed(data.x)).toFixed(1)} ${y.of(mixed(data.y)).toFixed(1)}`;
}

function stretch([start, end]) {
  const points = [between(start)];
  for (let at = firstPast(start); data.along[at] < end; at++) points.push(point(at));
  return `M${points.join("L")}L${between(end)}`;
}

const pipe = { d: `M${data.x.map((_, at) => point(at)).join("L")}`, fill: "none", "stroke-linejoin": "round" };
add("path", { ...pipe, stroke: "#5c6670", "stroke-width": 8 });
add("path", { ...pipe, stroke: "#fff", "stroke-width": 6 });
const water = add("path", { ...pipe, class: "water", stroke: "#0b4f9e", "stroke-width": 7 });

const named = []; // where the labels so far stand
for (const [id, chainage, level, isDrain] of data.valves) {
  const [left, top, way] = [x.of(chainage), y.of(level), isDrain ? 1 : -1];
  const mark = add("path", { d: `M${left} ${top + 16 * way}l4.5 ${-8 * way}h-9z`, fill: "#fff", stroke: "#1a1a1a" });
  add("title", {}, id, mark);
  const at = top + (isDrain ? 28 : -20);
  if (data.valves.length <= MOST_NAMED && !named.some(([a, b]) => Math.abs(a - left) < 36 && Math.abs(b - at) < 12)) {
    named.push([left, at]);
    add("text", { x: left, y: at, "text-anchor": "middle", "font-size": 11 }, id);
  }
}

function draw(picture) {
  water.setAttribute("d", picture.columns.map(stretch).join(""));
}
