// Reads and writes the binary messages on a pipe.

/** Views bytes as 64-bit floats. @param {Uint8Array} bytes */
export const asNumbers = (bytes) => new Float64Array(bytes.buffer, 0, bytes.length / Float64Array.BYTES_PER_ELEMENT);

/** Each read overwrites the last, since a new buffer for each batch keeps the garbage collector busy. */
export class Reader {
  #chunks;
  #buffer = new Uint8Array(0);
  #rest = new Uint8Array(0);

  /** @param {AsyncIterable<Uint8Array>} stream */
  constructor(stream) {
    this.#chunks = stream[Symbol.asyncIterator]();
  }

  /** Gives undefined if the stream ends first. @param {number} size */
  async bytes(size) {
    if (this.#buffer.length < size) this.#buffer = new Uint8Array(size);
    const bytes = this.#buffer.subarray(0, size);
    for (let filled = 0; filled < size; ) {
      if (this.#rest.length === 0) {
        const chunk = await this.#chunks.next();
        if (chunk.done) return undefined;
        this.#rest = chunk.value;
      }
      const piece = this.#rest.subarray(0, size - filled);
      bytes.set(piece, filled);
      filled += piece.length;
      this.#rest = this.#rest.subarray(piece.length);
    }
    return bytes;
  }

  /** @param {number} count */
  async numbers(count) {
    const bytes = await this.bytes(count * Float64Array.BYTES_PER_ELEMENT);
    return bytes && asNumbers(bytes);
  }
}

/**
 * Waits until all has been sent. What Node has only queued would stay there while the next cases are
 * being answered. A write fails only if the program has ended, and the reader then finds that out.
 * @param {NodeJS.WritableStream} stream @param {Uint8Array | string} data @returns {Promise<unknown>}
 */
export const send = (stream, data) => new Promise((resolve) => stream.write(data, resolve));
