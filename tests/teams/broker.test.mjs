// Brokers as people set them up, slow lines, and both generations of paho-mqtt.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { describe, test } from "node:test";
import { pause, startBroker } from "./network.mjs";
import { emit, newFolder, python, setting, succeed } from "./support.mjs";
import { networkFor, teamFor } from "./team.mjs";

// conda-forge has only paho-mqtt 2. Debian 12 and Ubuntu 24.04 have 1.6, here.
const systemPackages = "/usr/lib/python3/dist-packages";
const hasOldPaho = existsSync(`${systemPackages}/paho_mqtt-1.6.1.egg-info`);
const door = emit(setting("door"), "python");
const alone = { absent: ["A", "B"] };

async function brokerFor(t, settings) {
  const broker = await startBroker(settings);
  t.after(() => broker.end());
  return broker.port;
}

/** A server on loopback that hands each client to `serve`. */
async function serverFor(t, serve) {
  const server = createServer((client) => serve(client.on("error", () => {}))).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  return server.address().port;
}

const line = (port) => connect(port, "127.0.0.1").on("error", () => {});

for (const [version, path] of [
  ["1.6", systemPackages],
  ["2", ""],
]) {
  const skip =
    path !== "" && !hasOldPaho && !process.env.LACONIC_ALL_TESTS && "SKIPPED: paho-mqtt 1.6 is not installed";
  const join = (t, port, { env, ...options } = {}, emitted = door) =>
    teamFor(t, emitted, port, { ...options, env: { PYTHONPATH: `${emitted.folder}:${path}`, ...env } });

  describe(`paho-mqtt ${version}`, { concurrency: 3, skip }, () => {
    test("a team goes on through a restart of the broker", async (t) => {
      const env = { ...process.env, PYTHONPATH: path };
      const found = succeed(python, ["-c", "import paho.mqtt; print(paho.mqtt.__version__)"], { env });
      assert.ok(found.startsWith(version), found);
      const network = await networkFor(t, { delay: 4, repeat: 0.1 });
      const team = join(t, network.port, {}, emit(setting("warehouse"), "python"));
      await team.advance(40);
      await network.restartBroker();
      await team.advance(40);
      assert.equal(team.fault, null);
    });

    test("TLS and a password let the team in, and whatever is wrong or missing is named", async (t) => {
      const cwd = newFolder();
      for (const name of ["ours", "other"]) {
        const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", `${name}.key`];
        const subject = ["-subj", `/CN=${name}`, "-addext", "subjectAltName=IP:127.0.0.1"];
        succeed("openssl", ["req", "-x509", ...key, ...subject, "-out", `${name}.pem`], { cwd });
      }
      succeed("mosquitto_passwd", ["-b", "-c", "passwords", "team", "right"], { cwd });
      const files = { certfile: "ours.pem", keyfile: "ours.key", cafile: "ours.pem", password_file: "passwords" };
      const settings = Object.entries(files).map(([key, file]) => `${key} ${cwd}/${file}`);
      const port = await brokerFor(t, [...settings, "require_certificate true"]);
      const trusting = (ca) => ["--username", "team", "--ca-file", `${cwd}/${ca}.pem`];
      const mine = ["--cert-file", `${cwd}/ours.pem`, "--key-file", `${cwd}/ours.key`];
      for (const [options, password, reason] of [
        [[...trusting("ours"), ...mine], "wrong", /Stopped: the broker .* refused the connection/],
        [[...trusting("other"), ...mine], "right", /Stopped: cannot reach .* certificate verify failed/],
        [[...trusting("missing"), ...mine], "right", /Stopped: cannot use .*missing.pem/],
        [trusting("ours"), "right", /may want a client certificate/],
        [[], "right", /may want --tls/],
      ]) {
        const team = join(t, port, { ...alone, options, env: { LACONIC_MQTT_PASSWORD: password } });
        await team.until(() => reason.test(team.log));
        await team.relay.end();
      }
      const team = join(t, port, { options: [...trusting("ours"), ...mine], env: { LACONIC_MQTT_PASSWORD: "right" } });
      await team.advance(10);
      assert.equal(team.fault, null);
    });

    test("a broker that wants a prefix in a client's name", async (t) => {
      const port = await brokerFor(t, ["allow_anonymous true", "clientid_prefixes lab-"]);
      const refused = join(t, port, alone);
      await refused.until(() => refused.log.includes("--client-prefix"));
      await join(t, port, { options: ["--client-prefix", "lab-"] }).advance(1);
    });

    test("a broker that denies the topic, silently or not", async (t) => {
      const rules = `${newFolder()}/acl`;
      writeFileSync(rules, "topic readwrite other/#\n");
      const port = await brokerFor(t, ["allow_anonymous true", `acl_file ${rules}`]);
      const silent = join(t, port, { options: ["--patience", "0.3"] });
      await silent.until(() => /A waits: .*topic laconic\S+, and does the broker allow/.test(silent.log));

      const denying = await serverFor(t, (client) =>
        client.on("data", ([kind, , high, low]) => {
          if (kind === 0x10) client.write(Buffer.from([0x20, 2, 0, 0]));
          if (kind === 0x82) client.write(Buffer.from([0x90, 3, high, low, 0x80]));
        }),
      );
      const told = join(t, denying, alone);
      await told.until(() => /Stopped: the broker .* denies the topic laconic/.test(told.log));
    });

    test("a broker that is still starting is tried again", async (t) => {
      const real = await brokerFor(t);
      let refusals = 6;
      const port = await serverFor(t, (client) => {
        if (refusals-- > 0) client.once("data", () => client.end(Buffer.from([0x20, 2, 0, 3])));
        else client.pipe(line(real)).pipe(client);
      });
      const team = join(t, port);
      await team.advance(1);
      assert.match(team.log, /is not available yet/);
    });
  });
}

test("a slow line that stalls is not flooded, and recovers", async (t) => {
  const real = await brokerFor(t);
  let [queue, isStalled, sentInStall] = [Buffer.alloc(0), false, 0];
  // What the sender writes goes on at 8 kB a second.
  const slow = await serverFor(t, (client) => {
    const broker = line(real);
    broker.pipe(client).on("data", (bytes) => {
      queue = Buffer.concat([queue, bytes]);
      sentInStall += isStalled ? bytes.length : 0;
    });
    const timer = setInterval(() => {
      if (isStalled) return;
      broker.write(queue.subarray(0, 160));
      queue = queue.subarray(160);
    }, 20);
    client.on("close", () => clearInterval(timer));
  });
  const emitted = emit("agent A owns tick tock\nagent B hears tick tock\ns -tick-> t -tock-> s\n", "python");
  const team = teamFor(t, emitted, real, { absent: ["A"] });
  const program = `sys.argv += ["--port", "${slow}"]
async def program(a):
    while True:
        event = await a.may("tick", "tock")
        did(event)
        a.happened(event)
        await asyncio.sleep(0.05)`;
  team.startProgram("A", program);
  await team.advance(20);
  isStalled = true;
  await pause(8000);
  isStalled = false;
  // The load itself is about 3 kB a second.
  assert.ok(sentInStall < 8 * 4000, `${sentInStall} bytes`);
  await team.until(() => queue.length < 500);
  await team.advance(40);
  assert.doesNotMatch(team.log, /was lost/);
});
