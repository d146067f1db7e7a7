import { call } from "./api.js";

const AGAIN_MS = 700;
let queue = Promise.resolve();

/** Names a request, so that the server carries it out once however often it arrives. */
export const newToken = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** Like `call`, but in order, and again until the server has answered. Only for requests that are safe to repeat. */
export function deliver(method, path, body) {
  const delivered = queue.then(async () => {
    for (;;) {
      try {
        return await call(method, path, body);
      } catch (error) {
        if (error.status <= 500) throw error;
        await new Promise((resume) => setTimeout(resume, AGAIN_MS));
      }
    }
  });
  queue = delivered.catch(() => {});
  return delivered;
}
