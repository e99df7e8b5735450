"""The connection to the MQTT broker, with paho-mqtt 1.6 or 2.x."""

import argparse
import asyncio
import logging
import os
import secrets
import socket
import ssl
import sys
import time
from dataclasses import dataclass, field, fields
from importlib import import_module
from typing import Any, Callable, Optional

from .channel import Envelope
from .notes import Stopped
from .team import FINGERPRINT

log = logging.getLogger("laconic")

# As paho 1.6 and paho 2 number it.
_SERVER_UNAVAILABLE = (3, 136)


@dataclass(frozen=True)
class Broker:
    host: str = "127.0.0.1"
    port: Optional[int] = None  # 1883, or 8883 with TLS.
    topic: str = f"laconic/{FINGERPRINT}"
    username: Optional[str] = None
    password: Optional[str] = field(default=None, repr=False)
    tls: bool = False  # Any of the three files implies it.
    ca_file: Optional[str] = None
    cert_file: Optional[str] = None
    key_file: Optional[str] = None
    patience: float = 5.0  # The seconds of silence that are worth a warning.
    client_prefix: str = ""  # How the MQTT client's random name starts.

    @staticmethod
    def add_options(parser: argparse.ArgumentParser) -> None:
        add = parser.add_argument_group("the broker").add_argument
        add("--host", default=Broker.host, help="default: %(default)s")
        add("--port", type=int, help="default: 1883, or 8883 with TLS")
        add("--topic", default=Broker.topic, help="default: %(default)s")
        add("--username", help="its password is $LACONIC_MQTT_PASSWORD")
        add("--tls", action="store_true", help="trust the system's CAs")
        add("--ca-file", help="use TLS, and trust this CA")
        add("--cert-file", help="use TLS, with this client certificate")
        add("--key-file", help="the key of that certificate")
        add("--client-prefix", default="", metavar="TEXT",
            help="start the MQTT client's name with this")
        add("--patience", type=float, default=Broker.patience,
            metavar="SECONDS", help="warn of a silence this long (default: 5)")
        parser.set_defaults(password=os.environ.get("LACONIC_MQTT_PASSWORD"))

    @staticmethod
    def from_options(options: argparse.Namespace) -> "Broker":
        names = {option.name for option in fields(Broker)} & set(vars(options))
        return Broker(**{name: getattr(options, name) for name in names})


def _new_client(name: str) -> Any:
    try:
        mqtt = import_module("paho.mqtt.client")
    except ImportError:
        raise Stopped(
            f"{sys.executable} has no paho-mqtt. Install it with pip in a "
            "virtual environment, or as Debian's python3-paho-mqtt") from None
    if hasattr(mqtt, "CallbackAPIVersion"):
        return mqtt.Client(mqtt.CallbackAPIVersion.VERSION2, name)
    return mqtt.Client(name)


