// The left-hand panel: the code, the form made from its parameters, the catalogues and the title block.

import { faultView } from "./blocks.js";
import { button, byId, checkbox, fold, h, labelled, select, textInput } from "./dom.js";
import { app, change, chooseFiles, look, say } from "./store.js";

let search = "";
const isOpen = { main: true, unlock: true, code: false, other: false }; // a closed group's fields are not built

// `field` is as the server describes a parameter. An empty value is the default.
export function fieldView(field, id, oncommit) {
  const { name, title, description, unit, choices, value, hint, remark, isNeeded, isOdd } = field;
  const attributes = { id, "aria-invalid": id in app.faults, "aria-describedby": `${id}-about` };
  const defaultLabel = choices.find(([each]) => each === field.default)?.[1];
  const offered = choices.some(([each]) => each === value) || !value ? choices : [...choices, [value, value]];
  const control = choices.length
    ? select(
        [["", defaultLabel ? say("by_default", { value: defaultLabel }) : "–"], ...offered],
        value,
        oncommit,
        attributes,
      )
    : textInput(value, oncommit, { ...attributes, placeholder: field.default });
  return h(
    "div.field",
    { id: `${id}-field`, class: isOdd ? "odd" : isNeeded ? "needed" : value ? "given" : "" },
    h("label", { for: id }, title),
    h("div.control", {}, control, unit && h("span.unit", {}, unit)),
    faultView(id),
    h(
      "div.about",
      { id: `${id}-about` },
      remark && h("p.remark", {}, remark),
      hint && h("p", {}, hint),
      h("p.more", {}, description, " ", h("code", {}, name)),
    ),
  );
}

export function parameterView(field, prefix = "parameter") {
  const id = `${prefix}-${field.name}`;
  return fieldView(field, id, (value) => change("set_parameter", { name: field.name, value }, id));
}

export function focusParameter(name) {
  search = "";
  isOpen[app.state.form.groups.find((group) => group.fields.some((field) => field.name === name))?.key] = true;
  look({ side: "inputs" });
  byId("inputs-too")?.setAttribute("open", ""); // the form is folded away under a question about the file
  const input = byId(`parameter-${name}`);
  input?.closest("details")?.setAttribute("open", "");
  input?.focus();
}

function formView({ groups, foreign }) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const isFound = (field) => plain(`${field.name} ${field.title} ${field.description}`).includes(plain(search));
  const found = groups.flatMap((group) => group.fields).filter(isFound);
  function oninput(event) {
    search = event.target.value;
    app.render();
  }
  function groupView({ key, title, fields }) {
    function ontoggle(event) {
      if (event.target.open === isOpen[key]) return;
      isOpen[key] = event.target.open;
      app.render();
    }
    return fold(
      [title, h("span.count", {}, fields.length)],
      { id: `group-${key}`, open: isOpen[key], ontoggle },
      isOpen[key] && fields.map((field) => parameterView(field)),
    );
  }
  return h(
    "div",
    { id: "form" },
    h("input", {
      id: "search",
      type: "search",
      value: search,
      placeholder: say("search"),
      "aria-label": say("search"),
      oninput,
    }),
    search ? found.map((field) => parameterView(field)) : groups.map(groupView),
    search && !found.length && h("p.empty", {}, say("nothing_found")),
    foreign.length > 0 &&
      fold(
        say("foreign"),
        { id: "group-foreign", open: true },
        foreign.map(({ name, value }) =>
          removable(`${name} = ${value}`, () => change("set_parameter", { name, value: "" })),
        ),
      ),
  );
}

export function removable(text, onremove) {
  return h(
    "div.removable",
    {},
    h("span", {}, text),
    button("×", onremove, { class: "quiet", "aria-label": `${say("remove")}: ${text}` }),
  );
}

function filesView() {
  const { catalogs, builtinCatalogs, files } = app.state;
  const remove = (name) => removable(name, () => change("remove_file", { name }));
  const unused = builtinCatalogs.filter((name) => !catalogs.includes(name)).map((name) => [name, name]);
  const others = files.filter((name) => !catalogs.includes(name));
  return [
    fold(
      [say("catalogues"), catalogs.length > 0 && h("span.count", {}, catalogs.length)],
      { id: "group-catalogues" },
      catalogs.length ? catalogs.map(remove) : h("p.note", {}, say("no_catalogue")),
      h(
        "div.row",
        {},
        button(say("open"), () => chooseFiles("catalog", ".yaml,.yml,.csv"), { id: "add-catalogue" }),
        select([["", say("built_in")], ...unused], "", (name) => name && change("add_catalog", { name }), {
          "aria-label": say("built_in"),
        }),
      ),
    ),
    others.length > 0 &&
      fold([say("files"), h("span.count", {}, others.length)], { id: "group-files" }, others.map(remove)),
  ];
}

export function rulesetChoice() {
  const { ruleset, rulesets } = app.state;
  function onchoose(name) {
    look({ selection: null });
    change("choose_ruleset", { name });
  }
  return labelled(say("code"), select(Object.entries(rulesets), ruleset, onchoose, { id: "ruleset" }));
}

export function inputsView() {
  const { form, asBuilt, titleFields } = app.state;
  return h(
    "div.scrolls",
    { id: "inputs" },
    rulesetChoice(),
    checkbox(say("as_built"), asBuilt, (value) => change("set_as_built", { value }), { id: "as-built" }),
    form && formView(form),
    fold(
      say("title_block"),
      { id: "group-title" },
      titleFields.map(({ name, title, value }) =>
        labelled(
          title,
          textInput(value, (value) => change("set_title", { name, value }), { id: `title-${name}` }),
        ),
      ),
    ),
    filesView(),
  );
}
