// A real Mosquitto on a free loopback port, and a proxy in front of it that mistreats messages.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { userInfo } from "node:os";
import { randomFrom } from "./monitor.mjs";
import { newFolder } from "./support.mjs";

const host = "127.0.0.1";
const children = new Set();
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});

/** A process that does not outlive us. `log` gathers its standard error, and `end` kills it. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ["ignore", "ignore", "pipe"], ...options });
  children.add(child);
  child.log = "";
  child.stderr.setEncoding("utf8").on("data", (text) => {
    child.log += text;
  });
  child.ended = once(child, "close").then(() => children.delete(child));
  child.end = (signal = "SIGKILL") => {
    child.kill(signal);
    return child.ended;
  };
  return child;
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The limit is generous, since it matters only when something is wrong. */
export async function until(holds, describe = () => String(holds)) {
  const deadline = Date.now() + Number(process.env.LACONIC_PATIENCE ?? 120) * 1000;
  while (!holds()) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for: ${describe()}`);
    await pause(10);
  }
}

async function listening(server) {
  await once(server.listen(0, host), "listening");
  return server.address().port;
}

/** `settings` are further lines of mosquitto.conf. */
export async function startBroker(settings = ["allow_anonymous true"]) {
  const file = `${newFolder()}/mosquitto.conf`;
  for (;;) {
    const probe = createServer();
    const port = await listening(probe);
    await once(probe.close(), "close");
    const lines = [`user ${userInfo().username}`, "set_tcp_nodelay true", `listener ${port} ${host}`, ...settings];
    writeFileSync(file, `${lines.join("\n")}\n`);
    const broker = start("mosquitto", ["-c", file]);
    await until(() => broker.log.includes(" running") || !children.has(broker));
    if (children.has(broker)) return Object.assign(broker, { port });
    // Someone else may have taken the port in the meantime.
    if (!broker.log.includes("in use")) throw new Error(broker.log);
  }
}

/** Calls `handle` with each whole MQTT packet, and the offset of its body. */
function onPackets(socket, handle) {
  let bytes = Buffer.alloc(0);
  socket.on("data", (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    for (;;) {
      const body = bytes.findIndex((byte, at) => at > 0 && byte < 128) + 1;
      const size = body + bytes.subarray(1, body).reduceRight((sum, byte) => sum * 128 + (byte % 128), 0);
      if (body === 0 || bytes.length < size) return;
      handle(bytes.subarray(0, size), body);
      bytes = bytes.subarray(size);
    }
  });
}

const isPublish = (packet) => packet[0] >> 4 === 3;

function publishPacket(topic, payload) {
  const body = Buffer.concat([Buffer.from([topic.length >> 8, topic.length & 255]), Buffer.from(topic), payload]);
  const size = [];
  for (let rest = body.length; rest > 0; rest >>= 7) size.push((rest % 128) + (rest > 127 ? 128 : 0));
  return Buffer.concat([Buffer.from([0x30, ...size]), body]);
}

/** Clients connect to `port`. It emits "publish" with each topic and payload that they send. */
export class Network extends EventEmitter {
  #lines = new Set();

  /** Each delivery takes up to `delay` ms, and is repeated or lost with the given chances. */
  static async open({ seed = 1, delay = 0, repeat = 0, loss = 0 } = {}) {
    const network = new Network();
    const random = randomFrom(seed);
    const copies = () => (random() < loss ? 0 : random() < repeat ? 2 : 1);
    network.broker = await startBroker();
    network.server = createServer({ noDelay: true }, (client) => {
      const broker = connect({ port: network.broker.port, host, noDelay: true });
      const line = { client, broker };
      network.#lines.add(line);
      const close = () => {
        network.#lines.delete(line);
        client.destroy();
        broker.end();
      };
      for (const socket of [client, broker]) socket.on("error", close).on("close", close);
      onPackets(client, (packet, body) => {
        broker.write(packet);
        if (!isPublish(packet)) return;
        line.isOpen = true;
        const end = body + 2 + packet.readUInt16BE(body);
        network.emit("publish", packet.toString("utf8", body + 2, end), packet.subarray(end));
      });
      onPackets(broker, (packet) => {
        if (!isPublish(packet) || delay === 0) client.write(packet);
        else for (let left = copies(); left > 0; --left) setTimeout(() => client.write(packet), random() ** 2 * delay);
      });
    });
    network.port = await listening(network.server);
    return network;
  }

  /** Publishes through the broker, on a connection that a client has opened. */
  publish(topic, payload) {
    [...this.#lines].find((line) => line.isOpen)?.broker.write(publishPacket(topic, Buffer.from(payload)));
  }

  /** Kills the broker with all that it holds, and starts another. */
  async restartBroker() {
    const next = await startBroker();
    const old = this.broker;
    this.broker = next;
    await old.end();
  }

  async close() {
    this.server.close();
    await this.broker.end();
  }
}
