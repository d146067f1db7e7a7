import { byId, el } from "/static/shared/dom.js";
import { attempt, redraw } from "./frame.js";

const AROUND = 100; // turns listed on each side of the present one

/** A list of turns to work through. Its order stays as it was loaded, so that nothing moves under the hand. */
export class Worklist {
  turns = [];
  #place = -1;
  #hooks;

  /** hooks: isDone(turn), badge(turn), and open(turn), which may be asynchronous. */
  constructor(hooks) {
    this.#hooks = hooks;
  }

  get turn() {
    return this.turns[this.#place];
  }

  load(turns) {
    this.turns = turns;
    byId("work").hidden = !turns.length;
    byId("empty").hidden = turns.length > 0;
    this.go(Math.max(0, turns.findIndex((turn) => !this.#hooks.isDone(turn))));
  }

  go(place) {
    this.#place = Math.max(0, Math.min(place, this.turns.length - 1));
    this.show();
    if (this.turn) attempt(() => this.#hooks.open(this.turn));
  }

  move(by) {
    this.go(this.#place + by);
  }

  show() {
    const { isDone, badge } = this.#hooks;
    const first = Math.max(0, this.#place - AROUND);
    byId("progress").textContent = `${this.turns.filter(isDone).length} / ${this.turns.length} 件 済み`;
    redraw(byId("list"), this.turns.slice(first, this.#place + AROUND).map((turn, index) =>
      el("li", {}, el("button", { "aria-pressed": String(turn === this.turn), onclick: () => this.go(first + index) },
        el("span", { class: "text" }, turn.text || "（言葉なし）"),
        el("span", { class: `badge ${isDone(turn) ? "good" : ""}` }, badge(turn))))));
    byId("list").querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" });
  }

  get keys() {
    return { ArrowDown: () => this.move(1), ArrowUp: () => this.move(-1) };
  }
}
