type Bytes = Uint8Array<ArrayBuffer>;

export class TooLarge extends Error {}

/** Takes base64 and base64url. Throws when it is neither. */
export function fromBase64(text: string): Bytes {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function toBase64Url(bytes: Uint8Array): string {
  const chunk = 8192;
  let binary = "";
  for (let start = 0; start < bytes.length; start += chunk) {
    binary += String.fromCharCode(...bytes.subarray(start, start + chunk));
  }
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function transform(bytes: Bytes, stream: GenericTransformStream, most: number): Promise<Bytes> {
  // Deflate expands a thousandfold at most, so small pieces keep a bomb from going off all at once.
  const piece = Number.isFinite(most) ? 4096 : bytes.length;
  let offset = 0;
  const source = new ReadableStream<Bytes>({
    pull(controller): void {
      if (offset >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(offset, offset + piece));
      offset += piece;
    },
  });
  return collect(source.pipeThrough<Bytes>(stream), most);
}

/** All that a stream gives, in one array. */
export async function collect(
  stream: ReadableStream<Uint8Array>,
  most: number = Number.POSITIVE_INFINITY,
): Promise<Bytes> {
  const reader = stream.getReader();
  const parts: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size > most) {
      await reader.cancel();
      throw new TooLarge();
    }
  }
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

export function inflate(bytes: Bytes, most: number = Number.POSITIVE_INFINITY): Promise<Bytes> {
  return transform(bytes, new DecompressionStream("deflate-raw"), most);
}

export function deflate(text: string): Promise<Bytes> {
  return transform(new TextEncoder().encode(text), new CompressionStream("deflate-raw"), Number.POSITIVE_INFINITY);
}
