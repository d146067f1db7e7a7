// An AudioWorklet: turns the microphone's samples, at whatever rate, into 32 ms pieces of 16-bit audio at 16 kHz.
// It resamples by itself because Firefox will not join a microphone to an AudioContext of another rate.

const RATE = 16000;
const PIECE = 512;
const STEP = sampleRate / RATE;
const REACH = Math.ceil(8 * STEP); // of the low-pass filter, each way
const CUTOFF = 0.45 / Math.max(STEP, 1);

function weight(distance) {
  const angle = 2 * Math.PI * CUTOFF * distance;
  const window = 0.5 + 0.5 * Math.cos((Math.PI * distance) / (REACH + 1));
  return 2 * CUTOFF * (angle ? Math.sin(angle) / angle : 1) * window;
}

class Capture extends AudioWorkletProcessor {
  waiting = new Array(REACH).fill(0);
  position = REACH;
  piece = new Int16Array(PIECE);
  filled = 0;

  process([[samples]]) {
    this.waiting.push(...(samples ?? []));
    for (; this.position + REACH < this.waiting.length; this.position += STEP) {
      const centre = Math.floor(this.position);
      let sum = 0;
      for (let at = centre - REACH; at <= centre + REACH; at++) sum += this.waiting[at] * weight(at - this.position);
      this.emit(sum);
    }
    const used = Math.floor(this.position) - REACH;
    this.waiting.splice(0, used);
    this.position -= used;
    return true;
  }

  emit(sample) {
    this.piece[this.filled++] = Math.max(-1, Math.min(1, sample)) * 32767;
    if (this.filled < PIECE) return;
    this.port.postMessage(this.piece.buffer);
    this.filled = 0;
  }
}

registerProcessor("capture", Capture);
