// The head and the voids on the profile, and a cursor on each history. The slider calls `draw`.
// The page gives `section` and `data`.
const COLOUR = "#e0218a";

function add(parent, name, attributes) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, name));
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

// The position of a value, on a scale that is two values and then their two positions.
const position = ([low, high, from, to], value) => (from + ((value - low) / (high - low)) * (to - from)).toFixed(1);

const pen = { class: "screen", fill: "none", stroke: COLOUR };
const profile = add(section.querySelector("svg.envelopes"), "g", pen);
const voids = add(profile, "g", { class: "voids", fill: "#fff", "fill-opacity": 0.7, "stroke-width": 0.8 });
const head = add(profile, "path", { class: "head", "stroke-width": 1.8 });
const cursors = add(section.querySelector("svg.histories"), "path", pen);
const siteX = data.chainage.map((chainage) => position(data.profile.x, chainage));

function draw(picture) {
  const points = picture.head.map((level, site) => `${siteX[site]} ${position(data.profile.y, level)}`);
  head.setAttribute("d", `M${points.join("L")}`);
  voids.replaceChildren();
  for (const [site, share] of picture.voids) {
    const cy = position(data.profile.y, data.elevation[site]);
    add(voids, "circle", { cx: siteX[site], cy, r: 1 + 7 * Math.sqrt(share) });
  }
  const lines = data.histories.map(({ x, y: [, , bottom, top] }) => `M${position(x, picture.time)} ${bottom}V${top}`);
  cursors.setAttribute("d", lines.join(""));
}
