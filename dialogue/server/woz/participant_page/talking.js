import { byId } from "/static/shared/dom.js";
import { openMicrophone } from "/static/shared/microphone.js";

const TAIL_MS = 300; // people let go of the button before the last syllable is out

/** The talk button and the hands-free switch. Sound leaves the page only while one of them is on. */
export function setUpTalking(channel, player, notify) {
  const [button, handsFree] = [byId("hold"), byId("handsfree")];
  let microphone = null;
  let held = false;
  let tail = null;

  function show() {
    button.classList.toggle("listening", held || handsFree.checked);
    button.textContent = held || handsFree.checked ? "お話しください" : "押しながら話す";
  }

  function hear(pcm, level) {
    if (held || tail || handsFree.checked) channel.send(pcm);
    button.style.setProperty("--level", level);
  }

  function close() {
    microphone?.then((open) => open?.close());
    microphone = null;
    held = handsFree.checked = false;
    show();
  }

  function fail() {
    close();
    const advice = isSecureContext ? "ブラウザの設定を確かめるか、" : "この接続では使えないので、";
    notify(`マイクを使えません。${advice}文字で入力してください。`);
  }

  function open() {
    microphone ??= openMicrophone(hear, fail).catch(fail);
  }

  function press() {
    if (held) return;
    clearTimeout(tail);
    [held, tail] = [true, null];
    open();
    player.stop();
    channel.send("press");
    show();
  }

  function release() {
    if (!held) return;
    held = false;
    tail = setTimeout(() => {
      tail = null;
      channel.send("release");
    }, TAIL_MS);
    show();
  }

  button.onpointerdown = (event) => {
    button.setPointerCapture(event.pointerId);
    press();
  };
  button.onpointerup = button.onpointercancel = release;
  button.oncontextmenu = (event) => event.preventDefault();
  addEventListener("blur", release);
  addEventListener("keyup", (event) => event.code === "Space" && release());
  addEventListener("keydown", (event) => {
    if (event.code !== "Space" || byId("talk").hidden || ![document.body, button].includes(event.target)) return;
    event.preventDefault();
    press();
  });
  handsFree.onchange = () => {
    if (handsFree.checked) open();
    else channel.send("release");
    show();
  };
  return { close };
}
