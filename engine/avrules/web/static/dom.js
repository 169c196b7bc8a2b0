// Views are functions that build elements. `patch` brings the page into line with them, and leaves alone whatever
// has not changed: the focus, a half-typed value, an open list. Text is only ever set as text.

const SVG = "http://www.w3.org/2000/svg";
const SVG_TAGS = new Set(["svg", "use", "path", "text"]);

// h("button.quiet", { onclick, disabled: true }, "Text", [more]). Children that are false or empty are left out.
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = SVG_TAGS.has(tag) ? document.createElementNS(SVG, tag) : document.createElement(tag);
  element.handlers = {};
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.handlers[name] = element[name] = value;
    else if (name === "class") classes.push(value);
    else if (name.startsWith("aria-") && value !== undefined) element.setAttribute(name, value);
    else if (value || value === 0 || value === "") element.setAttribute(name, value === true ? "" : value);
  }
  if (classes.some(Boolean)) element.setAttribute("class", classes.filter(Boolean).join(" "));
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

function patchAttributes(old, fresh) {
  const isUsers = (name) => name === "open"; // a list or a dialog stays as it was left
  const hasNewValue = old.getAttribute("value") !== fresh.getAttribute("value");
  const wasRefused = old.ariaInvalid === "true" && fresh.ariaInvalid !== "true"; // so its text was never taken
  for (const { name } of [...old.attributes])
    if (!fresh.hasAttribute(name) && !isUsers(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value && !isUsers(name)) old.setAttribute(name, value);
  }
  if (old.localName === "input" && (hasNewValue || wasRefused)) old.value = fresh.value;
  if (old.localName === "input") old.checked = fresh.checked;
  for (const name in { ...old.handlers, ...fresh.handlers }) old[name] = fresh.handlers[name] ?? null;
  old.handlers = fresh.handlers;
}

// An element with `data-own` keeps its children, which other code draws.
export function patch(parent, children) {
  const ids = new Set(children.map((child) => child.id));
  for (const old of [...parent.children]) if (old.id && !ids.has(old.id)) old.remove();
  const byId = new Map([...parent.children].map((old) => [old.id, old]));
  let next = parent.firstChild;
  for (const fresh of children) {
    while (fresh.id && byId.has(fresh.id) && next && !next.id) next = removed(next);
    const old = fresh.id ? byId.get(fresh.id) : next && !next.id ? next : null;
    if (!old || old.nodeName !== fresh.nodeName) {
      parent.insertBefore(fresh, next);
      if (old && old === next) next = removed(old);
      else old?.remove();
      continue;
    }
    if (old === next) next = next.nextSibling;
    else parent.insertBefore(old, next);
    if (old.nodeType === Node.TEXT_NODE) {
      if (old.data !== fresh.data) old.data = fresh.data;
    } else if (!old.hasAttribute("data-own")) {
      const chosen = fresh.value;
      patchAttributes(old, fresh);
      patch(old, [...fresh.childNodes]);
      if (old.localName === "select" && old.value !== chosen) old.value = chosen;
    }
  }
  while (next) next = removed(next);
}

function removed(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

export const byId = (id) => document.getElementById(id);

export function button(label, onclick, attributes) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

// `options` are pairs of a value and its label.
export function select(options, chosen, onchoose, attributes) {
  return h(
    "select",
    { onchange: (event) => onchoose(event.target.value), ...attributes },
    options.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

export function checkbox(label, checked, ontick, attributes) {
  return h(
    "label.tick",
    {},
    h("input", { type: "checkbox", checked, onchange: (event) => ontick(event.target.checked), ...attributes }),
    label,
  );
}

// It reports its text on Enter, or on being left.
export function textInput(value, oncommit, attributes) {
  const onchange = (event) => oncommit(event.target.value);
  return h("input", { type: "text", value, autocomplete: "off", spellcheck: "false", onchange, ...attributes });
}

export const labelled = (label, control) => h("label.labelled", {}, h("span", {}, label), control);

export function fold(title, attributes, ...children) {
  return h("details", attributes, h("summary", {}, title), children);
}

export function symbol(name, number) {
  return h(
    "svg.symbol",
    { viewBox: "-2.5 -2.5 5 5", "aria-hidden": true },
    h("use", { href: `#symbol-${name}` }),
    number && h("text.key", { class: name, y: 0.8 }, number),
  );
}
