// Adds, relabels and removes the user's own examples.

import { call } from "../shared/api.js";
import { byId, el, fill } from "../shared/dom.js";

const PATH = "api/examples";

export class Teaching {
  #form = byId("teach");
  #groups;

  /** `groups` holds, under each heading, the intents with their Japanese names. */
  constructor(groups) {
    this.#groups = groups;
    byId("teaching").hidden = false;
    fill(this.#form.elements.intent, this.#options());
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      const { text, intent, genre, reply } = Object.fromEntries(new FormData(this.#form));
      const example = { text, intent, query: genre.trim() ? { genre: genre.trim() } : null, reply };
      this.#change("追加しました。次の発話から使います。", "POST", PATH, example);
    });
  }

  /** Fills the form with the last turn, to be corrected. */
  propose(turn) {
    if (this.#form.contains(document.activeElement)) return;
    this.#form.reset();
    this.#form.elements.text.value = turn.heard;
    this.#form.elements.intent.value = turn.intent;
    byId("taught").value = "";
  }

  async refresh() {
    const listed = await call("GET", PATH).catch(() => null);
    if (!listed) return;
    const { total, examples } = listed;
    byId("own-count").textContent = total > examples.length ? `${total}件のうち新しい${examples.length}件` : `${total}件`;
    fill(byId("own"), examples.map((example) => this.#row(example)));
  }

  #row({ id, text, intent, query, reply }) {
    const path = `${PATH}/${encodeURIComponent(id)}`;
    const relabel = ({ target }) => this.#change("意図を変更しました。", "PATCH", path, { intent: target.value });
    return el(
      "li",
      {},
      el("span", { class: "words" }, text, query && el("small", {}, JSON.stringify(query)), reply && el("small", {}, reply)),
      el("select", { "aria-label": "意図", onchange: relabel }, this.#options(intent)),
      el("button", { onclick: () => this.#change("削除しました。", "DELETE", path) }, "削除"),
    );
  }

  #options(chosen) {
    const option = ([value, label]) => el("option", { value, selected: value === chosen }, label);
    const groups = Object.entries(this.#groups);
    const unlisted = chosen && !groups.some(([, intents]) => chosen in intents);
    return [
      unlisted && option([chosen, chosen]),
      groups.map(([label, intents]) => el("optgroup", { label }, Object.entries(intents).map(option))),
    ];
  }

  async #change(done, ...request) {
    byId("taught").value = await call(...request).then(
      () => done,
      (error) => `保存できませんでした（${error.message}）`,
    );
    await this.refresh();
  }
}
