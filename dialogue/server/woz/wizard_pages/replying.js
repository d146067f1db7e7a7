// The console's reply panel: phrase buttons, facts, and the draft that they build.

import { call } from "/static/shared/api.js";
import { byId, el } from "/static/shared/dom.js";
import { desk, step } from "./desk.js";
import { isEnter, redraw } from "./frame.js";

const FACTS = {
  name: "", distance: "", hours: "", spaces: "台", fee: "", budget: "円", menu: "", phone: "", address: "",
}; // each with its unit
const draft = byId("draft");
let steps = []; // the draft before each insertion, and the phrase that was inserted
let offered = [];
let memory = null;

export const hasDraft = () => Boolean(draft.value.trim());

export function showReplying() {
  if (!memory) draft.value = sessionStorage.getItem((memory = `draft ${desk.participant}`)) ?? "";
  sessionStorage.setItem(memory, draft.value);
  const { view, shop } = desk;
  const words = (shop ?? view).phrases;
  const last = steps.findLast(({ phrase }) => phrase !== undefined)?.phrase;
  offered = (view.after[last] ?? view.first)
    .filter((phrase) => words[phrase] && phrase !== last)
    .map((phrase) => ({ phrase, text: words[phrase] }));
  redraw(byId("phrases"), offered.map(({ phrase, text }, place) =>
    el("button", { onclick: () => insert(text, phrase) }, place < 9 && el("kbd", {}, place + 1), text)));
  const facts = Object.entries(FACTS).filter(([slot]) => shop?.facts[slot]).map(([slot, unit]) => shop.facts[slot] + unit);
  redraw(byId("facts"), shop
    ? facts.map((fact) => el("button", { onclick: () => insert(fact) }, fact))
    : el("small", {}, "選んだ店の情報は、ここから入れられます"));
  for (const name of ["send", "clear"]) byId(name).disabled = !hasDraft() || draft.readOnly;
  byId("undo").disabled = !steps.length || draft.readOnly;
  document.body.classList.toggle("drafting", hasDraft());
}

export function insert(text, phrase) {
  if (draft.readOnly || !desk.view.task) return;
  steps.push({ before: draft.value, phrase });
  if (document.activeElement === draft) draft.setRangeText(text, draft.selectionStart, draft.selectionEnd, "end");
  else draft.value += text;
  draft.scrollTop = 1e9;
  byId("phrases").scrollTop = 0;
  call("POST", `participants/${desk.participant}/rehearse`, { text: draft.value }).catch(() => {}); // only saves time
  showReplying();
}

export function rewrite(text) {
  if (draft.readOnly) return;
  steps.push({ before: draft.value });
  draft.value = text;
  draft.focus();
  showReplying();
}

function undo() {
  if (steps.length && !draft.readOnly) draft.value = steps.pop().before;
  showReplying();
}

function clear() {
  [draft.value, steps] = ["", []];
  showReplying();
}

export async function send() {
  if (!hasDraft() || draft.readOnly) return;
  draft.readOnly = true; // the words stay until they have been stored
  draft.blur();
  showReplying();
  const stored = await step("reply", { text: draft.value, shop: desk.shop?.id });
  draft.readOnly = false;
  if (stored) clear();
  else showReplying();
}

byId("send").onclick = send;
byId("undo").onclick = undo;
byId("clear").onclick = clear;
draft.oninput = () => (draft.value ? showReplying() : clear());
draft.onkeydown = (event) => {
  if (!isEnter(event)) return;
  event.preventDefault();
  send();
};

const pick = (place) => () => offered[place] && insert(offered[place].text, offered[place].phrase);
export const replyKeys = {
  KeyT: () => draft.focus(),
  Backspace: undo,
  ...Object.fromEntries(Array.from({ length: 9 }, (_, place) => [`Digit${place + 1}`, pick(place)])),
};
