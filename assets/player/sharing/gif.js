/** Writes an animated GIF (GIF89a), with a palette for each frame. */

const COLOURS = 256;
const LAST_CODE = 4095;

export class Gif {
  constructor() {
    /** @type {Uint8Array<ArrayBuffer>[]} */
    this.parts = [];
  }

  /**
   * @param {ImageData} image  The same size for every frame.
   * @param {number} milliseconds  How long it stays.
   */
  add({ data, width, height }, milliseconds) {
    const size = [...word(width), ...word(height)];
    if (!this.parts.length) {
      const loop = [0x21, 0xff, 11, ...ascii("NETSCAPE2.0"), 3, 1, 0, 0, 0];
      this.parts.push(new Uint8Array([...ascii("GIF89a"), ...size, 0x70, 0, 0, ...loop]));
    }
    const { palette, pixels } = quantised(data);
    const timing = [0x21, 0xf9, 4, 4, ...word(Math.round(milliseconds / 10)), 0, 0];
    this.parts.push(new Uint8Array([...timing, 0x2c, 0, 0, 0, 0, ...size, 0x87, ...palette, 8]));
    const packed = compressed(pixels);
    const blocks = [];
    for (let start = 0; start < packed.length; start += 255) {
      const block = packed.slice(start, start + 255);
      blocks.push(block.length, ...block);
    }
    this.parts.push(new Uint8Array(blocks), new Uint8Array([0]));
  }

  file() {
    return new Blob([...this.parts, new Uint8Array([0x3b])], { type: "image/gif" });
  }
}

/** @param {number} value */
function word(value) {
  return [value & 255, value >> 8];
}

/** @param {string} text */
function ascii(text) {
  return [...text].map((letter) => letter.charCodeAt(0));
}

/**
 * The pictures have a few flat colours. Keep the commonest, and map each other to its nearest.
 * @param {Uint8ClampedArray} data
 */
function quantised(data) {
  const colours = new Uint32Array(data.buffer);
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const channels = (/** @type {number} */ c) => [c & 255, (c >> 8) & 255, (c >> 16) & 255];
  const kept = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, COLOURS)
    .map(([colour]) => channels(colour));
  /** @type {Map<number, number>} */
  const nearest = new Map();
  for (const colour of counts.keys()) {
    const [r, g, b] = channels(colour);
    const gaps = kept.map(([x, y, z]) => (x - r) ** 2 + (y - g) ** 2 + (z - b) ** 2);
    nearest.set(colour, gaps.indexOf(Math.min(...gaps)));
  }
  const palette = [...kept.flat(), ...new Array(3 * (COLOURS - kept.length)).fill(0)];
  return { palette, pixels: colours.map((colour) => nearest.get(colour) ?? 0) };
}

/**
 * Lempel-Ziv-Welch, with codes that grow from 9 bits to 12.
 * @param {Uint32Array} pixels
 */
function compressed(pixels) {
  const [clear, stop] = [COLOURS, COLOURS + 1];
  /** @type {number[]} */
  const bytes = [];
  /** @type {Map<number, number>} */
  const codes = new Map();
  let [buffer, filled, bits, prefix] = [0, 0, 9, pixels[0]];
  const write = (/** @type {number} */ code) => {
    buffer |= code << filled;
    for (filled += bits; filled >= 8; filled -= 8, buffer >>>= 8) bytes.push(buffer & 255);
  };
  write(clear);
  for (const pixel of pixels.subarray(1)) {
    const known = codes.get(prefix * COLOURS + pixel);
    if (known === undefined) {
      write(prefix);
      const next = stop + 1 + codes.size;
      if (next > LAST_CODE) {
        write(clear);
        codes.clear();
        bits = 9;
      } else {
        codes.set(prefix * COLOURS + pixel, next);
        if (next === 2 ** bits) bits++;
      }
    }
    prefix = known ?? pixel;
  }
  write(prefix);
  if (stop + 1 + codes.size === 2 ** bits && bits < 12) bits++;
  write(stop);
  if (filled) bytes.push(buffer & 255);
  return bytes;
}
