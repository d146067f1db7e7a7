// The system's own intent, query and reply, to accept or to correct.

import { byId, el } from "/static/shared/dom.js";
import { correct, desk, step } from "./desk.js";
import { choices, intentName, labeller, redraw } from "./frame.js";
import { hasDraft, rewrite, send } from "./replying.js";
import { search } from "./searching.js";

let shown;

export function showSuggestion() {
  const { suggestion, lines, waiting } = desk.view;
  if (shown === (suggestion?.id ?? null)) return; // redrawing would close the list of intents under the wizard's hand
  shown = suggestion?.id ?? null;
  if (!suggestion) return void redraw(byId("suggestion"), el("p", { class: "none" }, "参加者が話すと、システムの提案が出ます"));
  const relabel = (intent) => {
    document.activeElement.blur();
    correct(waiting, { intent });
  };
  const utterance = lines.find(({ id }) => id === waiting);
  const others = suggestion.ranking.filter((intent) => intent !== suggestion.intent).slice(0, 3);
  redraw(byId("suggestion"),
    el("h2", {}, "システムの提案　", el("small", {}, labeller({ ...suggestion, labelled_by: utterance.labelled_by === "person" ? "person" : "model" }))),
    el("div", { class: "chips" },
      intentList(suggestion.intent, relabel),
      others.map((intent) => el("button", { onclick: () => relabel(intent) }, intentName(intent)))),
    el("p", { class: "words" }, suggestion.wanted && el("small", {}, `検索：${suggestion.wanted}（${suggestion.total}件）`), suggestion.text),
    el("div", { class: "actions" },
      el("button", { onclick: edit }, "直す ", el("kbd", {}, "E")),
      el("button", { id: "accept", class: "primary", onclick: accept }, "このまま話す ", el("kbd", {}, "Enter"))));
}

function intentList(chosen, relabel) {
  const option = ([value, name]) => el("option", { value, selected: value === chosen }, name);
  const isListed = Object.values(choices.intents).some((group) => Object.hasOwn(group, chosen));
  return el("select", { id: "intent", "aria-label": "意図", onchange: (event) => relabel(event.target.value) },
    !isListed && option([chosen, chosen]),
    Object.entries(choices.intents).map(([label, group]) => el("optgroup", { label }, Object.entries(group).map(option))));
}

function accept() {
  if (desk.view.suggestion) step("accept", { suggestion: desk.view.suggestion.id });
}

function edit() {
  const { suggestion } = desk.view;
  if (!suggestion) return;
  if (suggestion.wanted) search(suggestion.query);
  rewrite(suggestion.text);
}

export const suggestionKeys = {
  Enter: () => (hasDraft() ? send() : accept()),
  KeyE: edit,
  KeyI() {
    byId("intent")?.focus();
    byId("intent")?.showPicker?.();
  },
};
