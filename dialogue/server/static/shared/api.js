// Reaches our server. The token comes in the link's fragment (#token=…), which no server or proxy logs.

const token = new URLSearchParams(location.hash.slice(1)).get("token");

/** A URL with the token in it, for what cannot send a header: a WebSocket, an <audio>, a download. */
export function address(path, parameters = {}) {
  const url = new URL(path, location.href);
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  if (token) url.searchParams.set("token", token);
  return url.href;
}

/** Sends and returns JSON. A refusal throws an Error with the server's message and `status`. */
export async function call(method, path, body) {
  const headers = { "content-type": "application/json" };
  if (token) headers.authorization = `Bearer ${token}`;
  const response = await fetch(path, { method, headers, body: JSON.stringify(body) });
  const answer = await response.json().catch(() => null);
  if (!response.ok) throw Object.assign(new Error(answer?.error ?? response.statusText), { status: response.status });
  return answer;
}

/** A WebSocket that comes back by itself. JSON goes as text, and audio as ArrayBuffers. */
export class Channel {
  #socket;
  #url;
  #handlers;
  #wait = 250;
  #closed = false;

  /** handlers: onopen(), onclose(), onmessage(object), onaudio(ArrayBuffer) */
  constructor(path, parameters, handlers) {
    this.#url = address(path, parameters).replace(/^http/, "ws");
    this.#handlers = handlers;
    this.#connect();
  }

  /** Returns whether the connection was open. */
  send(message) {
    if (this.#socket.readyState !== WebSocket.OPEN) return false;
    this.#socket.send(message instanceof ArrayBuffer ? message : JSON.stringify(message));
    return true;
  }

  close() {
    this.#closed = true;
    this.#handlers = {};
    this.#socket.close();
  }

  #connect() {
    if (this.#closed) return;
    this.#socket = new WebSocket(this.#url);
    this.#socket.binaryType = "arraybuffer";
    this.#socket.onopen = () => this.#handlers.onopen?.();
    this.#socket.onmessage = ({ data }) => {
      this.#wait = 250;
      if (typeof data === "string") this.#handlers.onmessage?.(JSON.parse(data));
      else this.#handlers.onaudio?.(data);
    };
    this.#socket.onclose = () => {
      this.#handlers.onclose?.();
      setTimeout(() => this.#connect(), this.#wait);
      this.#wait = Math.min(this.#wait * 2, 3000);
    };
  }
}