class Connection:
    """Reconnects by itself. Both callbacks run in the caller's event loop.

    Topics are given without the team's prefix.
    """

    def __init__(
        self,
        name: str,
        broker: Broker,
        subscription: str,
        on_envelope: Callable[[str, Envelope], None],
        on_failure: Callable[[str], None],
    ) -> None:
        self._name = name
        self._prefix = broker.topic + "/"
        self._subscription = self._prefix + subscription
        self._on_envelope = on_envelope
        self._on_failure = on_failure
        self._loop = asyncio.get_running_loop()
        self._has_connected = False
        self._was_answered = False  # In this attempt to connect.
        self._has_warned = False
        self._trouble = ""
        self._is_closed = False

        files = (broker.ca_file, broker.cert_file, broker.key_file)
        uses_tls = broker.tls or any(files)
        port = broker.port or (8883 if uses_tls else 1883)
        self._broker = f"the broker at {broker.host}:{port}"
        if "+" in broker.topic or "#" in broker.topic:
            raise Stopped(f"the topic {broker.topic!r} has a wildcard in it")
        if not 0 < port < 65536:
            raise Stopped(f"there is no port {port}")
        self._client = client = _new_client(
            f"{broker.client_prefix}laconic{secrets.token_hex(8)}")
        self._uses_tls = uses_tls
        client.on_connect = self._connected
        client.on_connect_fail = self._failed_to_connect
        client.on_disconnect = self._disconnected
        client.on_subscribe = self._subscribed
        client.on_message = self._received
        client.reconnect_delay_set(0.1, 1)
        try:
            if broker.username is not None:
                client.username_pw_set(broker.username, broker.password)
            if uses_tls:
                client.tls_set(*files)
            client.connect_async(broker.host, port, keepalive=10)
        except (OSError, ValueError) as error:
            given = "".join(f" with {name}" for name in files if name)
            raise Stopped(
                f"cannot use {self._broker}{given}: {error}") from None
        loop_forever = client.loop_forever

        def keep_looping(**options: Any) -> None:
            """In paho 1.6, an error of TLS would end the thread."""
            while not self._is_closed:
                try:
                    loop_forever(**options)
                except OSError:
                    self._failed_to_connect()
                    time.sleep(1)
                    client.connect_async(broker.host, port, keepalive=10)

        client.loop_forever = keep_looping
        client.loop_start()

    def send(self, topic: str, envelope: Envelope) -> None:
        if self._client.is_connected():
            self._client.publish(self._prefix + topic, envelope.encode(topic))

    def doubt(self) -> str:
        """What to check when nothing comes, as a broker may deny silently."""
        return "" if not self._client.is_connected() else (
            f". Do all use the topic {self._prefix}#, "
            "and does the broker allow them to read and write it?")

    async def close(self) -> None:
        self._is_closed = True
        self._client.disconnect()
        await asyncio.to_thread(self._client.loop_stop)

    # The methods below run in paho's thread.

    def _hand_over(self, callback: Callable[..., None], *given: Any) -> None:
        try:
            self._loop.call_soon_threadsafe(callback, *given)
        except RuntimeError:
            pass  # The event loop has ended.

    def _report(self, trouble: str, is_final: bool = False) -> None:
        # A broker that once let us in may be restarting, so we wait for it.
        if is_final and not self._has_connected:
            self._hand_over(self._on_failure, trouble)
        elif not self._is_closed and (
            not self._trouble
            or trouble != self._trouble and not self._has_connected
        ):
            log.warning("%s waits: %s", self._name, trouble)
        self._trouble = trouble

    def _connected(
        self, client: Any, _data: Any, _flags: Any, code: Any, *_rest: Any
    ) -> None:
        self._was_answered = True
        if code in _SERVER_UNAVAILABLE:
            self._report(f"{self._broker} is not available yet")
            return
        if code != 0:
            self._report(
                f"{self._broker} refused the connection ({code}); check the "
                "user name and password, and whether it wants a "
                "--client-prefix", is_final=True)
            return
        if self._trouble:
            log.info("%s has reached %s", self._name, self._broker)
        self._has_connected, self._trouble = True, ""
        # A handshake is a series of small messages, each awaited.
        client.socket().setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        client.subscribe(self._subscription)

    def _subscribed(
        self, _client: Any, _data: Any, _id: Any, codes: Any, *_rest: Any
    ) -> None:
        if getattr(codes[0], "value", codes[0]) >= 128:
            self._hand_over(
                self._on_failure,
                f"{self._broker} denies the topic {self._subscription}")

    def _hint(self) -> str:
        """Why a broker may hang up without a word."""
        if self._has_connected:
            return ""
        if self._uses_tls:
            return (
                ". It may want a client certificate (--cert-file and "
                "--key-file), or may not speak TLS on this port")
        return ". It may want --tls, or a --client-prefix"

    def _failed_to_connect(self, *_given: Any) -> None:
        error = sys.exc_info()[1]  # paho calls this while it handles that.
        is_final = isinstance(error, ssl.SSLCertVerificationError)
        hung_up = isinstance(error, (ssl.SSLError, ConnectionResetError))
        self._report(
            f"cannot reach {self._broker}: {error}"
            + (self._hint() if hung_up and not is_final else ""), is_final)

    def _disconnected(self, *_given: Any) -> None:
        if self._has_connected:
            self._report(f"the connection to {self._broker} was lost")
        elif not self._was_answered:
            self._report(f"{self._broker} hung up at once{self._hint()}")
        self._was_answered = False

    def _received(self, _client: Any, _data: Any, message: Any) -> None:
        topic = message.topic.removeprefix(self._prefix)
        envelope = Envelope.decode(topic, message.payload)
        if envelope is not None:
            self._hand_over(self._on_envelope, topic, envelope)
        elif not self._has_warned:
            self._has_warned = True
            log.warning(
                "%s ignores messages that are malformed or of another team, "
                "such as one on %r", self._name, message.topic)
