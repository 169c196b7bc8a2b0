
// Choosing a valve, by pointer or by keyboard, and what is printed.
(() => {
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data-profile").textContent);
  const svg = byId("viewer"), panel = byId("panel"), shown = byId("chosen");
  const viewer = profileViewer(svg, data, byId("crowded"), byId("readout"));
  const valves = data.callouts.filter((each) => "rules" in each);
  const places = new Map(valves.map((valve, at) => [valve.lines[0], at]));
  let current = -1, marked = [], opener = null;

  function explanationOf(valve) {
    const id = valve.lines[0], whole = byId(`calculation-${id}`);
    const article = (whole ?? byId("unlisted").content.firstElementChild).cloneNode(true);
    article.removeAttribute("id");
    if (!whole) {
      article.querySelector("h3").textContent = valve.hint;
      article.querySelector("b").textContent = valve.rules;
      article.querySelector("code").textContent = `--valve ${id}`;
    }
    return article;
  }

  function choose(at) {
    const valve = valves[at], id = valve?.lines[0];
    current = valve ? at : -1;
    for (const element of marked) element.classList.remove("chosen");
    const rows = valve ? [...document.querySelectorAll(`td [data-valve="${id}"]`)].map((b) => b.closest("tr")) : [];
    marked = [...rows, byId(`calculation-${id}`)].filter(Boolean);
    for (const element of marked) element.classList.add("chosen");
    shown.replaceChildren(...(valve ? [explanationOf(valve)] : []));
    byId("announcement").textContent = valve?.hint ?? "";
    panel.classList.toggle("open", Boolean(valve));
    panel.scrollTop = 0;
    viewer.highlight(valve ?? null);
  }

  const actions = {
    zoom_in: () => viewer.zoom(2),
    zoom_out: () => viewer.zoom(0.5),
    whole_line: viewer.showAll,
    left: () => viewer.pan(-0.2),
    right: () => viewer.pan(0.2),
    next: () => choose((current + 1) % valves.length),
    previous: () => choose((Math.max(current, 0) + valves.length - 1) % valves.length),
    read: () => shown.focus(),
    print: () => window.print(),
    close() {
      const hadFocus = panel.contains(document.activeElement);
      choose(-1);
      if (hadFocus) (opener ?? svg).focus();
    },
  };
  const keys = {
    "+": "zoom_in", "=": "zoom_in", ArrowUp: "zoom_in", "-": "zoom_out", ArrowDown: "zoom_out",
    0: "whole_line", Home: "whole_line", ArrowLeft: "left", ArrowRight: "right",
    n: "next", N: "next", p: "previous", P: "previous", Enter: "read",
  };

  document.addEventListener("click", (event) => {
    const action = event.target.closest("[data-action]");
    const valve = event.target.closest("[data-valve]")
      ?? event.target.closest("#schedule tbody tr")?.querySelector("[data-valve]");
    if (action) actions[action.dataset.action]?.();
    else if (valve && places.has(valve.dataset.valve)) {
      opener = svg.contains(valve) ? svg : valve;
      choose(places.get(valve.dataset.valve));
      if (event.detail === 0) shown.focus(); // by keyboard: the panel is many stops away
    }
  });
  svg.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    opener = svg;
    actions[keys[event.key]]();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") actions.close();
  });
  byId("water-levels")?.addEventListener("change", (event) => viewer.showWater(event.target.checked));
  byId("print-which")?.addEventListener("change", (event) => {
    document.body.dataset.print = event.target.value;
  });
})();
