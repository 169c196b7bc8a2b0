// The server's state, the little that the page remembers of its own, and the requests that change them.

const REMEMBERED = "avrules" + location.pathname;

export const app = {
  state: null, // as the server last sent it
  view: {
    // it outlives a reload
    tab: "findings",
    side: "inputs",
    selection: null,
    range: null,
    showsWater: true,
    kind: "verify",
    choices: {},
    outcome: null,
    draft: null,
    ...JSON.parse(sessionStorage.getItem(REMEMBERED) ?? "{}"),
  },
  inspected: null, // what the server says of the selection
  faults: {}, // of the fields whose values were refused, by their ids
  toast: null,
  pending: 0,
  isLost: false, // the server does not answer
  render() {},
  afterChange() {},
  onPick: () => false, // is offered each click on the profile, and says whether it took it
};

export const say = (key, values = {}) => app.state.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);

export function remember(changes) {
  Object.assign(app.view, changes);
  sessionStorage.setItem(REMEMBERED, JSON.stringify(app.view));
}

export function look(changes) {
  remember(changes);
  app.render();
}

let toastTimer;

function setToast(text, isError = false) {
  app.toast = text ? { text, isError } : null;
  clearTimeout(toastTimer);
  if (text && !isError) toastTimer = setTimeout(() => tell(""), 9000);
}

export function tell(text, isError) {
  setToast(text, isError);
  app.render();
}

export function problemText({ file, line, cause, remedy }) {
  const place = file ? `${file}${line ? `:${line}` : ""}: ` : "";
  return `${place}${cause}. ${remedy}`.trim();
}

async function fetched(path, body) {
  let response = null;
  try {
    const sent = body instanceof Blob ? body : JSON.stringify(body);
    response = await fetch(`api/${path}`, body === undefined ? {} : { method: "POST", body: sent });
  } finally {
    app.isLost = !response || response.status === 403;
  }
  if (!response.ok) throw new Error(problemText((await response.json()).problem));
  return response;
}

export const ask = async (path, body) => (await fetched(path, body)).json();

// Shows that the page is busy, and any fault: beside `field` if one is named. Gives whether the work succeeded.
export async function attempt(work, field) {
  app.pending++;
  document.body.classList.add("busy");
  try {
    await work();
    delete app.faults[field];
    return true;
  } catch (error) {
    if (field && !app.isLost) app.faults[field] = error.message;
    else if (!app.isLost) setToast(error.message, true);
    return false;
  } finally {
    document.body.classList.toggle("busy", --app.pending > 0);
    app.render();
  }
}

let queue = Promise.resolve(); // changes are sent one at a time, in the order in which they were made

export function send(path, body, field) {
  const earlier = queue;
  const { selection } = app.view;
  queue = attempt(async () => {
    await earlier;
    app.state = await ask(path, body);
    if (app.state.selected && app.view.selection === selection) remember({ selection: { key: app.state.selected } });
    setToast(app.state.notice);
    if (app.view.selection || app.view.side === "rules") app.render(); // the profile need not wait for its panels
    await app.afterChange();
  }, field);
  return queue;
}

export const settled = () => queue;

export const change = (name, fields = {}, field) => send(`change/${name}`, fields, field);

export async function upload(files, role = "") {
  const isYaml = (file) => /\.ya?ml$/i.test(file.name); // first, since a ruleset may name a table as its catalogue
  for (const file of [...files].sort((a, b) => isYaml(b) - isYaml(a))) {
    if (file.size > app.state.maxBytes) return tell(say("too_large", { file: file.name }), true);
    remember({ selection: null, range: null });
    if (!(await send(`upload?${new URLSearchParams({ name: file.name, role })}`, file))) return;
  }
}

export function chooseFiles(role = "", accept = "") {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, accept });
  input.onchange = () => upload(input.files, role);
  input.click();
}

export async function fileFrom(path, query) {
  const response = await fetched(`${path}?${new URLSearchParams(query)}`);
  const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  return new File([await response.blob()], name, { type: "application/octet-stream" });
}

export function saveFile(file) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export function download(path, query) {
  return attempt(async () => {
    await settled();
    saveFile(await fileFrom(path, query));
    if (path === "saved" && !query.name) app.state.saved.isUnsaved = false;
  });
}

// Select an item ({ key }) or a spot ({ chainage }); or nothing.
export function choose(selection) {
  remember({ selection });
  app.faults = {};
  return attempt(inspect, "selection");
}

export async function inspect() {
  const selection = app.view.selection;
  try {
    const found = selection && !app.state.problem ? await ask("inspect", selection) : null;
    if (selection === app.view.selection) app.inspected = found;
  } catch (error) {
    app.inspected = null;
    remember({ selection: null });
    throw error;
  }
}
