// The console's state: the server's latest view, and what the wizard has chosen in it.

import { deliver, newToken } from "/static/shared/outbox.js";
import { attempt } from "./frame.js";

export const desk = {
  participant: null,
  connected: false,
  view: null,
  chosen: null, // the id of a shop
  onChange: null,

  get shop() {
    return this.view.shops.find(({ id }) => id === this.chosen) ?? this.view.shops[0];
  },

  receive(view) {
    if (JSON.stringify(view.search) !== JSON.stringify(this.view?.search)) this.chosen = view.search?.focus;
    if (view.suggestion?.id !== this.view?.suggestion?.id && view.shops.some(({ id }) => id === view.suggestion?.focus)) {
      this.chosen = view.suggestion.focus;
    }
    this.view = view;
    this.onChange();
  },

  choose(id) {
    this.chosen = id;
    this.onChange();
  },
};

/** Resolves to whether the server has stored the step. */
export async function step(name, body, withToken = true) {
  if (!desk.view?.task) return false;
  const named = { ...body, card: desk.view.card, ...(withToken && { token: newToken() }) };
  return attempt(() => deliver("POST", `participants/${desk.participant}/${name}`, named));
}

export const correct = (id, changes) => attempt(() => deliver("PATCH", `turns/${id}`, changes));
