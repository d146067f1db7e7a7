// The console's left panel: what has been said, and the back-channels.

import { byId, el, fill } from "/static/shared/dom.js";
import { correct, desk, step } from "./desk.js";
import { choices, intentName, isEnter, labeller, play, redraw } from "./frame.js";

const BACKCHANNEL_KEYS = ["Z", "X", "C", "V"];
const SOURCES = { accepted: "提案どおり", corrected: "直した提案" };
let shownLines = 0;

export function showTranscript() {
  const { lines, waiting } = desk.view;
  const list = redraw(byId("lines"), lines.map((line) =>
    el("li", { class: `${line.kind} ${line.id === waiting ? "waiting" : ""}` },
      line.kind === "utterance" ? utterance(line) : [line.text, el("small", {}, SOURCES[line.source])])));
  if (lines.length !== shownLines || waiting) list.scrollTop = 1e9;
  shownLines = lines.length;
}

function utterance(line) {
  const words = line.text || (line.heard === null ? "（認識中…）" : "（聞き取れません）");
  return [
    el("button", { title: "聞き直す・書き起こしを直す", onclick: () => fix(line) }, words),
    el("small", {}, line.seconds && `♪ ${line.seconds.toFixed(1)}秒　`, line.intent && `${intentName(line.intent)}・${labeller(line)}`),
  ];
}

function fix(line) {
  if (!line) return;
  const [dialog, input] = [byId("fixing"), byId("transcript")];
  input.value = line.text;
  byId("replay").disabled = !line.seconds;
  byId("replay").onclick = () => play(`turns/${line.id}/audio`);
  byId("cancel").onclick = () => dialog.close();
  byId("fix").onclick = () => {
    dialog.close();
    document.activeElement.blur();
    correct(line.id, { text: input.value });
  };
  input.onkeydown = (event) => {
    if (!isEnter(event)) return;
    event.stopPropagation(); // or the same key would accept the old suggestion
    event.preventDefault();
    byId("fix").click();
  };
  dialog.showModal();
}

/** Not kept for later while the server is away: a late はい is worse than none. */
const backchannel = (text) => text && desk.connected && step("backchannel", { text });

new ResizeObserver(() => (byId("lines").scrollTop = 1e9)).observe(byId("lines"));

fill(byId("backchannels"), choices.backchannels.map((text, index) =>
  el("button", { onclick: () => backchannel(text) },
    text.replace(/。$/, ""), " ", BACKCHANNEL_KEYS[index] && el("kbd", {}, BACKCHANNEL_KEYS[index]))));

export const transcriptKeys = {
  KeyR: () => fix(desk.view?.lines.findLast(({ kind }) => kind === "utterance")),
  ...Object.fromEntries(BACKCHANNEL_KEYS.map((key, index) => [`Key${key}`, () => backchannel(choices.backchannels[index])])),
};
