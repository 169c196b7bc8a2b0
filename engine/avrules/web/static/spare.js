// The work lives in the server's memory, and closing its window gives no warning. So the page keeps a spare copy of
// the saved zip file, and offers it once the server has gone.

import { button, h } from "./dom.js";
import { app, ask, fileFrom, saveFile, say } from "./store.js";

const PAUSE = 1000; // ms after a change
const HEARTBEAT = 5000; // ms
const MOST_BYTES = 20e6; // more would take the server too long to pack after every change
let spare = null; // the file, and the revision of the work that it holds
let timer;

export function keepSpare() {
  const { revision, saved } = app.state;
  clearTimeout(timer);
  if (!saved.isUnsaved || saved.bytes > MOST_BYTES) return;
  timer = setTimeout(async () => {
    const file = await fileFrom("saved", { spare: "yes" }).catch(() => null);
    if (file) spare = { file, revision };
  }, PAUSE);
}

export function lostView() {
  const { revision, saved } = app.state;
  const isOffered = spare && saved.isUnsaved;
  function save() {
    saveFile(spare.file);
    spare.isTaken = true;
  }
  return h(
    "div.failed",
    {},
    h("p", {}, say("lost"), isOffered && ` ${say(spare.revision === revision ? "spare" : "spare_is_older")}`),
    isOffered && button(say("save_work"), save, { id: "save-spare" }),
  );
}

setInterval(async () => {
  const wasLost = app.isLost;
  await ask("analyses").catch(() => {});
  if (app.isLost !== wasLost) app.render();
}, HEARTBEAT);

addEventListener("beforeunload", (event) => {
  if (app.isLost && spare && app.state.saved.isUnsaved && !spare.isTaken) event.preventDefault();
});
